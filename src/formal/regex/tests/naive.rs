//! Forlan's definitions as they are stated, with no thought for cost.

use super::reg;
use crate::formal::Sym;
use crate::formal::regex::simplify::{Chain, Event, Rule, Step};
use crate::formal::regex::{Child, Node, Reg};
use std::collections::BTreeMap;

pub fn weak(tree: &Reg) -> Reg {
    let (unit, empty) = (Reg::empty_str(), Reg::empty_set());
    match tree.node() {
        Node::Closure(body) => match weak(body) {
            body if body.is_constant() => unit,
            body if body.as_closure().is_some() => body,
            body => Reg::closure(body),
        },
        Node::Union(a, b) => match (weak(a), weak(b)) {
            (x, other) | (other, x) if x == empty => other,
            (a, b) => Reg::sorted_sum(a.summands().chain(b.summands()).cloned().collect()),
        },
        Node::Concat(a, b) => match (weak(a), weak(b)) {
            (a, b) if a == empty || b == empty => empty,
            (x, other) | (other, x) if x == unit => other,
            (a, b) => shifted(a.factors().chain(b.factors()).cloned().collect()),
        },
        _ => tree.clone(),
    }
}

fn is_shiftable(pair: &[Reg]) -> bool {
    pair[0].as_closure().is_some_and(|body| body.factors().next() == Some(&pair[1]))
}

fn shifted(mut factors: Vec<Reg>) -> Reg {
    while let Some(i) = factors.windows(2).rposition(is_shiftable) {
        let mut body: Vec<Reg> = factors[i].as_closure().unwrap().factors().cloned().collect();
        factors[i] = body[0].clone();
        body.rotate_left(1);
        factors[i + 1] = Reg::closure(Reg::product(body));
    }
    Reg::product(factors)
}

pub fn standardized(tree: &Reg) -> bool {
    let factors: Vec<Reg> = tree.factors().cloned().collect();
    tree.as_union().is_none_or(|(left, _)| left.as_union().is_none())
        && tree.as_concat().is_none_or(|(left, _)| left.as_concat().is_none())
        && tree.summands().is_sorted()
        && !factors.windows(2).any(is_shiftable)
        && tree.node().children().all(standardized)
}

/// The whole table, on trees that are already weakly simplified.
pub fn within(a: &Reg, b: &Reg) -> bool {
    let compound = a.as_closure().is_some() || a.as_concat().is_some();
    a == b
        || match a.node() {
            Node::EmptySet => true,
            Node::EmptyStr | Node::Sym(_) => super::language(a).is_subset(&super::language(b)),
            Node::Union(a1, a2) => within(a1, b) && within(a2, b),
            _ => false,
        }
        || compound && b.as_union().is_some_and(|(b1, b2)| within(a, b1) || within(a, b2))
        || compound
            && b.as_concat().is_some_and(|(b1, b2)| {
                b1.has_empty_string() && within(a, b2) || b2.has_empty_string() && within(a, b1)
            })
        || match (a.node(), b.node()) {
            (Node::Closure(c), Node::Closure(_)) => within(c, b),
            (Node::Concat(a1, a2), Node::Closure(d)) => {
                within(a, d) || within(a1, b) && within(a2, b)
            }
            (Node::Concat(a1, a2), Node::Concat(b1, b2)) => {
                within(a1, b1) && within(a2, b2)
                    || b1.as_closure().is_some() && within(a1, b1) && within(a2, b)
                    || b2.as_closure().is_some() && within(a1, b) && within(a2, b2)
            }
            _ => false,
        }
}

/// The closure complexity, in descending order.
pub fn cc(tree: &Reg) -> Vec<u64> {
    let above = u64::from(tree.as_closure().is_some());
    let mut depths: Vec<u64> = tree.node().children().flat_map(cc).map(|n| n + above).collect();
    depths.sort_by(|a, b| b.cmp(a));
    if tree.is_leaf() { vec![0] } else { depths }
}

pub fn count(tree: &Reg, counts: fn(&Node) -> bool) -> u64 {
    u64::from(counts(tree.node())) + tree.node().children().map(|c| count(c, counts)).sum::<u64>()
}

pub fn total_order(tree: &Reg) -> impl Ord + use<> {
    let concats = count(tree, |node| matches!(node, Node::Concat(..)));
    let symbols = count(tree, |node| matches!(node, Node::Sym(_)));
    (cc(tree), count(tree, |_| true), concats, symbols, !standardized(tree), tree.clone())
}

