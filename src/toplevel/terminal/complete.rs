//! What Tab offers: names, the members of a structure, and inside a string, files.

use super::highlight::KEYWORDS;
use super::tokens::{Token, tokens};
use std::fs;
use std::path::is_separator;

const INDENT: &str = "  ";

/// The texts that can replace the last `length` bytes before the cursor.
#[derive(Debug, Default, PartialEq, Eq)]
pub(super) struct Completion {
    pub length: usize,
    pub choices: Vec<String>,
}

/// `code` is the unit up to the cursor, and `names` has every bound name in full.
pub(super) fn complete(code: &str, names: &[String]) -> Completion {
    let (token, span) = tokens(code).last().unwrap_or((Token::Other, 0..0));
    let typed = &code[span.clone()];
    let mut completion = match token {
        Token::Word => {
            names_from(typed, names.iter().map(|name| &**name).chain(KEYWORDS.split(' ')))
        }
        Token::Text { closed: false } if !typed.contains('\n') => {
            let inside = &typed[typed.find('"').map_or(0, |quote| quote + 1)..];
            if code[..span.start].trim_end().ends_with("help") {
                names_from(inside, names.iter().map(|name| &**name))
            } else {
                files_from(inside)
            }
        }
        // Terminals that do not bracket a paste deliver its tabs as keys.
        _ if typed.is_empty() || typed.ends_with(char::is_whitespace) => indentation(),
        _ => Completion::default(),
    };
    completion.choices.sort();
    completion.choices.dedup();
    completion
}

pub(super) fn indentation() -> Completion {
    Completion { length: 0, choices: vec![INDENT.to_owned()] }
}

/// One part of a name at a time: `DF` gives `DFA.`, and `DFA.` its members.
fn names_from<'a>(typed: &str, names: impl Iterator<Item = &'a str>) -> Completion {
    let part = typed.rfind('.').map_or(0, |dot| dot + 1);
    let mut choices: Vec<&str> = names
        .filter(|name| name.starts_with(typed))
        .filter_map(|name| name[part..].split_inclusive('.').next())
        .collect();
    let structures: Vec<_> = choices.iter().filter_map(|choice| choice.strip_suffix('.')).collect();
    choices.retain(|choice| !structures.contains(choice));
    Completion {
        length: typed.len() - part,
        choices: choices.into_iter().map(Into::into).collect(),
    }
}

fn files_from(typed: &str) -> Completion {
    let part = typed.rfind(is_separator).map_or(0, |separator| separator + 1);
    let (folder, prefix) = typed.split_at(part);
    let entries = fs::read_dir(if folder.is_empty() { "." } else { folder });
    let choice = |entry: fs::DirEntry| {
        let name = entry.file_name().into_string().ok()?;
        let name = name.replace('\\', "\\\\").replace('"', "\\\"");
        let hidden = name.starts_with('.') && prefix.is_empty();
        let offered = name.starts_with(prefix) && !hidden && !name.contains(char::is_control);
        offered.then(|| if entry.path().is_dir() { name + "/" } else { name })
    };
    let choices = entries.into_iter().flatten().flatten().filter_map(choice).collect();
    Completion { length: prefix.len(), choices }
}
