//! Saving a live session as a transcript, a step at a time, so that a crash loses at most one.

use crate::library::console::{Channel, Prompt};
use crate::toplevel::terminal::Palette;
use crate::toplevel::transcript::Writer;
use std::fs::{File, OpenOptions};
use std::io::{self, ErrorKind, Write};
use std::path::Path;

pub struct Recorder {
    file: File,
    /// The step in progress. It is held back, since one that is interrupted cannot be replayed.
    step: Writer<Vec<u8>>,
    typed: Vec<String>,
    has_bound: bool,
    /// The first failure to save. The session goes on, and it is reported at the end.
    outcome: io::Result<()>,
}

impl Recorder {
    /// Never replaces a file that has anything in it.
    pub fn create(path: &Path) -> io::Result<Recorder> {
        let file = OpenOptions::new().append(true).create(true).open(path)?;
        if file.metadata()?.len() > 0 {
            let advice = "it already exists; choose another name or remove it";
            return Err(io::Error::new(ErrorKind::AlreadyExists, advice));
        }
        Ok(Recorder {
            file,
            step: new_step(),
            typed: Vec::new(),
            has_bound: false,
            outcome: Ok(()),
        })
    }

    pub(super) fn input(&mut self, prompt: Prompt, line: &str) {
        if prompt == Prompt::Primary {
            self.save_step();
            if line.is_empty() {
                return;
            }
        }
        self.typed.push(line.to_owned());
        self.write(|step| step.input(prompt, line));
    }

    pub(super) fn output(&mut self, channel: Channel, bytes: &[u8]) {
        if !self.typed.is_empty() {
            self.has_bound |= channel == Channel::Echo;
            self.write(|step| step.output(bytes));
        }
    }

    /// Keeps what was typed, but only as notes.
    pub(super) fn abandon_step(&mut self) {
        self.step = new_step();
        if self.has_bound {
            self.write(|step| step.note("This made bindings, which later steps may miss."));
        }
        for line in std::mem::take(&mut self.typed) {
            self.write(|step| step.note(&format!("Not finished: {line}")));
        }
    }

    pub(super) fn save_step(&mut self) {
        self.write(Writer::end_line);
        let text = std::mem::take(self.step.destination());
        self.typed.clear();
        self.has_bound = false;
        if self.outcome.is_ok() {
            self.outcome = self.file.write_all(&text);
        }
    }

    pub(super) fn finish(mut self) -> io::Result<()> {
        self.save_step();
        self.outcome
    }

    fn write(&mut self, add: impl FnOnce(&mut Writer<Vec<u8>>) -> io::Result<()>) {
        if self.outcome.is_ok() {
            self.outcome = add(&mut self.step);
        }
    }
}

fn new_step() -> Writer<Vec<u8>> {
    Writer::new(Vec::new(), Palette::Plain)
}
