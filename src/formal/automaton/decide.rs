//! Emptiness, finiteness and the least string, in linear time and without determinizing.

use super::reach::flag_all;
use super::{Automaton, Fa, StateId};
use crate::formal::Str;
use crate::limits;

impl Automaton {
    pub fn is_empty(&self) -> bool {
        let reachable = self.reachable();
        !self.accepting_ids().any(|state| reachable[state])
    }

    /// The language is infinite exactly when a cycle through useful states reads a symbol.
    pub fn is_finite(&self) -> bool {
        let trimmed = self.trim();
        let (component, empty) = (trimmed.strong_components(), trimmed.empty_label());
        let mut reading = trimmed.transition_ids().filter(|t| Some(t.label) != empty);
        reading.all(|t| component[t.source] != component[t.target])
    }

    /// The least string of the language.
    pub fn shortest(&self) -> Option<Str> {
        let efa = Fa::constructed(self.clone()).to_efa();
        let distance = efa.distances_to_acceptance();
        let (mut string, mut states) = (Vec::new(), vec![efa.start]);
        for remaining in (0..distance[efa.start]?).rev() {
            // Only states exactly this far from acceptance matter, so each is visited once.
            let mut seen: rustc_hash::FxHashSet<_> = states.drain(..).collect();
            let mut stack: Vec<_> = seen.iter().copied().collect();
            let mut steps = Vec::new();
            while let Some(state) = stack.pop() {
                limits::poll();
                for (label, target) in efa.moves_from(state) {
                    if Some(label) != efa.empty_label() {
                        steps.extend(
                            (distance[target] == Some(remaining)).then_some((label, target)),
                        );
                    } else if distance[target] == Some(remaining + 1) && seen.insert(target) {
                        stack.push(target);
                    }
                }
            }
            let least = steps.iter().min()?.0;
            states.extend(steps.iter().filter(|step| step.0 == least).map(|step| step.1));
            string.push(efa.labels()[least][0].clone());
        }
        Some(Str(string))
    }

    /// For an EFA, the length of the shortest string accepted from each state.
    fn distances_to_acceptance(&self) -> Vec<Option<u32>> {
        let mut distance = vec![None; self.num_states()];
        let (mut layer, mut length): (Vec<_>, _) = (self.accepting_ids().collect(), 0);
        while !layer.is_empty() {
            let mut next = Vec::new();
            while let Some(state) = layer.pop() {
                limits::poll();
                if distance[state].is_some() {
                    continue;
                }
                distance[state] = Some(length);
                for (label, source) in self.moves_backward().from(state) {
                    if Some(label) == self.empty_label() { &mut layer } else { &mut next }
                        .push(source);
                }
            }
            (layer, length) = (next, length + 1);
        }
        distance
    }

    /// One state of each state's strongly connected component, by Kosaraju's two searches. Every
    /// state is reachable.
    fn strong_components(&self) -> Vec<StateId> {
        let (mut finished, mut entered) = (Vec::new(), flag_all(&[self.start], self.num_states()));
        let mut path = vec![(self.start, self.moves().successors(self.start).iter())];
        while let Some((state, successors)) = path.last_mut() {
            limits::poll();
            match successors.find(|&&next| !std::mem::replace(&mut entered[next], true)) {
                Some(&next) => path.push((next, self.moves().successors(next).iter())),
                None => {
                    finished.push(*state);
                    path.pop();
                }
            }
        }
        let (mut component, mut stack) = (vec![StateId::NONE; self.num_states()], Vec::new());
        for &root in finished.iter().rev() {
            stack.push(root);
            while let Some(state) = stack.pop() {
                if component[state] == StateId::NONE {
                    component[state] = root;
                    stack.extend(self.moves_backward().successors(state));
                }
            }
        }
        component
    }
}
