//! Expressions as lists of factors and of summands. Both operators group to the right.

use super::{Node, Reg};
use crate::formal::{Str, Sym};
use crate::limits;
use std::iter;

/// A lower bound on the memory of one node, for refusing a hopeless size at once.
type NodeMemory = [u8; 64];

impl Reg {
    /// Whether this is `%` or `$`.
    pub(super) fn is_constant(&self) -> bool {
        matches!(self.node(), Node::EmptyStr | Node::EmptySet)
    }

    /// The two children, if this is a concatenation.
    #[inline]
    pub(crate) fn as_concat(&self) -> Option<(&Reg, &Reg)> {
        match self.node() {
            Node::Concat(left, right) => Some((left, right)),
            _ => None,
        }
    }

    /// The two children, if this is a union.
    #[inline]
    pub(crate) fn as_union(&self) -> Option<(&Reg, &Reg)> {
        match self.node() {
            Node::Union(left, right) => Some((left, right)),
            _ => None,
        }
    }

    /// The body, if this is a closure.
    #[inline]
    pub(crate) fn as_closure(&self) -> Option<&Reg> {
        match self.node() {
            Node::Closure(body) => Some(body),
            _ => None,
        }
    }

    /// The subtrees that hang off the right spine of concatenations. There is at least one.
    pub(crate) fn factors(&self) -> impl Iterator<Item = &Reg> {
        self.spine(Reg::as_concat)
    }

    /// The subtrees that hang off the right spine of unions. There is at least one.
    pub(crate) fn summands(&self) -> impl Iterator<Item = &Reg> {
        self.spine(Reg::as_union)
    }

    fn spine(&self, split: impl Fn(&Reg) -> Option<(&Reg, &Reg)>) -> impl Iterator<Item = &Reg> {
        let mut rest = Some(self);
        iter::from_fn(move || {
            let tree = rest?;
            let parts = split(tree);
            rest = parts.map(|(_, right)| right);
            Some(parts.map_or(tree, |(left, _)| left))
        })
    }

    /// The concatenation of the factors, or `%` if there are none.
    pub(crate) fn product(
        factors: impl IntoIterator<Item = Reg, IntoIter: DoubleEndedIterator>,
    ) -> Reg {
        let product = factors.into_iter().rev().reduce(|rest, first| Reg::concat(first, rest));
        product.unwrap_or_else(Reg::empty_str)
    }

    /// The union of the summands, or `$` if there are none.
    pub(crate) fn sum(
        summands: impl IntoIterator<Item = Reg, IntoIter: DoubleEndedIterator>,
    ) -> Reg {
        let sum = summands.into_iter().rev().reduce(|rest, first| Reg::union(first, rest));
        sum.unwrap_or_else(Reg::empty_set)
    }

    /// The union of the distinct summands, in ascending order.
    pub(crate) fn sorted_sum(summands: Vec<Reg>) -> Reg {
        Reg::sum(sorted_distinct(summands))
    }

    pub(crate) fn from_string(string: &[Sym]) -> Reg {
        Reg::product(string.iter().cloned().map(Reg::symbol))
    }

    pub(crate) fn power(&self, count: usize) -> Reg {
        limits::reserve::<NodeMemory>(count);
        Reg::product(iter::repeat_n(self.clone(), count))
    }

    /// The product of this tree's factors and then `last`.
    pub(crate) fn right_concat(&self, last: Reg) -> Reg {
        Reg::product(self.factors().cloned().chain([last]).collect::<Vec<_>>())
    }

    /// The sum of this tree's summands and then `last`.
    pub(crate) fn right_union(&self, last: Reg) -> Reg {
        Reg::sum(self.summands().cloned().chain([last]).collect::<Vec<_>>())
    }

    /// The leading factors that are symbols, and the product of the others if there are any.
    pub(crate) fn split(&self) -> (Str, Option<Reg>) {
        let mut symbols = Vec::new();
        let mut rest = Some(self).filter(|tree| *tree.node() != Node::EmptyStr);
        while let Some(tree) = rest {
            let (first, others) = tree.as_concat().map_or((tree, None), |(a, b)| (a, Some(b)));
            let Node::Sym(symbol) = first.node() else { break };
            symbols.push(symbol.clone());
            rest = others;
        }
        (Str(symbols), rest.cloned())
    }
}

/// The distinct items in ascending order. It polls, since comparing deep trees can be slow.
pub fn sorted_distinct<T: Ord>(mut items: Vec<T>) -> Vec<T> {
    items.sort_by(|a, b| {
        limits::poll();
        a.cmp(b)
    });
    items.dedup();
    items
}
