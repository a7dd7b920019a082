//! Finding the least isomorphism between two automata.
//!
//! The states of both are coloured together, and colours are refined until states of one colour
//! have the same numbers of neighbours of each colour. Where a choice remains, one pair gets a
//! colour of its own and refinement goes on. A colour with more states on one side refutes it.

use super::id_table::mix;
use super::partition::Partition;
use super::{Automaton, AutomatonError, StateId};
use crate::formal::Sym;
use crate::limits;

/// The least candidate is found by scanning a colour up to this size, and by index in a larger one.
const SMALL_COLOUR: usize = 256;

impl Automaton {
    pub fn is_isomorphic(&self, other: &Automaton) -> bool {
        least_isomorphism(self, other).is_some()
    }

    /// The isomorphism that is least on the states in depth-first order, as ascending pairs.
    pub fn find_isomorphism(&self, other: &Automaton) -> Result<Vec<(Sym, Sym)>, AutomatonError> {
        let (from, to) = (self.in_name_order(), other.in_name_order());
        let image = least_isomorphism(&from, &to).ok_or(AutomatonError::NotIsomorphic)?;
        Ok(from.state_ids().map(|state| (from.name(state), to.name(image[state]))).collect())
    }

    fn depth_first_order(&self) -> Vec<StateId> {
        let (mut order, mut listed) = (Vec::new(), vec![false; self.num_states()]);
        for root in [self.start].into_iter().chain(self.accepting_ids()).chain(self.state_ids()) {
            let mut stack = vec![root];
            while let Some(state) = stack.pop() {
                if !std::mem::replace(&mut listed[state], true) {
                    order.push(state);
                    stack.extend(self.moves().successors(state).iter().rev());
                }
            }
        }
        order
    }
}

fn least_isomorphism(from: &Automaton, to: &Automaton) -> Option<Vec<StateId>> {
    let counts = |a: &Automaton| (a.num_states(), a.accepting_ids().count(), a.num_transitions());
    if counts(from) != counts(to) || from.labels() != to.labels() {
        return None;
    }
    if from.moves().is_table() && to.moves().is_table() {
        let image = forced_image(from, to)?;
        if !image.contains(&StateId::NONE) {
            return Some(image);
        }
    }
    Colouring::new(from, to)?.search()
}

/// Where the reachable states of one table must go in another, unless that is no isomorphism.
fn forced_image(from: &Automaton, to: &Automaton) -> Option<Vec<StateId>> {
    let mut image = vec![StateId::NONE; from.num_states()];
    let mut taken = vec![false; to.num_states()];
    let (mut queue, mut next) = (vec![(from.start, to.start)], 0);
    (image[from.start], taken[to.start]) = (to.start, true);
    while let Some(&(p, q)) = queue.get(next) {
        limits::poll();
        (from.is_accepting(p) == to.is_accepting(q)).then_some(())?;
        for (&p, &q) in from.moves().successors(p).iter().zip(to.moves().successors(q)) {
            if image[p] == StateId::NONE && !std::mem::replace(&mut taken[q], true) {
                image[p] = q;
                queue.push((p, q));
            }
            (image[p] == q).then_some(())?;
        }
        next += 1;
    }
    Some(image)
}

/// The states of `to` are numbered after those of `from`.
struct Colouring<'a> {
    from: &'a Automaton,
    to: &'a Automaton,
    colours: Partition,
    /// The colour that each later colour was split from, for undoing.
    origins: Vec<usize>,
    /// For a large colour, an index below which it has no state of `to`.
    floors: Vec<usize>,
    /// A hash of each state's transitions to and from the colour being used to split; 0 if none.
    weights: Vec<u64>,
}

/// A state that was given an image though it had several to choose from.
struct Choice {
    step: usize,
    image: StateId,
    colours_before: usize,
}

