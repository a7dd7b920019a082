//! `Set`, and the twelve functions that the specialised set structures share with it.

use super::ordered::Operation::{Curried, One, Pair};
use super::ordered::{NativeOrder, Operation, Ordered, Orderings, done, set_in};
use crate::formal::collections::{lexicographic, set};
use crate::library::basis::{Predicate, first_satisfying, partition};
use crate::library::prelude::*;
use std::cmp::Ordering;

/// Name, type, description, example and operation. `{ordering}` and `{by}` are the type and a sample
/// of the first argument, where there is one.
type Row = (&'static str, &'static str, &'static str, &'static str, Operation);

#[rustfmt::skip]
const SHARED: [Row; 12] = [
    ("memb", "{ordering}{e} * {t} -> bool", "Whether the element is in the set.",
        "{X}.memb {by}({x}, {a})",
        Pair(|with, x, a| done(set::contains(set_in(a), x, with.order())))),
    ("fromList", "{ordering}{e} list -> {t}", "The set of the elements of a list.",
        "{show} ({X}.fromList {by}[{x}, {x}])",
        One(|with, list| done(set::from_items(Vec::from_value(list), with.order())))),
    ("compare", "{ordering}{set ordering}",
        "Smaller sets first, then by the first elements that differ.", "{X}.compare {by}({a}, {b})",
        Pair(|with, a, b| done(set::compare(set_in(a), set_in(b), with.order())))),
    ("subset", "{ordering}{t} * {t} -> bool",
        "Whether every element of the first set is in the second.", "{X}.subset {by}({a}, {b})",
        Pair(|with, a, b| done(set::subset(set_in(a), set_in(b), with.order())))),
    ("equal", "{ordering}{t} * {t} -> bool", "Whether two sets have the same elements.",
        "{X}.equal {by}({a}, {b})",
        Pair(|with, a, b| {
            done(set::compare(set_in(a), set_in(b), with.order()).map(Ordering::is_eq))
        })),
    ("map", "{ordering}({other} -> {e}) -> {other} set -> {t}",
        "The set of a function's results on a set.", "{show} ({X}.map {by}(fn _ => {x}) {a})",
        Curried(|with, f, a| image(with, f, &mut set_in(a).iter()))),
    ("mapFromList", "{ordering}({other} -> {e}) -> {other} list -> {t}",
        "The set of a function's results on a list.",
        "{show} ({X}.mapFromList {by}(fn _ => {x}) [1, 2])",
        Curried(|with, f, list| image(with, f, &mut list.items()))),
    ("union", "{ordering}{t} * {t} -> {t}", "The elements that are in either set.",
        "{show} ({X}.union {by}({a}, {b}))",
        Pair(|with, a, b| done(set::union(set_in(a), set_in(b), with.order())))),
    ("genUnion", "{ordering}{t} list -> {t}", "The union of a list of sets.",
        "{show} ({X}.genUnion {by}[{a}, {b}])",
        One(|with, sets| done(set::union_all(&Vec::<Set>::from_value(sets), with.order())))),
    ("inter", "{ordering}{t} * {t} -> {t}", "The elements that are in both sets.",
        "{show} ({X}.inter {by}({a}, {b}))",
        Pair(|with, a, b| done(set::inter(set_in(a), set_in(b), with.order())))),
    ("genInter", "{ordering}{t} list -> {t}", "The intersection of one or more sets.",
        "{show} ({X}.genInter {by}[{a}, {b}])", One(intersect_all)),
    ("minus", "{ordering}{t} * {t} -> {t}",
        "The elements of the first set that are not in the second.",
        "{show} ({X}.minus {by}({a}, {b}))",
        Pair(|with, a, b| done(set::minus(set_in(a), set_in(b), with.order())))),
];

fn image(with: &Ordered, function: &Value, items: &mut dyn Iterator<Item = &Value>) -> Fallible {
    let results = items.map(|item| with.call(function, item)).collect::<Outcome<_>>()?;
    done(set::from_items(results, with.order()))
}

