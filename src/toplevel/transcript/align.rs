//! The fewest changes that make expected output match, keeping the wildcards that still do.

use super::pattern::line_matches;
use super::{Kind, Line};
use std::ops::Range;

/// Past this size of table, an output is aligned a window of lines at a time.
const MOST_CELLS: usize = 4 << 20;
const WINDOW: usize = 200;

/// `Keep` and `Remove` index the expected lines, and `Add` the actual ones.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Edit {
    Keep(usize),
    Remove(usize),
    Add(usize),
}

pub(super) fn align(expected: &[&Line], actual: &[&Line]) -> Vec<Edit> {
    let mut aligner = Aligner { expected, actual, edits: Vec::new() };
    let (mut wanted, mut seen) = (0, 0);
    for (next_wanted, next_seen) in aligner.anchors() {
        aligner.fill_gap(wanted..next_wanted, seen..next_seen);
        aligner.edits.push(Edit::Keep(next_wanted));
        (wanted, seen) = (next_wanted + 1, next_seen + 1);
    }
    aligner.fill_gap(wanted..expected.len(), seen..actual.len());
    aligner.edits
}

struct Aligner<'a> {
    expected: &'a [&'a Line],
    actual: &'a [&'a Line],
    edits: Vec<Edit>,
}

impl Aligner<'_> {
    fn agree(&self, wanted: usize, seen: usize) -> bool {
        let line = self.expected[wanted];
        line.kind == Kind::Output && line_matches(&line.text, &self.actual[seen].text)
    }

    /// As many pairs of matching lines as can be had in order.
    fn anchors(&self) -> Vec<(usize, usize)> {
        let (rows, columns) = (self.expected.len(), self.actual.len());
        let shorter = rows.min(columns);
        let head = (0..shorter).take_while(|&n| self.agree(n, n)).count();
        let tail = (1..=shorter - head).take_while(|&n| self.agree(rows - n, columns - n)).count();
        let middle = self.windowed_subsequence(head..rows - tail, head..columns - tail);
        let ends = (1..=tail).rev().map(|n| (rows - n, columns - n));
        (0..head).map(|n| (n, n)).chain(middle).chain(ends).collect()
    }

    fn windowed_subsequence(
        &self,
        mut rows: Range<usize>,
        mut columns: Range<usize>,
    ) -> Vec<(usize, usize)> {
        let mut pairs = Vec::new();
        while rows.len().saturating_mul(columns.len()) > MOST_CELLS {
            let window = |all: &Range<usize>| all.start..all.end.min(all.start + WINDOW);
            let (near_rows, near_columns) = (window(&rows), window(&columns));
            let found = match self.agree(rows.start, columns.start) {
                true => vec![(rows.start, columns.start)],
                false => self.common_subsequence(near_rows.clone(), near_columns.clone()),
            };
            let after_last = found.last().map(|&(row, column)| (row + 1, column + 1));
            (rows.start, columns.start) = after_last.unwrap_or((near_rows.end, near_columns.end));
            pairs.extend(found);
        }
        pairs.extend(self.common_subsequence(rows, columns));
        pairs
    }

    fn common_subsequence(&self, rows: Range<usize>, columns: Range<usize>) -> Vec<(usize, usize)> {
        let width = columns.len() + 1;
        let cell = |row: usize, column: usize| (row - rows.start) * width + column - columns.start;
        let mut longest = vec![0u32; (rows.len() + 1) * width];
        for row in rows.clone().rev() {
            for column in columns.clone().rev() {
                longest[cell(row, column)] = if self.agree(row, column) {
                    longest[cell(row + 1, column + 1)] + 1
                } else {
                    longest[cell(row + 1, column)].max(longest[cell(row, column + 1)])
                };
            }
        }
        let (mut row, mut column, mut pairs) = (rows.start, columns.start, Vec::new());
        while row < rows.end && column < columns.end {
            if self.agree(row, column) {
                pairs.push((row, column));
                (row, column) = (row + 1, column + 1);
            } else if longest[cell(row + 1, column)] >= longest[cell(row, column + 1)] {
                row += 1;
            } else {
                column += 1;
            }
        }
        pairs
    }

    /// Between two anchors, the lines on either side of a `...` are replaced one for one, and the
    /// `...` stands for the rest.
    fn fill_gap(&mut self, wanted: Range<usize>, seen: Range<usize>) {
        let is_ellipsis = |index: &usize| self.expected[*index].kind == Kind::Ellipsis;
        let (Some(first), Some(last)) =
            (wanted.clone().find(is_ellipsis), wanted.clone().rfind(is_ellipsis))
        else {
            return self.replace(wanted, seen);
        };
        let (before, after) = (wanted.start..first, last + 1..wanted.end);
        let shown = before.len() + after.len();
        // The `...` that stood for the rest of a diagnostic must not hide what came in its place.
        let stale = self.expected[before.clone()].iter().any(|line| starts_diagnostic(line));
        if stale || (shown > 0 && shown >= seen.len()) {
            return self.replace(wanted, seen);
        }
        self.replace(before.clone(), seen.start..seen.start + before.len());
        self.edits.push(Edit::Keep(first));
        self.replace(first + 1..wanted.end, seen.end - after.len()..seen.end);
    }

    fn replace(&mut self, wanted: Range<usize>, seen: Range<usize>) {
        self.edits.extend(wanted.map(Edit::Remove).chain(seen.map(Edit::Add)));
    }
}

fn starts_diagnostic(line: &Line) -> bool {
    line.text.starts_with("Error: ") || line.text.starts_with("Warning: ")
}
