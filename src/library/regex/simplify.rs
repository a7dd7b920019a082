//! `Reg`: measures of complexity, and the simplifiers.

use super::{Tracing, search_limit, trace};
use crate::formal::regex::simplify::{self, Event, Guide};
use crate::formal::regex::{ClosureComplexity, ObviousSubset, Reg};
use crate::library::prelude::*;
use crate::limits;
use crate::notation::regex::trace::simplification;
use std::rc::Rc;

pub(super) fn declare(s: &mut Structure) {
    s.abstract_type("cc", 0);
    s.define("untidy", r#"(Reg.fromString "(1 + 0)%(1*1 + $)")"#);
    s.define("redundant", r#"(Reg.fromString "% + 00* + 0")"#);
    s.define("search", "int option * (reg * reg -> bool) -> reg -> bool * reg");
    measures(s);
    closure_complexities(s);
    weak(s);
    searches(s);
}

#[rustfmt::skip]
fn measures(s: &mut Structure) {
    s.function("size", "reg -> int", "The number of nodes.", "Reg.size {a}",
        |tree: Reg| tree.exact_size() as i64);
    s.function("numLeaves", "reg -> int", "The number of %, $ and symbol nodes.", "Reg.numLeaves {a}",
        |tree: Reg| tree.measures().closures.count() as i64);
    s.function("numConcats", "reg -> int", "The number of concatenation nodes.", "Reg.numConcats {a}",
        |tree: Reg| tree.measures().concats as i64);
    s.function("numSyms", "reg -> int", "The number of symbol nodes.", "Reg.numSyms {a}",
        |tree: Reg| tree.measures().symbols as i64);
    s.function("localSimplificationRelations", "reg * reg -> order",
        "Compares by cc, then size, numConcats and numSyms.",
        "Reg.localSimplificationRelations ({a}, {b})",
        |a: Reg, b: Reg| a.measures().cmp(&b.measures()));
    s.function("compareComplexity", "reg * reg -> order",
        "Compares by cc, size, numConcats and numSyms, then standardized before not.",
        "Reg.compareComplexity ({a}, {b})", |a: Reg, b: Reg| a.complexity().cmp(&b.complexity()));
    s.function("compareComplexityTotal", "reg Sort.total_ordering",
        "compareComplexity, with ties broken by compare.",
        "Reg.compareComplexityTotal ({a}, {b})", |a: Reg, b: Reg| a.ranked().cmp(&b.ranked()));
}

#[rustfmt::skip]
fn closure_complexities(s: &mut Structure) {
    s.function("cc", "reg -> Reg.cc",
        "The closure complexity: for each leaf, the number of closures above it.",
        "Reg.ccToList (Reg.cc {a})", |tree: Reg| tree.measures().closures);
    s.function("ccToList", "Reg.cc -> int list", "The entries, in descending order.",
        "Reg.ccToList (Reg.cc {b})",
        |cc: ClosureComplexity| {
            limits::reserve::<[Value; 4]>(cc.count().try_into().unwrap_or(usize::MAX));
            Vec::from_iter(cc.entries().map(|depth| depth as i64))
        });
    s.function("singCC", "int -> Reg.cc", "The closure complexity with one entry.",
        "Reg.ccToList (Reg.singCC 2)",
        |depth: i64| {
            let depth = u64::try_from(depth).map_err(|_| Message::new("argument is negative"));
            depth.map(ClosureComplexity::single)
        });
    s.function("unionCC", "Reg.cc * Reg.cc -> Reg.cc", "The entries of both, with repeats.",
        "Reg.ccToList (Reg.unionCC (Reg.cc {a}, Reg.singCC 1))",
        |a: ClosureComplexity, b: ClosureComplexity| a.plus(&b));
    s.function("succCC", "Reg.cc -> Reg.cc", "Adds 1 to every entry.",
        "Reg.ccToList (Reg.succCC (Reg.cc {a}))", |cc: ClosureComplexity| cc.deeper());
    s.function("compareCC", "Reg.cc Sort.total_ordering",
        "Dictionary order on the descending lists of entries.",
        "Reg.compareCC (Reg.cc {a}, Reg.singCC 2)",
        |a: ClosureComplexity, b: ClosureComplexity| a.cmp(&b));
}

#[rustfmt::skip]
fn weak(s: &mut Structure) {
    s.function("standardized", "reg -> bool",
        "Whether operators group to the right, summands are in order, and no closure can shift right.",
        "Reg.standardized {untidy}", |tree: Reg| tree.is_standardized());
    s.function("weaklySimplified", "reg -> bool", "Whether weaklySimplify would change nothing.",
        "Reg.weaklySimplified {a}", |tree: Reg| tree.is_weakly_simplified());
    s.function("weaklySimplify", "reg -> reg",
        "Regroups and sorts, shifts closures right, and drops needless %, $, * and repeats.",
        "Reg.toString (Reg.weaklySimplify {untidy})", |tree: Reg| tree.weakly_simplify());
    s.function(OBVIOUS_SUBSET, "reg * reg -> bool",
        "A quick test that the first language is within the second. It can miss a true case.",
        r#"Reg.obviousSubset ({b}, Reg.fromString "(0 + 1)*")"#,
        |small: Reg, large: Reg| ObviousSubset::default().test(&small, &large));
}

#[rustfmt::skip]
fn searches(s: &mut Structure) {
    s.curried("locallySimplified", "(reg * reg -> bool) -> reg -> bool",
        "Whether the tree is weakly simplified and no reorganization of it can be reduced.",
        "Reg.locallySimplified Reg.obviousSubset {redundant}",
        |machine: &mut Machine, sub: Value, tree: Reg| {
            simplify::locally_simplified(&tree, &mut Caller::new(machine, &sub))
        });
    s.value("locallySimplify", "{search}",
        "Reduces repeatedly, trying at most a limit of reorganizations; true if the last try saw all.",
        "Reg.toString (#2 (Reg.locallySimplify (SOME 100, Reg.obviousSubset) {redundant}))",
        local(Tracing::Off));
    s.value("locallySimplifyTrace", "{search}", "locallySimplify, printing each step.",
        "Reg.locallySimplifyTrace (NONE, Reg.obviousSubset) {redundant}", local(Tracing::On));
    s.curried("globallySimplified", "(reg * reg -> bool) -> reg -> bool",
        "Whether no sequence of rules leads to a less complex tree.",
        "Reg.globallySimplified Reg.obviousSubset {redundant}",
        |machine: &mut Machine, sub: Value, tree: Reg| {
            simplify::globally_simplified(&tree, &mut Caller::new(machine, &sub))
        });
    s.value("globallySimplify", "{search}",
        "The simplest of at most a limit of trees that rules lead to; true if those were all.",
        "Reg.toString (#2 (Reg.globallySimplify (SOME 1000, Reg.obviousSubset) {redundant}))",
        global(Tracing::Off));
    s.value("globallySimplifyTrace", "{search}", "globallySimplify, printing its progress.",
        "Reg.globallySimplifyTrace (SOME 10, Reg.obviousSubset) {redundant}", global(Tracing::On));
}

/// Forlan checks this limit only when the expression arrives.
fn local(tracing: Tracing) -> Value {
    function_value(move |limit: Option<i64>, sub: Value| {
        function_value(move |machine: &mut Machine, tree: Reg| -> Fallible<(bool, Reg)> {
            let limit = search_limit(limit, "limit")?;
            let search = |m: &mut Machine| {
                simplify::locally_simplify(&tree, limit, &mut Caller::new(m, &sub))
            };
            Ok(tracing.run(machine, search).map(|found| (found.complete, found.tree))?)
        })
    })
}

fn global(tracing: Tracing) -> Value {
    function_value(move |limit: Option<i64>, sub: Value| -> Fallible {
        let limit = search_limit(limit, "limit")?;
        Ok(function_value(move |machine: &mut Machine, tree: Reg| {
            let search = |m: &mut Machine| {
                simplify::globally_simplify(&tree, limit, &mut Caller::new(m, &sub))
            };
            tracing.run(machine, search).map(|found| (found.complete, found.tree))
        }))
    })
}

const OBVIOUS_SUBSET: &str = "obviousSubset";

enum SubsetTest {
    /// Called directly, so that what it learns about subtrees lasts for the whole search.
    Obvious(ObviousSubset),
    Other(Callback<(Reg, Reg), bool>),
}

/// The ML side of a search.
struct Caller<'a> {
    machine: &'a mut Machine,
    test: SubsetTest,
}

impl<'a> Caller<'a> {
    fn new(machine: &'a mut Machine, sub: &Value) -> Caller<'a> {
        let obvious = machine.context().library.find("Reg").and_then(|s| s.find(OBVIOUS_SUBSET));
        let test = match (sub, obvious.map(|builtin| &builtin.value)) {
            (Value::Native(given), Some(Value::Native(obvious))) if Rc::ptr_eq(given, obvious) => {
                SubsetTest::Obvious(ObviousSubset::default())
            }
            _ => SubsetTest::Other(Callback::from_value(sub)),
        };
        Caller { machine, test }
    }
}

impl Guide for Caller<'_> {
    type Error = Abort;

    fn is_subset(&mut self, small: &Reg, large: &Reg) -> Outcome<bool> {
        match &mut self.test {
            SubsetTest::Obvious(obvious) => Ok(obvious.test(small, large)),
            SubsetTest::Other(sub) => sub.call(self.machine, (small.clone(), large.clone())),
        }
    }

    fn observe(&mut self, event: Event) -> Outcome<()> {
        trace(self.machine, || simplification(&event))
    }
}
