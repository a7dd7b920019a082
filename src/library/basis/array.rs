//! `Array` and `Vector`.

use super::{Predicate, basis, first_satisfying, fold, index, size, tabulate};
use crate::library::prelude::*;
use crate::limits::reserve;

pub(super) fn declare(library: &mut Library) {
    let s = basis(library, "Array", "Sequences that can be changed. Positions count from 0.");
    shared(s.define("t", "array"), Value::array);
    arrays(s);
    let s = basis(library, "Vector", "Sequences with fast indexing. Positions count from 0.");
    shared(s.define("t", "vector"), Value::vector);
    vectors(s);
    s.alias("vector", "fromList");
}

fn looking_at<T>(sequence: &Value, look: impl FnOnce(&[Value]) -> T) -> T {
    if let Value::Array(_) = sequence {
        look(&sequence.as_array())
    } else {
        look(sequence.fields())
    }
}

fn length(sequence: &Value) -> usize {
    looking_at(sequence, <[Value]>::len)
}

/// Each element is read only when it is reached, since a callback may change an array.
fn indexed(sequence: &Value) -> impl DoubleEndedIterator<Item = (usize, Value)> {
    (0..length(sequence)).map(|at| (at, looking_at(sequence, |items| items[at].copy())))
}

fn elements(sequence: &Value) -> impl DoubleEndedIterator<Item = Value> {
    indexed(sequence).map(|(_, element)| element)
}

fn fold_indexed(
    machine: &mut Machine,
    f: &Callback<(usize, Value, Value)>,
    start: Value,
    mut items: impl Iterator<Item = (usize, Value)>,
) -> Outcome {
    items.try_fold(start, |so_far, (at, item)| f.call(machine, (at, item, so_far)))
}

#[rustfmt::skip]
fn shared(s: &mut Structure, make: fn(Vec<Value>) -> Value) {
    s.define("a", "({X}.fromList [5, 6, 7])");
    s.function("fromList", "'a list -> 'a {t}", "The {t} of a list's elements.",
        "{X}.fromList [5, 6, 7]", make);
    s.function("toList", "'a {t} -> 'a list", "The list of the elements.", "{X}.toList {a}",
        |a: Value| Value::list(elements(&a)));
    s.function("tabulate", "int * (int -> 'a) -> 'a {t}", "The {t} of f 0, ..., f (n - 1).",
        "{X}.tabulate (4, fn i => i * i)",
        move |m: &mut Machine, count: i64, f: Callback<usize>| tabulate(m, count, &f).map(make));
    s.function("length", "'a {t} -> int", "The number of elements.", "{X}.length {a}",
        |a: Value| length(&a));
    s.function("sub", "'a {t} * int -> 'a", "The element at a position, or Subscript.",
        "{X}.sub ({a}, 1)",
        |a: Value, at: i64| {
            looking_at(&a, |items| index(at, items.len()).map(|at| items[at].copy()))
        });
    traversals(s);
    searches(s);
}

#[rustfmt::skip]
fn traversals(s: &mut Structure) {
    type Step = Callback<(Value, Value)>;
    type IndexedStep = Callback<(usize, Value, Value)>;
    s.curried("app", "('a -> unit) -> 'a {t} -> unit", "Calls a function on each element.",
        "{X}.app (print o Int.toString) {a}",
        |m: &mut Machine, f: Callback<Value, ()>, a: Value| {
            elements(&a).try_for_each(|element| f.call(m, element))
        });
    s.curried("appi", "(int * 'a -> unit) -> 'a {t} -> unit", "app, with the positions.",
        "{X}.appi (print o Int.toString o #1) {a}",
        |m: &mut Machine, f: Callback<(usize, Value), ()>, a: Value| {
            indexed(&a).try_for_each(|pair| f.call(m, pair))
        });
    s.curried("foldl", "('a * 'b -> 'b) -> 'b -> 'a {t} -> 'b",
        "Combines the elements from the left.", "{X}.foldl op :: [] {a}",
        |m: &mut Machine, f: Step, start: Value, a: Value| fold(m, &f, start, elements(&a)));
    s.curried("foldr", "('a * 'b -> 'b) -> 'b -> 'a {t} -> 'b",
        "Combines the elements from the right.", "{X}.foldr op :: [] {a}",
        |m: &mut Machine, f: Step, start: Value, a: Value| fold(m, &f, start, elements(&a).rev()));
    s.curried("foldli", "(int * 'a * 'b -> 'b) -> 'b -> 'a {t} -> 'b", "foldl, with the positions.",
        "{X}.foldli (fn (i, x, rest) => (i, x) :: rest) [] {a}",
        |m: &mut Machine, f: IndexedStep, start: Value, a: Value| {
            fold_indexed(m, &f, start, indexed(&a))
        });
    s.curried("foldri", "(int * 'a * 'b -> 'b) -> 'b -> 'a {t} -> 'b", "foldr, with the positions.",
        "{X}.foldri (fn (i, x, rest) => (i, x) :: rest) [] {a}",
        |m: &mut Machine, f: IndexedStep, start: Value, a: Value| {
            fold_indexed(m, &f, start, indexed(&a).rev())
        });
}

