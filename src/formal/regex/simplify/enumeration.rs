//! The trees that steps lead to, listed breadth first and on demand.

use super::rewriter::{Rewriter, Rules, Site};
use super::{Chain, Guide, Step};
use crate::formal::regex::Reg;
use crate::limits;
use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;
use std::num::NonZeroUsize;
use std::ops::ControlFlow;

/// The step by which a tree was first reached.
#[derive(Clone, Copy)]
struct Origin {
    parent: usize,
    distance: usize,
    site: Site,
}

pub(super) struct Enumeration {
    rules: Rules,
    limit: usize,
    /// At most one more than the limit, the extra one showing that the search was curtailed.
    trees: IndexMap<Reg, Option<Origin>, FxBuildHasher>,
    expanded: usize,
    considered: usize,
}

impl Enumeration {
    pub fn new(start: &Reg, rules: Rules, limit: Option<NonZeroUsize>) -> Enumeration {
        let trees = [(start.clone(), None)].into_iter().collect();
        let limit = limit.map_or(usize::MAX, NonZeroUsize::get);
        Enumeration { rules, limit, trees, expanded: 0, considered: 0 }
    }

    /// The next tree within the limit, with its index.
    pub fn next<G: Guide>(
        &mut self,
        rewriter: &mut Rewriter<G>,
    ) -> Result<Option<(usize, Reg)>, G::Error> {
        let index = self.considered;
        limits::poll_progress(index, "expressions considered");
        while self.trees.len() == index && self.expanded < index {
            self.expand(rewriter)?;
        }
        if index == self.limit || index == self.trees.len() {
            return Ok(None);
        }
        self.considered += 1;
        Ok(Some((index, self.tree(index))))
    }

    fn expand<G: Guide>(&mut self, rewriter: &mut Rewriter<G>) -> Result<(), G::Error> {
        let parent = self.expanded;
        let (tree, distance) = (self.tree(parent), self.distance(parent) + 1);
        self.expanded += 1;
        let listing = rewriter.steps(&tree, self.rules, |site, result| {
            self.trees.entry(result).or_insert(Some(Origin { parent, distance, site }));
            let is_full = self.trees.len() > self.limit;
            if is_full { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        });
        listing.map(|_| ())
    }

    fn tree(&self, index: usize) -> Reg {
        self.trees.keys()[index].clone()
    }

    pub fn considered(&self) -> usize {
        self.considered
    }

    /// Whether the limit left nothing out, once `next` has ended.
    pub fn is_complete(&self) -> bool {
        self.trees.len() == self.considered
    }

    /// The number of steps in a tree's explanation.
    pub fn distance(&self, index: usize) -> usize {
        self.trees[index].map_or(0, |origin| origin.distance)
    }

    /// The step at a site of a listed tree.
    pub fn step(&self, index: usize, site: Site) -> Step {
        let before = self.tree(index);
        Step { rule: site.rule, path: before.path_to(site.position), before }
    }

    /// The steps by which a tree was first reached.
    pub fn explanation(&self, index: usize) -> Chain {
        let origins = std::iter::successors(self.trees[index], |origin| self.trees[origin.parent]);
        let mut steps: Vec<Step> = origins.map(|from| self.step(from.parent, from.site)).collect();
        steps.reverse();
        Chain { steps, result: self.tree(index) }
    }
}
