//! `Rel` and `SymRel`.

use super::ordered::Operation::{One, Pair, Triple};
use super::ordered::{Operation, Ordered, Orderings, done, set_in};
use super::symbol::compare_symbols;
use crate::formal::collections::{relation, set};
use crate::library::prelude::*;
use crate::limits::poll;
use rustc_hash::FxHashSet;
use std::cmp::Ordering;

type Relation<'a> = relation::Relation<'a, Value, Abort>;

impl Ordered<'_, '_> {
    fn relation(&self, set: &Value) -> Relation<'_> {
        Relation { pairs: SetOf::from_value(set).0, left: self.orders[0], right: self.orders[1] }
    }

    fn function(&self, set: &Value) -> Fallible<Relation<'_>> {
        let relation = self.relation(set);
        if relation.is_function()? {
            Ok(relation)
        } else {
            Err(Message::new("relation isn't function").into())
        }
    }
}

impl IntoValue for Relation<'_> {
    fn into_value(self) -> Value {
        SetOf(self.pairs).into_value()
    }
}

/// Name, type, description, example and operation. In a type, `{1}`, `{2}` and `{3}` are that many
/// orderings, `{A}` and `{B}` the components, and `{AB}` a relation between them. In an example,
/// `{by1}` … are the orderings, `{f}` is a function, and `{S}` its domain.
type Row = (&'static str, &'static str, &'static str, &'static str, Operation);

#[rustfmt::skip]
const PARTS: [Row; 5] = [
    ("domain", "{1}{AB} -> {A} set", "The first components.",
        "SymSet.toString ({X}.domain {by1}{f})", One(|with, r| done(with.relation(r).domain()))),
    ("range", "{1}{BA} -> {A} set", "The second components.",
        "SymSet.toString ({X}.range {by1}{f})", One(|with, r| done(with.relation(r).range()))),
    ("apply", "{2}{AB} * {A} set -> {B} set", "All that the elements of a set are related to.",
        "SymSet.toString ({X}.apply {by2}({f}, {S}))",
        Pair(|with, r, a| done(with.relation(r).restricted(set_in(a))?.range()))),
    ("inverse", "{2}{AB} -> {BA}", "The pairs, each turned round.",
        "SymRel.toString ({X}.inverse {by2}{f})", One(|with, r| done(with.relation(r).inverse()))),
    ("compose", "{3}{BC} * {AB} -> {AC}", "The second relation, and then the first.",
        "SymRel.toString ({X}.compose {by3}({f}, {f}))",
        Pair(|with, s, r| {
            let next = Relation { left: with.orders[1], right: with.orders[2], ..with.relation(s) };
            done(with.relation(r).then(&next))
        })),
];

#[rustfmt::skip]
const PROPERTIES: [Row; 7] = [
    ("relationFromTo", "{2}{AB} * {A} set * {B} set -> bool",
        "Whether the domain and the range are within the two sets.",
        "{X}.relationFromTo {by2}({f}, {S}, {T})",
        Triple(|with, r, a, b| done(with.relation(r).is_within(set_in(a), set_in(b))))),
    ("relationOn", "{1}{AA} * {A} set -> bool",
        "Whether the domain and the range are within the set.", "{X}.relationOn {by1}({f}, {S})",
        Pair(|with, r, a| done(with.relation(r).is_within(set_in(a), set_in(a))))),
    ("reflexive", "{1}{AA} * {A} set -> bool",
        "Whether each element of the set is related to itself.", "{X}.reflexive {by1}({f}, {S})",
        Pair(|with, r, a| done(with.relation(r).is_reflexive(set_in(a))))),
    ("symmetric", "{1}{AA} -> bool", "Whether a relation is its own inverse.",
        "{X}.symmetric {by1}{f}", One(|with, r| done(with.relation(r).is_symmetric()))),
    ("antisymmetric", "{1}{AA} -> bool", "Whether no two different elements are related both ways.",
        "{X}.antisymmetric {by1}{f}", One(|with, r| done(with.relation(r).is_antisymmetric()))),
    ("transitive", "{1}{AA} -> bool",
        "Whether a relation has (a, c) whenever it has (a, b) and (b, c).",
        "{X}.transitive {by1}{f}", One(|with, r| done(with.relation(r).is_transitive()))),
    ("total", "{1}{AA} * {A} set -> bool",
        "Whether any two elements of the set, equal or not, are related one way or the other.",
        "{X}.total {by1}({f}, {S})", Pair(|with, r, a| done(with.relation(r).is_total(set_in(a))))),
];

