//! Sorting. The standard library's sort may panic on a bad ordering, and cannot stop on an error.

use super::Order;
use crate::limits::poll;
use std::cmp::Ordering;

/// Whether a sorted list may hold items that are equal.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Duplicates {
    Keep,
    /// All but the first of each group.
    Drop,
}

pub fn is_sorted<T, E>(items: &[T], duplicates: Duplicates, order: Order<T, E>) -> Result<bool, E> {
    for pair in items.windows(2) {
        poll();
        match order(&pair[0], &pair[1])? {
            Ordering::Less => {}
            Ordering::Equal if duplicates == Duplicates::Keep => {}
            _ => return Ok(false),
        }
    }
    Ok(true)
}

/// A stable merge sort, which is linear on a list made of a few sorted runs.
pub fn sort<T: Clone, E>(
    items: Vec<T>,
    duplicates: Duplicates,
    order: Order<T, E>,
) -> Result<Vec<T>, E> {
    let mut ends = Vec::new();
    for end in 1..items.len() {
        if !is_sorted(&items[end - 1..=end], duplicates, order)? {
            ends.push(end);
        }
    }
    if ends.is_empty() {
        return Ok(items);
    }
    ends.push(items.len());
    let (mut runs, mut merged): (Vec<&T>, _) = (items.iter().collect(), Vec::new());
    while ends.len() > 1 {
        let (mut start, mut merged_ends) = (0, Vec::new());
        for pair in ends.chunks(2) {
            let (middle, end) = (pair[0], pair[pair.len() - 1]);
            merge(&runs[start..middle], &runs[middle..end], duplicates, order, &mut merged)?;
            merged_ends.push(merged.len());
            start = end;
        }
        std::mem::swap(&mut runs, &mut merged);
        merged.clear();
        ends = merged_ends;
    }
    Ok(runs.into_iter().cloned().collect())
}

fn merge<'a, T, E>(
    mut left: &[&'a T],
    mut right: &[&'a T],
    duplicates: Duplicates,
    order: Order<T, E>,
    merged: &mut Vec<&'a T>,
) -> Result<(), E> {
    while let ([a, left_rest @ ..], [b, right_rest @ ..]) = (left, right) {
        poll();
        match order(a, b)? {
            Ordering::Greater => {
                merged.push(b);
                right = right_rest;
            }
            Ordering::Equal if duplicates == Duplicates::Drop => right = right_rest,
            _ => {
                merged.push(a);
                left = left_rest;
            }
        }
    }
    merged.extend(left.iter().chain(right));
    Ok(())
}
