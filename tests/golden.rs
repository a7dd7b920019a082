//! A test for each transcript under `sessions/` and `tests/`, and for each page of the manual that
//! has examples. `forlan check --update FILE` mends a transcript.

#[path = "support/pages.rs"]
mod pages;
mod support;

use libtest_mimic::{Arguments, Failed, Trial};
use std::fs;
use std::path::{Path, PathBuf};
use support::{Sandbox, repository};

fn main() -> std::process::ExitCode {
    let transcripts = [files_below("sessions", "sess"), files_below("tests", "sess")].concat();
    let pages = [vec![repository().join("README.md")], files_below("docs", "md")].concat();
    let transcripts = transcripts.into_iter().map(|file| trial(file, check_transcript));
    let pages =
        pages.into_iter().filter(|page| has_examples(page)).map(|page| trial(page, check_page));
    libtest_mimic::run(&Arguments::from_args(), transcripts.chain(pages).collect()).exit_code()
}

fn files_below(folder: impl AsRef<Path>, extension: &str) -> Vec<PathBuf> {
    let mut files = Vec::new();
    for entry in fs::read_dir(repository().join(folder)).expect("a folder of the repository") {
        let path = entry.unwrap().path();
        if path.is_dir() {
            files.extend(files_below(&path, extension));
        } else if path.extension().is_some_and(|found| found == extension) {
            files.push(path);
        }
    }
    files.sort();
    files
}

fn trial(file: PathBuf, test: fn(&Path) -> Result<(), Failed>) -> Trial {
    let name = file.strip_prefix(repository()).unwrap().display().to_string();
    Trial::test(name, move || test(&file))
}

fn has_examples(page: &Path) -> bool {
    let page = fs::read_to_string(page).expect("a page in UTF-8");
    ["sess", "console"].iter().any(|language| !pages::fenced(&page, language).is_empty())
}

fn check_transcript(file: &Path) -> Result<(), Failed> {
    check(&Sandbox::new(), &file.to_string_lossy())
}

fn check_page(file: &Path) -> Result<(), Failed> {
    let (page, sandbox) = (fs::read_to_string(file)?, Sandbox::new());
    pages::run_commands(&page, &sandbox)?;
    let Some(transcript) = pages::transcript(&page) else { return Ok(()) };
    let name = file.file_name().unwrap().to_string_lossy();
    sandbox.write(&name, transcript);
    check(&sandbox, &name)
}

fn check(sandbox: &Sandbox, transcript: &str) -> Result<(), Failed> {
    let outcome = sandbox.forlan(&["check", transcript], "");
    if outcome.status == 0 && outcome.stdout == "1 passed, 0 failed\n" && outcome.stderr.is_empty()
    {
        return Ok(());
    }
    Err((outcome.stdout + &outcome.stderr).into())
}
