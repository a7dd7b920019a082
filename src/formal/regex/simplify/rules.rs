//! The structural and reduction rules, as they apply at the root of a tree.
//!
//! The comments use Forlan's numbers, which traces print. `a ≤ b` is the caller's subset test.

use crate::formal::regex::{ClosureComplexity, Node, Reg};

/// A rule. The derived order is the order in which rules are tried.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Rule {
    Weak,
    Structural(u8),
    Reduction(u8),
}

pub(super) type Rewrite = (Rule, Reg);

/// A reduction whose pattern matches. It applies if each pair passes the subset test.
pub(super) struct Reduction {
    pub rewrite: Rewrite,
    pub subsets: Vec<(Reg, Reg)>,
}

fn cat(left: &Reg, right: &Reg) -> Reg {
    Reg::concat(left.clone(), right.clone())
}

fn or(left: &Reg, right: &Reg) -> Reg {
    Reg::union(left.clone(), right.clone())
}

fn star(body: &Reg) -> Reg {
    Reg::closure(body.clone())
}

fn optional(tree: &Reg) -> Reg {
    Reg::union(Reg::empty_str(), tree.clone())
}

/// Appends the structural rewrites of the tree, in rule order.
pub(super) fn reorganizations(tree: &Reg, rewrites: &mut Vec<Rewrite>) {
    let mut add = |number, result| rewrites.push((Rule::Structural(number), result));
    if let Some((left, right)) = tree.as_union() {
        if let Some((a, b)) = left.as_union() {
            add(1, or(a, &or(b, right)));
        }
        if let Some((b, c)) = right.as_union() {
            add(2, or(&or(left, b), c));
        }
        add(5, or(right, left));
    }
    let Some((left, right)) = tree.as_concat() else { return };
    if let Some((a, b)) = left.as_concat() {
        add(3, cat(a, &cat(b, right)));
    }
    if let Some((b, c)) = right.as_concat() {
        add(4, cat(&cat(left, b), c));
    }
    // 6: a*a → aa*, and 7 is its inverse.
    if left.as_closure() == Some(right) {
        add(6, cat(right, left));
    }
    if right.as_closure() == Some(left) {
        add(7, cat(right, left));
    }
    // 8: a(ba)* → (ab)*a, and 9 is its inverse.
    if let Some((b, a)) = right.as_closure().and_then(Reg::as_concat)
        && a == left
    {
        add(8, cat(&star(&cat(a, b)), a));
    }
    if let Some((a, b)) = left.as_closure().and_then(Reg::as_concat)
        && a == right
    {
        add(9, cat(a, &star(&cat(b, a))));
    }
}

/// The reductions that match the tree, in rule order.
pub(super) fn reductions(tree: &Reg) -> Vec<Reduction> {
    let mut matches = Matches::default();
    match tree.node() {
        Node::Union(left, right) => {
            matches.absorbed_summand(left, right);
            matches.common_factor(left, right);
            matches.unrolled_closure(left, right);
        }
        Node::Concat(left, right) => {
            matches.absorbed_factor(left, right);
            matches.split_closure(left, right);
        }
        Node::Closure(body) => {
            if let Some((left, right)) = body.as_union() {
                matches.closure_of_union(left, right);
                matches.closure_of_powers(body, left);
            } else if let Some((left, right)) = body.as_concat() {
                matches.closure_of_concat(left, right);
                matches.nested_closure(left, right);
            }
        }
        Node::EmptyStr | Node::EmptySet | Node::Sym(_) => {}
    }
    matches.0.sort_by_key(|reduction| reduction.rewrite.0);
    matches.0
}

#[derive(Default)]
struct Matches(Vec<Reduction>);

impl Matches {
    fn add(&mut self, number: u8, result: Reg, subsets: &[(&Reg, &Reg)]) {
        let subsets = subsets.iter().map(|&(a, b)| (a.clone(), b.clone())).collect();
        self.0.push(Reduction { rewrite: (Rule::Reduction(number), result), subsets });
    }

    /// In `left + b`, the right summand makes all or part of the left one needless.
    fn absorbed_summand(&mut self, left: &Reg, b: &Reg) {
        self.add(1, b.clone(), &[(left, b)]);
        // 17: a* + b → % + b, and 18: a* + b → a + b.
        if let Some(a) = left.as_closure() {
            let once_or_more = cat(a, left);
            self.add(17, optional(b), &[(&once_or_more, b)]);
            if a.has_empty_string() {
                self.add(18, or(a, b), &[(&cat(a, &once_or_more), b)]);
            }
        }
        // 19: (aⁿ⁺¹)a* + b → (aⁿ)a* + b.
        if let Some((power, closure)) = left.as_concat()
            && let Some(a) = closure.as_closure()
            && !power.is_constant()
            && let Some(exponent) = exponent(power, a)
        {
            let lower = a.power(exponent - 1);
            self.add(19, or(&cat(&lower, closure), b), &[(&lower, b)]);
        }
    }

    /// 2: ab + ac → a(b + c), 21: a + ab → a(% + b), and their mirror images 3 and 22.
    fn common_factor(&mut self, left: &Reg, right: &Reg) {
        let Some((head, tail)) = right.as_concat() else { return };
        if let Some((left_head, left_tail)) = left.as_concat() {
            if left_head == head {
                self.add(2, cat(head, &or(left_tail, tail)), &[]);
            }
            if left_tail == tail {
                self.add(3, cat(&or(left_head, head), tail), &[]);
            }
        }
        if left == head && !left.is_constant() {
            self.add(21, cat(head, &optional(tail)), &[]);
        }
        if left == tail && !left.is_constant() {
            self.add(22, cat(&optional(head), tail), &[]);
        }
    }

