//! `TranReg`, `TranRegSet` and `RFA`.

use super::{Tracing, search_limit, trace};
use crate::formal::automaton::{Fa, Lp};
use crate::formal::regex::Reg;
use crate::formal::regex::rfa::{Event, Guide, Parts, Rfa, Transition, simplest_elimination};
use crate::library::prelude::*;
use crate::notation::regex::trace::elimination;

host_value!(Rfa);

/// The fields of `RFA.concr` by label: `accepting`, `start`, `stats`, `trans`.
type Record = (SetOf<Sym>, Sym, SetOf<Sym>, SetOf<Transition>);

impl FromValue for Parts {
    fn from_value(value: &Value) -> Parts {
        let (SetOf(accepting), start, SetOf(states), SetOf(transitions)) =
            Record::from_value(value);
        Parts { states, start, accepting, transitions }
    }
}

impl IntoValue for Parts {
    fn into_value(self) -> Value {
        let Parts { states, start, accepting, transitions } = self;
        (SetOf(accepting), start, SetOf(states), SetOf(transitions)).into_value()
    }
}

pub(super) fn declare(library: &mut Library) {
    transitions(library);
    let s = library
        .structure("RFA", "Automata labeled with regular expressions, and state elimination.");
    s.abstract_type("rfa", 0).top_level();
    s.abbreviation(
        "concr",
        0,
        "{stats : sym set, start : sym, accepting : sym set, trans : tran_reg set}",
    );
    s.define("t", "rfa").define("b", "(RFA.standardize {a})").define(
        "text",
        "{states} A, B, C {start state} A {accepting states} C \
         {transitions} A, 0 + 1 -> B; B, 01 -> B; B, 1* -> C",
    );
    s.notation::<Rfa>().ordering(by::<Rfa>);
    parts(s);
    paths(s);
    eliminations(s);
    s.expose(&["faToReg", "faToRegPerms", "faToRegPermsTrace"]);
}

