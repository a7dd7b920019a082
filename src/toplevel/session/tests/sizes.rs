//! Long programs work, deep ones work up to the limit, and neither takes more than linear time.

use super::Toplevel;

const LONG: usize = 100_000;
const DEEP: usize = 9_990;

fn joined(count: usize, separator: &str, item: impl Fn(usize) -> String) -> String {
    (0..count).map(item).collect::<Vec<_>>().join(separator)
}

fn nested(depth: usize, open: &str, inside: &str, close: &str) -> String {
    [open.repeat(depth), inside.into(), close.repeat(depth)].concat()
}

#[track_caller]
fn assert_gives(expression: &str, number: usize) {
    let printed = Toplevel::new().enter(format!("{expression};"));
    assert_eq!(printed, format!("val it = {number} : int\n"));
}

#[test]
fn long_lists_and_chains() {
    assert_gives(&format!("length [{}]", joined(LONG, ", ", |n| n.to_string())), LONG);
    assert_gives(&format!("length ({}[])", "0 :: ".repeat(LONG)), LONG);
    assert_gives(&format!("size (\"\"{})", " ^ \"a\"".repeat(LONG / 10)), LONG / 10);
    assert_gives(&format!("if {}true then 1 else 0", "true andalso ".repeat(LONG)), 1);
    assert_gives(&format!("({}2)", "1; ".repeat(LONG)), 2);
    assert_gives(&format!("length ([] : int{})", " list".repeat(LONG)), 0);
}

#[test]
fn thousands_of_declarations_and_clauses() {
    let declarations = joined(20_000, "\n", |n| format!("val x{n} = {n};"));
    assert_gives(&format!("let {declarations} in x77 end"), 77);
    let clauses = joined(20_000, "\n", |n| format!("f {n} = if true then {n} else 0 |"));
    assert_gives(&format!("let fun {clauses} f _ = 0 in f 19999 end"), 19_999);
}

#[test]
fn nesting_up_to_the_limit() {
    assert_gives(&nested(DEEP, "(", "1", ")"), 1);
    assert_gives(&format!("length {}", nested(DEEP, "[", "1", "]")), 1);
    assert_gives(&format!("length [{}]", nested(DEEP, "(SOME ", "1", ")")), 1);
    assert_gives(&nested(DEEP, "let val x = ", "1", " in x end"), 1);
    assert_gives(&nested(DEEP, "if false then 0 else ", "1", ""), 1);
    assert_gives(&nested(DEEP, "case 1 of 0 => 0 | _ => ", "1", ""), 1);
    assert_gives(&format!("let val {} = 1 in x end", nested(DEEP, "(", "x", ")")), 1);
    assert_gives(&format!("1 : {}", nested(DEEP, "(", "int", ")")), 1);
    assert_gives(&format!("1 {}", nested(DEEP, "(*", "", "*)")), 1);
}

#[test]
fn nesting_past_the_limit_is_refused() {
    let mut toplevel = Toplevel::new();
    toplevel.enter("val kept = 1;");
    let levels = [("(", ")"), ("fn x => ", ""), ("raise ", ""), ("let in ", " end"), ("(*", "*)")];
    for (open, close) in levels {
        let printed = toplevel.enter(format!("1 + {};", nested(LONG, open, "1", close)));
        assert!(printed.starts_with("Error: this is nested more than 10000 levels deep\n"));
        assert!(printed.len() < 1000, "{open}");
        assert_eq!(toplevel.enter("kept;"), "val it = 1 : int\n");
    }
}

/// Each of these would take 2^60 steps if an enclosing phrase parsed the faulty one again.
#[test]
fn an_error_deep_inside_is_found_once() {
    for open in
        ["fn a => fn b => c | d => (", "if a then b else c andalso (", "raise a handle b => ("]
    {
        let printed = Toplevel::new().enter(format!("{};", nested(60, open, "val", ")")));
        assert!(printed.starts_with("Error: an expression is missing after `(`\n"), "{printed}");
    }
}

#[test]
fn a_type_that_doubles_is_shared_and_is_abridged_in_errors() {
    let pairs = joined(60, " ", |n| format!("val x{} = (x{n}, x{n})", n + 1));
    assert_gives(&format!("let val x0 = 0 {pairs} in length [x60, x60] end"), 2);
    let printed = Toplevel::new().enter(format!("let val x0 = 0 {pairs} in x60 + 1 end;"));
    assert!(printed.starts_with("Error: the left operand") && printed.len() < 2000, "{printed}");
}
