//! How time and memory grow with ten times the input.

use super::measure::{RUNS, forlan, race};
use super::{Result, inputs};

const SIZES: [usize; 2] = [100_000, 1_000_000];

/// An operation, the workload whose files it reads, and ML that is true if the result is right.
const CASES: [(&str, &str, &str); 9] = [
    ("minimize", "random", "DFA.numStates (DFA.minimize a) <= DFA.numStates a"),
    ("minimize", "chain", "DFA.numStates (DFA.minimize a) = DFA.numStates a"),
    ("equivalent", "equivalent", r#"DFA.equivalent (a, DFA.input "b.fa")"#),
    ("inter", "random", "DFA.numStates (DFA.inter (a, a)) = DFA.numStates a"),
    ("minus", "random", "DFA.isEmpty (DFA.minus (a, a))"),
    (
        "relation",
        "equivalent",
        r#"case DFA.relation (a, DFA.union (DFA.input "b.fa", regToDFA (Reg.fromString "2")))
           of DFA.ProperSub [_] => true | _ => false"#,
    ),
    ("isomorphic", "random", "DFA.isomorphic (a, DFA.inter (a, a))"),
    (
        "simplify",
        "random",
        "FA.numStates (FA.simplify (FA.closure (injDFAToFA a))) = DFA.numStates a + 1",
    ),
    ("output", "random", r#"(DFA.output ("out.fa", DFA.minimize a); true)"#),
];

pub fn run() -> Result {
    println!("| Operation | Input | 100,000 states | 1,000,000 states | Time | Memory |");
    println!("| --- | --- | --- | --- | --- | --- |");
    for (operation, workload, check) in CASES {
        let code = format!(r#"val a = DFA.input "a.fa"; print (Bool.toString ({check}))"#);
        let folders =
            [inputs::generate(workload, SIZES[0])?, inputs::generate(workload, SIZES[1])?];
        let runs = race(folders.iter().map(|folder| forlan(&code, folder.path())).collect(), RUNS)?;
        runs.iter().try_for_each(|run| run.expect("true"))?;
        let (small, large) = (&runs[0], &runs[1]);
        println!(
            "| {operation} | {workload} | {:.3} s | {:.3} s | {:.1} × | {:.1} × |",
            small.seconds,
            large.seconds,
            large.seconds / small.seconds,
            large.megabytes / small.megabytes
        );
    }
    println!();
    Ok(())
}