#[rustfmt::skip]
const CLOSURES: [Row; 6] = [
    ("reflexiveClosure", "{1}{AA} * {A} set -> {AA}", "Adds (a, a) for each element of the set.",
        "SymRel.toString ({X}.reflexiveClosure {by1}({f}, {S}))",
        Pair(|with, r, a| done(with.relation(r).reflexive_closure(set_in(a))))),
    ("symmetricClosure", "{1}{AA} -> {AA}", "The union of a relation and its inverse.",
        "SymRel.toString ({X}.symmetricClosure {by1}{f})",
        One(|with, r| done(with.relation(r).symmetric_closure()))),
    ("transitiveClosure", "{1}{AA} -> {AA}",
        "The least transitive relation that includes this one.",
        "SymRel.toString ({X}.transitiveClosure {by1}{f})",
        One(|with, r| done(with.relation(r).transitive_closure()))),
    ("transitiveSymmetricClosure", "{1}{AA} -> {AA}",
        "The transitive closure of the symmetric closure.",
        "SymRel.toString ({X}.transitiveSymmetricClosure {by1}{f})",
        One(|with, r| done(with.relation(r).symmetric_closure()?.transitive_closure()))),
    ("reflexiveTransitiveClosure", "{1}{AA} * {A} set -> {AA}",
        "The reflexive closure of the transitive closure.",
        "SymRel.toString ({X}.reflexiveTransitiveClosure {by1}({f}, {S}))",
        Pair(|with, r, a| {
            done(with.relation(r).transitive_closure()?.reflexive_closure(set_in(a)))
        })),
    ("reflexiveTransitiveSymmetricClosure", "{1}{AA} * {A} set -> {AA}",
        "The least equivalence relation that includes this one and covers the set.",
        "SymRel.toString ({X}.reflexiveTransitiveSymmetricClosure {by1}({f}, {S}))",
        Pair(|with, r, a| {
            let closure = with.relation(r).symmetric_closure()?.transitive_closure()?;
            done(closure.reflexive_closure(set_in(a)))
        })),
];