/// Each rule as `left => right`, with conditions after `|`. Letters stand for trees. A condition is
/// `x <= y` for the subset test, `x has %`, `x lacks %`, `x is large` for neither `%` nor `$`, or
/// `x < y` by closure complexity. Reduction rules 19 and 20 are families, which `all_rules` adds.
const STRUCTURAL: [&str; 9] = [
    "(a+b)+c => a+(b+c)",
    "a+(b+c) => (a+b)+c",
    "(ab)c => a(bc)",
    "a(bc) => (ab)c",
    "a+b => b+a",
    "a*a => aa*",
    "aa* => a*a",
    "a(ba)* => (ab)*a",
    "(ab)*a => a(ba)*",
];
const REDUCTIONS: [(u8, &str); 24] = [
    (1, "a+b => b | a <= b"),
    (2, "ab+ac => a(b+c)"),
    (3, "ac+bc => (a+b)c"),
    (4, "ab* => b* | a has % | a <= b*"),
    (5, "a*b => a* | b has % | b <= a*"),
    (6, "(a+b)* => b* | a <= b*"),
    (7, "(a*+b)* => (a+b)*"),
    (8, "(ab)* => (a+b)* | ab has %"),
    (9, "(ab+c)* => (a+(b+c))* | ab has %"),
    (10, "(ab)* => b* | a has % | a <= b*"),
    (11, "(ab)* => a* | b has % | b <= a*"),
    (12, "(ab+c)* => (b+c)* | a has % | a <= (b+c)*"),
    (13, "(ab+c)* => (a+c)* | b has % | b <= (a+c)*"),
    (14, "(ab*)* => %+a(a+b)* | a lacks % | ab* < b**"),
    (15, "(a*b)* => %+(a+b)*b | b lacks % | a*b < a**"),
    (16, "(a(b*c))* => %+a((b+ca)*c) | ac lacks % | aab* < b**"),
    (17, "a*+b => %+b | aa* <= b"),
    (18, "a*+b => a+b | a has % | a(aa*) <= b"),
    (21, "a+ab => a(%+b) | a is large"),
    (22, "a+ba => (%+b)a | a is large"),
    (23, "a*(%+b(a+b)*) => (a+b)*"),
    (24, "(%+(a+b)*a)b* => (a+b)*"),
    (25, "%+ab* => b* | a <= b* | b <= a"),
    (26, "%+a*b => a* | b <= a* | a <= b"),
];

pub struct Pattern {
    pub rule: Rule,
    pub left: Reg,
    right: Reg,
    conditions: Vec<(Reg, String, Option<Reg>)>,
}

fn pattern(rule: Rule, text: &str) -> Pattern {
    let mut clauses = text.split(" | ").map(|clause| clause.split(' ').collect::<Vec<_>>());
    let sides = clauses.next().unwrap();
    let conditions = clauses.map(|c| (reg(c[0]), c[1].to_string(), c[2].parse().ok())).collect();
    Pattern { rule, left: reg(sides[0]), right: reg(sides[2]), conditions }
}

/// With the powers in rules 19 and 20 going as high as small random trees do.
pub fn all_rules() -> Vec<Pattern> {
    let power = |n: usize| if n == 0 { "%".to_string() } else { "a".repeat(n) };
    let mut texts: Vec<(u8, String)> = REDUCTIONS.map(|(k, text)| (k, text.to_string())).into();
    for (high, low) in (0..8).map(|n| (power(n + 1), power(n))) {
        texts.push((19, format!("({high})a*+b => ({low})a*+b | {high} is large | {low} <= b")));
    }
    for set in 1..1usize << 6 {
        let exponents: Vec<usize> = (2..8).filter(|k| set >> (k - 2) & 1 == 1).collect();
        let n = exponents[0];
        if (n..2 * n).all(|k| exponents.contains(&k)) {
            let sum: Vec<String> = exponents.into_iter().map(power).collect();
            texts.push((20, format!("({})* => %+({})a*", sum.join("+"), power(n))));
        }
    }
    texts.sort();
    let structural = (1..).zip(STRUCTURAL).map(|(k, text)| pattern(Rule::Structural(k), text));
    structural.chain(texts.iter().map(|(k, text)| pattern(Rule::Reduction(*k), text))).collect()
}

pub type Binding = BTreeMap<Sym, Reg>;

fn matches(pattern: &Reg, tree: &Reg, binding: &mut Binding) -> bool {
    if let Node::Sym(letter) = pattern.node() {
        return binding.entry(letter.clone()).or_insert(tree.clone()) == tree;
    }
    std::mem::discriminant(pattern.node()) == std::mem::discriminant(tree.node())
        && pattern
            .node()
            .children()
            .zip(tree.node().children())
            .all(|(p, t)| matches(p, t, binding))
}

pub fn instance(pattern: &Reg, binding: &Binding) -> Reg {
    match pattern.node() {
        Node::Sym(letter) => binding[letter].clone(),
        Node::Closure(a) => Reg::closure(instance(a, binding)),
        Node::Concat(a, b) => Reg::concat(instance(a, binding), instance(b, binding)),
        Node::Union(a, b) => Reg::union(instance(a, binding), instance(b, binding)),
        _ => pattern.clone(),
    }
}

pub struct Simplifier {
    pub rules: Vec<Pattern>,
    pub sub: fn(&Reg, &Reg) -> bool,
}

