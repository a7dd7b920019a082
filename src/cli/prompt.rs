//! `forlan [--record FILE] [FILE.sml...]`.

use super::{Arguments, cause, trouble};
use crate::toplevel::live::{Live, Recorder};
use crate::toplevel::terminal::{Screen, catch_interrupts, progress};
use clap::CommandFactory;
use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

const BANNER: &str = concat!(
    "forlan-rs ",
    env!("CARGO_PKG_VERSION"),
    ". Type help \"\"; to get started, and Ctrl-D to leave."
);

#[derive(clap::Args)]
pub struct Args {
    /// ML files to use before the first prompt
    #[arg(value_name = "FILE.sml")]
    files: Vec<PathBuf>,
    /// Save the session as a transcript
    #[arg(long, value_name = "FILE.sess")]
    record: Option<PathBuf>,
}

pub fn run(args: &Args) -> ExitCode {
    if let Some(advice) = args.files.first().and_then(|file| misunderstanding(file)) {
        return trouble(advice);
    }
    converse(args).unwrap_or_else(|error| {
        let file = args.record.clone().unwrap_or_default();
        trouble(format!("cannot record to {}: {}", file.display(), cause(&error)))
    })
}

/// Only the recording can fail.
fn converse(args: &Args) -> io::Result<ExitCode> {
    let recorder = args.record.as_deref().map(Recorder::create).transpose()?;
    catch_interrupts();
    progress::enable();
    if io::stdin().is_terminal() {
        let _ = writeln!(Screen::open(), "{BANNER}");
    }
    let live = Live::new(recorder);
    let status = live.run(&args.files);
    live.finish()?;
    Ok(ExitCode::from(status))
}

/// Any first word is taken for a file, so a misspelt command would start the toplevel.
fn misunderstanding(file: &Path) -> Option<String> {
    let word = file.to_string_lossy();
    if super::is_transcript(file) {
        return Some(format!("{word} is a transcript; try `forlan replay {word}`"));
    }
    if file.extension().is_some() || file.exists() {
        return None;
    }
    let arguments = Arguments::command();
    let mut commands = arguments.get_subcommands().map(|command| command.get_name());
    let meant = commands.find(|name| strsim::damerau_levenshtein(name, &word) <= name.len() / 3)?;
    Some(format!("there is no file or command {word}; did you mean `forlan {meant}`?"))
}
