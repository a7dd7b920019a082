//! From FA to EFA, and from EFA to NFA.

use super::assemble::Labels;
use super::moves::{Moves, Rows};
use super::names::{Link, Names, Recipe};
use super::reach::{Marks, close, flag_all};
use super::{Automaton, Dfa, Efa, Fa, Graph, LabelId, Nfa, StateId, Transition};
use crate::limits;
use std::rc::Rc;

impl Fa {
    /// Replaces each transition on a longer string by a chain of new states.
    pub fn to_efa(&self) -> Efa {
        let (mut labels, mut links, mut transitions) = (Labels::default(), Vec::new(), Vec::new());
        for transition in self.transition_ids() {
            limits::poll();
            let (string, mut source) = (&self.labels()[transition.label], transition.source);
            for cut in 1..string.len() {
                let target = StateId::new(self.num_states() + links.len());
                links.push(Link { transition, cut });
                let label = labels.intern(&string[cut - 1..cut]);
                transitions.push(Transition { source, label, target });
                source = target;
            }
            let label = labels.intern(&string[string.len().saturating_sub(1)..]);
            transitions.push(Transition { source, label, target: transition.target });
        }
        let mut accepting = self.accepting.to_vec();
        accepting.resize(self.num_states() + links.len(), false);
        let parent = self.names.clone();
        let recipe = Recipe::Chained { parent, labels: self.labels().to_vec(), links };
        let (names, labels) = (Names::new(accepting.len(), recipe), labels.sort(&mut transitions));
        Efa::constructed(Automaton::new(names, self.start, accepting, labels, transitions))
    }

    /// Forlan's chain of conversions.
    pub fn to_dfa(&self) -> Dfa {
        self.to_efa().to_nfa().to_dfa()
    }
}

impl Efa {
    pub fn to_nfa(&self) -> Nfa {
        if self.empty_label().is_none() {
            return Nfa::constructed((**self).clone());
        }
        let accepting = self.empty_close_backwards(self.accepting_ids().collect());
        let (labels, pending) = (self.labels()[1..].to_vec(), Some((**self).clone()));
        let graph = Rc::new(Graph { labels, pending, ..Graph::default() });
        let accepting = flag_all(&accepting, self.num_states());
        Nfa::constructed(Automaton { graph, ..self.with_accepting(accepting) })
    }
}

/// Follows the symbols from a set of states, with any empty moves before and after.
pub(super) struct Follower<'a> {
    moves: &'a Moves,
    empty: Option<LabelId>,
    marks: Marks,
    sources: Vec<StateId>,
    /// The states reached on each symbol.
    targets: Vec<Vec<StateId>>,
    /// The symbols whose `targets` are not empty.
    followed: Vec<LabelId>,
}

impl<'a> Follower<'a> {
    pub fn new(efa: &'a Automaton) -> Follower<'a> {
        let empty = efa.empty_label();
        let targets = vec![Vec::new(); efa.labels().len() - usize::from(empty.is_some())];
        let (moves, marks) = (efa.moves(), Marks::new(efa.num_states()));
        Follower { moves, empty, marks, sources: Vec::new(), targets, followed: Vec::new() }
    }

    /// Each symbol that leads anywhere, ascending, with where it leads, ascending. Symbols are
    /// numbered as labels are once `%` is gone.
    pub fn follow(
        &mut self,
        sources: impl Iterator<Item = StateId>,
    ) -> impl Iterator<Item = (LabelId, &[StateId])> {
        self.followed.drain(..).for_each(|symbol| self.targets[symbol].clear());
        self.sources.clear();
        self.sources.extend(sources);
        close(self.moves, self.empty, &mut self.sources, &mut self.marks);
        let skipped = u32::from(self.empty.is_some());
        for (label, target) in self.sources.iter().flat_map(|&source| self.moves.from(source)) {
            if let Some(symbol) = label.0.checked_sub(skipped).map(LabelId) {
                self.followed.extend(self.targets[symbol].is_empty().then_some(symbol));
                self.targets[symbol].push(target);
            }
        }
        self.followed.sort_unstable();
        for &symbol in &self.followed {
            close(self.moves, self.empty, &mut self.targets[symbol], &mut self.marks);
            self.targets[symbol].sort_unstable();
        }
        self.followed.iter().map(|&symbol| (symbol, &self.targets[symbol][..]))
    }
}

/// The transitions of the NFA of `efa`, which has empty moves.
pub(super) fn moves_without_empty(efa: &Automaton) -> Moves {
    let (mut follower, mut rows, mut row) = (Follower::new(efa), Rows::default(), Vec::new());
    for state in efa.state_ids() {
        row.clear();
        for (symbol, targets) in follower.follow(std::iter::once(state)) {
            row.extend(targets.iter().map(|&target| (symbol, target)));
        }
        rows.push(&mut row);
    }
    rows.finish(efa.labels().len() - 1)
}
