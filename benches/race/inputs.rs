//! The seeded inputs, each written in every tool's notation as `a.*` and perhaps `b.*`.

use super::Result;
use fastrand::Rng;
use std::fs::{self, File};
use std::io::{BufWriter, Write};
use std::process::Command;
use tempfile::TempDir;

pub const GENERATE: &str = "--generate";

const SYMBOLS: &[u8] = b"0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";

/// State 0 is the start state. A transition is a source, a symbol's index and a target.
struct Automaton {
    states: usize,
    accepting: Vec<usize>,
    transitions: Vec<(usize, usize, usize)>,
}

/// A process inherits its parent's peak memory, so the inputs are made in a child.
pub fn generate(workload: &str, size: usize) -> Result<TempDir> {
    let folder = tempfile::tempdir()?;
    let mut child = Command::new(std::env::current_exe()?);
    child.args([GENERATE, workload, &size.to_string()]).current_dir(&folder);
    if child.status()?.success() { Ok(folder) } else { Err("could not write the inputs".into()) }
}

/// Writes into the working directory.
pub fn write_files(workload: &str, size: usize) -> Result {
    let rng = &mut Rng::with_seed(1);
    let automata = match workload {
        "blowup" => vec![nth_from_end(size.ilog2() as usize)],
        // About four fifths of a random DFA on two symbols can be reached.
        "random" => vec![random(size * 1255 / 1000, 2, rng)],
        "wide" => vec![random(size, 50, rng)],
        "redundant" => unfoldings(size, (2 * size).isqrt(), 1, rng),
        "equivalent" => unfoldings(size, size / 3, 2, rng),
        "chain" => vec![fibonacci_cycle(size)],
        "words" => vec![words(size, rng)?],
        _ => return Err(format!("no workload {workload}").into()),
    };
    ["a", "b"].iter().zip(&automata).try_for_each(|(name, automaton)| automaton.write(name))
}

fn nth_from_end(n: usize) -> Automaton {
    let onward = (1..n).flat_map(|q| [(q, 0, q + 1), (q, 1, q + 1)]);
    let transitions = [(0, 0, 0), (0, 1, 0), (0, 1, 1)].into_iter().chain(onward).collect();
    Automaton { states: n + 1, accepting: vec![n], transitions }
}

/// Only the reachable part, since foma's minimization keeps unreachable states.
fn random(states: usize, symbols: usize, rng: &mut Rng) -> Automaton {
    let targets: Vec<_> = (0..states * symbols).map(|_| rng.usize(..states)).collect();
    let row = |state: usize| &targets[state * symbols..][..symbols];
    let (mut reached, mut stack) = (vec![false; states], vec![0]);
    while let Some(state) = stack.pop() {
        if !std::mem::replace(&mut reached[state], true) {
            stack.extend(row(state));
        }
    }
    let kept: Vec<_> = (0..states).filter(|&state| reached[state]).collect();
    let number = |state| kept.partition_point(|&other| other < state);
    let transitions = kept.iter().flat_map(|&state| {
        (0..symbols).map(move |symbol| (number(state), symbol, number(row(state)[symbol])))
    });
    let accepting = (0..kept.len()).filter(|_| rng.bool()).collect();
    Automaton { states: kept.len(), accepting, transitions: transitions.collect() }
}

/// Different DFAs of about `size` states for the language of one with `classes` states.
fn unfoldings(size: usize, classes: usize, count: usize, rng: &mut Rng) -> Vec<Automaton> {
    let plan: Vec<_> = (0..classes).map(|_| (rng.usize(..classes), rng.bool())).collect();
    let (copies, states) = (size / classes, size / classes * classes);
    let unfold = |_| {
        let mut name: Vec<_> = (0..states).collect();
        rng.shuffle(&mut name[1..]);
        let mut transitions = Vec::new();
        for q in 0..states {
            let jump = plan[q % classes].0 + classes * rng.usize(..copies);
            transitions.extend([(name[q], 0, name[(q + 1) % states]), (name[q], 1, name[jump])]);
        }
        transitions.sort_unstable();
        let mut accepting: Vec<_> =
            (0..states).filter(|q| plan[q % classes].1).map(|q| name[q]).collect();
        accepting.sort_unstable();
        Automaton { states, accepting, transitions }
    };
    (0..count).map(unfold).collect()
}

/// The worst case of both Moore's and Hopcroft's methods.
fn fibonacci_cycle(size: usize) -> Automaton {
    let (mut word, mut previous) = (vec![false, true], 1);
    while word.len() + previous <= size {
        let length = word.len();
        word.extend_from_within(..previous);
        previous = length;
    }
    let states = word.len();
    let accepting = (0..states).filter(|&state| word[state]).collect();
    let transitions = (0..states).map(|state| (state, 0, (state + 1) % states)).collect();
    Automaton { states, accepting, transitions }
}

/// Writes the expressions. OpenFst has none, so it gets the words as an NFA.
fn words(count: usize, rng: &mut Rng) -> Result<Automaton> {
    let mut word = |_| (0..rng.usize(5..=12)).map(|_| rng.lowercase()).collect::<String>();
    let words: Vec<_> = (0..count).map(&mut word).collect();
    fs::write("a.reg", words.join(" +\n"))?;
    fs::write("a.foma", format!("regex {{{}}};\n", words.join("} | {")))?;
    let (mut accepting, mut transitions) = (Vec::new(), Vec::new());
    for word in &words {
        for (index, letter) in word.bytes().enumerate() {
            let source = if index == 0 { 0 } else { transitions.len() };
            transitions.push((source, usize::from(letter - b'a') + 10, transitions.len() + 1));
        }
        accepting.push(transitions.len());
    }
    Ok(Automaton { states: transitions.len() + 1, accepting, transitions })
}

impl Automaton {
    fn write(&self, name: &str) -> Result {
        let create = |ending| File::create(format!("{name}.{ending}")).map(BufWriter::new);
        let (mut forlan, mut foma, mut openfst) = (create("fa")?, create("att")?, create("txt")?);
        let list =
            |states: &[usize]| Vec::from_iter(states.iter().map(|q| format!("<{q}>"))).join(", ");
        writeln!(
            forlan,
            "{{states}} {}\n{{start state}} <0>",
            list(&Vec::from_iter(0..self.states))
        )?;
        write!(forlan, "{{accepting states}} {}\n{{transitions}}", list(&self.accepting))?;
        for (index, &(source, symbol, target)) in self.transitions.iter().enumerate() {
            let (separator, letter) =
                (if index == 0 { "" } else { ";" }, char::from(SYMBOLS[symbol]));
            write!(forlan, "{separator}\n<{source}>, {letter} -> <{target}>")?;
            writeln!(foma, "{source}\t{target}\t{letter}\t{letter}")?;
            writeln!(openfst, "{source}\t{target}\t{}", symbol + 1)?;
        }
        for state in &self.accepting {
            writeln!(foma, "{state}")?;
            writeln!(openfst, "{state}")?;
        }
        Ok([forlan, foma, openfst].iter_mut().try_for_each(Write::flush)?)
    }
}
