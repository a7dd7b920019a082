//! Table filling, in O(kn²) for n states and k symbols.
//!
//! Marking a pair marks the pairs on its dependency list, which are those that a symbol takes to
//! it, so no round looks at the whole table. The list of (p, q) is not stored: for each symbol it is
//! the product of the sources of p and the sources of q.

use super::{Pair, next_pair, symbols};
use crate::formal::automaton::{Dfa, LabelId, StateId};
use crate::formal::{Str, Sym};
use crate::limits;

#[derive(Clone, Copy)]
struct Mark {
    round: u32,
    /// The least symbol that leads to a pair of the round before. Round 0 has none.
    symbol: LabelId,
}

/// Which pairs of a DFA's states are distinguishable, since when, and why.
pub struct FilledTable {
    dfa: Dfa,
    marks: Vec<Option<Mark>>,
    rounds: Vec<Vec<Pair>>,
}

impl FilledTable {
    pub fn new(dfa: &Dfa) -> FilledTable {
        let cells = dfa.num_states().saturating_mul(dfa.num_states() - 1) / 2;
        limits::reserve::<(Option<Mark>, Pair)>(cells);
        let mut table = FilledTable { dfa: dfa.clone(), marks: vec![None; cells], rounds: vec![] };
        let mut marked = table.first_round();
        while !marked.is_empty() {
            let next = table.round_after(&marked);
            table.rounds.push(std::mem::replace(&mut marked, next));
        }
        table
    }

    /// The pairs that each round marks, in no order, each with its lesser index first. The round
    /// that marks nothing is not among them.
    pub fn rounds(&self) -> &[Vec<Pair>] {
        &self.rounds
    }

    /// The round that marks a pair, which is the length of its least distinguishing string.
    pub fn round(&self, pair: Pair) -> Option<usize> {
        self.mark(pair).map(|mark| mark.round as usize)
    }

    /// For a pair marked after round 0, the symbol that marks it and the pair that it leads to.
    pub fn reason(&self, pair: Pair) -> Option<(LabelId, Pair)> {
        let symbol = self.mark(pair).filter(|mark| mark.round > 0)?.symbol;
        Some((symbol, next_pair(&self.dfa, pair, symbol)))
    }

    /// The least string accepted from exactly one state of a pair.
    pub fn string(&self, pair: Pair) -> Option<Str> {
        self.mark(pair)?;
        let reasons = std::iter::successors(self.reason(pair), |&(_, next)| self.reason(next));
        Some(reasons.map(|(symbol, _)| self.dfa.labels()[symbol][0].clone()).collect())
    }

    /// Every pair with its lesser index first, ascending.
    pub fn pairs(&self) -> impl Iterator<Item = Pair> + use<> {
        let count = self.dfa.num_states();
        StateId::all(count)
            .flat_map(move |p| (p.index() + 1..count).map(move |q| (p, StateId::new(q))))
    }

    fn mark(&self, (p, q): Pair) -> Option<Mark> {
        if p == q { None } else { self.marks[cell(p, q)] }
    }

    fn first_round(&mut self) -> Vec<Pair> {
        let mut marked = Vec::new();
        for (p, q) in self.pairs() {
            limits::poll();
            if self.dfa.is_accepting(p) != self.dfa.is_accepting(q) {
                self.marks[cell(p, q)] = Some(Mark { round: 0, symbol: LabelId::default() });
                marked.push((p, q));
            }
        }
        marked
    }

    /// The symbols are the outer loop, so that the least one gets to each pair first.
    fn round_after(&mut self, previous: &[Pair]) -> Vec<Pair> {
        let (round, mut marked) = (self.rounds.len() as u32 + 1, Vec::new());
        for symbol in symbols(&self.dfa) {
            let sources = |state| self.dfa.sources(state, &self.dfa.labels()[symbol]);
            for &(first, second) in previous {
                for &p in sources(first) {
                    limits::poll_progress(round as usize, "rounds of table filling");
                    for &q in sources(second) {
                        self.marks[cell(p, q)].get_or_insert_with(|| {
                            marked.push((p.min(q), p.max(q)));
                            Mark { round, symbol }
                        });
                    }
                }
            }
        }
        marked
    }
}

/// The place of two different states in a triangle stored row by row.
fn cell(p: StateId, q: StateId) -> usize {
    let (column, row) = (p.min(q).index(), p.max(q).index());
    row * (row - 1) / 2 + column
}

/// Every distinguishable pair of names `q < r` with its least string, ascending.
pub fn distinctions(dfa: &Dfa) -> Vec<(Sym, Sym, Str)> {
    let dfa = dfa.sorted();
    let (table, names) = (FilledTable::new(&dfa), dfa.state_names());
    limits::reserve::<(Sym, Sym, Str)>(table.rounds.iter().map(Vec::len).sum());
    let distinction = |(p, q): Pair| {
        limits::poll();
        Some((names[p].clone(), names[q].clone(), table.string((p, q))?))
    };
    table.pairs().filter_map(distinction).collect()
}
