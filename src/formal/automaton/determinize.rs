//! The subset construction.

use super::convert::Follower;
use super::id_table::{IdTable, mix};
use super::moves::Moves;
use super::names::{Names, Recipe};
use super::subsets::{RowUnion, Subsets, set_bit};
use super::{Automaton, Dfa, Nfa, StateId};
use crate::formal::prefetch::BATCH;
use crate::limits;

/// Up to this many states, and this many words for all of a subset's successors, bits beat lists.
const MOST_STATES_FOR_BITS: usize = 512;
const MOST_WORDS_FOR_BITS: usize = 1024;

/// What each state will cost to minimize and name. Counting it now stops an explosion within
/// seconds, instead of first filling memory with a DFA that nothing could be done with.
const WORKING_BYTES_PER_STATE: usize = 120;

impl Nfa {
    /// The states are numbered in breadth-first order, symbols ascending.
    pub fn to_dfa(&self) -> Dfa {
        let width = self.num_states().div_ceil(32);
        let small = self.num_states() <= MOST_STATES_FOR_BITS
            && width * self.labels().len() <= MOST_WORDS_FOR_BITS;
        Dfa::constructed(if small { with_bits(self, width) } else { with_lists(self) })
    }
}

fn with_bits(nfa: &Automaton, width: usize) -> Automaton {
    let mut successors = vec![0; nfa.labels().len() * width];
    let mut rows = RowUnion::new(nfa.num_states(), successors.len(), |state, row| {
        for (label, target) in nfa.moves_from(state) {
            set_bit(&mut row[label.index() * width..], target);
        }
    });
    let (mut start, mut accepting) = (vec![0; width], vec![0; width]);
    set_bit(&mut start, nfa.start);
    nfa.accepting_ids().for_each(|state| set_bit(&mut accepting, state));
    Construction::new(nfa, Subsets::of_bits(width), &start).run(|set, batch| {
        successors.fill(0);
        rows.unite(set, &mut successors);
        successors.chunks_exact(width).for_each(|successor| batch.push(successor));
        set.iter().zip(&accepting).any(|(members, accepting)| members & accepting != 0)
    })
}

fn with_lists(nfa: &Automaton) -> Automaton {
    let mut follower = Follower::new(nfa.graph.pending.as_ref().unwrap_or(nfa));
    let mut words = Vec::new();
    Construction::new(nfa, Subsets::of_lists(), &[nfa.start.0]).run(|set, batch| {
        let members = set.iter().map(|&member| StateId(member));
        let mut followed = follower.follow(members.clone()).peekable();
        for label in 0..nfa.labels().len() {
            words.clear();
            if let Some((_, targets)) = followed.next_if(|(symbol, _)| symbol.index() == label) {
                words.extend(targets.iter().map(|target| target.0));
            }
            batch.push(&words);
        }
        members.into_iter().any(|member| nfa.is_accepting(member))
    })
}

/// Successors that have yet to be looked up: each one's hash, and where its words end.
#[derive(Default)]
struct Batch {
    words: Vec<u32>,
    sets: Vec<(u64, usize)>,
}

impl Batch {
    #[inline]
    fn push(&mut self, set: &[u32]) {
        self.words.extend(set.iter().copied());
        self.sets.push((hash(set), self.words.len()));
    }
}

#[inline]
fn hash(set: &[u32]) -> u64 {
    mix(set.iter().fold(0, |hash, &word| mix(hash, word.into())), 0)
}

struct Construction<'a> {
    nfa: &'a Automaton,
    sets: Subsets,
    count: usize,
    index: IdTable,
}

impl<'a> Construction<'a> {
    fn new(nfa: &'a Automaton, sets: Subsets, start: &[u32]) -> Construction<'a> {
        let mut construction =
            Construction { nfa, sets, count: 0, index: IdTable::with_capacity(1) };
        construction.find_or_add(hash(start), start);
        construction
    }

    #[inline]
    fn find_or_add(&mut self, hash: u64, set: &[u32]) -> StateId {
        // Sets are mostly a few words, too short for `memcmp` to pay.
        let id = self.index.intern(hash, |id| self.sets.words(id).iter().eq(set));
        if id.index() == self.count {
            self.sets.push(set);
            self.count += 1;
        }
        id
    }

    /// `expand` adds a subset's successor on each symbol to the batch, and says whether it accepts.
    fn run(mut self, mut expand: impl FnMut(&[u32], &mut Batch) -> bool) -> Automaton {
        let (mut accepting, mut targets, mut batch) = (Vec::new(), Vec::new(), Batch::default());
        while accepting.len() < self.count {
            limits::poll_progress(self.count, "subsets found");
            limits::reserve::<[u8; WORKING_BYTES_PER_STATE]>(self.count);
            while accepting.len() < self.count && batch.sets.len() < BATCH {
                accepting.push(expand(self.sets.words(StateId::new(accepting.len())), &mut batch));
            }
            batch.sets.iter().for_each(|&(hash, _)| self.index.prefetch(hash));
            let mut start = 0;
            for (hash, end) in batch.sets.drain(..) {
                targets.push(self.find_or_add(hash, &batch.words[start..end]));
                start = end;
            }
            batch.words.clear();
        }
        let (parent, labels) = (self.nfa.names.clone(), self.nfa.labels().to_vec());
        let names = Names::new(self.count, Recipe::Subsets { parent, sets: self.sets });
        let moves = Moves::table(labels.len(), targets);
        Automaton::with_moves(names, StateId::new(0), accepting, labels, moves)
    }
}