fn intersect_all(with: &Ordered, sets: &Value) -> Fallible {
    let mut sets = sets.items().map(set_in);
    let first = sets.next().ok_or_else(|| Message::new("attempt to intersect empty set"))?;
    done(sets.try_fold(first.clone(), |common, next| set::inter(&common, next, with.order())))
}

impl Structure {
    /// `memb`, `fromList`, `compare`, `subset`, `equal`, `map`, `mapFromList`, `union`, `genUnion`,
    /// `inter`, `genInter` and `minus`, for elements in this order. The structure has `toString`,
    /// and defines `{t}` the type of the sets, `{e}` that of their elements (in parentheses if it is
    /// a tuple), `{a}` and `{b}` two sets, and `{x}` an element.
    pub fn set_functions(&mut self, order: NativeOrder) -> &mut Structure {
        self.define("ordering", "").define("by", "").define("other", "'a");
        self.define("show", "{X}.toString").define("set ordering", "{t} Sort.total_ordering");
        declare_shared(self, Orderings::Supplied(order));
        self
    }
}

fn declare_shared(s: &mut Structure, orderings: Orderings) {
    for (name, ml_type, description, example, operation) in SHARED {
        s.value(name, ml_type, description, example, operation.with(orderings));
    }
}

pub(super) fn declare(library: &mut Library) {
    let s =
        library.structure("Set", "Finite sets. A function that needs an ordering takes it first.");
    s.abstract_type("set", 1).top_level();
    s.define("t", "'a set").define("e", "'a").define("other", "'b").define("x", "2");
    s.define("ordering", "'a Sort.total_ordering -> ").define("by", "Int.compare ");
    s.define("show", "Set.toList").define("set ordering", "'a set * 'a set -> order");
    s.define("a", "(Set.fromList Int.compare [1, 2, 3])");
    s.define("b", "(Set.fromList Int.compare [3, 4])");
    declare_shared(s, Orderings::Argument);
    elements(s);
    predicates(s);
    products(s);
}

#[rustfmt::skip]
fn elements(s: &mut Structure) {
    s.value("empty", "'a set", "The set with no elements.", "Set.size Set.empty", Set::default());
    s.function("sing", "'a -> 'a set", "The set of one element.", "Set.toList (Set.sing 7)",
        |element: Value| Set::from(vec![element]));
    s.function("toList", "'a set -> 'a list", "The elements, in ascending order.", "Set.toList {a}",
        |a: Set| Value::list(Vec::from_iter(a.iter()).into_iter().map(Value::copy)));
    s.function("size", "'a set -> int", "The number of elements.", "Set.size {a}",
        |a: Set| a.len());
    s.function("isEmpty", "'a set -> bool", "Whether there are no elements.", "Set.isEmpty {a}",
        |a: Set| a.is_empty());
    s.function("isNonEmpty", "'a set -> bool", "Whether there is an element.", "Set.isNonEmpty {a}",
        |a: Set| !a.is_empty());
    s.function("hd", "'a set -> 'a", "The least element. Raises Empty if there is none.",
        "Set.hd {a}", |a: Set| a.first().cloned().ok_or_else(|| exception::EMPTY.raise()));
    s.function("tl", "'a set -> 'a set",
        "All but the least element. Raises Empty if there is none.", "Set.toList (Set.tl {a})",
        |a: Set| a.first().map(|_| a.without(0)).ok_or_else(|| exception::EMPTY.raise()));
    s.curried("mapToList", "('a -> 'b) -> 'a set -> 'b list",
        "A function's results on the elements, in their order and with repeats.",
        "Set.mapToList (fn n => n mod 2) {a}",
        |machine: &mut Machine, f: Callback, a: Set| {
            a.iter().map(|element| f.call(machine, element.copy())).collect::<Outcome<Vec<_>>>()
        });
}

