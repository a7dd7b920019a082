//! How the languages of two DFAs, or of two states, relate, with least counterexamples.

use super::classes::Classes;
use super::search::{Pair, least_difference, least_reaching};
use super::{Dfa, LabelId, StateId, Table, joint_alphabet, spell};
use crate::formal::{Str, Sym};
use crate::limits;

/// How a first language relates to a second. Each string is the least that shows it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Relationship {
    /// They are the same.
    Equal,
    /// The first lies within the second, which also has this string.
    ProperSub(Str),
    /// The second lies within the first, which also has this string.
    ProperSup(Str),
    /// Only the first has the first string, and only the second has the second.
    Incomp(Str, Str),
}

const ONLY_FIRST: (bool, bool) = (true, false);
const ONLY_SECOND: (bool, bool) = (false, true);

impl Dfa {
    pub fn is_equivalent(&self, other: &Dfa) -> bool {
        Joint::new(self, other, &[]).least_difference().is_none()
    }

    pub fn is_subset(&self, other: &Dfa) -> bool {
        let joint = Joint::new(self, other, &[]);
        joint.least_difference().is_none_or(|string| {
            other.accepts(&string) && joint.least_with(ONLY_FIRST, None).is_none()
        })
    }

    pub fn relation(&self, other: &Dfa) -> Relationship {
        let joint = Joint::new(self, other, &[]);
        let Some(least) = joint.least_difference() else { return Relationship::Equal };
        let in_first = self.accepts(&least);
        match (in_first, joint.least_with(if in_first { ONLY_SECOND } else { ONLY_FIRST }, None)) {
            (true, None) => Relationship::ProperSup(least),
            (false, None) => Relationship::ProperSub(least),
            (true, Some(only_second)) => Relationship::Incomp(least, only_second),
            (false, Some(only_first)) => Relationship::Incomp(only_first, least),
        }
    }

    /// The least string in both languages.
    pub fn common(&self, other: &Dfa) -> Option<Str> {
        Joint::new(self, other, &[]).least_with((true, true), None)
    }

    /// The least string over `alphabet`, which is ascending, that is in neither language.
    pub fn neither(&self, other: &Dfa, alphabet: &[Sym]) -> Option<Str> {
        Joint::new(self, other, alphabet).least_with((false, false), Some(alphabet))
    }

    /// The least string accepted from exactly one of two states.
    pub fn distinguish(&self, first: StateId, second: StateId) -> Option<Str> {
        Some(spell(&least_difference(self.table(), (first, second))?, &self.alphabet()))
    }
}

/// Two DFAs as one table over one alphabet. State 0 is dead, and takes the symbols that either lacks.
struct Joint {
    alphabet: Vec<Sym>,
    targets: Vec<StateId>,
    accepting: Vec<bool>,
    starts: Pair,
}

impl Joint {
    fn new(first: &Dfa, second: &Dfa, extra: &[Sym]) -> Joint {
        let alphabet =
            joint_alphabet(&joint_alphabet(&first.alphabet(), &second.alphabet()), extra);
        let (dead, states) = (StateId::new(0), 1 + first.num_states() + second.num_states());
        limits::reserve::<StateId>(states.saturating_mul(alphabet.len()));
        let mut targets = Vec::with_capacity(states * alphabet.len());
        targets.resize(alphabet.len(), dead);
        let mut accepting = vec![false];
        let starts = [first, second].map(|dfa| {
            let (table, offset) = (dfa.table(), accepting.len());
            let columns: Vec<_> = alphabet.iter().map(|symbol| dfa.find_symbol(symbol)).collect();
            for state in dfa.state_ids() {
                let target = |symbol| table.next(state, symbol).shifted(offset);
                targets.extend(columns.iter().map(|column| column.map_or(dead, target)));
            }
            accepting.extend_from_slice(table.accepting);
            dfa.start.shifted(offset)
        });
        Joint { alphabet, targets, accepting, starts: starts.into() }
    }

    fn table(&self) -> Table<'_> {
        Table { width: self.alphabet.len(), targets: &self.targets, accepting: &self.accepting }
    }

    fn least_difference(&self) -> Option<Str> {
        Some(spell(&least_difference(self.table(), self.starts)?, &self.alphabet))
    }

    /// The least string whose membership in the two languages is `wanted`. Equivalent states are
    /// merged first, since two redundant DFAs can have quadratically many pairs where their
    /// minimal ones have few.
    fn least_with(&self, wanted: (bool, bool), over: Option<&[Sym]>) -> Option<Str> {
        let classes = Classes::of(self.table());
        let (targets, accepting) = classes.merge(self.table());
        let table = Table { targets: &targets, accepting: &accepting, ..self.table() };
        let start = (classes.class_of[self.starts.0], classes.class_of[self.starts.1]);
        let dead = classes.class_of[0];
        let hopeless = |(p, q): Pair| {
            (wanted.0 && p == dead) || (wanted.1 && q == dead) || (wanted.0 != wanted.1 && p == q)
        };
        let allowed = |&symbol: &LabelId| {
            over.is_none_or(|over| over.binary_search(&self.alphabet[symbol]).is_ok())
        };
        let symbols: Vec<_> = LabelId::all(table.width).filter(allowed).collect();
        Some(spell(&least_reaching(table, start, &symbols, wanted, hopeless)?, &self.alphabet))
    }
}
