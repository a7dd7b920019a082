//! Local and global simplification: searches among the trees that rules lead to.

mod enumeration;
mod global;
mod local;
mod rewriter;
mod rules;

use super::{Child, Reg};
use std::cmp::Ordering;

pub use global::{globally_simplified, globally_simplify};
pub use local::{locally_simplified, locally_simplify};
pub use rules::Rule;

/// What a search needs from its caller. An error from either method ends the search.
pub trait Guide {
    type Error;

    /// Whether the first language is known to lie within the second. Answers are remembered.
    fn is_subset(&mut self, small: &Reg, large: &Reg) -> Result<bool, Self::Error>;

    fn observe(&mut self, event: Event) -> Result<(), Self::Error>;
}

pub struct Simplified {
    pub tree: Reg,
    /// Whether the last search ended before its limit.
    pub complete: bool,
}

/// The use of a rule on one subtree.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Step {
    pub before: Reg,
    pub rule: Rule,
    pub path: Vec<Child>,
}

/// Steps, each from the result of the one before, and the result of the last.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Chain {
    pub steps: Vec<Step>,
    pub result: Reg,
}

/// What a trace reports.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Event {
    /// A local search moved on to the chain's result.
    Rewrote(Chain),
    /// A round considered `count` reorganizations of the tree, which were all unless it is `None`.
    Reorganized {
        tree: Reg,
        count: Option<usize>,
    },
    LocalResult {
        tree: Reg,
        complete: bool,
    },
    /// A global search reached the trees that are this many steps away.
    Distance(usize),
    SimplestSoFar(Chain),
    SearchEnded {
        candidates: usize,
        largest: u64,
        complete: bool,
    },
    GlobalResult {
        chain: Chain,
        complete: bool,
    },
}

impl Step {
    fn weak_at_root(before: Reg) -> Step {
        Step { before, rule: Rule::Weak, path: Vec::new() }
    }
}

impl Ord for Step {
    fn cmp(&self, other: &Step) -> Ordering {
        let by_path = || (self.path.len(), &self.path).cmp(&(other.path.len(), &other.path));
        (&self.before, self.rule).cmp(&(&other.before, other.rule)).then_with(by_path)
    }
}

impl PartialOrd for Step {
    fn partial_cmp(&self, other: &Step) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
