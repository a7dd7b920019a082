//! Local simplification: reorganize, take the best reduction, and repeat.
//!
//! # Why the rounds cannot cycle
//!
//! Reduction rule 16 can make a tree more complex, so complexity alone does not show that the rounds
//! end. Let the *nesting* of a tree be the multiset of its outermost closures, each standing for the
//! nesting of its body. Nested multisets are well-ordered (Dershowitz and Manna). Whatever the subset
//! test answers, no rule raises the nesting, and rule 16 lowers it: it trades one closure for a
//! closure with less nesting and copies of closures that were inside it. Every other reduction lowers
//! the measures, which the structural rules keep and weak simplification never raises. So each round
//! lowers the pair (nesting, measures). A property test checks this of every rule.

use super::enumeration::Enumeration;
use super::rewriter::{Rewriter, Rules, Site};
use super::{Chain, Event, Guide, Simplified, Step};
use crate::formal::regex::{Ranked, Reg};
use std::num::NonZeroUsize;
use std::ops::ControlFlow;

/// Reduces until none of the first `limit` reorganizations of the tree can be reduced.
pub fn locally_simplify<G: Guide>(
    start: &Reg,
    limit: Option<NonZeroUsize>,
    guide: &mut G,
) -> Result<Simplified, G::Error> {
    let mut tree = start.weakly_simplify();
    if tree != *start {
        let steps = vec![Step::weak_at_root(start.clone())];
        guide.observe(Event::Rewrote(Chain { steps, result: tree.clone() }))?;
    }
    let mut rewriter = Rewriter::new(guide);
    loop {
        let mut trees = Enumeration::new(&tree, Rules::Structural, limit);
        let best = best_offer(&mut trees, &mut rewriter)?;
        let complete = trees.is_complete();
        let count = complete.then_some(trees.considered());
        rewriter.guide.observe(Event::Reorganized { tree: tree.clone(), count })?;
        let Some(offer) = best else {
            guide.observe(Event::LocalResult { tree: tree.clone(), complete })?;
            return Ok(Simplified { tree, complete });
        };
        rewriter.guide.observe(Event::Rewrote(offer.chain(&trees)))?;
        tree = offer.result;
    }
}

/// Whether the tree is weakly simplified and no reorganization of it can be reduced.
pub fn locally_simplified<G: Guide>(tree: &Reg, guide: &mut G) -> Result<bool, G::Error> {
    if !tree.is_weakly_simplified() {
        return Ok(false);
    }
    let mut rewriter = Rewriter::new(guide);
    let mut trees = Enumeration::new(tree, Rules::Structural, None);
    while let Some((_, tree)) = trees.next(&mut rewriter)? {
        if rewriter.steps(&tree, Rules::Reduction, |_, _| ControlFlow::Break(()))?.is_break() {
            return Ok(false);
        }
    }
    Ok(true)
}

/// A reduction of one reorganization.
struct Offer {
    /// The reorganization's index.
    source: usize,
    site: Site,
    reduced: Reg,
    /// The reduced tree, weakly simplified.
    result: Reg,
}

impl Offer {
    fn length(&self, trees: &Enumeration) -> usize {
        trees.distance(self.source) + 1 + usize::from(self.reduced != self.result)
    }

    fn chain(&self, trees: &Enumeration) -> Chain {
        let mut steps = trees.explanation(self.source).steps;
        steps.push(trees.step(self.source, self.site));
        if self.reduced != self.result {
            steps.push(Step::weak_at_root(self.reduced.clone()));
        }
        Chain { steps, result: self.result.clone() }
    }

    /// Decides between two ways to the same result.
    fn is_plainer_than(&self, other: &Offer, trees: &Enumeration) -> bool {
        let by_steps = || self.chain(trees).steps.cmp(&other.chain(trees).steps);
        self.length(trees).cmp(&other.length(trees)).then_with(by_steps).is_lt()
    }
}

fn best_offer<G: Guide>(
    trees: &mut Enumeration,
    rewriter: &mut Rewriter<G>,
) -> Result<Option<Offer>, G::Error> {
    let mut best: Option<(Ranked, Offer)> = None;
    let mut reductions = Vec::new();
    while let Some((source, tree)) = trees.next(rewriter)? {
        let _ = rewriter.steps(&tree, Rules::Reduction, |site, reduced| {
            reductions.push((site, reduced));
            ControlFlow::Continue(())
        })?;
        for (site, reduced) in reductions.drain(..) {
            let offer = Offer { source, site, result: rewriter.weak.simplify(&reduced), reduced };
            if let Some((_, rival)) = &mut best
                && rival.result == offer.result
            {
                if offer.is_plainer_than(rival, trees) {
                    *rival = offer;
                }
                continue;
            }
            let ranked = offer.result.ranked();
            if best.as_ref().is_none_or(|(least, _)| ranked < *least) {
                best = Some((ranked, offer));
            }
        }
    }
    Ok(best.map(|(_, offer)| offer))
}