impl Simplifier {
    fn apply(&self, pattern: &Pattern, tree: &Reg) -> Option<Reg> {
        let mut binding = Binding::new();
        let applies = matches(&pattern.left, tree, &mut binding)
            && pattern.conditions.iter().all(|(x, relation, y)| {
                let (x, y) = (instance(x, &binding), || instance(y.as_ref().unwrap(), &binding));
                match relation.as_str() {
                    "<=" => (self.sub)(&x, &y()),
                    "<" => cc(&x) < cc(&y()),
                    "has" => x.has_empty_string(),
                    "lacks" => !x.has_empty_string(),
                    _ => !x.is_constant(),
                }
            });
        applies.then(|| instance(&pattern.right, &binding))
    }

    /// Chains of one step, in step order.
    pub fn steps(&self, tree: &Reg, allowed: fn(Rule) -> bool) -> Vec<Chain> {
        let (mut chains, mut paths) = (Vec::new(), vec![Vec::new()]);
        while let Some(path) = paths.pop() {
            let Some(subtree) = tree.select(&path) else { continue };
            let by_weak = Some((Rule::Weak, weak(subtree)))
                .filter(|(rule, result)| allowed(*rule) && result != subtree);
            let patterns = self.rules.iter().filter(|pattern| allowed(pattern.rule));
            let by_patterns = patterns.filter_map(|p| Some((p.rule, self.apply(p, subtree)?)));
            for (rule, result) in by_weak.into_iter().chain(by_patterns) {
                let steps = vec![Step { before: tree.clone(), rule, path: path.clone() }];
                chains.push(Chain { steps, result: tree.update(&path, result).unwrap() });
            }
            paths.extend([Child::Second, Child::First].map(|last| [&path[..], &[last]].concat()));
        }
        chains
    }

    /// The explanations of the first `limit` trees, and whether those are all.
    fn enumerate(&self, tree: &Reg, allowed: fn(Rule) -> bool, limit: usize) -> (Vec<Chain>, bool) {
        let (mut list, mut next) = (vec![Chain { steps: Vec::new(), result: tree.clone() }], 0);
        while next < list.len() && list.len() <= limit {
            for step in self.steps(&list[next].result, allowed) {
                if list.iter().all(|known| known.result != step.result) {
                    list.push(followed_by(&list[next], step));
                }
            }
            next += 1;
        }
        let complete = list.len() <= limit;
        list.truncate(limit);
        (list, complete)
    }

    pub fn local_trace(&self, start: &Reg, limit: usize) -> Vec<Event> {
        let first = then_weak(Chain { steps: Vec::new(), result: start.clone() });
        let (mut tree, mut events) = (first.result.clone(), Vec::new());
        events.extend((tree != *start).then_some(Event::Rewrote(first)));
        loop {
            let (list, complete) =
                self.enumerate(&tree, |r| matches!(r, Rule::Structural(_)), limit);
            let count = complete.then_some(list.len());
            events.push(Event::Reorganized { tree: tree.clone(), count });
            let offers = list.iter().flat_map(|chain| {
                let steps = self.steps(&chain.result, |rule| matches!(rule, Rule::Reduction(_)));
                steps.into_iter().map(|step| then_weak(followed_by(chain, step)))
            });
            let step_key = |s: &Step| (s.before.clone(), s.rule, s.path.len(), s.path.clone());
            let Some(best) = offers.min_by_key(|Chain { steps, result }| {
                (total_order(result), steps.len(), steps.iter().map(step_key).collect::<Vec<_>>())
            }) else {
                events.push(Event::LocalResult { tree, complete });
                return events;
            };
            tree = best.result.clone();
            events.push(Event::Rewrote(best));
        }
    }

    pub fn global_trace(&self, start: &Reg, limit: usize) -> Vec<Event> {
        let (list, complete) = self.enumerate(start, |_| true, limit);
        let (mut events, mut least) = (Vec::new(), &list[0]);
        for (index, chain) in list.iter().enumerate() {
            if list[..index].iter().all(|earlier| earlier.steps.len() != chain.steps.len()) {
                events.push(Event::Distance(chain.steps.len()));
            }
            if index == 0 || total_order(&chain.result) < total_order(&least.result) {
                least = chain;
                events.push(Event::SimplestSoFar(chain.clone()));
            }
        }
        let largest = list.iter().map(|chain| count(&chain.result, |_| true)).max().unwrap();
        events.push(Event::SearchEnded { candidates: list.len(), largest, complete });
        events.push(Event::GlobalResult { chain: least.clone(), complete });
        events
    }
}

fn followed_by(first: &Chain, second: Chain) -> Chain {
    Chain { steps: [first.steps.clone(), second.steps].concat(), result: second.result }
}

fn then_weak(mut chain: Chain) -> Chain {
    let result = weak(&chain.result);
    if result != chain.result {
        chain.steps.push(Step { before: chain.result, rule: Rule::Weak, path: Vec::new() });
    }
    Chain { steps: chain.steps, result }
}
