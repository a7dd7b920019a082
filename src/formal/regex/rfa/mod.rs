//! Automata whose transitions are labeled with regular expressions.

mod elimination;
mod orders;

use super::{Reg, sorted_distinct};
use crate::formal::{Sym, SymMap};
use crate::limits;
use rustc_hash::FxHashMap;
use std::cmp::Ordering;

pub use elimination::{Guide, Undeletable};
pub use orders::{Event, simplest_elimination};

/// Source, label and target, which is also how transitions order.
pub type Transition = (Sym, Reg, Sym);

/// The parts of an automaton, which need not fit together. Each set is strictly ascending.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Parts {
    pub states: Vec<Sym>,
    pub start: Sym,
    pub accepting: Vec<Sym>,
    pub transitions: Vec<Transition>,
}

/// Parts that fit together, with at most one transition from any state to any other.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Rfa(Parts);

/// Why parts are not an automaton.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Fault {
    Start(Sym),
    Accepting(Sym),
    InTransition(Sym),
    ParallelTransitions(Sym, Sym),
}

impl Parts {
    fn has_state(&self, state: &Sym) -> bool {
        self.states.binary_search(state).is_ok()
    }

    /// The index of a state.
    fn position(&self, state: &Sym) -> usize {
        self.states.partition_point(|other| other < state)
    }

    fn check(&self) -> Result<(), Fault> {
        let check_state = |state: &Sym, fault: fn(Sym) -> Fault| {
            limits::poll();
            if self.has_state(state) { Ok(()) } else { Err(fault(state.clone())) }
        };
        check_state(&self.start, Fault::Start)?;
        self.accepting.iter().try_for_each(|state| check_state(state, Fault::Accepting))?;
        let mut between: FxHashMap<(&Sym, &Sym), usize> = FxHashMap::default();
        for (source, _, target) in &self.transitions {
            *between.entry((source, target)).or_default() += 1;
        }
        for (source, _, target) in &self.transitions {
            check_state(source, Fault::InTransition)?;
            check_state(target, Fault::InTransition)?;
            if between[&(source, target)] > 1 {
                return Err(Fault::ParallelTransitions(source.clone(), target.clone()));
            }
        }
        Ok(())
    }

    /// `name` is one-to-one, and is given each state's index.
    fn renamed(&self, name: impl Fn(usize) -> Sym) -> Parts {
        let rename = |state: &Sym| name(self.position(state));
        let transitions =
            self.transitions.iter().map(|(q, x, r)| (rename(q), x.clone(), rename(r)));
        Parts {
            states: sorted_distinct((0..self.states.len()).map(&name).collect()),
            start: rename(&self.start),
            accepting: sorted_distinct(self.accepting.iter().map(rename).collect()),
            transitions: sorted_distinct(transitions.collect()),
        }
    }
}

impl Rfa {
    /// Reports the first fault, if there is one.
    pub fn new(parts: Parts) -> Result<Rfa, Fault> {
        parts.check().map(|()| Rfa(parts))
    }

    pub fn parts(&self) -> &Parts {
        &self.0
    }

    pub fn alphabet(&self) -> Vec<Sym> {
        // As one tree, so that what the labels share is visited once.
        Reg::sum(self.0.transitions.iter().map(|(_, label, _)| label.clone())).alphabet()
    }

    /// Whether the start states are the same, and everything else here is also in `other`.
    pub fn is_part_of(&self, Rfa(other): &Rfa) -> bool {
        fn subset<T: Ord>(small: &[T], large: &[T]) -> bool {
            small.iter().all(|element| large.binary_search(element).is_ok())
        }
        self.0.start == other.start
            && subset(&self.0.states, &other.states)
            && subset(&self.0.accepting, &other.accepting)
            && subset(&self.0.transitions, &other.transitions)
    }

    /// `None` unless the renaming's domain is exactly the states.
    pub fn renamed(&self, renaming: &SymMap) -> Option<Rfa> {
        let names = renaming.rename(&self.0.states)?;
        (renaming.domain_size() == names.len()).then(|| Rfa(self.0.renamed(|i| names[i].clone())))
    }

    pub fn renamed_canonically(&self) -> Rfa {
        Rfa(self.0.renamed(|index| Sym::canonical(index, self.0.states.len())))
    }

    /// Whether there is one accepting state, apart from the start state, and no transition enters
    /// the start state or leaves the accepting one.
    pub fn is_standard(&self) -> bool {
        let Parts { start, accepting, transitions, .. } = &self.0;
        let [accepting] = &accepting[..] else { return false };
        accepting != start && transitions.iter().all(|(q, _, r)| q != accepting && r != start)
    }

    /// Every state `q` as `<q>`, between a new start state `A` and a new accepting state `B`.
    pub fn standardized(&self) -> Rfa {
        let Parts { mut states, start, accepting, mut transitions } =
            self.0.renamed(|index| self.0.states[index].wrapped());
        let (first, last) = (Sym::canonical(0, 2), Sym::canonical(1, 2));
        states.splice(0..0, [first.clone(), last.clone()]);
        transitions.push((first.clone(), Reg::empty_str(), start));
        transitions.extend(accepting.into_iter().map(|q| (q, Reg::empty_str(), last.clone())));
        let transitions = sorted_distinct(transitions);
        Rfa(Parts { states, start: first, accepting: vec![last], transitions })
    }
}

/// By states, start state, accepting states and transitions, a smaller set coming first.
impl Ord for Rfa {
    fn cmp(&self, other: &Rfa) -> Ordering {
        fn key(Rfa(parts): &Rfa) -> impl Ord {
            let Parts { states, start, accepting, transitions } = parts;
            (
                states.len(),
                states,
                start,
                accepting.len(),
                accepting,
                transitions.len(),
                transitions,
            )
        }
        key(self).cmp(&key(other))
    }
}

impl PartialOrd for Rfa {
    fn partial_cmp(&self, other: &Rfa) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
