//! The classes of equivalent states, in O(m log n) for m transitions and n states.
//!
//! Rounds of Moore's method on hashes run straight through the table, and settle most DFAs several
//! times faster than Hopcroft's (1971) can. They go on only while they multiply the classes, and
//! Hopcroft's method finishes from there. Rounds that stall with hardly any classes found mean that
//! only long strings tell the states apart, as in a counter, so long runs of each symbol are hashed
//! in first. Equivalent states always hash alike and the outcome is checked, so a collision costs
//! time and never changes the result.

use super::super::id_table::{IdTable, mix};
use super::super::moves::Groups;
use super::super::partition::Partition;
use super::{LabelId, StateId, Table};
use crate::formal::prefetch::{BATCH, prefetch};
use crate::limits;
use rustc_hash::FxHashSet;

/// Each round multiplies the strings that a hash depends on by the size of the alphabet.
const TRANSITIONS_HASHED_BETWEEN_COUNTS: usize = 12;
const SAMPLE_BITS: u32 = 8;

/// Classes are numbered in the order of their first states.
pub(super) struct Classes {
    pub class_of: Vec<StateId>,
    pub first_states: Vec<StateId>,
}

impl Classes {
    pub fn of(table: Table) -> Classes {
        let mut hashes: Vec<u64> = table.accepting.iter().map(|&accepts| accepts.into()).collect();
        let (mut count, mut runs_tried) = (2, false);
        hash_rounds(table, &mut hashes);
        loop {
            let classes = Classes::by_hash(&hashes, count);
            if classes.are_stable(table) {
                return classes;
            }
            let stalled = classes.len() < count * 4;
            if !stalled {
                hash_rounds(table, &mut hashes);
            } else if !runs_tried && classes.len() < table.num_states().isqrt() {
                LabelId::all(table.width).for_each(|symbol| hash_runs(table, symbol, &mut hashes));
                runs_tried = true;
            } else {
                drop(hashes);
                return classes.refine(table);
            }
            count = classes.len();
        }
    }

    pub fn len(&self) -> usize {
        self.first_states.len()
    }

    /// The transition table of the classes, and which of them accept.
    pub fn merge(&self, table: Table) -> (Vec<StateId>, Vec<bool>) {
        let mut targets = Vec::with_capacity(self.len() * table.width);
        for &state in &self.first_states {
            targets.extend(table.row(state).iter().map(|&target| self.class_of[target]));
        }
        (targets, self.first_states.iter().map(|&state| table.accepting[state]).collect())
    }

    fn by_hash(hashes: &[u64], at_least: usize) -> Classes {
        let mut index = IdTable::with_capacity(estimate_distinct(hashes).max(at_least));
        let (mut class_of, mut first_states) = (Vec::with_capacity(hashes.len()), Vec::new());
        for batch in hashes.chunks(BATCH) {
            limits::poll();
            batch.iter().for_each(|&hash| index.prefetch(hash));
            for &hash in batch {
                let class = index.intern(hash, |class| hashes[first_states[class]] == hash);
                if class.index() == first_states.len() {
                    first_states.push(StateId::new(class_of.len()));
                }
                class_of.push(class);
            }
        }
        Classes { class_of, first_states }
    }

    fn are_stable(&self, table: Table) -> bool {
        let classes_after = |state| table.row(state).iter().map(|&target| self.class_of[target]);
        StateId::all(table.num_states()).all(|state| {
            let first = self.first_states[self.class_of[state]];
            first == state || classes_after(state).eq(classes_after(first))
        })
    }

