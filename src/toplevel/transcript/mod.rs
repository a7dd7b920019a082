//! `.sess` files: what a person sees on the screen, with notes and wildcards.
//!
//! Checking is replaying into text, reading that text as a second transcript, and comparing the two.

mod align;
mod compare;
mod pattern;
mod player;
mod style;
#[cfg(test)]
mod tests;
mod writer;

use crate::library::console::Prompt;
use crate::notation::files;
use std::fmt;

pub use compare::Comparison;
pub use player::{Player, replay_to_transcript};
pub use style::SavedStyle;
pub use writer::Writer;

const ELLIPSIS: &str = "...";
const ESCAPE: char = '\\';

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Kind {
    Input(Prompt),
    Note,
    Output,
    /// Any number of lines of output.
    Ellipsis,
}

impl Kind {
    fn of(line: &str) -> Kind {
        let mut characters = line.chars();
        let marked = match characters.next() {
            Some('-') => Kind::Input(Prompt::Primary),
            Some('=') => Kind::Input(Prompt::Continuation),
            Some('@') => Kind::Input(Prompt::Data),
            Some('#') => Kind::Note,
            _ if line.trim_end() == ELLIPSIS => return Kind::Ellipsis,
            _ => return Kind::Output,
        };
        if characters.next().is_none_or(char::is_whitespace) { marked } else { Kind::Output }
    }
}

#[derive(Clone, Debug)]
struct Line {
    kind: Kind,
    /// What the line says: no marker, escape or trailing white space, and only plain spaces.
    text: String,
    /// The line as the file has it, so that an update leaves it alone.
    written: String,
}

impl Line {
    fn parse(written: &str) -> Line {
        let plain = plain_spaces(written);
        let kind = Kind::of(&plain);
        let skipped = match kind {
            Kind::Input(_) | Kind::Note => 2,
            Kind::Output | Kind::Ellipsis => usize::from(plain.starts_with(ESCAPE)),
        };
        let text = plain.trim_end().chars().skip(skipped).collect();
        Line { kind, text, written: written.to_owned() }
    }

    fn prompt(&self) -> Option<Prompt> {
        match self.kind {
            Kind::Input(prompt) => Some(prompt),
            _ => None,
        }
    }

    fn is_output(&self) -> bool {
        matches!(self.kind, Kind::Output | Kind::Ellipsis)
    }

    fn is_blank(&self) -> bool {
        self.kind == Kind::Output && self.text.is_empty()
    }
}

/// Any text is a transcript: a line that is nothing else is output.
#[derive(Clone, Debug)]
pub struct Transcript {
    lines: Vec<Line>,
}

impl Transcript {
    pub fn parse(text: &str) -> Transcript {
        Transcript { lines: text.lines().map(Line::parse).collect() }
    }

    /// Reads the bytes of a file, in any encoding and with any line ends.
    pub fn decode(bytes: Vec<u8>) -> Transcript {
        Transcript::parse(&String::from_utf8_lossy(&files::decode(bytes)))
    }

    /// The input lines, without their prompts.
    pub fn inputs(&self) -> impl Iterator<Item = &str> {
        self.lines.iter().filter(|line| line.prompt().is_some()).map(|line| &*line.text)
    }

    pub fn first_note(&self) -> Option<&str> {
        self.lines.iter().find(|line| line.kind == Kind::Note).map(|line| &*line.text)
    }
}

impl fmt::Display for Transcript {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.lines.iter().try_for_each(|line| writeln!(f, "{}", line.written.trim_end()))
    }
}

/// What a transcript makes of a line of input: no trailing white space, and only plain spaces.
pub fn as_recorded(line: &[u8]) -> String {
    plain_spaces(&String::from_utf8_lossy(line)).trim_end().to_owned()
}

fn plain_spaces(text: &str) -> String {
    String::from_utf8_lossy(&files::plain_spaces(text.into())).into_owned()
}
