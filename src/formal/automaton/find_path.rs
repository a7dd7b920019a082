//! Checking and finding the labeled paths of an automaton.

use super::{Automaton, AutomatonError, Lp, StateId};
use crate::formal::Sym;
use crate::limits;
use rustc_hash::FxHashMap;
use std::collections::VecDeque;
use std::collections::hash_map::Entry;

/// A state, and how many symbols of the string have been read on reaching it.
type Point = (StateId, usize);

impl Automaton {
    pub fn check_path(&self, path: &Lp) -> Result<(), AutomatonError> {
        for (source, label, target) in path.steps() {
            let ends = self.find_state(source).zip(self.find_state(target));
            if ends.is_none_or(|(p, q)| self.targets(p, label).binary_search(&q).is_err()) {
                let step = (source.clone(), label.clone(), target.clone());
                return Err(AutomatonError::InvalidTransition(step));
            }
        }
        self.state(path.end_state()).map(drop)
    }

    pub fn find_accepting_path(&self, string: &[Sym]) -> Option<Lp> {
        self.least_path(&[self.start], string, &|state| self.is_accepting(state))
    }

    /// Of the paths with this label between these sets, the least of those with fewest steps.
    pub fn find_path(
        &self,
        sources: &[Sym],
        string: &[Sym],
        targets: &[Sym],
    ) -> Result<Option<Lp>, AutomatonError> {
        let sources = self.find_states(sources).ok_or(AutomatonError::SourcesNotAllStates)?;
        let mut targets = self.find_states(targets).ok_or(AutomatonError::TargetsNotAllStates)?;
        targets.sort_unstable();
        Ok(self.least_path(&sources, string, &|state| targets.binary_search(&state).is_ok()))
    }

    /// Breadth-first from the sources, which are ascending, taking each point's transitions in
    /// ascending order. Every point is then first reached by its least path of fewest steps.
    fn least_path(
        &self,
        sources: &[StateId],
        string: &[Sym],
        is_target: &dyn Fn(StateId) -> bool,
    ) -> Option<Lp> {
        let mut queue: VecDeque<Point> = sources.iter().map(|&state| (state, 0)).collect();
        let mut came_from: FxHashMap<_, _> = queue.iter().map(|&point| (point, None)).collect();
        let mut targets = Vec::new();
        while let Some(point @ (state, read)) = queue.pop_front() {
            limits::poll();
            if read == string.len() && is_target(state) {
                return Some(self.retrace(point, string, &came_from));
            }
            for (label, length) in self.labels_starting(&string[read..]) {
                targets.extend_from_slice(self.moves().on(state, label));
                self.sort_by_name(&mut targets);
                for target in targets.drain(..) {
                    if let Entry::Vacant(entry) = came_from.entry((target, read + length)) {
                        entry.insert(Some(point));
                        queue.push_back((target, read + length));
                    }
                }
            }
        }
        None
    }

    fn retrace(
        &self,
        end: Point,
        string: &[Sym],
        came_from: &FxHashMap<Point, Option<Point>>,
    ) -> Lp {
        // A long path repeats its states, and their names can be long too.
        let mut names = FxHashMap::default();
        let mut name = |state| names.entry(state).or_insert_with(|| self.name(state)).clone();
        let (mut path, mut point) = (Lp::at(name(end.0)), end);
        while let Some(previous) = came_from[&point] {
            limits::poll();
            let label = string[previous.1..point.1].iter().cloned().collect();
            (path, point) = (Lp::cons(name(previous.0), label, path), previous);
        }
        path
    }
}
