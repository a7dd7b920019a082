//! `docs/library.md`.

use super::entry::{EXTENSION, Entry, entries, listed_structures, title};
use super::fold::prompted;
use crate::library::Library;

/// Some examples write files, so `help` does not run them: it quotes what they printed here.
const PAGE: &str = include_str!("../../../docs/library.md");

const FENCE: &str = "```";

const INTRODUCTION: &str = "\
# Library reference

Every built-in, with an example and what it prints at a fresh toplevel. At the prompt, `help \"DFA.minimize\";` shows the
same. What Forlan does not have is marked as an extension.

This page is generated from the declarations in `src/library/` by `cargo run -- reference docs/library.md`.

| Structure | What it holds |
| --- | --- |
";

/// The page. `run` gives the transcript of an example's input, or says what is wrong with it.
pub fn generate(
    library: &Library,
    run: &mut dyn FnMut(&str) -> Result<String, String>,
) -> Result<String, Vec<String>> {
    let (mut contents, mut body, mut faults) = (String::new(), String::new(), Vec::new());
    for structure in listed_structures(library) {
        let (name, mut about) =
            (title(structure), escaped(&structure.expand(structure.description)));
        about += if structure.is_extension { EXTENSION } else { "" };
        about += if structure.is_basis { " From the Standard ML Basis." } else { "" };
        contents += &format!("| [{name}](#{}) | {about} |\n", name.to_lowercase().replace('.', ""));
        body += &format!("\n## {name}\n\n{about}\n");
        for entry in entries(structure) {
            body += &heading(&entry);
            match entry.example.as_deref().map(|code| run(&prompted(code, "= "))) {
                Some(Ok(session)) => body += &format!("\n{FENCE}sml\n{session}\n{FENCE}\n"),
                Some(Err(fault)) => {
                    faults.push(format!("the example of {} fails:\n{fault}", entry.name))
                }
                None => {}
            }
        }
    }
    if faults.is_empty() { Ok([INTRODUCTION, &contents, &body].concat()) } else { Err(faults) }
}

/// What the page says that `example` prints.
pub(super) fn output_of(example: &str) -> &'static str {
    let input = prompted(example, "= ");
    let after = PAGE.split_once(&format!("{FENCE}sml\n{input}\n")).map(|(_, after)| after);
    after.and_then(|after| after.split_once(FENCE)).map_or("", |(output, _)| output)
}

fn heading(entry: &Entry) -> String {
    let declaration = format!("\n**`{}`**", entry.declaration(&entry.name));
    match escaped(&entry.account("`")) {
        account if account.is_empty() => declaration + "\n",
        account => format!("{declaration}\\\n{account}\n"),
    }
}

/// Descriptions are plain text, but for code between backquotes.
fn escaped(text: &str) -> String {
    let (mut markdown, mut in_code) = (String::new(), false);
    for character in text.chars() {
        in_code ^= character == '`';
        if !in_code && "\\*_<[|~$&".contains(character) {
            markdown.push('\\');
        }
        markdown.push(character);
    }
    markdown
}
