//! The sets behind the states of the subset construction.

use crate::formal::automaton::{Dfa, Nfa, StateId};
use crate::limits;

/// The NFA's states that each state of `dfa` stands for, where `dfa` is `nfa.to_dfa()`.
pub fn subset_members(nfa: &Nfa, dfa: &Dfa) -> Vec<Vec<StateId>> {
    let mut members = vec![vec![nfa.start()]];
    for transition in dfa.transition_ids() {
        limits::poll();
        // The construction numbers the subsets as it finds them.
        if transition.target.index() == members.len() {
            members.push(nfa.process(&members[transition.source], &dfa.labels()[transition.label]));
        }
    }
    members
}
