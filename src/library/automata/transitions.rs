//! The structures `Tran` and `TranSet`.

use crate::formal::automaton::Tran;
use crate::library::prelude::*;

pub(super) fn declare(library: &mut Library) {
    let tran = library.structure("Tran", "Transitions: a source, a label and a target.");
    tran.abbreviation("tran", 0, "sym * str * sym").top_level();
    tran.define("t", "tran")
        .define("a", r#"(Sym.fromString "A", Str.fromString "01", Sym.fromString "B")"#)
        .define("b", r#"(Sym.fromString "A", Str.fromString "1", Sym.fromString "C")"#)
        .ordering(by::<Tran>);

    let set = library.structure("TranSet", "Finite sets of transitions.");
    set.define("t", "tran set")
        .define("text", "A, 0 -> A | B; B, % -> A")
        .define("b", r#"(TranSet.fromString "A, 0 -> B")"#)
        .define("e", "tran")
        .define("x", r#"(Sym.fromString "A", Str.fromString "0", Sym.fromString "B")"#)
        .set_functions(by::<Tran>);
    set.notation::<SetOf<Tran>>();
}