#[rustfmt::skip]
const FUNCTIONS: [Row; 9] = [
    ("function", "{1}{AB} -> bool", "Whether no two pairs have the same first component.",
        "{X}.function {by1}{f}", One(|with, r| done(with.relation(r).is_function()))),
    ("injection", "{2}{AB} -> bool", "Whether a relation and its inverse are both functions.",
        "{X}.injection {by2}{f}", One(|with, r| done(with.relation(r).is_injection()))),
    ("functionFromTo", "{2}{AB} * {A} set * {B} set -> bool",
        "Whether it is a function from all of the first set into the second.",
        "{X}.functionFromTo {by2}({f}, {S}, {T})",
        Triple(|with, r, a, b| {
            let (r, a, b) = (with.relation(r), set_in(a), set_in(b));
            done(Ok(r.is_function()? && r.has_domain(a)? && r.is_within(a, b)?))
        })),
    ("bijectionFromTo", "{2}{AB} * {A} set * {B} set -> bool",
        "Whether it is an injection from all of the first set onto the second.",
        "{X}.bijectionFromTo {by2}({f}, {S}, {T})",
        Triple(|with, r, a, b| {
            let (r, a, b) = (with.relation(r), set_in(a), set_in(b));
            let onto = || set::compare(&r.range()?, b, r.right).map(Ordering::is_eq);
            done(Ok(r.is_injection()? && r.has_domain(a)? && onto()?))
        })),
    ("bijectionFromAvoiding", "{2}{AB} * {A} set * {B} set -> bool",
        "Whether it is an injection from the first set whose range avoids the second.",
        "{X}.bijectionFromAvoiding {by2}({f}, {S}, {T})",
        Triple(|with, r, a, b| {
            let r = with.relation(r);
            done(Ok(r.is_injection()? && r.has_domain(set_in(a))? && r.avoids(set_in(b))?))
        })),
    ("bijectionFromSupersetAvoiding", "{2}{AB} * {A} set * {B} set -> bool",
        "The same as bijectionFromAvoiding, but the domain may be larger.",
        "{X}.bijectionFromSupersetAvoiding {by2}({f}, {S}, {T})",
        Triple(|with, r, a, b| {
            let r = with.relation(r);
            done(Ok(r.is_injection()? && r.covers(set_in(a))? && r.avoids(set_in(b))?))
        })),
    ("restrictFunction", "{2}{AB} * {A} set -> {AB}", "A function on part of its domain.",
        r#"SymRel.toString ({X}.restrictFunction {by2}({f}, SymSet.fromString "a"))"#,
        Pair(restrict_function)),
    ("updateFunction", "{2}{AB} * {A} * {B} -> {AB}", "A function with one result set or changed.",
        "SymRel.toString ({X}.updateFunction {by2}({f}, {s}, {s}))",
        Triple(|with, r, a, b| done(with.function(r)?.updated(a, b)))),
    ("mlFunctionToFunction", "{2}({A} -> {B}) * {A} set -> {AB}",
        "The pairs of an ML function on a set.",
        "SymRel.toString ({X}.mlFunctionToFunction {by2}(fn _ => {s}, {S}))", Pair(graph)),
];

fn restrict_function(with: &Ordered, function: &Value, to: &Value) -> Fallible {
    let function = with.function(function)?;
    if !function.covers(set_in(to))? {
        return Err(Message::new("function has improper domain").into());
    }
    done(function.restricted(set_in(to)))
}

fn graph(with: &Ordered, function: &Value, domain: &Value) -> Fallible {
    let pair = |a: &Value| match with.call(function, a) {
        Err(Abort::Raise(_)) => Err(Message::new("bad ML function").into()),
        outcome => Ok(Value::pair(a.copy(), outcome?)),
    };
    set_in(domain).iter().map(pair).collect::<Fallible<Set>>().map(Set::into_value)
}

/// Checks the function at once, and then waits for its argument.
fn apply_function(
    machine: &mut Machine,
    orderings: Orderings,
    given: Value,
    pairs: Set,
) -> Outcome {
    let function = pairs.clone().into_value();
    orderings.run(machine, &given, &|with| with.function(&function).map(|_| Value::UNIT))?;
    Ok(function_value(move |machine: &mut Machine, argument: Value| {
        orderings.run(machine, &given, &|with| {
            let position = pairs.search(&|pair| with.order()(&pair.fields()[0], &argument))?;
            let pair = position.ok().and_then(|index| pairs.get(index));
            Ok(pair.ok_or_else(|| Message::new("argument not in domain"))?.fields()[1].copy())
        })
    }))
}

fn make_bijection(SetOf(domain): SetOf<Sym>, SetOf(avoided): SetOf<Sym>) -> SetOf<(Sym, Sym)> {
    let avoided: FxHashSet<Sym> = avoided.into_iter().collect();
    let mut images = domain.clone();
    while images.iter().any(|image| avoided.contains(image)) {
        poll();
        images.iter_mut().for_each(|image| *image = image.wrapped());
    }
    SetOf(domain.into_iter().zip(images).collect())
}

fn compare_pairs(a: &Value, b: &Value) -> Ordering {
    let component = |index: usize| compare_symbols(&a.fields()[index], &b.fields()[index]);
    component(0).then_with(|| component(1))
}

