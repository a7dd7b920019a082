//! The transitions of an automaton, as flat arrays.

use super::ids::narrow;
use super::{LabelId, StateId, Transition};
use crate::formal::prefetch::prefetch;
use crate::limits;
use std::ops::Range;

/// The targets of all transitions, sorted by source, label and target. A *position* indexes them.
pub(super) struct Moves {
    pub targets: Vec<StateId>,
    index: RowIndex,
}

enum RowIndex {
    /// Every state has exactly one transition for each label, so nothing more need be stored.
    Table { width: usize },
    /// State `q` has the positions `starts[q]..starts[q + 1]`.
    Sparse { starts: Vec<u32>, labels: Vec<LabelId> },
}

impl Moves {
    /// A table whenever the transitions make one.
    pub fn new(states: usize, width: usize, transitions: &[Transition]) -> Moves {
        if let Some(table) = Moves::fill_table(states, width, transitions) {
            return table;
        }
        let sources = transitions.iter().map(|t| (t.source.index(), (t.label, t.target)));
        let mut grouped = Groups::new(states, sources);
        let mut rows = Rows::default();
        for state in 0..states {
            let range = grouped.range(state);
            rows.push(&mut grouped.items[range]);
        }
        rows.finish(width)
    }

    pub fn table(width: usize, targets: Vec<StateId>) -> Moves {
        Moves { targets, index: RowIndex::Table { width } }
    }

    fn fill_table(states: usize, width: usize, transitions: &[Transition]) -> Option<Moves> {
        if states.checked_mul(width) != Some(transitions.len()) {
            return None;
        }
        let mut targets = vec![StateId::NONE; transitions.len()];
        for transition in transitions {
            targets[transition.source.index() * width + transition.label.index()] =
                transition.target;
        }
        (!targets.contains(&StateId::NONE)).then(|| Moves::table(width, targets))
    }

    pub fn len(&self) -> usize {
        self.targets.len()
    }

    pub fn is_table(&self) -> bool {
        matches!(self.index, RowIndex::Table { .. })
    }

    #[inline]
    pub fn row(&self, state: StateId) -> Range<usize> {
        let state = state.index();
        match &self.index {
            RowIndex::Table { width } => state * width..(state + 1) * width,
            RowIndex::Sparse { starts, .. } => starts[state] as usize..starts[state + 1] as usize,
        }
    }

    #[inline]
    pub fn prefetch(&self, state: StateId) {
        match &self.index {
            RowIndex::Table { width } => prefetch(&self.targets, state.index() * width),
            RowIndex::Sparse { starts, .. } => prefetch(starts, state.index()),
        }
    }

    #[inline]
    pub fn successors(&self, state: StateId) -> &[StateId] {
        &self.targets[self.row(state)]
    }

    #[inline]
    pub fn from(&self, state: StateId) -> impl Iterator<Item = (LabelId, StateId)> {
        let row = self.row(state);
        let first = row.start;
        row.map(move |position| {
            let label = match &self.index {
                RowIndex::Table { .. } => LabelId((position - first) as u32),
                RowIndex::Sparse { labels, .. } => labels[position],
            };
            (label, self.targets[position])
        })
    }

    /// The positions of the transitions with this source and label.
    #[inline]
    pub fn span(&self, state: StateId, label: LabelId) -> Range<usize> {
        let row = self.row(state);
        match &self.index {
            RowIndex::Table { .. } => row.start + label.index()..row.start + label.index() + 1,
            RowIndex::Sparse { labels, .. } => {
                let labels = &labels[row.clone()];
                row.start + labels.partition_point(|&other| other < label)
                    ..row.start + labels.partition_point(|&other| other <= label)
            }
        }
    }

    #[inline]
    pub fn on(&self, state: StateId, label: LabelId) -> &[StateId] {
        &self.targets[self.span(state, label)]
    }

    pub fn position(&self, transition: Transition) -> Option<usize> {
        let span = self.span(transition.source, transition.label);
        Some(span.start + self.targets[span].binary_search(&transition.target).ok()?)
    }
}

/// Builds [`Moves`] from the first state's transitions, then the second's, and so on.
#[derive(Default)]
pub(super) struct Rows {
    starts: Vec<u32>,
    labels: Vec<LabelId>,
    targets: Vec<StateId>,
}

impl Rows {
    pub fn push(&mut self, row: &mut [(LabelId, StateId)]) {
        limits::poll_progress(self.targets.len(), "transitions built");
        self.starts.push(narrow(self.targets.len()));
        row.sort_unstable();
        for repeats in row.chunk_by(|a, b| a == b) {
            self.labels.push(repeats[0].0);
            self.targets.push(repeats[0].1);
        }
    }

    pub fn finish(self, width: usize) -> Moves {
        let Rows { mut starts, labels, targets } = self;
        starts.push(narrow(targets.len()));
        let is_full = |row: &[u32]| {
            labels[row[0] as usize..row[1] as usize].iter().copied().eq(LabelId::all(width))
        };
        if starts.windows(2).all(is_full) {
            return Moves::table(width, targets);
        }
        Moves { targets, index: RowIndex::Sparse { starts, labels } }
    }
}

/// Items grouped by a small key, in linear time and two arrays. A group keeps its items' order.
pub(super) struct Groups<T> {
    starts: Vec<u32>,
    items: Vec<T>,
}

impl<T: Copy + Default> Groups<T> {
    pub fn new(keys: usize, keyed: impl Iterator<Item = (usize, T)> + Clone) -> Groups<T> {
        limits::reserve::<u32>(keys);
        let mut starts = vec![0u32; keys + 2];
        let mut count = 0;
        keyed.clone().for_each(|(key, _)| {
            limits::poll();
            starts[key + 2] += 1;
            count = narrow(count as usize + 1);
        });
        (2..starts.len()).for_each(|key| starts[key] += starts[key - 1]);
        let mut items = vec![T::default(); count as usize];
        keyed.for_each(|(key, item)| {
            limits::poll();
            items[starts[key + 1] as usize] = item;
            starts[key + 1] += 1;
        });
        Groups { starts, items }
    }

    #[inline]
    fn range(&self, key: usize) -> Range<usize> {
        self.starts[key] as usize..self.starts[key + 1] as usize
    }

    #[inline]
    pub fn get(&self, key: usize) -> &[T] {
        &self.items[self.range(key)]
    }

    /// All items, group after group.
    pub fn into_items(self) -> Vec<T> {
        self.items
    }
}
