//! Relations: strictly ascending pairs.

use super::sort::{Duplicates, is_sorted, sort};
use super::{Order, Sequence, partition_point, set};
use crate::limits::poll;
use std::cmp::Ordering;

/// A relation, with the orderings of its first and second components.
pub struct Relation<'a, T, E> {
    pub pairs: Vec<(T, T)>,
    pub left: Order<'a, T, E>,
    pub right: Order<'a, T, E>,
}

impl<'a, T: Clone, E> Relation<'a, T, E> {
    fn compare(&self, (a, b): &(T, T), (c, d): &(T, T)) -> Result<Ordering, E> {
        let first = (self.left)(a, c)?;
        if first.is_eq() { (self.right)(b, d) } else { Ok(first) }
    }

    /// A relation with the same orderings, of pairs that are ascending.
    fn of_sorted(&self, pairs: Vec<(T, T)>) -> Self {
        Relation { pairs, ..*self }
    }

    fn of_unsorted(&self, pairs: Vec<(T, T)>) -> Result<Self, E> {
        Ok(self.of_sorted(sort(pairs, Duplicates::Drop, &|a, b| self.compare(a, b))?))
    }

    /// The pairs whose first component is `a`.
    pub fn pairs_from(&self, a: &T) -> Result<&[(T, T)], E> {
        poll();
        let side = |index: usize| (self.left)(&self.pairs[index].0, a);
        let start = partition_point(self.pairs.len(), |index| Ok(side(index)?.is_lt()))?;
        let count = partition_point(self.pairs.len() - start, |i| Ok(side(start + i)?.is_le()))?;
        Ok(&self.pairs[start..start + count])
    }

    fn relates(&self, a: &T, b: &T) -> Result<bool, E> {
        poll();
        let wanted = (a.clone(), b.clone());
        let side = |index: usize| self.compare(&self.pairs[index], &wanted);
        let index = partition_point(self.pairs.len(), |index| Ok(side(index)?.is_lt()))?;
        Ok(index < self.pairs.len() && side(index)?.is_eq())
    }

    pub fn domain(&self) -> Result<Sequence<T>, E> {
        set::from_items(self.pairs.iter().map(|(a, _)| a.clone()).collect(), self.left)
    }

    pub fn range(&self) -> Result<Sequence<T>, E> {
        set::from_items(self.pairs.iter().map(|(_, b)| b.clone()).collect(), self.right)
    }

    /// The pairs whose first component is in the set.
    pub fn restricted(&self, to: &Sequence<T>) -> Result<Self, E> {
        let mut pairs = Vec::new();
        for a in to.iter() {
            pairs.extend_from_slice(self.pairs_from(a)?);
        }
        Ok(self.of_sorted(pairs))
    }

    pub fn inverse(&self) -> Result<Self, E> {
        let pairs = self.pairs.iter().map(|(a, b)| (b.clone(), a.clone())).collect();
        Relation { pairs: Vec::new(), left: self.right, right: self.left }.of_unsorted(pairs)
    }

    /// This relation, and then `next`.
    pub fn then(&self, next: &Self) -> Result<Self, E> {
        let mut pairs = Vec::new();
        for a in self.domain()?.iter() {
            let middles = self.pairs_from(a)?.iter().map(|(_, b)| b.clone()).collect();
            let ends = next.restricted(&middles)?.range()?;
            pairs.extend(ends.iter().map(|c| (a.clone(), c.clone())));
        }
        Ok(Relation { pairs, left: self.left, right: next.right })
    }

    pub fn is_within(&self, from: &Sequence<T>, to: &Sequence<T>) -> Result<bool, E> {
        Ok(set::subset(&self.domain()?, from, self.left)?
            && set::subset(&self.range()?, to, self.right)?)
    }

    pub fn is_reflexive(&self, on: &Sequence<T>) -> Result<bool, E> {
        all(on.iter(), |a| self.relates(a, a))
    }

    pub fn is_symmetric(&self) -> Result<bool, E> {
        all(&self.pairs, |(a, b)| self.relates(b, a))
    }

    pub fn is_antisymmetric(&self) -> Result<bool, E> {
        all(&self.pairs, |(a, b)| Ok((self.left)(a, b)?.is_eq() || !self.relates(b, a)?))
    }

