//! Prose and tables, fitted to a line length.
//!
//! Text is ASCII. A `~` in it is a space at which a line is broken only as a last resort.

mod grid;
pub mod words;
mod wrap;

pub use grid::Grid;

use crate::notation::Doc;
use wrap::wrap;

/// On shorter lines than this there is no room to indent tables.
const NARROW: usize = 30;

/// An explanation being written: blocks of lines, with an empty line between them.
pub struct Page {
    line_length: i64,
    text: String,
}

impl Page {
    pub fn new(line_length: i64) -> Page {
        Page { line_length, text: String::new() }
    }

    pub fn paragraph(&mut self, text: &str) {
        self.block(0, wrap(text, self.width()));
    }

    /// Sentences as one paragraph. Empty ones are skipped.
    pub fn sentences(&mut self, sentences: &[&str]) {
        self.paragraph(&sentences.join(" "));
    }

    pub fn grid(&mut self, grid: &Grid) {
        for lines in grid.lay_out(self.width() - self.indent()) {
            self.block(self.indent(), lines);
        }
    }

    /// Whether a table can be shown without splitting it or wrapping its cells.
    pub fn fits(&self, grid: &Grid) -> bool {
        self.indent() + grid.width() <= self.width()
    }

    /// A value in Forlan's notation, laid out as `output` does it.
    pub fn notation(&mut self, doc: &Doc) {
        self.block(0, doc.render_string(self.line_length).lines().map(String::from).collect());
    }

    pub fn finish(self) -> String {
        self.text
    }

    fn width(&self) -> usize {
        usize::try_from(self.line_length.max(1)).unwrap_or(usize::MAX)
    }

    fn indent(&self) -> usize {
        if self.width() < NARROW { 0 } else { 2 }
    }

    fn block(&mut self, indent: usize, lines: Vec<String>) {
        if !self.text.is_empty() && !lines.is_empty() {
            self.text.push('\n');
        }
        for line in lines {
            self.text.push_str(format!("{:indent$}{line}", "").replace('~', " ").trim_end());
            self.text.push('\n');
        }
    }
}
