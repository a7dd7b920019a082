//! Which states can be reached from which, and dropping the useless ones.

use super::ids::positions;
use super::moves::{Groups, Moves};
use super::{Automaton, LabelId, StateId, Transition};
use crate::formal::prefetch::{LOOKAHEAD, prefetch};
use crate::limits;

/// A set of states that is emptied in constant time.
#[derive(Default)]
pub(super) struct Marks {
    stamps: Vec<u32>,
    current: u32,
}

impl Marks {
    pub fn new(states: usize) -> Marks {
        Marks { stamps: vec![0; states], current: 1 }
    }

    pub fn capacity(&self) -> usize {
        self.stamps.len()
    }

    #[inline]
    pub fn clear(&mut self) {
        match self.current.checked_add(1) {
            Some(next) => self.current = next,
            None => *self = Marks::new(self.stamps.len()),
        }
    }

    /// Whether the state is new.
    #[inline]
    pub fn insert(&mut self, state: StateId) -> bool {
        std::mem::replace(&mut self.stamps[state], self.current) != self.current
    }
}

/// Removes the repeats from `states`, and adds all that moves on `empty` lead to.
#[inline]
pub(super) fn close(
    moves: &Moves,
    empty: Option<LabelId>,
    states: &mut Vec<StateId>,
    marks: &mut Marks,
) {
    limits::poll();
    marks.clear();
    states.retain(|&state| marks.insert(state));
    let Some(empty) = empty else { return };
    let mut next = 0;
    while let Some(&state) = states.get(next) {
        let targets = moves.from(state).take_while(|&(label, _)| label == empty);
        states.extend(targets.map(|(_, target)| target).filter(|&target| marks.insert(target)));
        next += 1;
    }
}

pub(super) fn flag_all(states: &[StateId], count: usize) -> Vec<bool> {
    let mut flags = vec![false; count];
    states.iter().for_each(|&state| flags[state] = true);
    flags
}

pub(super) fn flagged(flags: &[bool]) -> Vec<StateId> {
    StateId::all(flags.len()).filter(|&state| flags[state]).collect()
}

/// Flags every state that `neighbours` leads to from those in `queue`, which are flagged already.
fn spread<'a>(
    flags: &mut [bool],
    mut queue: Vec<StateId>,
    neighbours: impl Fn(StateId) -> &'a [StateId],
) {
    // Writing every neighbour and keeping only the new ones avoids a branch that no CPU can guess.
    let (mut next, mut end) = (0, queue.len());
    queue.resize(flags.len() + 1, StateId::NONE);
    while next < end {
        limits::poll();
        if next + LOOKAHEAD < end {
            prefetch(neighbours(queue[next + LOOKAHEAD]), 0);
        }
        for &neighbour in neighbours(queue[next]) {
            queue[end] = neighbour;
            end += usize::from(!std::mem::replace(&mut flags[neighbour], true));
        }
        next += 1;
    }
}

impl Automaton {
    /// A flag for each state.
    pub fn reachable(&self) -> Vec<bool> {
        let (mut flags, moves) = (flag_all(&[self.start], self.num_states()), self.moves());
        spread(&mut flags, vec![self.start], |state| moves.successors(state));
        flags
    }

    /// For each state, whether a path leads from it to an accepting state.
    pub fn live(&self) -> Vec<bool> {
        // One sweep settles most states, and only the others' transitions need turning round.
        let (mut live, moves) = (self.accepting.to_vec(), self.moves());
        for state in self.state_ids().rev() {
            live[state] = moves.successors(state).iter().fold(live[state], |any, &q| any | live[q]);
        }
        let open: Vec<_> = self.state_ids().filter(|&state| !live[state]).collect();
        let leads_on = |&state: &StateId| moves.successors(state).iter().any(|&q| live[q]);
        let found: Vec<_> = open.iter().copied().filter(leads_on).collect();
        if found.is_empty() {
            return live;
        }
        found.iter().for_each(|&state| live[state] = true);
        let turned = open.iter().filter(|&&state| !live[state]).flat_map(|&source| {
            moves.successors(source).iter().map(move |target| (target.index(), source))
        });
        let sources = Groups::new(self.num_states(), turned);
        spread(&mut live, found, |state| sources.get(state.index()));
        live
    }

    /// For each state, whether it is both reachable and live.
    pub fn useful(&self) -> Vec<bool> {
        self.reachable().into_iter().zip(self.live()).map(|(a, b)| a & b).collect()
    }

    pub fn all_reachable(&self) -> bool {
        !self.reachable().contains(&false)
    }

    /// The states that empty moves lead to from these.
    pub fn empty_close(&self, states: Vec<StateId>) -> Vec<StateId> {
        self.close_along(self.moves(), states)
    }

    /// The states from which empty moves lead to these.
    pub fn empty_close_backwards(&self, states: Vec<StateId>) -> Vec<StateId> {
        self.close_along(self.moves_backward(), states)
    }

    fn close_along(&self, moves: &Moves, mut states: Vec<StateId>) -> Vec<StateId> {
        self.with_scratch(|scratch| {
            close(moves, self.empty_label(), &mut states, &mut scratch.marks);
        });
        states
    }

    /// The useful states only; for the empty language, the start state and no transitions.
    pub(super) fn trim(&self) -> Automaton {
        let useful = self.useful();
        if !useful[self.start] {
            let (names, start) = (self.names.select(vec![self.start]), StateId::new(0));
            return Automaton::new(names, start, vec![false], Vec::new(), Vec::new());
        }
        self.restrict(flagged(&useful))
    }

    /// These states, renumbered in this order, and the transitions between them. The start state
    /// is among them.
    pub(super) fn restrict(&self, kept: Vec<StateId>) -> Automaton {
        if kept.iter().copied().eq(self.state_ids()) {
            return self.clone();
        }
        let (renumbered, moves) = (positions(&kept, self.num_states()), self.moves());
        let mut transitions = Vec::new();
        for source in StateId::all(kept.len()) {
            limits::poll();
            kept.get(source.index() + 2 * LOOKAHEAD).inspect(|&&far| moves.prefetch(far));
            if let Some(&near) = kept.get(source.index() + LOOKAHEAD) {
                moves.successors(near).iter().for_each(|old| prefetch(&renumbered, old.index()));
            }
            let row = moves.from(kept[source]).map(|(label, old)| (label, renumbered[old]));
            let row = row.filter(|&(_, target)| target != StateId::NONE);
            transitions.extend(row.map(|(label, target)| Transition { source, label, target }));
        }
        let accepting = kept.iter().map(|&state| self.is_accepting(state)).collect();
        let (names, labels) = (self.names.select(kept), self.labels().to_vec());
        Automaton::new(names, renumbered[self.start], accepting, labels, transitions)
    }
}
