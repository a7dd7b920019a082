//! Sets: strictly ascending sequences. Of two equal elements, the left or earlier one is kept.

use super::sort::{Duplicates, sort};
use super::{Order, Position, Sequence, lexicographic};
use crate::limits::{poll, reserve};
use std::cmp::Ordering;

/// When one set is this many times smaller, its elements are looked up in the other one by one.
/// That is what keeps a loop of small unions from being quadratic.
const LOPSIDED: usize = 32;

pub fn from_items<T: Clone, E>(items: Vec<T>, order: Order<T, E>) -> Result<Sequence<T>, E> {
    sort(items, Duplicates::Drop, order).map(Sequence::from)
}

fn position<T, E>(set: &Sequence<T>, wanted: &T, order: Order<T, E>) -> Result<Position, E> {
    set.search(&|element| order(element, wanted))
}

pub fn contains<T, E>(set: &Sequence<T>, wanted: &T, order: Order<T, E>) -> Result<bool, E> {
    Ok(position(set, wanted, order)?.is_ok())
}

/// Smaller sets first, and then by the first elements that differ.
pub fn compare<T, E>(a: &Sequence<T>, b: &Sequence<T>, order: Order<T, E>) -> Result<Ordering, E> {
    match a.len().cmp(&b.len()) {
        Ordering::Equal => lexicographic(a.iter(), b.iter(), order),
        different => Ok(different),
    }
}

pub fn subset<T: Clone, E>(
    a: &Sequence<T>,
    b: &Sequence<T>,
    order: Order<T, E>,
) -> Result<bool, E> {
    Ok(a.len() <= b.len() && minus(a, b, order)?.is_empty())
}

fn much_smaller<T>(a: &Sequence<T>, b: &Sequence<T>) -> bool {
    a.len() * LOPSIDED <= b.len()
}

pub fn union<T: Clone, E>(
    a: &Sequence<T>,
    b: &Sequence<T>,
    order: Order<T, E>,
) -> Result<Sequence<T>, E> {
    if much_smaller(a, b) {
        return a.iter().try_fold(b.clone(), |set, element| {
            Ok(set.with(position(&set, element, order)?, element.clone()))
        });
    }
    if much_smaller(b, a) {
        return b.iter().try_fold(a.clone(), |set, element| {
            let position = position(&set, element, order)?;
            Ok(if position.is_ok() { set } else { set.with(position, element.clone()) })
        });
    }
    for (low, high) in [(a, b), (b, a)] {
        if let (Some(last), Some(first)) = (low.last(), high.first())
            && order(last, first)?.is_lt()
        {
            return Ok(low.iter().chain(high.iter()).cloned().collect());
        }
    }
    merge(a, b, order, |_| true)
}

pub fn inter<T: Clone, E>(
    a: &Sequence<T>,
    b: &Sequence<T>,
    order: Order<T, E>,
) -> Result<Sequence<T>, E> {
    if much_smaller(a, b) {
        return filter(a, |element| contains(b, element, order));
    }
    if much_smaller(b, a) {
        let found = b.iter().map(|element| Ok(position(a, element, order)?.ok()));
        let indices = found.filter_map(Result::transpose).collect::<Result<Vec<usize>, E>>()?;
        return Ok(indices.into_iter().filter_map(|index| a.get(index).cloned()).collect());
    }
    merge(a, b, order, Ordering::is_eq)
}

pub fn minus<T: Clone, E>(
    a: &Sequence<T>,
    b: &Sequence<T>,
    order: Order<T, E>,
) -> Result<Sequence<T>, E> {
    if much_smaller(a, b) {
        return filter(a, |element| Ok(!contains(b, element, order)?));
    }
    if much_smaller(b, a) {
        return b.iter().try_fold(a.clone(), |set, element| {
            Ok(position(&set, element, order)?.map_or(set.clone(), |index| set.without(index)))
        });
    }
    merge(a, b, order, Ordering::is_lt)
}

/// Unites halves, so that each element is copied only a logarithmic number of times.
pub fn union_all<T: Clone, E>(sets: &[Sequence<T>], order: Order<T, E>) -> Result<Sequence<T>, E> {
    match sets {
        [] => Ok(Sequence::default()),
        [only] => Ok(only.clone()),
        _ => {
            let (left, right) = sets.split_at(sets.len() / 2);
            union(&union_all(left, order)?, &union_all(right, order)?, order)
        }
    }
}

pub fn filter<T: Clone, E>(
    set: &Sequence<T>,
    mut wanted: impl FnMut(&T) -> Result<bool, E>,
) -> Result<Sequence<T>, E> {
    let kept = set.iter().map(|element| Ok(wanted(element)?.then(|| element.clone())));
    kept.filter_map(Result::transpose).collect()
}

/// `keep` is told `Less` for an element of `a` alone, `Greater` for one of `b` alone.
fn merge<T: Clone, E>(
    a: &Sequence<T>,
    b: &Sequence<T>,
    order: Order<T, E>,
    keep: fn(Ordering) -> bool,
) -> Result<Sequence<T>, E> {
    let (mut left, mut right, mut kept) = (a.iter().peekable(), b.iter().peekable(), Vec::new());
    loop {
        let (side, element) = match (left.peek().copied(), right.peek().copied()) {
            (Some(x), Some(y)) => {
                order(x, y).map(|side| (side, if side.is_gt() { y } else { x }))?
            }
            (Some(x), None) => (Ordering::Less, x),
            (None, Some(y)) => (Ordering::Greater, y),
            (None, None) => return Ok(kept.into()),
        };
        left.next_if(|_| side.is_le());
        right.next_if(|_| side.is_ge());
        kept.extend(keep(side).then(|| element.clone()));
    }
}

/// Every way to choose one element from each set, in dictionary order, as `combine` joins them.
pub fn product<T: Clone>(sets: &[Sequence<T>], combine: fn(&mut [T]) -> T) -> Sequence<T> {
    let count = sets.iter().fold(1, |count: usize, set| count.saturating_mul(set.len()));
    reserve::<T>(count.saturating_mul(sets.len() + 2));
    let columns: Vec<Vec<&T>> = sets.iter().map(|set| set.iter().collect()).collect();
    let mut choice = Vec::new();
    let choose = |mut number: usize| {
        poll();
        choice.clear();
        for column in columns.iter().rev() {
            choice.push(column[number % column.len()].clone());
            number /= column.len();
        }
        choice.reverse();
        combine(&mut choice)
    };
    (0..count).map(choose).collect()
}
