//! How complex an expression is, which decides what the simplifiers prefer.

use super::{Node, Reg};
use crate::limits::{self, Stop};
use std::collections::BTreeMap;

/// A multiset of naturals: for each leaf of an expression, the number of closures above it.
///
/// It is held as (depth, how many) with the deepest first. Those lists order just as the entries
/// would if they were written out in descending order.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct ClosureComplexity(Vec<(u64, u64)>);

impl ClosureComplexity {
    pub fn single(depth: u64) -> ClosureComplexity {
        ClosureComplexity(vec![(depth, 1)])
    }

    /// The entries of both.
    pub fn plus(&self, other: &ClosureComplexity) -> ClosureComplexity {
        let mut runs = [&self.0[..], &other.0].concat();
        runs.sort_by(|a, b| b.cmp(a));
        runs.dedup_by(|run, kept| {
            if run.0 == kept.0 {
                kept.1 = countable(kept.1 + run.1);
            }
            run.0 == kept.0
        });
        ClosureComplexity(runs)
    }

    /// Every entry increased by one, as under one more closure.
    pub fn deeper(&self) -> ClosureComplexity {
        ClosureComplexity(
            self.0.iter().map(|&(depth, count)| (countable(depth + 1), count)).collect(),
        )
    }

    pub fn count(&self) -> u64 {
        self.0.iter().fold(0, |sum, &(_, count)| sum.saturating_add(count))
    }

    /// In descending order.
    pub fn entries(&self) -> impl Iterator<Item = u64> {
        self.0.iter().flat_map(|&(depth, count)| (0..count).map(move |_| depth))
    }
}

/// The measures of a tree, which compare in this order.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Measures {
    pub closures: ClosureComplexity,
    pub size: u64,
    pub concats: u64,
    pub symbols: u64,
}

/// The measures, and then standardized before not standardized.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Complexity {
    measures: Measures,
    untidy: bool,
}

/// A tree with its place in the total order: by complexity, and then by tree order.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Ranked {
    complexity: Complexity,
    pub tree: Reg,
}

impl Reg {
    /// The number of nodes. Stops if it is too large to count.
    pub(crate) fn exact_size(&self) -> u64 {
        countable(self.size())
    }

    pub(crate) fn measures(&self) -> Measures {
        let size = self.exact_size();
        let Census { leaves_at_depth, concats, symbols, .. } = Census::of(self);
        let runs = leaves_at_depth.iter().enumerate().rev().filter(|&(_, &count)| count > 0);
        let closures = ClosureComplexity(runs.map(|(depth, &n)| (depth as u64, n)).collect());
        Measures { closures, size, concats, symbols }
    }

    pub(crate) fn complexity(&self) -> Complexity {
        Complexity { measures: self.measures(), untidy: !self.is_standardized() }
    }

    pub(crate) fn ranked(&self) -> Ranked {
        Ranked { complexity: self.complexity(), tree: self.clone() }
    }
}

/// Counts stay below 2⁶², so that they are ML ints and their sums cannot overflow.
fn countable(count: u64) -> u64 {
    if count >> 62 != 0 {
        limits::stop(Stop::TooLarge("a regular expression is too large to measure".to_string()));
    }
    count
}

/// Subtrees up to this size are simply walked, copy by copy.
const SMALL_TREE: u64 = 128;

/// Counts nodes from the top down.
#[derive(Default)]
struct Census<'a> {
    leaves_at_depth: Vec<u64>,
    concats: u64,
    symbols: u64,
    /// Large subtrees and their numbers of copies, by (size, identity, depth). Taking the largest
    /// first means that all the copies of a subtree have been found before it is entered.
    waiting: BTreeMap<(u64, usize, usize), (&'a Reg, u64)>,
}

impl<'a> Census<'a> {
    fn of(tree: &'a Reg) -> Census<'a> {
        let mut census = Census::default();
        census.count(tree, 0, 1);
        while let Some(((_, _, depth), (subtree, copies))) = census.waiting.pop_last() {
            limits::poll();
            census.count(subtree, depth, copies);
        }
        census
    }

    fn count(&mut self, tree: &'a Reg, depth: usize, copies: u64) {
        match tree.node() {
            Node::Closure(body) => self.meet(body, depth + 1, copies),
            node @ (Node::Concat(left, right) | Node::Union(left, right)) => {
                self.concats += if matches!(node, Node::Concat(..)) { copies } else { 0 };
                self.meet(left, depth, copies);
                self.meet(right, depth, copies);
            }
            leaf => {
                self.symbols += if matches!(leaf, Node::Sym(_)) { copies } else { 0 };
                if self.leaves_at_depth.len() <= depth {
                    self.leaves_at_depth.resize(depth + 1, 0);
                }
                self.leaves_at_depth[depth] += copies;
            }
        }
    }

    fn meet(&mut self, tree: &'a Reg, depth: usize, copies: u64) {
        if tree.size() <= SMALL_TREE {
            self.count(tree, depth, copies);
        } else {
            let key = (tree.size(), tree.identity(), depth);
            self.waiting.entry(key).or_insert((tree, 0)).1 += copies;
        }
    }
}
