//! Start-up, the cost of names, the ML machine, the simplifier, the memory limit and grading.

use super::Result;
use super::measure::{Measured, RUNS, forlan, is_installed, measure, measure_answer};
use std::path::Path;
use std::process::Command;

const EXHAUSTIVE: &str = r#"
val one = Sym.fromString "1"
val bits = StrSet.fromString "0, 1"
fun upto 0 = Set.sing [] | upto n = StrSet.union (StrSet.power (bits, n), upto (n - 1))
fun value w = foldl (fn (a, v) => 2 * v + (if Sym.equal (a, one) then 1 else 0)) 0 w
val accepted = DFA.accepted (regToDFA (Reg.fromString "(0 + 1(01*0)*1)*"))
fun agrees w = accepted w = (value w mod 3 = 0);
print (Int.toString (length (List.filter agrees (Set.toList (upto 18)))))"#;

const SIMPLIFY: &str = r#"
val reg = Reg.fromString "(ab+ba)*(a+bb*a)+abc+abd+c(ab)*a+cd*"
val (_, simpler) = Reg.locallySimplify (SOME 3000, Reg.obviousSubset) reg;
print (Bool.toString (Reg.equivalent (reg, simpler)))"#;

/// ML for the minimal DFA of `(0+1)*1(0+1)^n`.
fn blowup(n: usize) -> String {
    format!(r#"DFA.minimize (regToDFA (Reg.fromString "(0+1)*1{}"))"#, "(0+1)".repeat(n))
}

pub fn run() -> Result {
    let folder = tempfile::tempdir()?;
    let count = format!("val dfa = {}; print (Int.toString (DFA.numStates dfa));", blowup(17));
    let named = format!(r#"{count} DFA.output ("out.fa", DFA.renameStatesCanonically dfa)"#);
    let explode = format!(r#"ignore ({}) handle Limit _ => print "stopped""#, blowup(40));
    let cases = [
        ("`(0+1)*1(0+1)^17` to its minimal DFA, states counted", &*count, "262144"),
        ("the same, renamed canonically and written to a file", &named, "262144"),
        ("a DFA against an ML predicate, on all strings up to length 18", EXHAUSTIVE, "524287"),
        ("`Reg.locallySimplify (SOME 3000, Reg.obviousSubset)`", SIMPLIFY, "true"),
        ("`(0+1)*1(0+1)^40`, until the memory limit stops it", &explode, "stopped"),
    ];
    println!("| Task | CPU time | Memory |\n| --- | --- | --- |");
    let mut start_ups = vec![("start-up", forlan("DFA.numStates DFA.emptyStr"))];
    if is_installed("foma") {
        let mut foma = Command::new("foma");
        foma.args(["-e", "regex a;", "-s"]);
        start_ups.push(("start-up of foma", foma));
    }
    for (task, command) in start_ups {
        let run = measure(command, folder.path(), 10 * RUNS)?;
        println!("| {task} | {:.4} s | {:.0} MB |", run.seconds, run.megabytes);
    }
    for (task, code, answer) in cases {
        let run = measure_answer(code, answer, folder.path())?;
        println!("| {task} | {:.3} s | {:.0} MB |", run.seconds, run.megabytes);
    }
    let run = grade_class(folder.path())?;
    println!("| grading 500 JFLAP files | {:.3} s | {:.0} MB |", run.seconds, run.megabytes);
    Ok(())
}

/// Every file is the 8-state minimal DFA of the key.
fn grade_class(folder: &Path) -> Result<Measured> {
    measure_answer(
        &format!(r#"DFA.export ("key.jff", DFA.renameStatesCanonically ({}))"#, blowup(2)),
        "",
        folder,
    )?;
    let mut command = Command::new(env!("CARGO_BIN_EXE_forlan"));
    command.args(["compare", "key.jff"]);
    for name in (0..500).map(|student| format!("{student}.jff")) {
        std::fs::copy(folder.join("key.jff"), folder.join(&name))?;
        command.arg(name);
    }
    let run = measure(command, folder, RUNS)?;
    if run.output.contains("500 equal") { Ok(run) } else { Err(run.output.into()) }
}
