//! The questions that can be asked of an automaton of any kind.

use crate::formal::automaton::{Automaton, AutomatonError, Fa, Lp, StateId};
use crate::library::prelude::*;
use std::rc::Rc;

pub(super) fn declare(s: &mut Structure) {
    parts(s);
    running(s);
    isomorphism(s);
    paths(s);
}

pub(super) fn named(fa: &Fa, states: impl IntoIterator<Item = StateId>) -> SetOf<Sym> {
    SetOf(fa.name_set(states))
}

pub(super) fn indices(fa: &Fa, names: SetOf<Sym>) -> Result<Vec<StateId>, AutomatonError> {
    fa.find_states(&names.0).ok_or(AutomatonError::NotAllStates)
}

fn named_where(fa: &Fa, flags: Vec<bool>, wanted: bool) -> SetOf<Sym> {
    named(fa, fa.state_ids().filter(|&state| flags[state] == wanted))
}

#[rustfmt::skip]
fn parts(s: &mut Structure) {
    s.function("states", "{t} -> sym set", "The states.",
        "SymSet.toString ({X}.states {a})", |fa: Fa| named(&fa, fa.state_ids()));
    s.function("startState", "{t} -> sym", "The start state.",
        "Sym.toString ({X}.startState {a})", |fa: Fa| fa.name(fa.start()));
    s.function("acceptingStates", "{t} -> sym set", "The accepting states.",
        "SymSet.toString ({X}.acceptingStates {a})", |fa: Fa| named(&fa, fa.accepting_ids()));
    s.function("transitions", "{t} -> tran set", "The transitions.",
        "TranSet.toString ({X}.transitions {a})", |fa: Fa| SetOf(fa.transitions()));
    s.ordering(|a, b| a.as_host::<Automaton>().compare(b.as_host()));
    s.function("numStates", "{t} -> int", "The number of states.",
        "{X}.numStates {a}", |fa: Fa| fa.num_states());
    s.function("numTransitions", "{t} -> int", "The number of transitions.",
        "{X}.numTransitions {a}", |fa: Fa| fa.num_transitions());
    s.function("alphabet", "{t} -> sym set", "The symbols in the labels of the transitions.",
        "SymSet.toString ({X}.alphabet {a})", |fa: Fa| SetOf(fa.alphabet()));
    s.function("sub", "{t} * {t} -> bool",
        "Whether the start states agree and the first's states and transitions are among the second's.",
        "{X}.sub ({X}.emptySet, {a})", |part: Fa, whole: Fa| part.is_part_of(&whole));
    s.function("reachableStates", "{t} -> sym set", "The states that a path leads to from the start state.",
        "SymSet.toString ({X}.reachableStates {a})", |fa: Fa| named_where(&fa, fa.reachable(), true));
    s.function("liveStates", "{t} -> sym set", "The states from which a path leads to an accepting state.",
        "SymSet.toString ({X}.liveStates {a})", |fa: Fa| named_where(&fa, fa.live(), true));
    s.function("deadStates", "{t} -> sym set", "The states from which no path leads to an accepting state.",
        "SymSet.toString ({X}.deadStates {X}.emptySet)", |fa: Fa| named_where(&fa, fa.live(), false));
}

type Neighbours = for<'a> fn(&'a Automaton, StateId, &[Sym]) -> &'a [StateId];

fn one_step(step: Neighbours) -> impl Fn(Fa, (Sym, Str)) -> Result<SetOf<Sym>, AutomatonError> {
    move |fa, (name, label)| {
        let state = fa.find_state(&name).ok_or(AutomatonError::NotAState)?;
        Ok(named(&fa, step(&fa, state, &label).iter().copied()))
    }
}

/// Exhaustive tests call this for every short string, so it does not even copy the handle.
pub(super) fn accepted(automaton: Rc<Automaton>, string: Str) -> bool {
    automaton.accepts(&string)
}

