//! Simplifying a DFA, and merging its equivalent states.

use super::super::ids::positions;
use super::super::moves::{Groups, Moves};
use super::super::reach::flagged;
use super::classes::Classes;
use super::{Automaton, Dfa, LabelId, StateId, joint_alphabet};
use crate::formal::{Str, Sym};
use crate::limits;

impl Dfa {
    pub fn minimize(&self) -> Dfa {
        self.determ_simplify(&[]).quotient()
    }

    /// One state for each class of equivalent states, reachable or not.
    pub fn quotient(&self) -> Dfa {
        let classes = Classes::of(self.table());
        let (count, start) = (classes.len(), classes.class_of[self.start]);
        if count == self.num_states() {
            let names = self.names.classes(classes.class_of, count);
            return Dfa::constructed(Automaton { names, ..(**self).clone() });
        }
        let (targets, accepting) = classes.merge(self.table());
        let (labels, moves) = (self.labels().to_vec(), Moves::table(self.labels().len(), targets));
        let names = self.names.classes(classes.class_of, count);
        Dfa::constructed(Automaton::with_moves(names, start, accepting, labels, moves))
    }

    /// The classes of equivalent states, each ascending by name, in the order of their least members.
    pub fn classes(&self) -> Vec<Vec<StateId>> {
        let classes = Classes::of(self.table());
        let ascending = self.names.ascending().iter();
        let keyed = ascending.clone().map(|&state| (classes.class_of[state].index(), state));
        let members = Groups::new(classes.len(), keyed);
        let led_by = |&state: &StateId| {
            let class = members.get(classes.class_of[state].index());
            (class[0] == state).then(|| class.to_vec())
        };
        ascending.filter_map(led_by).collect()
    }

    /// Without the unreachable states.
    pub fn reachify(&self) -> Dfa {
        Dfa::constructed(self.restrict(flagged(&self.reachable())))
    }

    /// Whether every state is reachable and at most one is dead.
    pub fn is_determ_simplified(&self) -> bool {
        self.all_reachable() && self.live().into_iter().filter(|live| !live).count() <= 1
    }

    /// The useful states, over the symbols of the language and those of `extra`, completed by one
    /// new dead state if need be.
    pub fn determ_simplify(&self, extra: &[Sym]) -> Dfa {
        let useful = flagged(&self.useful());
        let all_useful = useful.len() == self.num_states();
        if all_useful && extra.iter().all(|symbol| self.find_symbol(symbol).is_some()) {
            return self.clone();
        }
        let (table, renumbered) = (self.table(), positions(&useful, self.num_states()));
        let is_used = |&symbol: &LabelId| {
            useful.iter().any(|&state| renumbered[table.next(state, symbol)] != StateId::NONE)
        };
        let used = LabelId::all(table.width).filter(is_used);
        let used: Vec<_> = used.map(|symbol| self.labels()[symbol][0].clone()).collect();
        let alphabet = joint_alphabet(&used, extra);
        let columns: Vec<_> = alphabet.iter().map(|symbol| self.find_symbol(symbol)).collect();

        let dead = StateId::new(useful.len());
        limits::reserve::<StateId>((useful.len() + 1).saturating_mul(columns.len()));
        let mut targets = Vec::with_capacity((useful.len() + 1) * columns.len());
        for &state in &useful {
            let target = |symbol| renumbered[table.next(state, symbol)].min(dead);
            targets.extend(columns.iter().map(|column| column.map_or(dead, target)));
        }
        let mut accepting: Vec<_> = useful.iter().map(|&state| self.is_accepting(state)).collect();
        let needs_dead = useful.is_empty() || targets.contains(&dead);
        if needs_dead {
            targets.extend(columns.iter().map(|_| dead));
            accepting.push(false);
        }
        let names = match (useful.is_empty(), needs_dead) {
            (true, _) => self.names.select(vec![self.start]),
            (false, true) => self.names.select(useful).with_dead(),
            (false, false) => self.names.select(useful),
        };
        let labels = alphabet.into_iter().map(|symbol| Str(vec![symbol])).collect();
        let (start, moves) =
            (renumbered[self.start].min(dead), Moves::table(columns.len(), targets));
        Dfa::constructed(Automaton::with_moves(names, start, accepting, labels, moves))
    }
}
