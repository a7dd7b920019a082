//! Transition tables: the symbols in a header, and a state a row.
//!
//! `delimited` and `aligned` each find a [`Table`] in their kind of text, and `meaning` reads it.

mod aligned;
mod delimited;
mod marks;
mod meaning;
mod write;

use super::listing::Listing;
use super::report::{Problem, Warnings};
use marks::Stub;
pub use write::{Style, writer};

/// The header is sought among this many rows from the top.
const DEEPEST_HEADER: usize = 50;

struct Table {
    header_line: usize,
    headings: Vec<String>,
    rows: Vec<Row>,
}

struct Row {
    line: usize,
    stub: Stub,
    /// One for each heading.
    cells: Vec<String>,
}

/// Whether some line starts as the row of a start state does.
pub fn has_start_row(text: &str) -> bool {
    text.lines().any(marks::is_start_row)
}

pub fn read(text: &str, warnings: &mut Warnings) -> Result<Listing, Problem> {
    let start_row = text.lines().find(|line| marks::is_start_row(line)).ok_or_else(no_start)?;
    let mut first_problem = None;
    for separator in delimited::separators_in(start_row) {
        match delimited::find(text, separator) {
            Ok(table) => return meaning::read(table, warnings),
            Err(problem) => first_problem = first_problem.or(Some(problem)),
        }
    }
    // Bars, tabs and commas also occur in a table that is lined up by eye.
    let table = aligned::find(text).map_err(|problem| first_problem.unwrap_or(problem))?;
    meaning::read(table, warnings)
}

fn no_start() -> Problem {
    Problem::new("no row of the table is marked as the start state; put -> before its name")
}

fn no_header(line: usize) -> Problem {
    Problem::at(line, "the table has no header with the symbols above this row")
}

/// How much a row above the start state's looks like the header.
#[derive(Clone, Copy, PartialEq)]
enum Likeness {
    /// Not as wide as the table: a title.
    None,
    /// As wide as the table, as a state's row is too.
    Possible,
    /// As wide, and with no state's name.
    Evident,
}

/// The last evident header, else the first possible one, else the last row, whose fault is then told.
fn choose_header(candidates: usize, likeness: impl Fn(usize) -> Likeness) -> Option<usize> {
    let all: Vec<Likeness> = (0..candidates.min(DEEPEST_HEADER)).map(likeness).collect();
    let evident = all.iter().rposition(|&likeness| likeness == Likeness::Evident);
    let possible = || all.iter().position(|&likeness| likeness == Likeness::Possible);
    evident.or_else(possible).or(all.len().checked_sub(1))
}
