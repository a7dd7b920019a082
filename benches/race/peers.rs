//! From text file to answer, beside foma and OpenFst.

use super::measure::{Measured, RUNS, command, forlan, is_installed, race};
use super::{Result, inputs};

/// The same job for each tool. Each prints a number of live states, or `true` for equivalent.
struct Job {
    forlan: &'static str,
    foma: &'static str,
    openfst: &'static str,
}

const PRELUDE: &str = "fun count dfa = Int.toString (DFA.numStates (DFA.minimize dfa))";

// `fstinfo` is slow, so the number of states is read from the file's header.
const FST_FUNCTIONS: &str = "compile() { fstcompile --acceptor --keep_state_numbering \"$@\"; }
count() { fstminimize - m.fst && od -An -j50 -N8 -td8 m.fst; }";

const MINIMIZE: Job = Job {
    forlan: r#"count (DFA.input "a.fa")"#,
    foma: "read att a.att\nminimize net\n",
    openfst: "compile a.txt | count",
};
const DETERMINIZE: Job = Job {
    forlan: r#"count (nfaToDFA (NFA.input "a.fa"))"#,
    openfst: "compile a.txt | fstdeterminize | count",
    ..MINIMIZE
};
/// Forlan's DFA has a dead state, which the others leave out.
const EXPRESSION: Job = Job {
    forlan: r#"Int.toString (DFA.numStates (DFA.minimize
        (nfaToDFA (efaToNFA (faToEFA (regToFA (Reg.input "a.reg")))))) - 1)"#,
    foma: "source a.foma\n",
    ..DETERMINIZE
};
const COMPARE: Job = Job {
    forlan: r#"Bool.toString (DFA.equivalent (DFA.input "a.fa", DFA.input "b.fa"))"#,
    foma: "read att a.att\nread att b.att\ntest equivalent\n",
    openfst: "compile a.txt a.fst && compile b.txt b.fst && fstequivalent a.fst b.fst && echo true",
};

const WORKLOADS: [(&str, usize, Job); 7] = [
    ("blowup", 1 << 18, DETERMINIZE),
    ("random", 500_000, MINIMIZE),
    ("redundant", 500_000, MINIMIZE),
    ("chain", 200_000, MINIMIZE),
    ("wide", 20_000, MINIMIZE),
    ("equivalent", 300_000, COMPARE),
    ("words", 2_000, EXPRESSION),
];

pub fn run() -> Result {
    let (has_foma, has_openfst) = (is_installed("foma"), is_installed("fstcompile"));
    println!("| Workload | Answer | forlan | foma | OpenFst | Time ratio |");
    println!("| --- | --- | --- | --- | --- | --- |");
    for (name, size, job) in WORKLOADS {
        let folder = inputs::generate(name, size)?;
        let here = folder.path();
        std::fs::write(here.join("script.foma"), job.foma)?;
        let script = format!("{FST_FUNCTIONS}\n{}", job.openfst);
        let mut commands = vec![forlan(&format!("{PRELUDE}; print ({})", job.forlan), here)];
        commands.extend(has_foma.then(|| command("foma", &["-f", "script.foma"], here)));
        commands.extend(has_openfst.then(|| command("sh", &["-c", &script], here)));
        let mut runs = race(commands, RUNS)?;
        let (openfst, foma) = (runs.pop_if(|_| has_openfst), runs.pop_if(|_| has_foma));
        let foma = foma.map(|run| Measured { output: foma_answer(&run.output), ..run });
        let (ours, peers) = (&runs[0], [foma, openfst]);
        let mut answers = peers.iter().flatten().map(|peer| peer.output.trim());
        if let Some(other) = answers.find(|&answer| answer != ours.output) {
            return Err(format!("{name}: forlan says {:?}, a peer {other:?}", ours.output).into());
        }
        if ours.output.is_empty() {
            return Err(format!("{name}: forlan gave no answer").into());
        }
        let fastest = peers.iter().flatten().map(|peer| peer.seconds).reduce(f64::min);
        let ratio = fastest.map_or("-".into(), |best| format!("{:.2}", ours.seconds / best));
        let [foma, openfst] = peers.map(|peer| peer.as_ref().map_or("not installed".into(), cell));
        println!("| {name} | {} | {} | {foma} | {openfst} | {ratio} |", ours.output, cell(ours));
    }
    println!();
    Ok(())
}

fn cell(run: &Measured) -> String {
    format!("{:.3} s, {:.0} MB", run.seconds, run.megabytes)
}

fn foma_answer(output: &str) -> String {
    if let Some((before, _)) = output.split_once(" (1 = TRUE") {
        return before.ends_with('1').to_string();
    }
    let before = output.rsplit_once(" states").map_or("", |(before, _)| before);
    before.rsplit(' ').next().unwrap_or_default().into()
}
