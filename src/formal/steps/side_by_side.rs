//! Two DFAs as one, so that comparing them is comparing two states.

use super::Pair;
use crate::formal::automaton::{Assembler, Dfa, StateId, Transition};
use crate::formal::{Str, Sym};
use crate::limits;

/// One of the two DFAs, and where its states are in the whole.
pub struct Side {
    pub dfa: Dfa,
    /// The symbols that only the other side has.
    pub lacks: Vec<Sym>,
    offset: usize,
}

impl Side {
    /// The state of the whole that is this state of the side.
    pub fn place(&self, state: StateId) -> StateId {
        StateId::new(self.offset + state.index())
    }

    /// The reverse of [`Side::place`].
    pub fn own(&self, state: StateId) -> Option<StateId> {
        let index = state.index().checked_sub(self.offset)?;
        (index < self.dfa.num_states()).then(|| StateId::new(index))
    }

    /// The state of the whole that was added to take the symbols that this side lacks.
    pub fn dead(&self) -> Option<StateId> {
        (!self.lacks.is_empty()).then(|| self.place(StateId::new(self.dfa.num_states())))
    }

    fn new(dfa: &Dfa, alphabet: &[Sym], offset: usize) -> Side {
        let is_lacked = |symbol: &&Sym| dfa.find_label(std::slice::from_ref(symbol)).is_none();
        let lacks = alphabet.iter().filter(is_lacked).cloned().collect();
        Side { dfa: dfa.clone(), lacks, offset }
    }

    fn end(&self) -> usize {
        self.offset + self.dfa.num_states() + usize::from(self.dead().is_some())
    }

    fn add_transitions(&self, alphabet: &[Sym], mut add: impl FnMut(StateId, &[Sym], StateId)) {
        for Transition { source, label, target } in self.dfa.transition_ids() {
            add(self.place(source), &self.dfa.labels()[label], self.place(target));
        }
        let Some(dead) = self.dead() else { return };
        for state in self.dfa.state_ids() {
            self.lacks.chunks(1).for_each(|label| add(self.place(state), label, dead));
        }
        alphabet.chunks(1).for_each(|label| add(dead, label, dead));
    }
}

pub struct SideBySide {
    /// Every state of both, over both alphabets. Its names and its start state mean nothing.
    pub whole: Dfa,
    pub sides: [Side; 2],
}

impl SideBySide {
    pub fn new(first: &Dfa, second: &Dfa) -> SideBySide {
        let alphabet = Str([first.alphabet(), second.alphabet()].concat()).alphabet();
        let first = Side::new(first, &alphabet, 0);
        let second = Side::new(second, &alphabet, first.end());
        let count = second.end();
        limits::reserve::<Transition>(count.saturating_mul(alphabet.len()));
        let name = |state: StateId| Sym::canonical(state.index(), count);
        let mut assembler = Assembler::new(StateId::all(count).map(name).collect());
        let mut accepting = Vec::new();
        for side in [&first, &second] {
            side.add_transitions(&alphabet, |p, label, q| assembler.add(&name(p), label, name(q)));
            accepting.extend(side.dfa.accepting_ids().map(|state| name(side.place(state))));
        }
        let whole = assembler.finish(&name(StateId::new(0)), &accepting).and_then(|fa| fa.narrow());
        let whole = whole.expect("each state has been given one transition for each symbol");
        SideBySide { whole, sides: [first, second] }
    }

    pub fn starts(&self) -> Pair {
        self.sides.each_ref().map(|side| side.place(side.dfa.start())).into()
    }
}
