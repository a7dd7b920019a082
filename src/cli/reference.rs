//! `forlan reference FILE`, for maintainers: runs every example and writes the library reference.

use super::check::replay_in_isolation;
use super::{cause, trouble};
use crate::library::{Library, help};
use crate::notation::files;
use crate::toplevel::transcript::Transcript;
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::{env, io};

#[derive(clap::Args)]
pub struct Args {
    /// Where to write it
    file: PathBuf,
}

pub fn run(args: &Args) -> ExitCode {
    match write_reference(&args.file) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => trouble(cause(&error)),
    }
}

fn write_reference(file: &Path) -> io::Result<()> {
    let file = std::path::absolute(file)?;
    let mut run = |example: &str| run_example(example).map_err(|error| error.to_string());
    let page = help::reference::generate(&Library::standard(), &mut run);
    let page = page.map_err(|faults| io::Error::other(faults.join("\n")))?;
    files::write_atomically(file, |out| out.write_all(page.as_bytes()))
}

/// Each has an empty folder to itself, since it may write files.
fn run_example(example: &str) -> io::Result<String> {
    let scratch = tempfile::tempdir()?;
    env::set_current_dir(&scratch)?;
    let session = replay_in_isolation(&Transcript::parse(example), None)?.to_string();
    let is_fault =
        |line: &str| ["Error: ", "Warning: ", "uncaught "].iter().any(|s| line.starts_with(s));
    if session.lines().any(is_fault) {
        Err(io::Error::other(session))
    } else {
        Ok(session.trim_end().into())
    }
}
