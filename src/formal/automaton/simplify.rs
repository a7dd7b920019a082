//! Removing useless states and redundant transitions.

use super::moves::Moves;
use super::{Automaton, Kind, Machine, StateId, Transition};
use crate::limits;
use rustc_hash::FxHashSet;
use std::cmp::Reverse;
use std::ops::Range;

impl<K: Kind> Machine<K> {
    pub fn simplify(&self) -> Self {
        const { assert!(!K::DETERMINISTIC) };
        Self::constructed(self.without_redundancy())
    }

    /// An automaton for the prefixes of the strings accepted.
    pub fn prefix(&self) -> Self {
        let simple = self.simplify();
        let accepts = simple.accepting.contains(&true);
        Self::constructed(simple.with_accepting(vec![accepts; simple.num_states()]))
    }
}

impl Automaton {
    pub fn is_simplified(&self) -> bool {
        let size = |automaton: &Automaton| (automaton.num_states(), automaton.num_transitions());
        size(&self.without_redundancy()) == size(self)
    }

    fn without_redundancy(&self) -> Automaton {
        let trimmed = self.trim();
        if trimmed.labels().iter().all(|label| label.len() == 1) {
            return trimmed;
        }
        let (labels, ranks) = (trimmed.labels(), trimmed.names.ranks());
        let mut transitions: Vec<_> = trimmed.transition_ids().collect();
        transitions.sort_by_cached_key(|t| {
            Reverse((labels[t.label].len(), ranks[t.source], t.label, ranks[t.target]))
        });
        let mut forward = Search::new(&trimmed, false);
        let mut backward = Search::new(&trimmed, true);
        transitions.retain(|&transition| {
            let redundant = has_detour(transition, &mut forward, &mut backward);
            forward.set_deleted(transition, redundant);
            backward.set_deleted(transition, redundant);
            !redundant
        });
        let (names, accepting) = (trimmed.names.clone(), trimmed.accepting.to_vec());
        Automaton::new(names, trimmed.start, accepting, labels.to_vec(), transitions)
    }
}

/// Searches from both ends in turn, a transition at a time. Either search alone decides, so the
/// cost is that of the smaller, and one end is nearly always hemmed in.
fn has_detour(transition: Transition, forward: &mut Search, backward: &mut Search) -> bool {
    let mut verdict = forward.begin(transition).or_else(|| backward.begin(transition));
    loop {
        limits::poll();
        if let Some(found) = verdict {
            return found;
        }
        verdict = forward.step().or_else(|| backward.step());
    }
}

/// A search for another path with the ends and the label of one transition.
struct Search<'a> {
    automaton: &'a Automaton,
    backward: bool,
    moves: &'a Moves,
    deleted: Vec<bool>,
    label: &'a [crate::formal::Sym],
    goal: StateId,
    /// States, each with the number of the label's symbols that remain to be read there.
    seen: FxHashSet<(StateId, usize)>,
    /// Transitions yet to be tried, and how many symbols remain after them.
    untried: Vec<(Range<usize>, usize)>,
}

impl<'a> Search<'a> {
    fn new(automaton: &'a Automaton, backward: bool) -> Search<'a> {
        let moves = if backward { automaton.moves_backward() } else { automaton.moves() };
        let (label, goal, seen, untried) = Default::default();
        let deleted = vec![false; moves.len()];
        Search { automaton, backward, moves, deleted, label, goal, seen, untried }
    }

    fn oriented(&self, transition: Transition) -> Transition {
        if self.backward { transition.turned() } else { transition }
    }

    fn set_deleted(&mut self, transition: Transition, deleted: bool) {
        if let Some(position) = self.moves.position(self.oriented(transition)) {
            self.deleted[position] = deleted;
        }
    }

    fn begin(&mut self, transition: Transition) -> Option<bool> {
        self.set_deleted(transition, true);
        let Transition { source, label, target } = self.oriented(transition);
        (self.label, self.goal) = (&self.automaton.labels()[label], target);
        // Clearing costs the capacity, so one long search must not slow all the later ones.
        self.seen.clear();
        self.seen.shrink_to(64);
        self.untried.clear();
        self.visit(source, self.label.len())
    }

    /// Tries one transition. The verdict, once there is one.
    fn step(&mut self) -> Option<bool> {
        let Some((positions, remaining)) = self.untried.last_mut() else { return Some(false) };
        match (positions.next(), *remaining) {
            (None, _) => self.untried.pop().and(None),
            (Some(position), _) if self.deleted[position] => None,
            (Some(position), remaining) => self.visit(self.moves.targets[position], remaining),
        }
    }

    fn visit(&mut self, state: StateId, remaining: usize) -> Option<bool> {
        if (state, remaining) == (self.goal, 0) {
            return Some(true);
        }
        if self.seen.insert((state, remaining)) {
            let (automaton, label, moves) = (self.automaton, self.label, self.moves);
            let onward = |(label, length)| (moves.span(state, label), remaining - length);
            if self.backward {
                self.untried.extend(automaton.labels_ending(&label[..remaining]).map(onward));
            } else {
                let rest = &label[label.len() - remaining..];
                self.untried.extend(automaton.labels_starting(rest).map(onward));
            }
        }
        None
    }
}
