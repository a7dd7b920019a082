//! Writing a session in the `.sess` format, as it happens.

use super::{ESCAPE, Kind, plain_spaces};
use crate::library::console::Prompt;
use crate::toplevel::terminal::{Paint, Palette, highlight};
use std::io::{self, Write};

pub struct Writer<W> {
    out: W,
    palette: Palette,
    /// Output since the last line feed: only a whole line shows whether it needs an escape.
    unfinished: Vec<u8>,
    /// The ML of this step so far, since a comment's colour carries over to the next line.
    code: String,
}

impl<W: Write> Writer<W> {
    pub fn new(out: W, palette: Palette) -> Self {
        Writer { out, palette, unfinished: Vec::new(), code: String::new() }
    }

    pub fn input(&mut self, prompt: Prompt, text: &str) -> io::Result<()> {
        self.end_line()?;
        if prompt == Prompt::Primary {
            self.code.clear();
        }
        let line = match prompt {
            // A line read without a prompt would look like output.
            Prompt::Data | Prompt::Silent => format!("{}{text}", Prompt::Data.text()),
            _ if self.palette == Palette::Plain => format!("{}{text}", prompt.text()),
            _ => {
                let painted = highlight(&self.code, text, None);
                self.code.extend([text, "\n"]);
                format!("{}{painted}", prompt.text())
            }
        };
        writeln!(self.out, "{}", line.trim_end())
    }

    pub fn note(&mut self, text: &str) -> io::Result<()> {
        self.end_line()?;
        writeln!(self.out, "{}", self.palette.paint(Paint::Note, format!("# {text}").trim_end()))
    }

    pub fn output(&mut self, bytes: &[u8]) -> io::Result<()> {
        // Editors take a carriage return for a line end, and so does a transcript.
        for piece in bytes.split_inclusive(|byte| b"\r\n".contains(byte)) {
            if self.unfinished.ends_with(b"\r") && piece != b"\n" {
                self.write_line()?;
            }
            self.unfinished.extend_from_slice(piece);
            if piece.ends_with(b"\n") {
                self.write_line()?;
            }
        }
        Ok(())
    }

    /// Ends output that had no line feed of its own, since a prompt must start a line.
    pub fn end_line(&mut self) -> io::Result<()> {
        if self.unfinished.is_empty() { Ok(()) } else { self.write_line() }
    }

    pub fn destination(&mut self) -> &mut W {
        &mut self.out
    }

    fn write_line(&mut self) -> io::Result<()> {
        let bytes = std::mem::take(&mut self.unfinished);
        let line = String::from_utf8_lossy(&bytes);
        let line = line.trim_end_matches(['\r', '\n']);
        let as_read = plain_spaces(line);
        if Kind::of(&as_read) != Kind::Output || as_read.starts_with(ESCAPE) {
            write!(self.out, "{ESCAPE}")?;
        }
        writeln!(self.out, "{line}")
    }
}
