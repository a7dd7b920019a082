//! `forlan compare REFERENCE OTHER... [--json]`.

use super::grade::Key;
use super::{LINE_LENGTH, Memory, Operand, bytes, determinized, print, roster};
use crate::formal::automaton::Relationship;
use crate::notation::Message;
use std::process::ExitCode;

const DETAILS: &str = "\
An operand is a file (Forlan, JFLAP, transition table or AT&T), - or reg:EXPRESSION.
Exit status: 0 if all are equal, 1 if not, 2 if there is no verdict to print.

Examples:
  forlan compare answer.jff 'reg:(0+1)*11'
  forlan compare key.jff submissions/*.jff";

#[derive(clap::Args)]
#[command(after_help = DETAILS)]
pub struct Args {
    /// The right answer
    reference: Operand,
    /// What to compare with it; several are graded in a table
    #[arg(required = true, value_name = "OTHER")]
    others: Vec<Operand>,
    /// Grade, even a single file, and print the rows as JSON
    #[arg(long)]
    json: bool,
    /// The memory for grading one file [default: 64, and more for a large reference]
    #[arg(long, value_name = "MB", value_parser = clap::value_parser!(u32).range(1..))]
    budget: Option<u32>,
    #[command(flatten)]
    memory: Memory,
}

pub fn run(args: &Args) -> ExitCode {
    args.memory.run(|| {
        let reference = args.reference.load()?.to_automaton();
        if let ([other], false) = (&args.others[..], args.json) {
            let other = other.load()?.to_automaton();
            let relationship = determinized(&reference).relation(&determinized(&other));
            print(&|out| Message::from(&relationship).to_doc().write_line(LINE_LENGTH, out));
            return Ok(u8::from(relationship != Relationship::Equal));
        }
        let key = Key::new(&reference, args.budget.map(bytes));
        let grades: Vec<_> = args.others.iter().map(|other| key.grade(other)).collect();
        let write = if args.json { roster::write_json } else { roster::write_table };
        print(&|out| write(&grades, out));
        Ok(u8::from(!grades.iter().all(|grade| grade.verdict.is_equal())))
    })
}
