//! Breadth-first searches of the pairs of states of one table. Taking symbols in ascending order
//! makes the first string found the least.

use super::super::id_table::PairTable;
use super::{LabelId, StateId, Table};
use crate::formal::prefetch::{LOOKAHEAD, prefetch};
use crate::limits;

pub(super) type Pair = (StateId, StateId);

/// For each node of a search but the first, the node that it was found from, and the symbol.
#[derive(Default)]
struct Parents(Vec<(StateId, LabelId)>);

impl Parents {
    fn path_to(&self, mut node: usize) -> Vec<LabelId> {
        let mut symbols = Vec::new();
        while node > 0 {
            let (parent, symbol) = self.0[node - 1];
            symbols.push(symbol);
            node = parent.index();
        }
        symbols.reverse();
        symbols
    }
}

/// The least string accepted from exactly one state of the pair, in near-linear time (Hopcroft and
/// Karp, 1971). A pair already joined by earlier pairs is skipped: a string that told it apart would
/// tell one of those apart, and so there would be a lesser answer.
pub(super) fn least_difference(table: Table, start: Pair) -> Option<Vec<LabelId>> {
    let mut joined = UnionFind::new(table.num_states());
    let (mut queue, mut parents, mut next) = (vec![start], Parents::default(), 0);
    joined.join(start);
    while let Some(&(p, q)) = queue.get(next) {
        limits::poll_progress(next, "pairs of states compared");
        look_ahead(table, &queue[next..], |pair| joined.prefetch(pair));
        if table.accepting[p] != table.accepting[q] {
            return Some(parents.path_to(next));
        }
        for symbol in LabelId::all(table.width) {
            let pair = (table.next(p, symbol), table.next(q, symbol));
            if joined.join(pair) {
                queue.push(pair);
                parents.0.push((StateId::new(next), symbol));
            }
        }
        next += 1;
    }
    None
}

/// The least string of these symbols that leads to a pair whose acceptance is `wanted`. Pairs that
/// are `hopeless` are not entered.
pub(super) fn least_reaching(
    table: Table,
    start: Pair,
    symbols: &[LabelId],
    wanted: (bool, bool),
    hopeless: impl Fn(Pair) -> bool,
) -> Option<Vec<LabelId>> {
    let (mut found, mut parents, mut next) =
        (PairTable::starting_with(start), Parents::default(), 0);
    while let Some(&(p, q)) = found.pairs.get(next) {
        limits::poll_progress(next, "pairs of states compared");
        look_ahead(table, &found.pairs[next..], |pair| found.prefetch(pair));
        if (table.accepting[p], table.accepting[q]) == wanted {
            return Some(parents.path_to(next));
        }
        for &symbol in symbols {
            let pair = (table.next(p, symbol), table.next(q, symbol));
            if !hopeless(pair) && found.intern(pair).index() > parents.0.len() {
                parents.0.push((StateId::new(next), symbol));
            }
        }
        next += 1;
    }
    None
}

/// Loads the rows of a pair far down the queue, and shows `soon` the successors of a nearer one.
#[inline]
fn look_ahead(table: Table, queue: &[Pair], soon: impl Fn(Pair)) {
    if let Some(&(p, q)) = queue.get(2 * LOOKAHEAD) {
        [p, q].into_iter().for_each(|state| prefetch(table.targets, state.index() * table.width));
    }
    if let Some(&(p, q)) = queue.get(LOOKAHEAD) {
        table.row(p).iter().zip(table.row(q)).for_each(|(&p, &q)| soon((p, q)));
    }
}

struct UnionFind {
    parents: Vec<StateId>,
    ranks: Vec<u8>,
}

impl UnionFind {
    fn new(states: usize) -> UnionFind {
        UnionFind { parents: StateId::all(states).collect(), ranks: vec![0; states] }
    }

    #[inline]
    fn prefetch(&self, (p, q): Pair) {
        [p, q].into_iter().for_each(|state| prefetch(&self.parents, state.index()));
    }

    #[inline]
    fn root(&mut self, mut state: StateId) -> StateId {
        while self.parents[state] != state {
            self.parents[state] = self.parents[self.parents[state]];
            state = self.parents[state];
        }
        state
    }

    /// Whether the two were apart until now.
    #[inline]
    fn join(&mut self, (p, q): Pair) -> bool {
        let (p, q) = (self.root(p), self.root(q));
        if p != q {
            let (low, high) = if self.ranks[p] < self.ranks[q] { (p, q) } else { (q, p) };
            self.parents[low] = high;
            self.ranks[high] += u8::from(self.ranks[low] == self.ranks[high]);
        }
        p != q
    }
}
