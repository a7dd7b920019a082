//! Damaged programs are rejected in an orderly way, or run without harm.
//!
//! `FORLAN_FUZZ_ROUNDS=500 cargo test --lib session::tests::fuzz` runs it for longer.

use super::Toplevel;

macro_rules! transcripts {
    ($($name:literal)*) => {
        [$(include_str!(concat!("../../../../tests/", $name, ".sess"))),*]
    };
}

const TRANSCRIPTS: [&str; 11] = transcripts!(
    "conformance/ml/echo-types-and-exceptions" "conformance/ml/equality"
    "conformance/ml/exceptions" "conformance/ml/printing-values" "conformance/ml/matches"
    "conformance/ml/overloading-and-polymorphism" "conformance/ml/structures"
    "golden/errors/syntax" "golden/errors/types" "golden/ml/echoes" "golden/ml/language"
);

const SPLINTERS: &str = "( ) [ ] { } , ; _ ... | = => -> : :> # \" \\ (* *) 'a ''b 0 ~1 1.5 \
    #\"c\" é “ \n let in end local struct sig fn case of if then else raise handle op as and val \
    type datatype exception open infix nonfix where include withtype abstype with eqtype \
    structure signature ref";

/// The input of each step of a transcript.
fn steps(transcript: &str) -> Vec<String> {
    let mut steps: Vec<String> = Vec::new();
    for line in transcript.lines() {
        match (line.split_at_checked(2), steps.last_mut()) {
            (Some(("- ", input)), _) => steps.push(input.into()),
            (Some(("= ", input)), Some(step)) => step.extend(["\n", input]),
            _ => {}
        }
    }
    steps
}

fn words(text: &str) -> Vec<&str> {
    let pieces = text.split_inclusive(|c: char| !c.is_alphanumeric() && c != '\'');
    let halves = pieces.map(|piece| piece.split_at(piece.floor_char_boundary(piece.len() - 1)));
    halves.flat_map(<[&str; 2]>::from).filter(|word| !word.is_empty()).collect()
}

fn damage(random: &mut fastrand::Rng, step: &str, donor: &str) -> String {
    let (mut text, donor) = (words(step), words(donor));
    let splinters: Vec<&str> = SPLINTERS.split(' ').collect();
    for _ in 0..random.usize(1..3) {
        let at = random.usize(..text.len());
        let (from, own) = (random.usize(..donor.len()), text[random.usize(..text.len())]);
        let new = match random.u8(..5) {
            0 => vec![" "],
            1 => vec![" ", splinters[random.usize(..splinters.len())], " "],
            2 => vec![own],
            3 => vec![donor[from]],
            _ => donor[from..].iter().take(random.usize(1..12)).copied().collect(),
        };
        text.splice(at..(at + random.usize(..3)).min(text.len()), new);
    }
    text.concat()
}

#[test]
fn damaged_programs() {
    let rounds = std::env::var("FORLAN_FUZZ_ROUNDS").map_or(8, |text| text.parse().unwrap());
    let mut random = fastrand::Rng::with_seed(11);
    let all: Vec<String> = TRANSCRIPTS.into_iter().flat_map(steps).collect();
    for transcript in TRANSCRIPTS.iter().cycle().take(rounds * TRANSCRIPTS.len()) {
        let mut toplevel = Toplevel::new();
        for step in steps(transcript) {
            let donor = &all[random.usize(..all.len())];
            try_out(&mut toplevel, &damage(&mut random, &step, donor));
            toplevel.enter(&step);
            toplevel.session.abandon_unit();
        }
    }
}

/// A function might never return, so a program that could declare one is checked but not run.
fn try_out(toplevel: &mut Toplevel, code: &str) {
    let may_loop = ["fun", "rec"].iter().any(|keyword| code.contains(keyword));
    let code = match may_loop {
        true => format!("local val () = raise Div in {code}\nend"),
        false => code.to_string(),
    };
    let mut scratch = toplevel.session.evaluator.environment.borrow().clone();
    toplevel.session.run_source("damaged.sml", code.as_bytes());
    std::mem::swap(&mut scratch, &mut toplevel.session.evaluator.environment.borrow_mut());
    let printed = toplevel.printed();
    assert!(!printed.contains("internal error"), "{code}\n{printed}");
    assert_eq!(
        printed.contains("Error: ") || printed.contains("Warning: "),
        printed.contains("[damaged.sml:"),
        "{code}\n{printed}"
    );
}
