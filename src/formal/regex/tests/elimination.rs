//! State elimination.

use super::{LONGEST, Strings, joined, language, random_tree, sym};
use crate::formal::regex::rfa::{Event, Guide, Parts, Rfa, Transition, simplest_elimination};
use crate::formal::regex::{Reg, sorted_distinct};
use crate::formal::{Str, Sym, SymMap};
use fastrand::Rng;
use std::collections::BTreeMap;
use std::convert::Infallible;

type Simp = fn(&Reg) -> Reg;

/// Keeps the language, and leaves a mark each time it is applied to a tree that is still small.
const COUNTING: Simp = |tree| match tree.size() {
    ..24 => Reg::union(tree.clone(), Reg::empty_set()),
    _ => tree.clone(),
};

struct Using(Simp);

impl Guide for Using {
    type Error = Infallible;

    fn simplify(&mut self, label: &Reg) -> Result<Reg, Infallible> {
        Ok(self.0(label))
    }

    fn observe(&mut self, _: Event) -> Result<(), Infallible> {
        Ok(())
    }
}

fn random_parts(rng: &mut Rng, count: u8) -> Parts {
    let states: Vec<Sym> = (b'p'..b'p' + count).map(sym).collect();
    let state = |rng: &mut Rng| rng.choice(&states).unwrap().clone();
    let transitions =
        (0..rng.u8(..3 * count)).map(|_| (state(rng), random_tree(rng, 1), state(rng)));
    let transitions = sorted_distinct(transitions.collect());
    let accepting = states.iter().filter(|_| rng.bool()).cloned().collect();
    Parts { start: state(rng), states, accepting, transitions }
}

fn accepted(parts: &Parts) -> Strings {
    let mut reaching = BTreeMap::from([(&parts.start, Strings::from([Str::default()]))]);
    for _ in 0..(LONGEST + 1) * parts.states.len() {
        for (source, label, target) in &parts.transitions {
            let further = joined(reaching.entry(source).or_default(), &language(label));
            reaching.entry(target).or_default().extend(further);
        }
    }
    parts.accepting.iter().filter_map(|state| reaching.remove(state)).flatten().collect()
}

fn merge(transitions: Vec<Transition>, simp: Simp) -> Vec<Transition> {
    let mut labels: BTreeMap<(Sym, Sym), Vec<Reg>> = BTreeMap::new();
    for (q, label, r) in transitions {
        labels.entry((q, r)).or_default().push(label);
    }
    let merged = labels.into_iter().map(|((q, r), all)| (q, simp(&Reg::sorted_sum(all)), r));
    sorted_distinct(merged.collect())
}

/// The definition, in which every label goes through `simp` again.
fn eliminate(all: &[Transition], p: &Sym, simp: Simp) -> Vec<Transition> {
    let own_loop = all.iter().find(|(q, _, r)| q == p && r == p);
    let loops = Reg::closure(own_loop.map_or_else(Reg::empty_str, |t| t.1.clone()));
    let mut kept: Vec<Transition> =
        all.iter().filter(|t| t.0 != *p && t.2 != *p).cloned().collect();
    for (q, entry, _) in all.iter().filter(|(q, _, r)| q != p && r == p) {
        for (_, exit, r) in all.iter().filter(|(q, _, r)| q == p && r != p) {
            let detour = Reg::product([entry, &loops, exit].map(Reg::clone));
            kept.push((q.clone(), simp(&simp(&detour)), r.clone()));
        }
    }
    merge(kept, simp)
}

#[test]
fn elimination_agrees_with_its_definition_and_keeps_the_language() {
    let mut rng = Rng::with_seed(1);
    for round in 0..300 {
        let simp = if round % 2 == 0 { COUNTING } else { Reg::weakly_simplify };
        let parts = random_parts(&mut rng, 1 + (round / 2 % 4) as u8);
        let Ok(rfa) = Rfa::merging(&parts, &mut Using(simp));
        assert_eq!(rfa.parts().transitions, merge(parts.transitions.clone(), simp));
        let mut rest = rfa.standardized();
        while let Some(state) = rest.parts().states.get(2) {
            let expected = eliminate(&rest.parts().transitions, state, simp);
            rest = rest.eliminate(state, &mut Using(simp)).unwrap().unwrap();
            assert!(rest.is_standard());
            assert_eq!(rest.parts().transitions, expected);
        }
        let Ok(found) = rfa.to_expression(&mut Using(simp));
        let label = rest.parts().transitions.first().map(|(_, label, _)| label.clone());
        assert_eq!(found, label.unwrap_or_else(Reg::empty_set));
        assert_eq!(language(&found), accepted(&parts), "{parts:?}");
    }
}

#[test]
fn the_search_over_orders_agrees_with_renaming_the_states() {
    let mut rng = Rng::with_seed(2);
    let guide = &mut Using(Reg::weakly_simplify);
    for _ in 0..100 {
        let (parts, limit) = (random_parts(&mut rng, 3), rng.usize(1..8));
        let Ok(rfa) = Rfa::merging(&parts, guide);
        let renamings = [b"pqr", b"prq", b"qpr", b"qrp", b"rpq", b"rqp"].into_iter().take(limit);
        let expressions = renamings.map(|images| {
            let pairs: Vec<_> = parts.states.iter().cloned().zip(images.map(sym)).collect();
            let renamed = rfa.renamed(&SymMap::injection(&pairs).unwrap()).unwrap();
            renamed.to_expression(guide).unwrap()
        });
        let least = expressions.min_by_key(super::naive::total_order).unwrap();
        assert_eq!(simplest_elimination(&parts, limit.try_into().ok(), guide), Ok(least));
    }
}