#[rustfmt::skip]
fn searches(s: &mut Structure) {
    fn first(m: &mut Machine, p: Predicate, wanted: bool, a: Value) -> Outcome<Option<Value>> {
        Ok(first_satisfying(m, &p, wanted, elements(&a))?.map(|(_, element)| element))
    }
    s.curried("find", "('a -> bool) -> 'a {t} -> 'a option", "The first element to pass a test.",
        "{X}.find (fn n => n > 5) {a}",
        |m: &mut Machine, p: Predicate, a: Value| first(m, p, true, a));
    s.curried("exists", "('a -> bool) -> 'a {t} -> bool", "Whether some element passes a test.",
        "{X}.exists (fn n => n > 5) {a}",
        |m: &mut Machine, p: Predicate, a: Value| first(m, p, true, a).map(|x| x.is_some()));
    s.curried("all", "('a -> bool) -> 'a {t} -> bool", "Whether every element passes a test.",
        "{X}.all (fn n => n > 5) {a}",
        |m: &mut Machine, p: Predicate, a: Value| first(m, p, false, a).map(|x| x.is_none()));
}

fn update(array: &Value, at: i64, element: Value) -> Outcome<()> {
    let mut items = array.as_array_mut();
    let at = index(at, items.len())?;
    items[at].set(element);
    Ok(())
}

#[rustfmt::skip]
fn arrays(s: &mut Structure) {
    s.function("array", "int * 'a -> 'a array", "A new array of n equal elements.",
        "Array.array (3, 0)",
        |count: i64, element: Value| size(count).map(|count| Value::array(vec![element; count])));
    s.function("update", "'a array * int * 'a -> unit", "Changes one element, or raises Subscript.",
        "let val a = {a} in Array.update (a, 1, 0); a end",
        |a: Value, at: i64, element: Value| update(&a, at, element));
    s.function("vector", "'a array -> 'a vector", "The present elements.", "Array.vector {a}",
        |a: Value| Value::vector(a.as_array().to_vec()));
    s.curried("modify", "('a -> 'a) -> 'a array -> unit", "Changes each element by a function.",
        "let val a = {a} in Array.modify ~ a; a end",
        |m: &mut Machine, f: Callback, a: Value| {
            indexed(&a).try_for_each(|(at, element)| update(&a, at as i64, f.call(m, element)?))
        });
    s.curried("modifyi", "(int * 'a -> 'a) -> 'a array -> unit", "modify, with the positions.",
        "let val a = {a} in Array.modifyi op + a; a end",
        |m: &mut Machine, f: Callback<(usize, Value)>, a: Value| {
            indexed(&a).try_for_each(|pair| update(&a, pair.0 as i64, f.call(m, pair)?))
        });
}

#[rustfmt::skip]
fn vectors(s: &mut Structure) {
    s.function("update", "'a vector * int * 'a -> 'a vector", "A copy with one element changed.",
        "Vector.update ({a}, 1, 0)",
        |a: Value, at: i64, element: Value| -> Outcome {
            let mut items = a.fields().to_vec();
            items[index(at, a.fields().len())?] = element;
            Ok(Value::vector(items))
        });
    s.function("concat", "'a vector list -> 'a vector", "The vectors one after another.",
        "Vector.concat [{a}, {a}]",
        |all: Value| {
            reserve::<Value>(all.items().map(length).sum());
            Value::vector(Vec::from_iter(all.items().map(Value::fields)).concat())
        });
    s.curried("map", "('a -> 'b) -> 'a vector -> 'b vector",
        "A function's results on the elements.", "Vector.map ~ {a}",
        |m: &mut Machine, f: Callback, a: Value| {
            elements(&a).map(|item| f.call(m, item)).collect::<Outcome<_>>().map(Value::vector)
        });
    s.curried("mapi", "(int * 'a -> 'b) -> 'a vector -> 'b vector", "map, with the positions.",
        "Vector.mapi op + {a}",
        |m: &mut Machine, f: Callback<(usize, Value)>, a: Value| {
            indexed(&a).map(|pair| f.call(m, pair)).collect::<Outcome<_>>().map(Value::vector)
        });
}
