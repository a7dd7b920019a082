//! Global simplification: the least of all the trees that any rules lead to.

use super::enumeration::Enumeration;
use super::rewriter::{Rewriter, Rules};
use super::{Event, Guide, Simplified};
use crate::formal::regex::Reg;
use std::num::NonZeroUsize;

/// The least, in the total order, of the first `limit` trees that can be reached from `start`.
pub fn globally_simplify<G: Guide>(
    start: &Reg,
    limit: Option<NonZeroUsize>,
    guide: &mut G,
) -> Result<Simplified, G::Error> {
    let mut rewriter = Rewriter::new(guide);
    let mut trees = Enumeration::new(start, Rules::All, limit);
    let (mut least, mut least_index, mut largest) = (start.ranked(), 0, 0);
    while let Some((index, tree)) = trees.next(&mut rewriter)? {
        if index == 0 || trees.distance(index) > trees.distance(index - 1) {
            rewriter.guide.observe(Event::Distance(trees.distance(index)))?;
        }
        largest = largest.max(tree.size());
        let ranked = tree.ranked();
        if index == 0 || ranked < least {
            (least, least_index) = (ranked, index);
            rewriter.guide.observe(Event::SimplestSoFar(trees.explanation(index)))?;
        }
    }
    let (candidates, complete) = (trees.considered(), trees.is_complete());
    guide.observe(Event::SearchEnded { candidates, largest, complete })?;
    guide.observe(Event::GlobalResult { chain: trees.explanation(least_index), complete })?;
    Ok(Simplified { tree: least.tree, complete })
}

/// Whether no tree that can be reached from `start` is less complex.
pub fn globally_simplified<G: Guide>(start: &Reg, guide: &mut G) -> Result<bool, G::Error> {
    let mut rewriter = Rewriter::new(guide);
    let mut trees = Enumeration::new(start, Rules::All, None);
    let complexity = start.complexity();
    while let Some((_, tree)) = trees.next(&mut rewriter)? {
        if tree.complexity() < complexity {
            return Ok(false);
        }
    }
    Ok(true)
}
