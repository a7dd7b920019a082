//! Trees that would overflow the stack of a plain recursion, or never finish a plain walk.

use super::{reg, sym};
use crate::formal::Sym;
use crate::formal::regex::{ObviousSubset, Reg};
use crate::limits::{self, Stop};

const DEPTH: usize = 100_000;

fn nest(depth: usize, level: impl Fn(Reg, Reg) -> Reg) -> Reg {
    let leaf = |index| Reg::symbol(Sym::canonical(index, usize::MAX));
    (1..=depth).fold(leaf(0), |inner, index| level(inner, leaf(index)))
}

#[test]
fn deep_nests_flatten_from_either_side() {
    let backwards = |inner, leaf| Reg::concat(leaf, inner);
    assert_eq!(nest(DEPTH, Reg::concat).weakly_simplify().factors().count(), DEPTH + 1);
    assert_eq!(nest(DEPTH, Reg::concat).reversed(), nest(DEPTH, backwards));
    let sum = nest(DEPTH, Reg::union).weakly_simplify();
    let padded = |inner, leaf| Reg::union(leaf, Reg::concat(Reg::empty_str(), inner));
    assert!(sum == nest(DEPTH, padded).weakly_simplify());
    assert_eq!(sum.strings().map(|strings| strings.len()), Some(DEPTH + 1));
    assert_eq!(nest(DEPTH, |inner, _| Reg::closure(inner)).weakly_simplify().size(), 2);
}

#[test]
fn deep_trees_are_measured_and_searched() {
    let tree = nest(DEPTH, |inner, leaf| Reg::concat(Reg::closure(inner), leaf));
    assert_eq!(tree.longest_path().len(), 2 * DEPTH);
    assert_eq!(tree.measures().closures.entries().next(), Some(DEPTH as u64));
    assert_eq!(tree.alphabet().len(), DEPTH + 1);
    assert_eq!(tree.least_string().map(|x| x.len()), Some(1));
    let other = tree.update(&tree.longest_path(), reg("%")).unwrap();
    assert!(other < tree && tree.is_weakly_simplified() && !other.is_weakly_simplified());
    assert!(ObviousSubset::default().test(&tree, &Reg::closure(tree.clone())));
}

#[test]
fn a_long_closure_shifts_past_a_long_word_in_one_rotation() {
    let word = nest(DEPTH, |inner, leaf| Reg::concat(leaf, inner));
    let closure = Reg::closure(word.clone());
    let shifted = Reg::concat(closure.clone(), word.clone()).weakly_simplify();
    assert!(shifted == word.right_concat(closure));
}

#[test]
fn equal_trees_stay_one_object_while_others_come_and_go() {
    let mut rng = fastrand::Rng::with_seed(1);
    let mut live: Vec<(String, Reg)> = Vec::new();
    for tree in super::random_trees(1, 5000, 7) {
        let text = tree.to_string();
        assert!(live.iter().all(|(old_text, old)| (*old_text == text) == (*old == tree)), "{text}");
        live.push((text, tree));
        if live.len() > 30 {
            live.swap_remove(rng.usize(..30));
        }
    }
}

#[test]
fn shared_subtrees_are_visited_once() {
    let level = |x: Reg, leaf| Reg::union(Reg::concat(Reg::closure(x.clone()), leaf), x);
    let (tree, huge) = (nest(50, level), nest(200, level));
    assert_eq!(tree.measures().symbols, (1 << 51) - 1);
    assert_eq!(huge.alphabet().len(), 201);
    assert_eq!(huge.weakly_simplify().summands().count(), 201);
    assert!(!huge.has_symbol(sym(b'a')) && huge.reversed().reversed() == huge);
    assert!(matches!(limits::guard(|| huge.measures()), Err(Stop::TooLarge(_))));
    assert!(matches!(limits::guard(|| reg("a").power(1 << 40)), Err(Stop::Memory { .. })));
}
