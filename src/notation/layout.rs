//! Forlan's rule for filling lines with a document.

use super::doc::{Block, Doc, Shape};
use crate::formal::Sym;
use crate::limits;
use std::io::{self, Write};

const CHUNK: usize = 64 << 10;

impl Doc {
    /// The text for lines of `line_length` bytes, with no line feed at the end.
    pub fn render(&self, line_length: i64) -> Vec<u8> {
        limits::reserve::<u8>(self.width());
        let mut layout = Layout { line_length, text: Vec::new(), sink: None, failure: None };
        layout.place(self, 0, 0);
        layout.text
    }

    /// [`Doc::render`], for documents made of text.
    pub fn render_string(&self, line_length: i64) -> String {
        String::from_utf8_lossy(&self.render(line_length)).into_owned()
    }

    /// [`Doc::render`] and a line feed, written as it is made.
    pub fn write_line(&self, line_length: i64, sink: &mut dyn Write) -> io::Result<()> {
        let mut layout = Layout { line_length, text: Vec::new(), sink: Some(sink), failure: None };
        layout.place(self, 0, 0);
        layout.text.push(b'\n');
        layout.drain();
        layout.failure.map_or(Ok(()), Err)
    }
}

struct Layout<'a> {
    line_length: i64,
    text: Vec<u8>,
    sink: Option<&'a mut dyn Write>,
    failure: Option<io::Error>,
}

impl Layout<'_> {
    fn fits(&self, columns: usize) -> bool {
        i64::try_from(columns).is_ok_and(|columns| columns <= self.line_length)
    }

    /// `margin` is the column where the document starts, and `reserve` what will follow it.
    fn place(&mut self, doc: &Doc, margin: usize, reserve: usize) {
        match &doc.shape {
            Shape::Symbol(symbol)
                if doc.width() > 1 && !self.fits(margin + doc.width() + reserve) =>
            {
                self.place(&take_apart(symbol), margin, reserve);
            }
            Shape::Decorated(decorated) => limits::deep(|| {
                let (left, right) = (&decorated.left, &decorated.right);
                self.text.extend_from_slice(left);
                self.place(&decorated.inner, margin + left.len(), reserve + right.len());
                self.text.extend_from_slice(right);
            }),
            Shape::Block(block) => limits::deep(|| self.place_block(block, margin, reserve)),
            _ => doc.write_flat(&mut self.text),
        }
    }

    fn place_block(&mut self, block: &Block, margin: usize, reserve: usize) {
        let (count, suffix) = (block.items.count(), block.suffix);
        let (mut next, mut first_row) = (0, true);
        while next < count && self.failure.is_none() {
            let is_last = next + 1 == count;
            let width = block.items.width(next).saturating_add(suffix.len());
            let alone = is_last || !self.fits(width.saturating_add(margin));
            if !alone && width == 0 {
                next += 1;
                continue;
            }
            if !std::mem::take(&mut first_row) {
                self.start_row(margin);
            }
            let mut end = next + 1;
            if is_last {
                self.place(&block.items.doc(next), margin, reserve);
            } else if alone {
                self.place(&block.items.doc(next), margin, suffix.len());
                self.text.extend_from_slice(suffix.as_bytes());
            } else {
                end = self.end_of_run(block, end, margin + width, reserve);
                block.write_run(next..end, &mut self.text);
            }
            next = end;
        }
    }

    /// The first item from `next` on that does not fit on a row filled up to `column`.
    fn end_of_run(&self, block: &Block, next: usize, mut column: usize, reserve: usize) -> usize {
        let count = block.items.count();
        let too_far = |index: &usize| {
            let after = if index + 1 == count { reserve } else { block.suffix.len() };
            let extra = after + usize::from(block.spaced);
            column = column.saturating_add(block.items.width(*index)).saturating_add(extra);
            !self.fits(column)
        };
        (next..count).find(too_far).unwrap_or(count)
    }

    fn start_row(&mut self, margin: usize) {
        limits::poll();
        self.text.push(b'\n');
        if self.text.len() >= CHUNK {
            self.drain();
        }
        self.text.resize(self.text.len() + margin, b' ');
    }

    fn drain(&mut self) {
        if let Some(sink) = &mut self.sink {
            if self.failure.is_none() {
                self.failure = sink.write_all(&self.text).err();
            }
            self.text.clear();
        }
    }
}

/// A compound symbol as brackets round the tight block of its parts, in one pass at any depth.
fn take_apart(symbol: &Sym) -> Doc {
    let mut enclosing = Vec::new();
    let mut parts = Vec::new();
    for character in symbol.spelling() {
        limits::poll();
        match character {
            b'<' => enclosing.push(std::mem::take(&mut parts)),
            b'>' => {
                let inner = std::mem::replace(&mut parts, enclosing.pop().unwrap_or_default());
                parts.push(Doc::tight(inner).decorate("<", ">"));
            }
            _ => parts.push(Sym::basic(character).map_or(Doc::literal(","), |s| Doc::symbol(&s))),
        }
    }
    Doc::tight(parts)
}
