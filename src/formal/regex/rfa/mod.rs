//! Automata whose transitions are labeled with regular expressions.

mod elimination;
mod orders;

use super::{Reg, sorted_distinct};
use crate::formal::automaton::{Automaton, AutomatonError, Lp, Tran};
use crate::formal::{Str, Sym, SymMap};
use crate::limits;
use rustc_hash::FxHashMap;
use std::cmp::Ordering;
use std::rc::Rc;

pub use elimination::Guide;
pub use orders::{Event, simplest_elimination};

/// Source, label and target, which is also how transitions order.
pub type Transition = (Sym, Reg, Sym);

/// The parts of an automaton, which need not fit together.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Parts {
    pub states: Vec<Sym>,
    pub start: Sym,
    pub accepting: Vec<Sym>,
    pub transitions: Vec<Transition>,
}

/// Parts that fit together, with at most one transition from any state to any other. Each set is
/// strictly ascending. Cloning shares it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Rfa(Rc<Parts>);

/// Why an automaton, a path or an argument was refused.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum RfaError {
    /// A fault that a finite automaton can have too.
    Common(AutomatonError),
    ParallelTransitions(Sym, Sym),
    InvalidStatesRenaming,
    EliminatingStart(Sym),
    EliminatingAccepting(Sym),
    /// No transition joins the states of this step of a path.
    MissingTransition(Tran),
    /// The transition's label does not generate the string of this step of a path.
    NotGenerated(Tran),
}

impl Parts {
    /// Each string as the product of its symbols. Two states may be joined more than once.
    fn of_fa(fa: &Automaton) -> Parts {
        let transitions =
            fa.transitions().into_iter().map(|(q, x, r)| (q, Reg::from_string(&x), r));
        Parts {
            states: fa.name_set(fa.state_ids()),
            start: fa.name(fa.start()),
            accepting: fa.name_set(fa.accepting_ids()),
            transitions: sorted_distinct(transitions.collect()),
        }
    }

    fn check_state(&self, state: &Sym, fault: fn(Sym) -> AutomatonError) -> Result<(), RfaError> {
        limits::poll();
        let found = self.states.binary_search(state);
        found.map(|_| ()).map_err(|_| RfaError::Common(fault(state.clone())))
    }

    /// The index of a state.
    fn position(&self, state: &Sym) -> usize {
        self.states.partition_point(|other| other < state)
    }

    fn check(&self) -> Result<(), RfaError> {
        self.check_state(&self.start, AutomatonError::InvalidStartState)?;
        for state in &self.accepting {
            self.check_state(state, AutomatonError::InvalidAcceptingState)?;
        }
        let mut between: FxHashMap<(&Sym, &Sym), usize> = FxHashMap::default();
        for (source, _, target) in &self.transitions {
            *between.entry((source, target)).or_default() += 1;
        }
        for (source, _, target) in &self.transitions {
            self.check_state(source, AutomatonError::InvalidStateInTransition)?;
            self.check_state(target, AutomatonError::InvalidStateInTransition)?;
            if between[&(source, target)] > 1 {
                return Err(RfaError::ParallelTransitions(source.clone(), target.clone()));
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
    /// Puts the sets in order, and reports the first fault if there is one.
    pub fn new(Parts { states, start, accepting, transitions }: Parts) -> Result<Rfa, RfaError> {
        let (states, accepting) = (sorted_distinct(states), sorted_distinct(accepting));
        let parts = Parts { states, start, accepting, transitions: sorted_distinct(transitions) };
        parts.check().map(|()| Rfa(parts.into()))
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

    /// The renaming must be a one-to-one function whose domain is exactly the states.
    pub fn renamed(&self, renaming: &[(Sym, Sym)]) -> Result<Rfa, RfaError> {
        let names = SymMap::injection(renaming).and_then(|map| map.rename(&self.0.states));
        let names = names.filter(|names| names.len() == renaming.len());
        let names = names.ok_or(RfaError::InvalidStatesRenaming)?;
        Ok(Rfa(self.0.renamed(|index| names[index].clone()).into()))
    }

    /// Reports the first step of the path that no transition allows.
    pub fn check_path<E: From<RfaError>>(
        &self,
        path: &Lp,
        mut generates: impl FnMut(&Reg, &Str) -> Result<bool, E>,
    ) -> Result<(), E> {
        for (source, string, target) in path.steps() {
            limits::poll();
            let step = || (source.clone(), string.clone(), target.clone());
            let label =
                self.label(source, target).ok_or_else(|| RfaError::MissingTransition(step()))?;
            if !generates(label, string)? {
                return Err(RfaError::NotGenerated(step()).into());
            }
        }
        Ok(self.0.check_state(path.start_state(), AutomatonError::InvalidState)?)
    }

    fn label(&self, source: &Sym, target: &Sym) -> Option<&Reg> {
        let all = &self.0.transitions;
        let leaving = all[all.partition_point(|(q, _, _)| q < source)..].iter();
        let found = leaving.take_while(|(q, _, _)| q == source).find(|(_, _, r)| r == target);
        found.map(|(_, label, _)| label)
    }

    pub fn renamed_canonically(&self) -> Rfa {
        Rfa(self.0.renamed(|index| Sym::canonical(index, self.0.states.len())).into())
    }

    /// Whether there is one accepting state, apart from the start state, and no transition enters
    /// the start state or leaves the accepting one.
    pub fn is_standard(&self) -> bool {
        let Parts { start, accepting, transitions, .. } = self.parts();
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
        Rfa(Parts { states, start: first, accepting: vec![last], transitions }.into())
    }
}

/// By states, start state, accepting states and transitions, a smaller set coming first.
impl Ord for Rfa {
    fn cmp(&self, other: &Rfa) -> Ordering {
        fn key(rfa: &Rfa) -> impl Ord {
            let Parts { states, start, accepting, transitions } = rfa.parts();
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