#[rustfmt::skip]
fn running(s: &mut Structure) {
    s.curried("transitionFun", "{t} -> sym * str -> sym set",
        "The targets of the transitions with exactly this source and label.",
        r#"SymSet.toString ({X}.transitionFun {a} (Sym.fromString "A", Str.fromString "0"))"#,
        one_step(Automaton::targets));
    s.curried("transitionFunBackwards", "{t} -> sym * str -> sym set",
        "The sources of the transitions with exactly this target and label.",
        r#"SymSet.toString ({X}.transitionFunBackwards {a} (Sym.fromString "A", Str.fromString "0"))"#,
        one_step(Automaton::sources));
    s.curried("processStr", "{t} -> sym set * str -> sym set",
        "The states that reading a string can lead to from some states.",
        r#"SymSet.toString ({X}.processStr {a} (SymSet.fromString "A", {w}))"#,
        |fa: Fa, (from, string): (SetOf<Sym>, Str)| {
            indices(&fa, from).map(|from| named(&fa, fa.process(&from, &string)))
        });
    s.curried("accepted", "{t} -> str -> bool", "Whether the automaton accepts a string.",
        "{X}.accepted {a} {w}", accepted);
}

#[rustfmt::skip]
fn isomorphism(s: &mut Structure) {
    s.function("isomorphism", "{t} * {t} * sym_rel -> bool",
        "Whether renaming the first automaton's states by the relation gives the second.",
        "{X}.isomorphism ({a}, {b}, {renaming})",
        |a: Fa, b: Fa, renaming: SetOf<(Sym, Sym)>| a.is_isomorphism(&b, &renaming.0));
    s.function("findIsomorphismOpt", "{t} * {t} -> sym_rel option",
        "A renaming of states that turns the first automaton into the second, or NONE.",
        "Option.map SymRel.toString ({X}.findIsomorphismOpt ({a}, {b}))",
        |a: Fa, b: Fa| a.find_isomorphism(&b).ok().map(SetOf));
    s.function("findIsomorphism", "{t} * {t} -> sym_rel",
        "A renaming of states that turns the first automaton into the second, or an error.",
        "SymRel.toString ({X}.findIsomorphism ({a}, {b}))", |a: Fa, b: Fa| a.find_isomorphism(&b).map(SetOf));
    s.function("isomorphic", "{t} * {t} -> bool", "Whether two automata differ only in the names of their states.",
        "{X}.isomorphic ({a}, {b})", |a: Fa, b: Fa| a.is_isomorphic(&b));
}

type Route = (SetOf<Sym>, Str, SetOf<Sym>);

fn find_path(fa: Fa, (from, string, to): Route) -> Result<Option<Lp>, AutomatonError> {
    fa.find_path(&from.0, &string, &to.0)
}

#[rustfmt::skip]
fn paths(s: &mut Structure) {
    s.define("route", r#"(SymSet.fromString "A", {w}, SymSet.fromString "B")"#);
    s.curried("checkLP", "{t} -> lp -> unit", "Gives an error unless each step of a path is a transition.",
        "{X}.checkLP {a} ({X}.findAcceptingLP {a} {w})", |fa: Fa, path: Lp| fa.check_path(&path));
    s.curried("validLP", "{t} -> lp -> bool", "Whether each step of a path is a transition.",
        r#"{X}.validLP {a} (LP.fromString "A, 0 => B")"#, |fa: Fa, path: Lp| fa.check_path(&path).is_ok());
    s.curried("findLPOpt", "{t} -> sym set * str * sym set -> lp option",
        "A path of fewest steps with this label from one set of states to another, or NONE.",
        "Option.map LP.toString ({X}.findLPOpt {a} {route})", find_path);
    s.curried("findLP", "{t} -> sym set * str * sym set -> lp",
        "A path of fewest steps with this label from one set of states to another, or an error.",
        "LP.toString ({X}.findLP {a} {route})",
        |fa: Fa, route: Route| find_path(fa, route)?.ok_or(AutomatonError::NoSuchPath));
    s.curried("findAcceptingLPOpt", "{t} -> str -> lp option", "A path of fewest steps that accepts a string, or NONE.",
        "Option.map LP.toString ({X}.findAcceptingLPOpt {a} {w})",
        |fa: Fa, string: Str| fa.find_accepting_path(&string));
    s.curried("findAcceptingLP", "{t} -> str -> lp", "A path of fewest steps that accepts a string, or an error.",
        "LP.toString ({X}.findAcceptingLP {a} {w})",
        |fa: Fa, string: Str| fa.find_accepting_path(&string).ok_or(AutomatonError::NoSuchPath));
}
