//! A run of an FA, one symbol at a time.

use crate::formal::Sym;
use crate::formal::automaton::{Automaton, StateId, Transition};
use crate::limits;

/// Where the paths from the start state can be after some of a string.
pub struct RunStep {
    pub states: Vec<StateId>,
    /// Those of `states` that only empty moves lead to.
    pub by_empty_moves: Vec<StateId>,
    /// Transitions whose labels are partly read, with the number of symbols read.
    pub under_way: Vec<(Transition, usize)>,
}

impl RunStep {
    /// Whether no path is left, so that the rest of the string makes no difference.
    pub fn is_stuck(&self) -> bool {
        self.states.is_empty() && self.under_way.is_empty()
    }

    fn new(fa: &Automaton, mut ends: Vec<StateId>, under_way: Vec<(Transition, usize)>) -> RunStep {
        ends.sort_unstable();
        let states = fa.empty_close(ends.clone());
        let added = states.iter().copied().filter(|state| ends.binary_search(state).is_err());
        RunStep { by_empty_moves: added.collect(), states, under_way }
    }

    fn after(&self, fa: &Automaton, symbol: &Sym) -> RunStep {
        let begun = self.states.iter().flat_map(|&source| {
            let moves = fa.moves_from(source);
            moves.map(move |(label, target)| (Transition { source, label, target }, 0))
        });
        let (mut ends, mut under_way) = (Vec::new(), Vec::new());
        for (transition, read) in self.under_way.iter().copied().chain(begun) {
            limits::poll();
            match &fa.labels()[transition.label][read..] {
                [last] if last == symbol => ends.push(transition.target),
                [next, ..] if next == symbol => under_way.push((transition, read + 1)),
                _ => {}
            }
        }
        RunStep::new(fa, ends, under_way)
    }
}

/// The step before any symbol and the step after each, up to the first that is stuck.
pub fn run_steps(fa: &Automaton, string: &[Sym]) -> Vec<RunStep> {
    let mut symbols = string.iter();
    let first = RunStep::new(fa, vec![fa.start()], Vec::new());
    let next = |step: &RunStep| Some(step.after(fa, symbols.next().filter(|_| !step.is_stuck())?));
    std::iter::successors(Some(first), next).collect()
}