impl<'a> Colouring<'a> {
    fn new(from: &'a Automaton, to: &'a Automaton) -> Option<Colouring<'a>> {
        let roles = [from, to].into_iter().flat_map(|side| {
            let role = move |q| if q == side.start { 2 } else { 0 } + side.is_accepting(q) as usize;
            side.state_ids().map(role).map(StateId::new)
        });
        let colours = Partition::new(&roles.collect::<Vec<_>>(), 4);
        let (origins, floors, weights) = (vec![], vec![], vec![0; 2 * from.num_states()]);
        let mut colouring = Colouring { from, to, colours, origins, floors, weights };
        colouring.refine(0).then_some(colouring)
    }

    fn search(mut self) -> Option<Vec<StateId>> {
        let order = self.from.depth_first_order();
        let (mut choices, mut step, mut above) = (Vec::new(), 0, None);
        // The state that last had no image. Trying it first after each retreat skips the choices
        // that have nothing to do with its failure, of which there can be factorially many.
        let mut stuck = None;
        loop {
            let colours_before = self.colours.num_blocks();
            match order.get(step) {
                Some(&state) if above.is_none() && self.colour(state).len() == 2 => {
                    step += 1;
                    continue;
                }
                Some(_) if stuck.is_some_and(|state| !self.has_image(state)) => {}
                Some(&state) => match self.assign_least(state, above) {
                    Some(image) => {
                        choices.push(Choice { step, image, colours_before });
                        (step, above, stuck) = (step + 1, None, None);
                        continue;
                    }
                    None => stuck = Some(state),
                },
                None => {
                    // Weights are hashes, so the result is checked.
                    let image = self.image();
                    if self.from.embeds(self.to, &image) {
                        return Some(image);
                    }
                }
            }
            let choice = choices.pop()?;
            self.undo(choice.colours_before);
            (step, above) = (choice.step, Some(choice.image));
        }
    }

    fn colour(&self, state: StateId) -> &[StateId] {
        self.colours.members(self.colours.block_of(state))
    }

    fn image(&self) -> Vec<StateId> {
        let partner = |state| self.colour(state)[0].max(self.colour(state)[1]).index();
        self.from.state_ids().map(|q| StateId::new(partner(q) - self.from.num_states())).collect()
    }

    fn has_image(&mut self, state: StateId) -> bool {
        let before = self.colours.num_blocks();
        let found = self.assign_least(state, None).is_some();
        self.undo(before);
        found
    }

    /// Pairs `state` with the least candidate after `above` that refinement does not refute.
    fn assign_least(&mut self, state: StateId, mut above: Option<StateId>) -> Option<StateId> {
        let before = self.colours.num_blocks();
        loop {
            let candidate = self.next_candidate(state, above)?;
            self.split_off(&[state, candidate]);
            if self.refine(before) {
                return Some(candidate);
            }
            self.undo(before);
            above = Some(candidate);
        }
    }

    fn next_candidate(&mut self, state: StateId, above: Option<StateId>) -> Option<StateId> {
        let (size, colour) = (self.from.num_states(), self.colours.block_of(state));
        let first = above.map_or(size, |above| above.index() + 1);
        if self.colour(state).len() <= SMALL_COLOUR {
            return self.colour(state).iter().copied().filter(|q| q.index() >= first).min();
        }
        self.floors.resize(self.floors.len().max(colour + 1), 0);
        let mut candidates = (first.max(self.floors[colour])..2 * size).map(StateId::new);
        let found = candidates.find(|&other| self.colours.block_of(other) == colour)?;
        if above.is_none() {
            self.floors[colour] = found.index();
        }
        Some(found)
    }

    fn split_off(&mut self, states: &[StateId]) {
        self.colours.mark_all(states);
        self.colours.split_marked(|origin| self.origins.push(origin));
    }

    fn undo(&mut self, colours: usize) {
        while self.colours.num_blocks() > colours {
            let Some(origin) = self.origins.pop() else { break };
            self.colours.merge_last_into(origin);
        }
        self.floors.clear();
    }

    /// Splits by every colour from `next` on, new ones included. False if one is lopsided.
    fn refine(&mut self, mut next: usize) -> bool {
        let size = self.from.num_states();
        while next < self.colours.num_blocks() {
            let members = self.colours.members(next);
            if members.iter().filter(|state| state.index() < size).count() * 2 != members.len() {
                return false;
            }
            let mut weighed = self.weigh_neighbours(next);
            weighed.sort_unstable();
            for alike in weighed.chunk_by(|a, b| a.0 == b.0) {
                self.split_off(&Vec::from_iter(alike.iter().map(|&(_, state)| state)));
            }
            next += 1;
        }
        true
    }

    fn weigh_neighbours(&mut self, colour: usize) -> Vec<(u64, StateId)> {
        let (size, mut touched) = (self.from.num_states(), Vec::new());
        for member in self.colours.members(colour) {
            limits::poll();
            let (side, offset) =
                if member.index() < size { (self.from, 0) } else { (self.to, size) };
            for (direction, moves) in [(1, side.moves()), (2, side.moves_backward())] {
                for (label, other) in moves.from(StateId::new(member.index() - offset)) {
                    let weight = &mut self.weights[other.shifted(offset)];
                    touched.extend((*weight == 0).then_some(other.shifted(offset)));
                    // 32 bits each, so that the sum cannot wrap back to 0.
                    *weight += mix(mix(0, direction), label.0.into()) >> 32 | 1;
                }
            }
        }
        touched.into_iter().map(|state| (std::mem::take(&mut self.weights[state]), state)).collect()
    }
}
