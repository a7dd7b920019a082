//! What only a DFA can do. Its labels are its alphabet, and its transitions a flat table.

mod classes;
mod minimize;
mod operations;
mod relation;
mod search;
mod strings;

pub use relation::Relationship;

use super::{Automaton, AutomatonError, Dfa, LabelId, StateId};
use crate::formal::{Str, Sym};

/// A complete transition table and its accepting states, without names.
#[derive(Clone, Copy)]
pub(super) struct Table<'a> {
    width: usize,
    targets: &'a [StateId],
    accepting: &'a [bool],
}

impl<'a> Table<'a> {
    fn num_states(self) -> usize {
        self.accepting.len()
    }

    #[inline]
    fn row(self, state: StateId) -> &'a [StateId] {
        &self.targets[state.index() * self.width..][..self.width]
    }

    #[inline]
    pub fn next(self, state: StateId, symbol: LabelId) -> StateId {
        self.targets[state.index() * self.width + symbol.index()]
    }
}

impl Automaton {
    /// The table, if this is a DFA.
    #[inline]
    pub(super) fn as_table(&self) -> Option<Table<'_>> {
        self.is::<super::Deterministic>().then(|| self.table_unchecked())
    }

    #[inline]
    fn table_unchecked(&self) -> Table<'_> {
        let (width, targets) = (self.labels().len(), &self.moves().targets);
        Table { width, targets, accepting: &self.accepting }
    }

    /// For an automaton whose labels are all single symbols.
    #[inline]
    pub(super) fn find_symbol(&self, symbol: &Sym) -> Option<LabelId> {
        self.labels().binary_search_by(|label| label[0].cmp(symbol)).ok().map(LabelId::new)
    }
}

impl Dfa {
    #[inline]
    fn table(&self) -> Table<'_> {
        self.table_unchecked()
    }

    /// The state after one symbol.
    #[inline]
    pub fn next(&self, state: StateId, symbol: LabelId) -> StateId {
        self.table().next(state, symbol)
    }

    /// The state after a string, all of whose symbols must be in the alphabet.
    pub fn after(&self, state: StateId, string: &[Sym]) -> Result<StateId, AutomatonError> {
        string.iter().try_fold(state, |state, symbol| {
            let label = self.find_symbol(symbol);
            Ok(self
                .next(state, label.ok_or_else(|| AutomatonError::NotInAlphabet(symbol.clone()))?))
        })
    }
}

/// The symbols of both, ascending.
fn joint_alphabet(first: &[Sym], second: &[Sym]) -> Vec<Sym> {
    Str([first, second].concat()).alphabet()
}

fn spell(symbols: &[LabelId], alphabet: &[Sym]) -> Str {
    symbols.iter().map(|&symbol| alphabet[symbol].clone()).collect()
}
