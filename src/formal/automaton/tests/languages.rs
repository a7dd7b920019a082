//! Languages and least strings, against trying every short string.

use super::super::Relationship;
use super::*;

#[test]
fn conversions_keep_the_language() {
    let strings = all_strings(4);
    for_seeds(200, |rng| {
        let fa: Fa = random(rng, 5);
        let (model, efa) = (Model::of(&fa), fa.to_efa());
        let (nfa, simple) = (efa.to_nfa(), fa.simplify());
        let (dfa, minimal) = (nfa.to_dfa(), fa.to_dfa().minimize());
        for string in &strings {
            for machine in [&*fa, &simple, &efa, &nfa, &dfa, &minimal] {
                assert_eq!(machine.accepts(string), model.accepts(string), "{string}");
            }
            let reached = fa.name_set(fa.process(&[fa.start()], string));
            assert_eq!(reached, Vec::from_iter(model.after([&model.start], string)));
        }
    });
}

#[test]
fn operations_have_their_languages() {
    let strings = all_strings(4);
    for_seeds(100, |rng| {
        let (a, b): (Dfa, Dfa) = (random(rng, 4), random(rng, 4));
        let (x, y, both) = (Model::of(&a), Model::of(&b), [a.widen(), b.widen()]);
        let (minus, xor) = (a.minus(&b), a.product(&b, &|p, q| p != q));
        let (complement, prefix): (_, Nfa) = (a.complement(&symbols(SYMBOLS)), a.widen().prefix());
        let (union, concat, reverse) =
            (Fa::gen_union(&both), Fa::gen_concat(&both), both[0].reverse());
        for w in &strings {
            assert_eq!(a.inter(&b).accepts(w), x.accepts(w) && y.accepts(w));
            assert_eq!(minus.accepts(w), x.accepts(w) && !y.accepts(w));
            assert_eq!(xor.accepts(w), x.accepts(w) != y.accepts(w));
            assert_eq!(complement.accepts(w), !x.accepts(w));
            assert_eq!(union.accepts(w), x.accepts(w) || y.accepts(w));
            let splits = (0..=w.len()).any(|cut| x.accepts(&w[..cut]) && y.accepts(&w[cut..]));
            assert_eq!(concat.accepts(w), splits);
            assert_eq!(reverse.accepts(w), x.accepts(&Vec::from_iter(w.iter().rev().cloned())));
            let can_accept = |state| !x.reachable_from(state).is_disjoint(&x.accepting);
            assert_eq!(prefix.accepts(w), x.after([&x.start], w).iter().any(can_accept));
            assert_eq!(both[0].closure().accepts(w), x.closure().accepts(w));
        }
    });
}

#[test]
fn counterexamples_are_the_least() {
    let strings = all_strings(7);
    let least = |holds: &dyn Fn(&Str) -> bool| strings.iter().find(|w| holds(w)).cloned();
    for_seeds(400, |rng| {
        let (a, b): (Dfa, Dfa) = (random(rng, 4), random(rng, 3));
        let only_a = least(&|w| a.accepts(w) && !b.accepts(w));
        let only_b = least(&|w| b.accepts(w) && !a.accepts(w));
        assert_eq!(a.is_subset(&b), only_a.is_none());
        assert_eq!(a.is_equivalent(&b), only_a.is_none() && only_b.is_none());
        let expected = match (only_a, only_b) {
            (None, None) => Relationship::Equal,
            (None, Some(y)) => Relationship::ProperSub(y),
            (Some(x), None) => Relationship::ProperSup(x),
            (Some(x), Some(y)) => Relationship::Incomp(x, y),
        };
        assert_eq!(a.relation(&b), expected);
        assert_eq!(a.common(&b), least(&|w| a.accepts(w) && b.accepts(w)));
        let over = Str(some_of(rng, SYMBOLS, 2)).alphabet();
        let outside =
            |w: &Str| w.iter().all(|s| over.contains(s)) && !a.accepts(w) && !b.accepts(w);
        assert_eq!(a.neither(&b, &over), least(&outside));
    });
}

#[test]
fn states_are_told_apart_and_reached_by_least_strings() {
    let strings = all_strings(6);
    for_seeds(200, |rng| {
        let dfa: Dfa = random(rng, 7);
        let accepts = |state, w: &Str| dfa.after(state, w).is_ok_and(|end| dfa.is_accepting(end));
        for (p, q) in dfa.state_ids().zip(dfa.state_ids().rev()) {
            let least = strings.iter().find(|w| accepts(p, w) != accepts(q, w));
            assert_eq!(dfa.distinguish(p, q).as_ref(), least);
        }
        for (state, string) in dfa.access_strings() {
            assert_eq!(
                strings.iter().find(|w| dfa.after(dfa.start(), w) == Ok(state)),
                Some(&string)
            );
        }
        let listed = dfa.least_strings(9).into_iter().filter(|w| w.len() <= 6);
        assert!(listed.eq(strings.iter().filter(|w| dfa.accepts(w)).take(9).cloned()));
    });
}

#[test]
fn decision_problems_agree_with_the_dfa() {
    for_seeds(600, |rng| {
        let fa: Fa = random(rng, 5);
        let trimmed = Model::of(&fa.to_dfa()).trim();
        assert_eq!(fa.is_empty(), trimmed.accepting.is_empty());
        let has_cycle =
            trimmed.transitions.iter().any(|t| trimmed.reachable_from(&t.2).contains(&t.0));
        assert_eq!(fa.is_finite(), !has_cycle);
        assert_eq!(fa.shortest(), fa.to_dfa().least_strings(1).pop());
    });
}
