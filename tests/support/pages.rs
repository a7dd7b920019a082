//! The examples in a page of the manual.
//!
//! The `console` blocks of a page are run by the shell, in order and in one folder. There
//! `$ cat FILE` makes the file that it shows, unless an earlier command has. Then the page's `sess`
//! blocks are checked as one transcript.

use crate::support::{FORLAN, Sandbox, repository, run};
use std::path::Path;

/// Folders of the repository that the examples may read.
const VISIBLE: [&str; 3] = ["docs", "sessions", "tests"];

/// The lines of the blocks fenced as `language`, with their numbers from 0.
pub fn fenced<'a>(page: &'a str, language: &str) -> Vec<(usize, &'a str)> {
    let (mut open, mut lines) = (None, Vec::new());
    for (number, line) in page.lines().enumerate() {
        match (line.strip_prefix("```"), open) {
            (Some(name), None) => open = Some(name),
            (Some(_), Some(_)) => open = None,
            (None, Some(name)) if name == language => lines.push((number, line)),
            (None, _) => {}
        }
    }
    lines
}

/// The `sess` blocks, with notes between them so that each line keeps its number.
pub fn transcript(page: &str) -> Option<String> {
    let blocks = fenced(page, "sess");
    let mut lines = vec!["#"; blocks.last()?.0 + 1];
    blocks.into_iter().for_each(|(number, line)| lines[number] = line);
    Some(lines.join("\n"))
}

pub fn run_commands(page: &str, sandbox: &Sandbox) -> Result<(), String> {
    if !cfg!(unix) {
        return Ok(());
    }
    #[cfg(unix)]
    for folder in VISIBLE {
        std::os::unix::fs::symlink(repository().join(folder), sandbox.path(folder)).unwrap();
    }
    for example in fenced(page, "console").chunk_by(|_, (_, next)| !next.starts_with("$ ")) {
        let (number, command) = (example[0].0 + 1, example[0].1.trim_start_matches("$ "));
        let expected: Vec<_> = example[1..].iter().map(|(_, line)| line.trim_end()).collect();
        let expected = expected.join("\n");
        match command.split_once(' ') {
            Some(("cat", file)) if !sandbox.path(file).exists() => {
                sandbox.write(file, expected + "\n")
            }
            Some(("forlan" | "cat" | "echo" | "printf", _)) => {
                let actual = shell(command, sandbox);
                if !matches(expected.trim_end(), actual.trim_end()) {
                    return Err(format!(
                        "line {number}: `{command}` printed\n{actual}\nand not\n{expected}"
                    ));
                }
            }
            _ => {
                return Err(format!(
                    "line {number}: `{command}` cannot be tested; fence it as `sh`"
                ));
            }
        }
    }
    Ok(())
}

fn shell(command: &str, sandbox: &Sandbox) -> String {
    let binaries = Path::new(FORLAN).parent().unwrap().display();
    let path = format!("{binaries}:{}", std::env::var("PATH").unwrap_or_default());
    let script = format!("exec 2>&1; {command}");
    let printed = run(sandbox.command("sh").args(["-c", &script]).env("PATH", path), b"").stdout;
    printed.lines().map(str::trim_end).collect::<Vec<_>>().join("\n")
}

/// `...` and `[..]` mean what they do in a transcript.
fn matches(expected: &str, actual: &str) -> bool {
    fn lines(expected: &[&str], actual: &[&str]) -> bool {
        match (expected, actual) {
            ([], _) => actual.is_empty(),
            (["...", rest @ ..], _) if lines(rest, actual) => true,
            (["...", ..], [_, more @ ..]) => lines(expected, more),
            ([first, rest @ ..], [line, more @ ..]) => text(first, line) && lines(rest, more),
            _ => false,
        }
    }
    fn text(pattern: &str, line: &str) -> bool {
        let Some((start, rest)) = pattern.split_once("[..]") else { return pattern == line };
        let Some(line) = line.strip_prefix(start) else { return false };
        (0..=line.len()).filter_map(|skipped| line.get(skipped..)).any(|end| text(rest, end))
    }
    lines(&expected.lines().collect::<Vec<_>>(), &actual.lines().collect::<Vec<_>>())
}