    /// Hopcroft's method. A split gives the new number to the smaller half, so the blocks that
    /// wait to be used as splitters are simply the first ones and each new one.
    fn refine(self, table: Table) -> Classes {
        let (states, width) = (table.num_states(), table.width);
        let turned = StateId::all(states).flat_map(|source| {
            let row = table.row(source).iter().enumerate();
            row.map(move |(symbol, target)| (target.index() * width + symbol, source))
        });
        let sources = Groups::new(states * width, turned);
        let mut partition = Partition::new(&self.class_of, self.len());
        let largest = (0..self.len()).max_by_key(|&block| partition.members(block).len());
        let mut waiting: Vec<_> = (0..self.len()).filter(|&block| Some(block) != largest).collect();
        drop(self);
        let (mut splitter, mut hit) = (Vec::new(), Vec::new());
        while let Some(block) = waiting.pop() {
            let blocks = partition.num_blocks();
            splitter.clear();
            splitter.extend_from_slice(partition.members(block));
            for symbol in 0..width {
                limits::poll_progress(blocks, "classes of states found");
                hit.clear();
                for target in &splitter {
                    hit.extend(sources.get(target.index() * width + symbol).iter().copied());
                }
                partition.mark_all(&hit);
                partition.split_marked(|_| {});
            }
            waiting.extend(blocks..partition.num_blocks());
        }
        Classes::from_blocks(&partition, states)
    }

    fn from_blocks(partition: &Partition, states: usize) -> Classes {
        let mut numbers = vec![StateId::NONE; partition.num_blocks()];
        let mut first_states = Vec::new();
        let class_of = StateId::all(states).map(|state| {
            let number = &mut numbers[partition.block_of(state)];
            if *number == StateId::NONE {
                *number = StateId::new(first_states.len());
                first_states.push(state);
            }
            *number
        });
        Classes { class_of: class_of.collect(), first_states }
    }
}

/// About how many different hashes there are, from those whose top bits are all zero. A table made
/// that large need not grow.
fn estimate_distinct(hashes: &[u64]) -> usize {
    let sampled = hashes.iter().filter(|&&hash| hash.leading_zeros() >= SAMPLE_BITS);
    (sampled.collect::<FxHashSet<_>>().len() << SAMPLE_BITS).min(hashes.len())
}

/// Mixes each state's hash with those of its successors.
fn hash_rounds(table: Table, hashes: &mut Vec<u64>) {
    let mut next = vec![0; hashes.len()];
    for _ in 0..(TRANSITIONS_HASHED_BETWEEN_COUNTS / table.width.max(2)).max(2) {
        limits::poll();
        let mut position = 0;
        for (new, &own) in next.iter_mut().zip(&*hashes) {
            let mut mixed = mix(own, 1);
            for _ in 0..table.width {
                if let Some(later) = table.targets.get(position + BATCH) {
                    prefetch(hashes, later.index());
                }
                mixed = mix(mixed, hashes[table.targets[position]]);
                position += 1;
            }
            *new = keeping_acceptance(mixed, own);
        }
        std::mem::swap(hashes, &mut next);
    }
}

/// A path that repeats one symbol. Half a hash fits beside its end, so a leap is one read.
#[derive(Clone, Copy)]
struct Run {
    hash: u32,
    end: StateId,
}

impl Run {
    fn new(hash: u64, end: StateId) -> Run {
        Run { hash: (hash >> 32) as u32, end }
    }

    /// The hashes of this run and of the one that continues it.
    #[inline]
    fn hash_with(self, next: Run) -> u64 {
        u64::from(self.hash) << 32 | u64::from(next.hash)
    }
}

/// Mixes each state's hash with those along the whole path that repeats one symbol from it, in
/// logarithmically many passes, each of which leaps twice as far as the last.
fn hash_runs(table: Table, symbol: LabelId, hashes: &mut [u64]) {
    let states = StateId::all(table.num_states());
    let mut runs: Vec<_> =
        states.map(|state| Run::new(hashes[state], table.next(state, symbol))).collect();
    let mut doubled = runs.clone();
    for _ in 0..table.num_states().ilog2() {
        limits::poll();
        for (longer, &run) in doubled.iter_mut().zip(&runs) {
            let next = runs[run.end];
            *longer = Run::new(mix(0, run.hash_with(next)), next.end);
        }
        std::mem::swap(&mut runs, &mut doubled);
        if runs.iter().zip(&doubled).all(|(longer, shorter)| longer.end == shorter.end) {
            break;
        }
    }
    for (own, &run) in hashes.iter_mut().zip(&runs) {
        *own = keeping_acceptance(mix(*own, run.hash_with(runs[run.end])), *own);
    }
}

/// The lowest bit of a hash says whether its state accepts, so that no collision can lose that.
#[inline]
fn keeping_acceptance(hash: u64, earlier: u64) -> u64 {
    hash & !1 | earlier & 1
}
