//! The datatype `Reg.concr`. Both conversions keep shared subtrees shared.

use crate::formal::regex::{Folded, Reg};
use crate::library::prelude::*;
use crate::limits;
use rustc_hash::FxHashMap;

pub(super) const CONSTRUCTORS: &[(&str, Option<&str>)] = &[
    ("Closure", Some("Reg.concr")),
    ("Concat", Some("Reg.concr * Reg.concr")),
    ("EmptySet", None),
    ("EmptyStr", None),
    ("Sym", Some("sym")),
    ("Union", Some("Reg.concr * Reg.concr")),
];

const CLOSURE: u32 = 0;
const CONCAT: u32 = 1;
const EMPTY_SET: u32 = 2;
const EMPTY_STR: u32 = 3;
const SYM: u32 = 4;
const UNION: u32 = 5;

pub(super) fn to_concrete(tree: Reg) -> Value {
    tree.fold(|_, folded| match folded {
        Folded::EmptyStr => Value::construct(EMPTY_STR, None),
        Folded::EmptySet => Value::construct(EMPTY_SET, None),
        Folded::Sym(symbol) => Value::construct(SYM, Some(symbol.clone().into_value())),
        Folded::Closure(body) => Value::construct(CLOSURE, Some(body)),
        Folded::Concat(left, right) => Value::construct(CONCAT, Some(Value::pair(left, right))),
        Folded::Union(left, right) => Value::construct(UNION, Some(Value::pair(left, right))),
    })
}

pub(super) fn from_concrete(value: Value) -> Reg {
    convert(&value, &mut FxHashMap::default())
}

/// `done` goes by the address of a constructor's argument.
fn convert(value: &Value, done: &mut FxHashMap<*const Value, Reg>) -> Reg {
    let (tag, argument) = match value.as_constructed() {
        (EMPTY_STR, _) => return Reg::empty_str(),
        (_, None) => return Reg::empty_set(),
        (SYM, Some(symbol)) => return Reg::symbol(Sym::from_value(symbol)),
        (tag, Some(argument)) => (tag, argument),
    };
    if let Some(tree) = done.get(&std::ptr::from_ref(argument)) {
        return tree.clone();
    }
    let tree = limits::deep(|| match (tag, argument.fields()) {
        (CONCAT, [left, right]) => Reg::concat(convert(left, done), convert(right, done)),
        (UNION, [left, right]) => Reg::union(convert(left, done), convert(right, done)),
        _ => Reg::closure(convert(argument, done)),
    });
    done.insert(argument, tree.clone());
    tree
}
