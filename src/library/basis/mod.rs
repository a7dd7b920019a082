//! The part of the Standard ML Basis Library that courses use.

use super::prelude::*;

pub(super) fn declare(_library: &mut Library) {}

/// The first item on which the test gives `wanted`, with its index.
pub(super) fn first_satisfying(
    machine: &mut Machine,
    test: &Callback<Value, bool>,
    wanted: bool,
    items: impl Iterator<Item = Value>,
) -> Outcome<Option<(usize, Value)>> {
    for (index, item) in items.enumerate() {
        if test.call(machine, item.copy())? == wanted {
            return Ok(Some((index, item)));
        }
    }
    Ok(None)
}

/// The items that pass the test, and the others.
pub(super) fn partition<'a>(
    machine: &mut Machine,
    test: &Callback<Value, bool>,
    items: impl Iterator<Item = &'a Value>,
) -> Outcome<(Vec<Value>, Vec<Value>)> {
    let (mut passed, mut failed) = (Vec::new(), Vec::new());
    for item in items {
        let side = if test.call(machine, item.copy())? { &mut passed } else { &mut failed };
        side.push(item.copy());
    }
    Ok((passed, failed))
}
