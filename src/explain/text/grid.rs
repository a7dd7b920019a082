//! Aligned tables that are split, wrapped or turned into lists until they fit.

use super::wrap::{LONGEST_WORD, wrap};

const GAP: usize = 2;
/// A last column is wrapped to stay beside the others if it gets this much room.
const ROOM_TO_SHARE: usize = 24;

/// A table whose first column names its rows. A row may stop short.
pub struct Grid {
    headings: Vec<String>,
    rows: Vec<Vec<String>>,
    style: Style,
}

#[derive(Clone, Copy, PartialEq)]
enum Style {
    Plain,
    /// The last column holds text that may be wrapped.
    Ragged,
    /// Ruled, with the headings below.
    Triangle,
}

/// The columns that are shown together, each with its width.
type Band = Vec<(usize, usize)>;

impl Grid {
    pub fn new(headings: impl IntoIterator<Item = impl Into<String>>) -> Grid {
        let headings = headings.into_iter().map(Into::into).collect();
        Grid { headings, rows: Vec::new(), style: Style::Plain }
    }

    /// Lets the last column wrap.
    pub fn ragged(self) -> Grid {
        Grid { style: Style::Ragged, ..self }
    }

    /// Rules the table on the left and below, and puts the headings under it.
    pub fn triangle(self) -> Grid {
        Grid { style: Style::Triangle, ..self }
    }

    pub fn row(&mut self, cells: impl IntoIterator<Item = impl Into<String>>) {
        self.rows.push(cells.into_iter().map(Into::into).collect());
    }

    pub(super) fn width(&self) -> usize {
        let others = (1..self.headings.len()).map(|column| GAP + self.column_width(column));
        self.key_width() + others.sum::<usize>()
    }

    /// Blocks of lines, each of which repeats the first column.
    pub(super) fn lay_out(&self, width: usize) -> Vec<Vec<String>> {
        match self.bands(width) {
            Some(bands) => bands.iter().map(|band| self.band_lines(band)).collect(),
            None => self.rows.iter().map(|row| self.listed(row, width)).collect(),
        }
    }

    fn column_width(&self, column: usize) -> usize {
        let cells = self.rows.iter().chain([&self.headings]).filter_map(|row| row.get(column));
        cells.map(String::len).max().unwrap_or(0)
    }

    /// The first column, and the rule after it less the gap that it stands in.
    fn key_width(&self) -> usize {
        self.column_width(0) + usize::from(self.style == Style::Triangle)
    }

    /// `None` if some column has no room beside the first, even when wrapped.
    fn bands(&self, width: usize) -> Option<Vec<Band>> {
        let beside_key = width.checked_sub(self.key_width())?;
        let (mut bands, mut band, mut left) = (Vec::new(), Band::new(), beside_key);
        for column in 1..self.headings.len() {
            let wanted = self.column_width(column);
            let wraps = self.style == Style::Ragged && column + 1 == self.headings.len();
            let needed = if wraps { wanted.min(ROOM_TO_SHARE) } else { wanted };
            if GAP + needed > left && !band.is_empty() {
                bands.push(std::mem::take(&mut band));
                left = beside_key;
            }
            let room = left.checked_sub(GAP).filter(|&room| room >= wanted.min(LONGEST_WORD))?;
            band.push((column, wanted.min(room)));
            left = room - wanted.min(room);
        }
        bands.push(band);
        Some(bands)
    }

    fn band_lines(&self, band: &Band) -> Vec<String> {
        let reaches = |row: &&Vec<String>| band.first().is_none_or(|&(first, _)| first < row.len());
        let rows = self.rows.iter().filter(reaches);
        if self.style != Style::Triangle {
            let headings = Some(&self.headings).filter(|row| !row.concat().is_empty());
            let rows = headings.into_iter().chain(rows);
            return rows.flat_map(|row| self.row_lines(row, band, "  ")).collect();
        }
        let mut lines: Vec<_> = rows.flat_map(|row| self.row_lines(row, band, " | ")).collect();
        let rule = band.iter().map(|(_, width)| GAP + width).sum::<usize>() - 1;
        lines.push(format!("{}+{}", " ".repeat(self.key_width()), "-".repeat(rule)));
        lines.extend(self.row_lines(&self.headings, band, "   "));
        lines
    }

    fn row_lines(&self, row: &[String], band: &Band, after_key: &str) -> Vec<String> {
        let cells = band.iter().filter_map(|&(column, width)| {
            let cell = row.get(column)?;
            Some((if cell.len() <= width { vec![cell.clone()] } else { wrap(cell, width) }, width))
        });
        let (cells, key_width) = (cells.collect::<Vec<_>>(), self.column_width(0));
        let line = |index: usize| {
            let key = if index == 0 { &row[0] } else { "" };
            let parts = cells.iter().map(|(lines, width)| {
                pad(lines.get(index).map_or("", String::as_str), width + GAP)
            });
            pad(key, key_width) + after_key + &parts.collect::<String>()
        };
        (0..cells.iter().map(|(lines, _)| lines.len()).max().unwrap_or(1)).map(line).collect()
    }

    /// A row as a line for each cell.
    fn listed(&self, row: &[String], width: usize) -> Vec<String> {
        let cells = self.headings.iter().zip(row).filter(|(_, cell)| !cell.is_empty());
        let lines = cells.flat_map(|(heading, cell)| match heading.as_str() {
            "" => wrap(cell, width),
            _ => wrap(&format!("{heading}: {cell}"), width),
        });
        lines.collect()
    }
}

/// A width in `format!` is limited to 16 bits, and a column's is not.
fn pad(text: &str, width: usize) -> String {
    text.to_owned() + &" ".repeat(width.saturating_sub(text.len()))
}
