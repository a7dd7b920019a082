//! `forlan replay` and `forlan lessons`.

use super::{folder_of, read_bytes, trouble, warn};
use crate::toplevel::lecture;
use crate::toplevel::lessons::{self, LESSONS};
use crate::toplevel::terminal::Screen;
use crate::toplevel::transcript::Transcript;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

#[derive(clap::Args)]
pub struct Args {
    /// A .sess file, or the number or name of a lesson
    #[arg(value_name = "FILE|LESSON")]
    source: PathBuf,
    /// Wait after each step, and offer a live prompt with the current bindings
    #[arg(long)]
    step: bool,
}

pub fn run(args: &Args) -> ExitCode {
    let (transcript, folder) = match find(&args.source) {
        Ok(found) => found,
        Err(message) => return trouble(message),
    };
    if transcript.inputs().next().is_none() {
        warn(super::check::no_steps(&args.source));
    }
    let play = if args.step { lecture::replay_by_step } else { lecture::replay };
    // Only writing can fail, and the screen has kept the cause.
    let _ = play(&transcript, folder);
    ExitCode::SUCCESS
}

/// A file comes before a lesson of the same name.
fn find(source: &Path) -> Result<(Transcript, Option<PathBuf>), String> {
    let unreadable = match read_bytes(source) {
        Ok(bytes) => return Ok((Transcript::decode(bytes), folder_of(source))),
        Err(message) if source.is_file() => return Err(message),
        Err(message) => message,
    };
    let name = source.to_string_lossy();
    match lessons::find(LESSONS, &name)[..] {
        [lesson] => Ok((lesson.transcript(), None)),
        [] if source.extension().is_some() => Err(unreadable),
        [] => Err(format!("{unreadable}; nor is it a lesson (`forlan lessons` lists them)")),
        ref several => {
            let names: Vec<_> = several.iter().map(|lesson| lesson.short_name()).collect();
            Err(format!("{name} could be any of the lessons {}", names.join(", ")))
        }
    }
}

pub fn list_lessons() -> ExitCode {
    let width = LESSONS.iter().map(|lesson| lesson.short_name().len()).max().unwrap_or(0);
    let mut list = String::new();
    for lesson in LESSONS {
        let number = lesson.number().map_or(String::new(), |number| number.to_string());
        list += &format!("{number:>2}  {:width$}  {}\n", lesson.short_name(), lesson.title());
    }
    list += "\n`forlan replay NAME` shows a lesson; with --step it waits after each step.\n";
    let _ = Screen::open().write_all(list.as_bytes());
    ExitCode::SUCCESS
}
