//! The functions on one or two trees.

use super::{LONGEST, Strings, language, naive, random_trees, reg, sym};
use crate::formal::Str;
use crate::formal::regex::{Node, ObviousSubset, Reg};
use fastrand::Rng;

#[test]
fn weak_simplification_agrees_with_its_definition() {
    for tree in random_trees(1, 20_000, 30) {
        let weak = naive::weak(&tree);
        assert_eq!(tree.weakly_simplify(), weak, "{tree}");
        assert_eq!(tree.is_weakly_simplified(), weak == tree, "{tree}");
        assert_eq!(tree.is_standardized(), naive::standardized(&tree), "{tree}");
    }
}

#[test]
fn closures_shift_as_the_grouping_dictates() {
    let pieces = ["a", "a", "b", "a*", "b*", "(ab)*", "(ba)*", "(a*b)*", "(aba*)*", "((ab)*a*)*"];
    let mut rng = Rng::with_seed(2);
    for _ in 0..10_000 {
        let mut factors: Vec<Reg> = (0..8).map(|_| reg(rng.choice(pieces).unwrap())).collect();
        while factors.len() > 1 {
            let i = rng.usize(1..factors.len());
            let right = factors.remove(i);
            factors[i - 1] = Reg::concat(factors[i - 1].clone(), right);
        }
        assert_eq!(factors[0].weakly_simplify(), naive::weak(&factors[0]), "{}", factors[0]);
    }
}

#[test]
fn obvious_subset_agrees_with_its_table_and_is_sound() {
    let mut obvious = ObviousSubset::default();
    for (a, b) in random_trees(3, 4000, 9).zip(random_trees(4, 4000, 18)) {
        let answer = obvious.test(&a, &b);
        assert_eq!(answer, naive::within(&naive::weak(&a), &naive::weak(&b)), "{a} in {b}");
        assert!(!answer || language(&a).is_subset(&language(&b)), "{a} in {b}");
    }
}

#[test]
fn questions_about_the_language_agree_with_brute_force() {
    let short = |strings: Vec<Str>| strings.into_iter().filter(|x| x.len() <= LONGEST).collect();
    for tree in random_trees(5, 2000, 14) {
        let (strings, weak) = (language(&tree), naive::weak(&tree));
        assert_eq!(language(&weak), strings, "{tree}");
        assert_eq!(tree.has_empty_string(), strings.contains(&Str::default()), "{tree}");
        assert_eq!(tree.has_symbol(sym(b'a')), strings.contains(&Str(vec![sym(b'a')])), "{tree}");
        assert_eq!(tree.has_no_string(), weak == Reg::empty_set(), "{tree}");
        let least = tree.least_string();
        assert_eq!(least.is_none(), tree.has_no_string(), "{tree}");
        assert_eq!(least.filter(|x| x.len() <= LONGEST).as_ref(), strings.first(), "{tree}");
        let closures = naive::count(&weak, |node| matches!(node, Node::Closure(_)));
        assert!(tree.strings().is_none_or(|all| all.is_sorted_by(|x, y| x < y)), "{tree}");
        assert_eq!(tree.strings().map(short), (closures == 0).then_some(strings), "{tree}");
    }
}

#[test]
fn reversal_and_prefixes_have_the_right_strings() {
    for tree in random_trees(6, 1000, 6) {
        let strings = language(&tree);
        let reversed: Strings = strings.iter().map(|x| x.iter().rev().cloned().collect()).collect();
        assert_eq!(language(&tree.reversed()), reversed, "{tree}");
        // In so small a tree, a prefix of length 2 is a prefix of a string that brute force sees.
        let cut = |x: &Str, length: usize| Str(x[..length.min(x.len())].to_vec());
        let prefixes: Strings = strings.iter().flat_map(|x| [0, 1, 2].map(|n| cut(x, n))).collect();
        let found = language(&tree.prefixes()).into_iter().filter(|x| x.len() <= 2);
        assert_eq!(found.collect::<Strings>(), prefixes, "{tree}");
    }
}

#[test]
fn the_total_order_agrees_with_its_definition() {
    for largest in [5, 400] {
        for (a, b) in random_trees(7, 500, largest).zip(random_trees(8, 500, largest)) {
            assert_eq!(a.measures().closures.entries().collect::<Vec<_>>(), naive::cc(&a), "{a}");
            let expected = naive::total_order(&a).cmp(&naive::total_order(&b));
            assert_eq!(a.ranked().cmp(&b.ranked()), expected, "{a} and {b}");
        }
    }
}