    /// 25: % + ab* → b*, and 26: % + a*b → a*.
    fn unrolled_closure(&mut self, left: &Reg, right: &Reg) {
        let (Node::EmptyStr, Some((head, tail))) = (left.node(), right.as_concat()) else { return };
        for (number, other, closure) in [(25, head, tail), (26, tail, head)] {
            if let Some(body) = closure.as_closure() {
                self.add(number, closure.clone(), &[(other, closure), (body, other)]);
            }
        }
    }

    /// 4: ab* → b*, and 5: a*b → a*.
    fn absorbed_factor(&mut self, left: &Reg, right: &Reg) {
        for (number, other, closure) in [(4, left, right), (5, right, left)] {
            if closure.as_closure().is_some() && other.has_empty_string() {
                self.add(number, closure.clone(), &[(other, closure)]);
            }
        }
    }

    /// 23: a*(% + b(a + b)*) → (a + b)*, and 24: (% + (a + b)*a)b* → (a + b)*.
    fn split_closure(&mut self, left: &Reg, right: &Reg) {
        let is_closure_of = |tree: &Reg, a, b| {
            tree.as_closure().and_then(Reg::as_union).is_some_and(|parts| parts == (a, b))
        };
        if let Some(a) = left.as_closure()
            && let Some((b, whole)) = optional_concat(right)
            && is_closure_of(whole, a, b)
        {
            self.add(23, whole.clone(), &[]);
        }
        if let Some(b) = right.as_closure()
            && let Some((whole, a)) = optional_concat(left)
            && is_closure_of(whole, a, b)
        {
            self.add(24, whole.clone(), &[]);
        }
    }

    /// The tree is `(left + rest)*`.
    fn closure_of_union(&mut self, left: &Reg, rest: &Reg) {
        self.add(6, star(rest), &[(left, &star(rest))]);
        if let Some(a) = left.as_closure() {
            self.add(7, star(&or(a, rest)), &[]);
        }
        let Some((a, b)) = left.as_concat() else { return };
        if a.has_empty_string() && b.has_empty_string() {
            self.add(9, star(&or(a, &or(b, rest))), &[]);
        }
        for (number, dropped, kept) in [(12, a, b), (13, b, a)] {
            if dropped.has_empty_string() {
                let result = star(&or(kept, rest));
                self.add(number, result.clone(), &[(dropped, &result)]);
            }
        }
    }

    /// 20: (aⁿ + aⁿ⁺¹ + … + a²ⁿ⁻¹ + any higher powers, ascending)* → % + (aⁿ)a*.
    fn closure_of_powers(&mut self, union: &Reg, first: &Reg) {
        let Some((a, _)) = first.as_concat() else { return };
        let exponents: Option<Vec<usize>> = union.summands().map(|s| exponent(s, a)).collect();
        if let Some(exponents @ &[n, ..]) = exponents.as_deref()
            && exponents.is_sorted_by(|j, k| j < k)
            && exponents.get(n - 1) == Some(&(2 * n - 1))
        {
            self.add(20, optional(&cat(first, &star(a))), &[]);
        }
    }

    /// 8: (ab)* → (a + b)*, 10: (ab)* → b*, and 11: (ab)* → a*.
    fn closure_of_concat(&mut self, a: &Reg, b: &Reg) {
        if a.has_empty_string() && b.has_empty_string() {
            self.add(8, star(&or(a, b)), &[]);
        }
        for (number, dropped, kept) in [(10, a, b), (11, b, a)] {
            if dropped.has_empty_string() {
                self.add(number, star(kept), &[(dropped, &star(kept))]);
            }
        }
    }

    /// The tree is `(left right)*`, and a closure among those factors merges with the outer one.
    fn nested_closure(&mut self, left: &Reg, right: &Reg) {
        // 14: (ab*)* → % + a(a + b)*.
        if let Some(b) = right.as_closure()
            && !left.has_empty_string()
            && unnesting_pays(&closures(left), b)
        {
            self.add(14, optional(&cat(left, &star(&or(left, b)))), &[]);
        }
        // 15: (a*b)* → % + (a + b)*b.
        if let Some(a) = left.as_closure()
            && !right.has_empty_string()
            && unnesting_pays(&closures(right), a)
        {
            self.add(15, optional(&cat(&star(&or(a, right)), right)), &[]);
        }
        // 16: (ab*c)* → % + a(b + ca)*c. Forlan weighs `a` twice and `c` not at all.
        if let Some((inner, c)) = right.as_concat()
            && let Some(b) = inner.as_closure()
            && !(left.has_empty_string() && c.has_empty_string())
            && unnesting_pays(&closures(left).plus(&closures(left)), b)
        {
            self.add(16, optional(&cat(left, &cat(&star(&or(b, &cat(c, left))), c))), &[]);
        }
    }
}

fn closures(tree: &Reg) -> ClosureComplexity {
    tree.measures().closures
}

/// Whether taking one of two closures off `body` outweighs a copy of this complexity.
fn unnesting_pays(copied: &ClosureComplexity, body: &Reg) -> bool {
    let under_one = closures(body).deeper();
    copied.plus(&under_one) < under_one.deeper()
}

/// `a` and `b`, if the tree is `% + ab`.
fn optional_concat(tree: &Reg) -> Option<(&Reg, &Reg)> {
    tree.as_union().filter(|(left, _)| *left.node() == Node::EmptyStr)?.1.as_concat()
}

/// The n ≥ 1 for which the tree is the nth power of `base`, if there is one.
fn exponent(mut tree: &Reg, base: &Reg) -> Option<usize> {
    let mut count = 1;
    while tree != base {
        tree = tree.as_concat().filter(|&(first, _)| first == base)?.1;
        count += 1;
    }
    Some(count)
}
