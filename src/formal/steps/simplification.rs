//! What `determSimplify` does to a DFA before it is minimized.

use crate::formal::Sym;
use crate::formal::automaton::{Dfa, StateId};

pub struct Simplification {
    pub result: Dfa,
    pub unreachable: Vec<StateId>,
    /// Reachable, but with no path to an accepting state.
    pub dead: Vec<StateId>,
    /// The symbols that occur in no accepted string.
    pub dropped: Vec<Sym>,
    /// The new dead state of `result`, if the transitions that are left need one.
    pub added: Option<StateId>,
}

impl Simplification {
    pub fn of(dfa: &Dfa) -> Simplification {
        let (reachable, live, result) = (dfa.reachable(), dfa.live(), dfa.determ_simplify(&[]));
        let unreachable = dfa.state_ids().filter(|&state| !reachable[state]).collect();
        let dead = dfa.state_ids().filter(|&state| reachable[state] && !live[state]).collect();
        let dropped = dfa.labels().iter().filter(|label| result.find_label(label).is_none());
        let dropped = dropped.map(|label| label[0].clone()).collect();
        let still_live = result.live();
        let added = result.state_ids().find(|&q| !still_live[q] && q != result.start());
        Simplification { result, unreachable, dead, dropped, added }
    }
}
