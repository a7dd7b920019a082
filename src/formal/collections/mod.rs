//! Sorted lists, sets, relations and tables, under orderings that are given with each operation.
//!
//! An ordering may be a user's function, so it may fail, and need not be an order at all. Then the
//! results are unspecified, but every operation still ends, without a panic.

pub mod relation;
mod sequence;
pub mod set;
pub mod sort;
pub mod table;
pub mod word;

pub use sequence::Sequence;
use std::cmp::Ordering;

/// An ordering that may fail with an `E`.
pub type Order<'a, T, E> = &'a dyn Fn(&T, &T) -> Result<Ordering, E>;

/// Like `slice::binary_search_by`'s result: the position found, or where the item would go.
pub type Position = Result<usize, usize>;

/// By the first items that differ, and then by which runs out first.
pub fn lexicographic<'a, T: 'a, E>(
    mut left: impl Iterator<Item = &'a T>,
    mut right: impl Iterator<Item = &'a T>,
    mut order: impl FnMut(&T, &T) -> Result<Ordering, E>,
) -> Result<Ordering, E> {
    loop {
        match (left.next(), right.next()) {
            (Some(a), Some(b)) => match order(a, b)? {
                Ordering::Equal => {}
                different => return Ok(different),
            },
            (a, b) => return Ok(a.is_some().cmp(&b.is_some())),
        }
    }
}

/// The first of `0..count` at which `holds` is false, if it is true before that and false after.
fn partition_point<E>(
    count: usize,
    mut holds: impl FnMut(usize) -> Result<bool, E>,
) -> Result<usize, E> {
    let (mut low, mut high) = (0, count);
    while low < high {
        let middle = low.midpoint(high);
        if holds(middle)? { low = middle + 1 } else { high = middle }
    }
    Ok(low)
}

#[cfg(test)]
mod tests;
