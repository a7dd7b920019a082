//! The rules, and local and global simplification.

use super::{language, naive, random_tree, random_trees, sym};
use crate::formal::regex::simplify::{self, Event, Guide, Rule};
use crate::formal::regex::{Node, ObviousSubset, Reg};
use fastrand::Rng;
use std::collections::BTreeSet;
use std::convert::Infallible;
use std::num::NonZeroUsize;

type Sub = fn(&Reg, &Reg) -> bool;

const OBVIOUS: Sub = |a, b| ObviousSubset::default().test(a, b);

/// Unsound, and sensitive to exactly which trees a rule asks about.
const ERRATIC: Sub = |a, b| (3 * a.size() + b.size() + u64::from(a < b)) % 3 == 0;

struct Recorder(Sub, Vec<Event>);

impl Guide for Recorder {
    type Error = Infallible;

    fn is_subset(&mut self, small: &Reg, large: &Reg) -> Result<bool, Infallible> {
        Ok(self.0(small, large))
    }

    fn observe(&mut self, event: Event) -> Result<(), Infallible> {
        self.1.push(event);
        Ok(())
    }
}

/// Random trees, and random instances of each rule's left side, so that rare rules are met too.
fn subjects(seed: u64, each: usize) -> Vec<Reg> {
    let mut rng = Rng::with_seed(seed);
    let mut subjects: Vec<Reg> = random_trees(seed, 40 * each, 13).collect();
    for pattern in naive::all_rules() {
        for _ in 0..if pattern.left.size() > 16 { 1 } else { each } {
            let binding = [b'a', b'b', b'c'].map(|letter| {
                let size = rng.usize(1..4);
                (sym(letter), random_tree(&mut rng, size))
            });
            subjects.push(naive::instance(&pattern.left, &binding.into()));
        }
    }
    subjects
}

#[test]
fn searches_agree_with_their_definitions_event_by_event() {
    for (seed, sub) in [(1, OBVIOUS), (2, ERRATIC)] {
        let naive = naive::Simplifier { rules: naive::all_rules(), sub };
        let mut rng = Rng::with_seed(seed);
        for tree in subjects(seed, 6).iter().filter(|tree| tree.size() < 30) {
            let limit = rng.usize(1..40);
            let (mut local, mut global) = (Recorder(sub, Vec::new()), Recorder(sub, Vec::new()));
            let Ok(_) = simplify::locally_simplify(tree, NonZeroUsize::new(limit), &mut local);
            assert_eq!(local.1, naive.local_trace(tree, limit), "{tree}, limit {limit}");
            let Ok(_) = simplify::globally_simplify(tree, NonZeroUsize::new(limit), &mut global);
            assert_eq!(global.1, naive.global_trace(tree, limit), "{tree}, limit {limit}");
        }
    }
}

#[test]
fn every_rule_keeps_the_language() {
    let naive = naive::Simplifier { rules: naive::all_rules(), sub: OBVIOUS };
    let mut used = BTreeSet::new();
    for tree in subjects(3, 25).into_iter().chain([super::reg("(% + a)* + (a + b)*")]) {
        let strings = language(&tree);
        for chain in naive.steps(&tree, |_| true) {
            assert_eq!(language(&chain.result), strings, "{tree} by {:?}", chain.steps[0].rule);
            used.insert(chain.steps[0].rule);
        }
    }
    assert_eq!(used.len(), 1 + 9 + 26, "{used:?}");
}

#[test]
fn simplifiers_keep_the_language_and_satisfy_their_tests() {
    let guide = &mut Recorder(OBVIOUS, Vec::new());
    for tree in random_trees(4, 300, 9) {
        let Ok(local) = simplify::locally_simplify(&tree, None, guide);
        let Ok(global) = simplify::globally_simplify(&tree, None, guide);
        assert!(local.complete && global.complete);
        assert_eq!(language(&local.tree), language(&tree), "{tree}");
        assert_eq!(language(&global.tree), language(&tree), "{tree}");
        let is_tidy = local.tree.is_weakly_simplified();
        assert_eq!(simplify::locally_simplified(&local.tree, guide), Ok(is_tidy), "{tree}");
        let is_fixed = local.tree == tree;
        assert_eq!(simplify::locally_simplified(&tree, guide), Ok(is_fixed), "{tree}");
        let is_least = global.tree.complexity() == tree.complexity();
        assert_eq!(simplify::globally_simplified(&tree, guide), Ok(is_least), "{tree}");
    }
}

/// The outermost closures in descending order, which makes the derived order the multiset order.
#[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Nesting(Vec<Nesting>);

fn nesting(tree: &Reg) -> Nesting {
    if let Node::Closure(body) = tree.node() {
        return Nesting(vec![nesting(body)]);
    }
    let mut closures: Vec<Nesting> = tree.node().children().flat_map(|c| nesting(c).0).collect();
    closures.sort_by(|a, b| b.cmp(a));
    Nesting(closures)
}

#[test]
fn every_reduction_makes_progress_whatever_the_subset_test_says() {
    let naive = naive::Simplifier { rules: naive::all_rules(), sub: |_, _| true };
    let measure = |tree: &Reg| (nesting(tree), tree.measures());
    let worsened_by_rule_16 = super::reg("(ab*(c + de*f)*)*");
    for tree in subjects(5, 25).into_iter().chain([worsened_by_rule_16]) {
        for chain in naive.steps(&tree, |_| true) {
            let (rule, order) = (chain.steps[0].rule, measure(&chain.result).cmp(&measure(&tree)));
            let as_claimed = match rule {
                Rule::Weak => order.is_le(),
                Rule::Structural(_) => order.is_eq(),
                Rule::Reduction(_) => order.is_lt(),
            };
            assert!(as_claimed, "{tree} by {rule:?} to {}", chain.result);
        }
    }
}