    pub fn is_transitive(&self) -> Result<bool, E> {
        all(&self.pairs, |(a, b)| all(self.pairs_from(b)?, |(_, c)| self.relates(a, c)))
    }

    pub fn is_total(&self, on: &Sequence<T>) -> Result<bool, E> {
        all(on.iter(), |a| all(on.iter(), |b| Ok(self.relates(a, b)? || self.relates(b, a)?)))
    }

    pub fn is_function(&self) -> Result<bool, E> {
        is_sorted(&self.pairs, Duplicates::Drop, &|(a, _), (b, _)| (self.left)(a, b))
    }

    pub fn is_injection(&self) -> Result<bool, E> {
        Ok(self.is_function()? && self.range()?.len() == self.pairs.len())
    }

    pub fn has_domain(&self, wanted: &Sequence<T>) -> Result<bool, E> {
        Ok(set::compare(&self.domain()?, wanted, self.left)?.is_eq())
    }

    pub fn covers(&self, wanted: &Sequence<T>) -> Result<bool, E> {
        set::subset(wanted, &self.domain()?, self.left)
    }

    pub fn avoids(&self, unwanted: &Sequence<T>) -> Result<bool, E> {
        Ok(set::inter(&self.range()?, unwanted, self.right)?.is_empty())
    }

    /// With `(a, b)` in place of the pairs from `a`.
    pub fn updated(mut self, a: &T, b: &T) -> Result<Self, E> {
        let before = |index: usize| Ok((self.left)(&self.pairs[index].0, a)?.is_lt());
        let start = partition_point(self.pairs.len(), before)?;
        let end = self.pairs.len().min(start + self.pairs_from(a)?.len());
        self.pairs.splice(start..end, [(a.clone(), b.clone())]);
        Ok(self)
    }

    pub fn reflexive_closure(&self, on: &Sequence<T>) -> Result<Self, E> {
        let identity = on.iter().map(|a| (a.clone(), a.clone()));
        self.of_unsorted(self.pairs.iter().cloned().chain(identity).collect())
    }

    pub fn symmetric_closure(&self) -> Result<Self, E> {
        self.of_unsorted([&self.pairs[..], &self.inverse()?.pairs].concat())
    }

    /// A search from each element, on indices, so the ordering is called only to number them.
    pub fn transitive_closure(&self) -> Result<Self, E> {
        let elements = set::union(&self.domain()?, &self.range()?, self.left)?;
        let index_of = |wanted: &T| Ok(elements.search(&|other| (self.left)(other, wanted))?.ok());
        let mut successors = vec![Vec::new(); elements.len()];
        for (a, b) in &self.pairs {
            poll();
            if let (Some(from), Some(to)) = (index_of(a)?, index_of(b)?) {
                successors[from].push(to);
            }
        }
        let elements: Vec<&T> = elements.iter().collect();
        let (mut seen, mut pairs) = (vec![false; elements.len()], Vec::new());
        for (start, &a) in elements.iter().enumerate() {
            let reached = reachable(&successors, start, &mut seen);
            pairs.extend(reached.into_iter().map(|end| (a.clone(), elements[end].clone())));
        }
        Ok(self.of_sorted(pairs))
    }
}

/// The ends of the paths of one or more steps, ascending. `seen` is all false before and after.
fn reachable(successors: &[Vec<usize>], start: usize, seen: &mut [bool]) -> Vec<usize> {
    let (mut reached, mut pending) = (Vec::new(), vec![start]);
    while let Some(from) = pending.pop() {
        poll();
        for &to in &successors[from] {
            if !std::mem::replace(&mut seen[to], true) {
                reached.push(to);
                pending.push(to);
            }
        }
    }
    reached.iter().for_each(|&index| seen[index] = false);
    reached.sort_unstable();
    reached
}

fn all<T, E>(
    items: impl IntoIterator<Item = T>,
    mut holds: impl FnMut(T) -> Result<bool, E>,
) -> Result<bool, E> {
    items.into_iter().map(&mut holds).find(|held| !matches!(held, Ok(true))).unwrap_or(Ok(true))
}
