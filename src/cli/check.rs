//! `forlan check [--update] PATH...`.

use super::{TROUBLE, cause, folder_of, is_transcript, read_bytes, warn};
use crate::notation::files;
use crate::toplevel::terminal::{Palette, Screen};
use crate::toplevel::transcript::{Comparison, SavedStyle, Transcript, replay_to_transcript};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::{env, fs, thread};

const STACK: usize = 8 << 20;

#[derive(clap::Args)]
pub struct Args {
    /// Transcripts, or folders to search for .sess files
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// Rewrite the steps that differ
    #[arg(long)]
    update: bool,
}

pub fn run(args: &Args) -> ExitCode {
    let (mut passed, mut failed, mut troubled) = (0, 0, false);
    let found = args.paths.iter().flat_map(|path| transcripts_at(path));
    for file in found.collect::<Vec<_>>() {
        match file.and_then(|file| check(&file, args.update)) {
            Ok(true) => passed += 1,
            Ok(false) => failed += 1,
            Err(message) => {
                warn(message);
                (failed, troubled) = (failed + 1, true);
            }
        }
    }
    say(&format!("{passed} passed, {failed} failed\n"));
    ExitCode::from(if troubled { TROUBLE } else { u8::from(failed > 0) })
}

pub(super) fn no_steps(file: &Path) -> String {
    format!("{} has no steps: no line starts with the prompt `- `", file.display())
}

/// Checking goes on when nobody reads the report, so that the exit status is still right.
fn say(text: &str) {
    let _ = Screen::open().write_all(text.as_bytes());
}

fn transcripts_at(path: &Path) -> Vec<Result<PathBuf, String>> {
    if !path.is_dir() {
        return vec![Ok(path.to_owned())];
    }
    let mut found = Vec::new();
    search(path, &mut found);
    if found.is_empty() {
        found.push(Err(format!("there is no .sess file below {}", path.display())));
    }
    found
}

/// Links to folders are not followed, since they can form a cycle.
fn search(folder: &Path, found: &mut Vec<Result<PathBuf, String>>) {
    let mut entries: Vec<_> = match fs::read_dir(folder).and_then(Iterator::collect) {
        Ok(entries) => entries,
        Err(error) => {
            return found.push(Err(format!("cannot read {}: {}", folder.display(), cause(&error))));
        }
    };
    entries.sort_by_key(fs::DirEntry::file_name);
    for entry in entries {
        let path = entry.path();
        // macOS leaves a `._` file of its own beside each file in an archive.
        let is_metadata = entry.file_name().as_encoded_bytes().starts_with(b"._");
        if entry.file_type().is_ok_and(|kind| kind.is_dir()) {
            search(&path, found);
        } else if is_transcript(&path) && !is_metadata {
            found.push(Ok(path));
        }
    }
}

/// Says whether the file passes, after the update if there is to be one.
fn check(file: &Path, update: bool) -> Result<bool, String> {
    let name = file.display().to_string();
    let bytes = read_bytes(file)?;
    let style = SavedStyle::of(&bytes);
    let expected = Transcript::decode(bytes);
    if expected.inputs().next().is_none() {
        return Err(no_steps(file));
    }
    let actual = replay_in_isolation(&expected, folder_of(file))
        .map_err(|error| format!("cannot check {name}: {}", cause(&error)))?;
    let comparison = Comparison::new(&expected, &actual);
    let differing = comparison.differing_steps();
    if update && differing > 0 {
        let text = style.encode(&comparison.updated());
        let written = if file == "-" {
            Err(io::Error::other("it is standard input"))
        } else {
            files::write_atomically(file, |out| out.write_all(&text))
        };
        written.map_err(|error| format!("cannot update {name}: {}", cause(&error)))?;
        say(&format!(
            "{name}: updated {differing} step{}\n",
            if differing == 1 { "" } else { "s" }
        ));
    } else {
        say(&comparison.report(&name, Palette::of(&io::stdout())));
    }
    if let Some(line) = comparison.unreached_line() {
        say(&format!("{name}:{line}: the toplevel has exited, so nothing from here on is run\n\n"));
    }
    Ok((update || differing == 0) && comparison.unreached_line().is_none())
}

/// No transcript may affect the next: a new thread has its own limits and settings, and the working
/// directory is put back.
pub(super) fn replay_in_isolation(
    transcript: &Transcript,
    folder: Option<PathBuf>,
) -> io::Result<Transcript> {
    let directory = env::current_dir();
    let replayed = thread::scope(|scope| {
        let replay = || replay_to_transcript(transcript, folder);
        let worker = thread::Builder::new().stack_size(STACK).spawn_scoped(scope, replay)?;
        worker.join().unwrap_or_else(|_| Err(io::Error::other("the toplevel failed")))
    });
    if let Ok(directory) = directory {
        env::set_current_dir(directory)?;
    }
    replayed
}