fn declare_shared(s: &mut Structure, orderings: Orderings, apply: Value) {
    s.define("f", r#"(SymRel.fromString "(a, b), (b, c)")"#).define("s", r#"(Sym.fromString "a")"#);
    s.define("S", r#"(SymSet.fromString "a, b")"#).define("T", r#"(SymSet.fromString "b, c")"#);
    for &(name, ml_type, description, example, operation) in
        [&PARTS[..], &PROPERTIES, &CLOSURES, &FUNCTIONS].into_iter().flatten()
    {
        s.value(name, ml_type, description, example, operation.with(orderings));
    }
    let description = "A relation that is a function, as an ML function.";
    let example = "Sym.toString ({X}.applyFunction {by1}{f} {s})";
    s.value("applyFunction", "{1}{AB} -> {A} -> {B}", description, example, apply);
}

pub(super) fn declare(library: &mut Library) {
    polymorphic(
        library.structure("Rel", "Finite relations. Orderings of the components come first."),
    );
    on_symbols(library.structure("SymRel", "Finite relations on symbols."));
}

fn polymorphic(s: &mut Structure) {
    s.abbreviation("rel", 2, "('a * 'b) set").top_level();
    s.define("1", "'a Sort.total_ordering -> ");
    s.define("2", "'a Sort.total_ordering * 'b Sort.total_ordering -> ");
    s.define("3", "'a Sort.total_ordering * 'b Sort.total_ordering * 'c Sort.total_ordering -> ");
    s.define("A", "'a").define("B", "'b");
    s.define("AA", "('a,'a) rel").define("AB", "('a,'b) rel").define("BA", "('b,'a) rel");
    s.define("BC", "('b,'c) rel").define("AC", "('a,'c) rel");
    s.define("by1", "Sym.compare ").define("by2", "(Sym.compare, Sym.compare) ");
    s.define("by3", "(Sym.compare, Sym.compare, Sym.compare) ");
    let apply = curried_value(|machine: &mut Machine, ordering: Value, pairs: Set| {
        apply_function(machine, Orderings::Argument, ordering, pairs)
    });
    declare_shared(s, Orderings::Argument, apply);
}

#[rustfmt::skip]
fn on_symbols(s: &mut Structure) {
    s.abbreviation("sym_rel", 0, "(sym,sym) rel").top_level();
    let meanings: [(&[_], _); 3] = [
        (&["1", "2", "3", "by1", "by2", "by3"], ""),
        (&["A", "B"], "sym"),
        (&["t", "AA", "AB", "BA", "BC", "AC"], "sym_rel"),
    ];
    for (placeholders, meaning) in meanings {
        placeholders.iter().for_each(|placeholder| _ = s.define(placeholder, meaning));
    }
    s.define("e", "(sym * sym)").define("text", "(a, b), (b, c)").define("x", "({s}, {s})");
    s.define("b", r#"(SymRel.fromString "(b, c), (c, d)")"#);
    s.notation::<SetOf<(Sym, Sym)>>().set_functions(compare_pairs);
    s.alias("stringToSymRel", "fromString").alias("symRelToString", "toString");
    let orderings = Orderings::Supplied(compare_symbols);
    declare_shared(s, orderings, function_value(move |m: &mut Machine, pairs: Set| {
        apply_function(m, orderings, Value::UNIT, pairs)
    }));
    s.function("comparePair", "(sym * sym) Sort.total_ordering", "The order on pairs of symbols.",
        "SymRel.comparePair ({x}, {x})", |a: Value, b: Value| compare_pairs(&a, &b));
    s.function("makeBijectionFromAvoiding", "sym set * sym set -> sym_rel",
        "Renames the first set away from the second, with as few enclosing brackets as will do.",
        "{show} (SymRel.makeBijectionFromAvoiding ({S}, {T}))", make_bijection);
}