#[rustfmt::skip]
fn predicates(s: &mut Structure) {
    s.curried("all", "('a -> bool) -> 'a set -> bool", "Whether every element passes a test.",
        "Set.all (fn n => n > 1) {a}",
        |machine: &mut Machine, p: Predicate, a: Set| {
            first_satisfying(machine, &p, false, a.iter().cloned()).map(|found| found.is_none())
        });
    s.curried("exists", "('a -> bool) -> 'a set -> bool", "Whether some element passes a test.",
        "Set.exists (fn n => n > 1) {a}",
        |machine: &mut Machine, p: Predicate, a: Set| {
            first_satisfying(machine, &p, true, a.iter().cloned()).map(|found| found.is_some())
        });
    s.curried("position", "('a -> bool) -> 'a set -> int option",
        "The position, from 1, of the least element that passes a test.",
        "Set.position (fn n => n > 1) {a}",
        |machine: &mut Machine, p: Predicate, a: Set| {
            let found = first_satisfying(machine, &p, true, a.iter().cloned());
            found.map(|found| found.map(|(index, _)| index + 1))
        });
    s.curried("filter", "('a -> bool) -> 'a set -> 'a set", "The elements that pass a test.",
        "Set.toList (Set.filter (fn n => n > 1) {a})",
        |machine: &mut Machine, p: Predicate, a: Set| {
            set::filter(&a, |x| p.call(machine, x.copy()))
        });
    s.curried("partition", "('a -> bool) -> 'a set -> 'a set * 'a set",
        "The elements that pass a test, and the others.",
        "Set.toList (#2 (Set.partition (fn n => n > 1) {a}))",
        |machine: &mut Machine, p: Predicate, a: Set| {
            partition(machine, &p, a.iter()).map(|(yes, no)| (Set::from(yes), Set::from(no)))
        });
}

#[rustfmt::skip]
fn products(s: &mut Structure) {
    s.function("times", "'a set * 'b set -> ('a * 'b) set", "All pairs of elements.",
        "Set.toList (Set.times ({a}, {b}))", |a: Set, b: Set| set::product(&[a, b], Value::tuple));
    s.function("times3", "'a set * 'b set * 'c set -> ('a * 'b * 'c) set",
        "All triples of elements.", "Set.toList (Set.times3 ({b}, Set.sing true, {b}))",
        |a: Set, b: Set, c: Set| set::product(&[a, b, c], Value::tuple));
    s.function("genTimes", "'a set list -> 'a list set", "All lists of one element from each set.",
        "Set.toList (Set.genTimes [{b}, {b}])",
        |sets: Vec<Set>| {
            set::product(&sets, |items| Value::list(items.iter_mut().map(Value::take)))
        });
    s.value("comparePair",
        "'a Sort.total_ordering * 'b Sort.total_ordering -> ('a * 'b) Sort.total_ordering",
        "Orders pairs by the first components that differ.",
        r#"Set.comparePair (Int.compare, String.compare) ((1, "b"), (1, "a"))"#,
        Pair(compare_tuples).with(Orderings::Argument));
    s.value("compareTriple",
        "'a Sort.total_ordering * 'b Sort.total_ordering * 'c Sort.total_ordering \
         -> ('a * 'b * 'c) Sort.total_ordering",
        "Orders triples by the first components that differ.",
        "Set.compareTriple (Int.compare, Int.compare, Int.compare) ((1, 2, 3), (1, 3, 0))",
        Pair(compare_tuples).with(Orderings::Argument));
    s.value("compareList", "'a Sort.total_ordering -> 'a list Sort.total_ordering",
        "Orders lists by length, then by the first elements that differ.",
        "Set.compareList Int.compare ([9], [1, 2])",
        Pair(|with, a, b| match super::compare_lengths(a, b) {
            Ordering::Equal => done(lexicographic(a.items(), b.items(), with.order())),
            different => Ok(different.into_value()),
        }).with(Orderings::Argument));
}

fn compare_tuples(with: &Ordered, a: &Value, b: &Value) -> Fallible {
    let mut orders = with.orders.iter();
    let next =
        |x: &Value, y: &Value| orders.next().map_or(Ok(Ordering::Equal), |order| order(x, y));
    done(lexicographic(a.fields().iter(), b.fields().iter(), next))
}