fn transitions(library: &mut Library) {
    const SAMPLE: &str = r#"(Sym.fromString "A", Reg.fromString "0 + 1", Sym.fromString "B")"#;
    let s = library.structure("TranReg", "Transitions labeled with a regular expression.");
    s.abbreviation("tran_reg", 0, "sym * reg * sym").top_level();
    s.define("t", "tran_reg").define("a", SAMPLE);
    s.define("b", r#"(Sym.fromString "A", Reg.emptyStr, Sym.fromString "C")"#);
    s.ordering(by::<Transition>);

    let s =
        library.structure("TranRegSet", "Sets of transitions labeled with regular expressions.");
    s.define("t", "tran_reg set").define("e", "tran_reg").define("x", SAMPLE);
    s.define("text", "A, 0 + 1 -> A | B; B, 1* -> A");
    s.define("b", r#"(TranRegSet.fromString "B, % -> B; B, 1* -> A")"#);
    s.set_functions(by::<Transition>).notation::<SetOf<Transition>>();
}

#[rustfmt::skip]
fn parts(s: &mut Structure) {
    s.function("valid", "RFA.concr -> bool", "Whether fromConcr would accept the record.",
        "RFA.valid (RFA.toConcr {a})", |parts: Parts| Rfa::new(parts).is_ok());
    s.function("fromConcr", "RFA.concr -> rfa",
        "The automaton with these parts. At most one transition may go from one state to another.",
        "RFA.numStates (RFA.fromConcr (RFA.toConcr {a}))", Rfa::new);
    s.function("toConcr", "rfa -> RFA.concr", "The record of the parts.",
        "Sym.toString (#start (RFA.toConcr {a}))", |m: Rfa| m.parts().clone());
    s.function("states", "rfa -> sym set", "The states.", "SymSet.toString (RFA.states {a})",
        |m: Rfa| SetOf(m.parts().states.clone()));
    s.function("startState", "rfa -> sym", "The start state.", "Sym.toString (RFA.startState {a})",
        |m: Rfa| m.parts().start.clone());
    s.function("acceptingStates", "rfa -> sym set", "The accepting states.",
        "SymSet.toString (RFA.acceptingStates {a})", |m: Rfa| SetOf(m.parts().accepting.clone()));
    s.function("transitions", "rfa -> tran_reg set", "The transitions.",
        "TranRegSet.toString (RFA.transitions {a})", |m: Rfa| SetOf(m.parts().transitions.clone()));
    s.function("numStates", "rfa -> int", "The number of states.", "RFA.numStates {a}",
        |m: Rfa| m.parts().states.len());
    s.function("numTransitions", "rfa -> int", "The number of transitions.", "RFA.numTransitions {a}",
        |m: Rfa| m.parts().transitions.len());
    s.function("alphabet", "rfa -> sym set", "The symbols that occur in the labels.",
        "SymSet.toString (RFA.alphabet {a})", |m: Rfa| SetOf(m.alphabet()));
    s.function("sub", "rfa * rfa -> bool",
        "Whether the start states are the same, and all other parts of the first are in the second.",
        "RFA.sub ({a}, {b})", |part: Rfa, whole: Rfa| part.is_part_of(&whole));
    s.function("renameStates", "rfa * sym_rel -> rfa",
        "Renames the states by a one-to-one function on exactly them.",
        r#"RFA.output ("", RFA.renameStates ({a}, SymRel.fromString "(A, P), (B, Q), (C, R)"))"#,
        |m: Rfa, SetOf(renaming): SetOf<(Sym, Sym)>| m.renamed(&renaming));
    s.function("renameStatesCanonically", "rfa -> rfa",
        "Names the states A, B, ..., or <1>, <2>, ... if there are more than 26.",
        r#"RFA.output ("", RFA.renameStatesCanonically {b})"#, |m: Rfa| m.renamed_canonically());
    s.function("standard", "rfa -> bool",
        "Whether nothing enters the start state, or leaves a separate and only accepting state.",
        "RFA.standard {a}", |m: Rfa| m.is_standard());
    s.function("standardize", "rfa -> rfa", "Adds a new start state A and a new accepting state B.",
        r#"RFA.output ("", RFA.standardize {a})"#, |m: Rfa| m.standardized());
}

type Membership = (Callback<(Str, Reg), bool>, Rfa);

fn check_path(machine: &mut Machine, (memb, m): Membership, path: Lp) -> Fallible<()> {
    m.check_path(&path, |label, string| Ok(memb.call(machine, (string.clone(), label.clone()))?))
}

fn is_valid_path(machine: &mut Machine, membership: Membership, path: Lp) -> Outcome<bool> {
    match quietly(machine, |machine| check_path(machine, membership, path)) {
        Ok(()) => Ok(true),
        Err(Failure::Error(_) | Failure::Abort(Abort::Raise(_))) => Ok(false),
        Err(Failure::Abort(abort)) => Err(abort),
    }
}

#[rustfmt::skip]
fn paths(s: &mut Structure) {
    s.define("memb", "fn (x, r) => Reg.generates r x");
    s.curried("checkLP", "(str * reg -> bool) * rfa -> lp -> unit",
        "Reports the first step of a path that no transition allows, by a test of membership.",
        r#"RFA.checkLP ({memb}, {a}) (LP.fromString "A, 0 => B, 11 => C")"#, check_path);
    s.curried("validLP", "(str * reg -> bool) * rfa -> lp -> bool", "Whether checkLP finds no fault.",
        r#"RFA.validLP ({memb}, {a}) (LP.fromString "A, 0 => B, 0 => C")"#, is_valid_path);
}

type Simp = Callback<Reg, Reg>;

#[rustfmt::skip]
fn eliminations(s: &mut Structure) {
    s.define("fa", r#"(FA.fromString "{states} A, B {start state} A {accepting states} B {transitions} A, 0 -> A | B; B, 11 -> A")"#);
    s.curried("fromFA", "(reg -> reg) -> fa -> rfa",
        "Joins the transitions between two states into one, with its label simplified.",
        r#"RFA.output ("", RFA.fromFA Reg.weaklySimplify {fa})"#,
        |machine: &mut Machine, simp: Simp, fa: Fa| Rfa::from_fa(&fa, &mut Caller(machine, &simp)));
    s.curried("eliminateState", "(reg -> reg) -> rfa * sym -> rfa",
        "Removes a state that neither starts nor accepts, keeping the language.",
        r#"RFA.output ("", RFA.eliminateState Reg.weaklySimplify ({a}, Sym.fromString "B"))"#,
        |machine: &mut Machine, simp: Simp, (m, state): (Rfa, Sym)| {
            m.eliminate(&state, &mut Caller(machine, &simp))
        });
    s.curried("toReg", "(reg -> reg) -> rfa -> reg",
        "An expression for the language, by eliminating the states in order.",
        "Reg.toString (RFA.toReg Reg.weaklySimplify {a})",
        |machine: &mut Machine, simp: Simp, m: Rfa| m.to_expression(&mut Caller(machine, &simp)));
    s.curried("faToReg", "(reg -> reg) -> fa -> reg",
        "An expression for an automaton's language: fromFA and then toReg.",
        "Reg.toString (faToReg Reg.weaklySimplify {fa})",
        |machine: &mut Machine, simp: Simp, fa: Fa| {
            let caller = &mut Caller(machine, &simp);
            Rfa::from_fa(&fa, caller)?.to_expression(caller)
        });
    s.value("faToRegPerms", "int option * (reg -> reg) -> fa -> reg",
        "The simplest result of faToReg over at most a limit of orders of the states.",
        "Reg.toString (faToRegPerms (NONE, Reg.weaklySimplify) {fa})", over_orders(Tracing::Off));
    s.value("faToRegPermsTrace", "int option * (reg -> reg) -> fa -> reg",
        "faToRegPerms, printing the result for each order.",
        "faToRegPermsTrace (NONE, Reg.weaklySimplify) {fa}", over_orders(Tracing::On));
}

fn over_orders(tracing: Tracing) -> Value {
    function_value(move |limit: Option<i64>, simp: Simp| -> Fallible {
        let limit = search_limit(limit, "limit on number of renamings")?;
        Ok(function_value(move |machine: &mut Machine, fa: Fa| {
            tracing.run(machine, |m| simplest_elimination(&fa, limit, &mut Caller(m, &simp)))
        }))
    })
}

/// The ML side of state elimination.
struct Caller<'a>(&'a mut Machine, &'a Simp);

impl Guide for Caller<'_> {
    type Error = Failure;

    fn simplify(&mut self, label: &Reg) -> Fallible<Reg> {
        Ok(self.1.call(self.0, label.clone())?)
    }

    fn observe(&mut self, event: Event) -> Fallible<()> {
        Ok(trace(self.0, || elimination(&event))?)
    }
}
