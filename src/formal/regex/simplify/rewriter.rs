//! The steps from a tree: every rule at every position.

use super::Guide;
use super::rules::{self, Reduction, Rewrite, Rule};
use crate::formal::regex::Reg;
use crate::formal::regex::position::Cursor;
use crate::formal::regex::weak::WeakSimplifier;
use rustc_hash::FxHashMap;
use std::collections::hash_map::Entry;
use std::ops::ControlFlow;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Rules {
    Structural,
    Reduction,
    /// Those, and weak simplification.
    All,
}

/// Where a step applies, and by which rule.
#[derive(Clone, Copy)]
pub(super) struct Site {
    pub rule: Rule,
    /// The number of nodes before it in preorder, which is cheaper to keep than a path.
    pub position: u64,
}

/// Finds steps. The trees of a search share most of their subtrees, so it remembers by subtree.
pub(super) struct Rewriter<'a, G> {
    pub guide: &'a mut G,
    pub weak: WeakSimplifier,
    reductions: FxHashMap<Reg, Box<[Rewrite]>>,
    subsets: FxHashMap<(Reg, Reg), bool>,
}

impl<'a, G: Guide> Rewriter<'a, G> {
    pub fn new(guide: &'a mut G) -> Self {
        let (weak, reductions, subsets) = Default::default();
        Rewriter { guide, weak, reductions, subsets }
    }

    /// Passes on each step with its result, by position and then by rule, until told to break.
    pub fn steps(
        &mut self,
        tree: &Reg,
        rules: Rules,
        mut take: impl FnMut(Site, Reg) -> ControlFlow<()>,
    ) -> Result<ControlFlow<()>, G::Error> {
        let (mut cursor, mut rewrites, mut position) = (Cursor::at_root(tree), Vec::new(), 0);
        loop {
            if !cursor.subtree().is_leaf() {
                self.rewrite_root(cursor.subtree(), rules, &mut rewrites)?;
            }
            for (rule, subtree) in rewrites.drain(..) {
                if take(Site { rule, position }, cursor.replaced(subtree)).is_break() {
                    return Ok(ControlFlow::Break(()));
                }
            }
            if !cursor.advance() {
                return Ok(ControlFlow::Continue(()));
            }
            position += 1;
        }
    }

    fn rewrite_root(
        &mut self,
        tree: &Reg,
        rules: Rules,
        rewrites: &mut Vec<Rewrite>,
    ) -> Result<(), G::Error> {
        if rules == Rules::All && !tree.is_weakly_simplified() {
            rewrites.push((Rule::Weak, self.weak.simplify(tree)));
        }
        if rules != Rules::Reduction {
            rules::reorganizations(tree, rewrites);
        }
        if rules == Rules::Structural {
            return Ok(());
        }
        if let Some(known) = self.reductions.get(tree) {
            rewrites.extend_from_slice(known);
            return Ok(());
        }
        let first = rewrites.len();
        for Reduction { rewrite, subsets } in rules::reductions(tree) {
            if self.all_hold(subsets)? {
                rewrites.push(rewrite);
            }
        }
        self.reductions.insert(tree.clone(), rewrites[first..].into());
        Ok(())
    }

    fn all_hold(&mut self, subsets: Vec<(Reg, Reg)>) -> Result<bool, G::Error> {
        for pair in subsets {
            let holds = match self.subsets.entry(pair) {
                Entry::Occupied(known) => *known.get(),
                Entry::Vacant(slot) => {
                    let holds = self.guide.is_subset(&slot.key().0, &slot.key().1)?;
                    *slot.insert(holds)
                }
            };
            if !holds {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
