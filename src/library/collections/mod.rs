//! Symbols, strings, sets, relations, tables and sorting.

mod ordered;
mod set;

use super::prelude::*;
use crate::formal::collections::lexicographic;
use std::cmp::Ordering;
use std::convert::Infallible;

pub(super) fn declare(library: &mut Library) {
    set::declare(library);
}

/// Compares the lengths of two lists, in the time that the shorter takes.
fn compare_lengths(a: &Value, b: &Value) -> Ordering {
    let Ok(ordering) =
        lexicographic(a.items(), b.items(), |_, _| Ok::<_, Infallible>(Ordering::Equal));
    ordering
}
