//! Which rules of a match can apply, and which values none of them covers. The values are split
//! by constructor a column at a time, until the first remaining rule matches all that is left.

use crate::limits;
use crate::ml::print::escaped;
use crate::ml::runtime::format_int;
use crate::ml::types::Variant;
use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;
use std::rc::Rc;

/// The longest example of a missing case that is worth reading.
const LONGEST_EXAMPLE: usize = 70;

/// An index into [`Coverage::shapes`].
#[derive(Clone, Copy)]
pub struct ShapeId(usize);

pub const ANYTHING: ShapeId = ShapeId(0);

/// What a pattern demands of the root of a value.
#[derive(Clone)]
pub enum Head {
    /// A tuple, or with labels a record.
    Fields(Option<Rc<[String]>>),
    Variant(Rc<[Variant]>, usize),
    Int(i64),
    Char(u8),
    String(Rc<[u8]>),
    /// By the address of its binding.
    Exception(usize),
}

#[derive(PartialEq, Eq, Hash)]
enum HeadKey<'a> {
    Number(i64),
    Text(&'a [u8]),
}

impl Head {
    fn key(&self) -> HeadKey<'_> {
        match self {
            Head::Fields(_) => HeadKey::Number(0),
            Head::Variant(_, index) | Head::Exception(index) => HeadKey::Number(*index as i64),
            Head::Int(number) => HeadKey::Number(*number),
            Head::Char(byte) => HeadKey::Number((*byte).into()),
            Head::String(bytes) => HeadKey::Text(bytes),
        }
    }

    /// How many heads its type has, if they can all be written.
    fn siblings(&self) -> Option<usize> {
        match self {
            Head::Fields(_) => Some(1),
            Head::Variant(variants, _) => Some(variants.len()),
            Head::Char(_) => Some(256),
            Head::Int(_) | Head::String(_) | Head::Exception(_) => None,
        }
    }
}

struct Shape {
    head: Head,
    parts: Vec<ShapeId>,
    /// Whether some value fails to match it.
    can_fail: bool,
}

/// The patterns of one match.
pub struct Coverage {
    shapes: Vec<Option<Shape>>,
    rows: Vec<(usize, Vec<ShapeId>)>,
}

pub struct Verdict {
    /// The first rule that no value reaches.
    pub unreachable: Option<usize>,
    /// A pattern for values that no rule matches.
    pub missing: Option<String>,
}

impl Coverage {
    pub fn new() -> Coverage {
        Coverage { shapes: vec![None], rows: Vec::new() }
    }

    pub fn shape(&mut self, head: Head, parts: Vec<ShapeId>) -> ShapeId {
        let can_fail = head.siblings() != Some(1) || parts.iter().any(|part| self.can_fail(*part));
        self.shapes.push(Some(Shape { head, parts, can_fail }));
        ShapeId(self.shapes.len() - 1)
    }

    /// Rules come in order. One with or-patterns has a row for each choice.
    pub fn add_row(&mut self, rule: usize, columns: Vec<ShapeId>) {
        self.rows.push((rule, columns));
    }

    pub fn verdict(&self) -> Verdict {
        let (rules, width) = self.rows.last().map_or((0, 0), |row| (row.0 + 1, row.1.len()));
        let mut search = Search { coverage: self, cells: Vec::new(), reached: vec![false; rules] };
        let empty = |rule| Row { rule, first: None, tests: 0 };
        let rows =
            self.rows.iter().map(|(rule, columns)| search.prepend(empty(*rule), columns)).collect();
        let missing = search.explore(rows).map(|mut examples| {
            let mut next = || examples.pop().unwrap_or_else(Example::anything);
            match width {
                1 => next().text,
                _ => (0..width).map(|_| next().atomic()).collect::<Vec<_>>().join(" "),
            }
        });
        Verdict { unreachable: search.reached.iter().position(|reached| !reached), missing }
    }

    fn can_fail(&self, id: ShapeId) -> bool {
        self.shapes[id.0].as_ref().is_some_and(|shape| shape.can_fail)
    }
}

/// What is left of a rule's patterns: a list of cells, which rows share.
#[derive(Clone, Copy)]
struct Row {
    rule: usize,
    first: Option<usize>,
    /// How many of them can fail.
    tests: usize,
}

struct Search<'c> {
    coverage: &'c Coverage,
    /// A pattern, and the cell after it.
    cells: Vec<(ShapeId, Option<usize>)>,
    reached: Vec<bool>,
}

/// An example for each column, the first last. Those that are left out are `_`.
type Examples = Vec<Example>;

impl<'c> Search<'c> {
    fn prepend(&mut self, mut row: Row, columns: &[ShapeId]) -> Row {
        for &column in columns.iter().rev() {
            self.cells.push((column, row.first));
            row.first = Some(self.cells.len() - 1);
            row.tests += usize::from(self.coverage.can_fail(column));
        }
        row
    }

    /// The first pattern of a row, unless it matches anything, and the rest of the row.
    fn split(&self, row: Row) -> (Option<&'c Shape>, Row) {
        let Some((id, first)) = row.first.map(|cell| self.cells[cell]) else { return (None, row) };
        let shape = self.coverage.shapes[id.0].as_ref().filter(|shape| shape.can_fail);
        (shape, Row { first, tests: row.tests - usize::from(shape.is_some()), ..row })
    }

    /// Marks the rules that values reach among these rows, and gives values that reach none.
    fn explore(&mut self, rows: Vec<Row>) -> Option<Examples> {
        let Some(first) = rows.first() else { return Some(Vec::new()) };
        if first.tests == 0 {
            self.reached[first.rule] = true;
            return None;
        }
        // By head: one of its patterns, and the positions of the rows that have it.
        let mut groups: IndexMap<HeadKey, (&Shape, Vec<usize>), FxBuildHasher> =
            IndexMap::default();
        let mut open = Vec::new();
        for (position, row) in rows.iter().enumerate() {
            match self.split(*row).0 {
                Some(shape) => {
                    groups.entry(shape.head.key()).or_insert((shape, Vec::new())).1.push(position)
                }
                None => open.push(position),
            }
        }
        let sample = groups.first().map(|(_, group)| &group.0.head);
        let mut missing = None;
        if sample.and_then(Head::siblings) != Some(groups.len()) {
            missing = self.branch(&rows, &open, 0).map(|mut examples| {
                examples.push(Example::absent(sample, |key| groups.contains_key(&key)));
                examples
            });
        }
        for (shape, positions) in groups.values() {
            let mut positions = [&positions[..], &open].concat();
            positions.sort();
            let examples = self.branch(&rows, &positions, shape.parts.len());
            missing = missing.or_else(|| examples.map(|examples| Example::join(shape, examples)));
        }
        missing
    }

    /// Explores some of the rows, with the `arity` parts of their first patterns as new columns.
    fn branch(&mut self, rows: &[Row], positions: &[usize], arity: usize) -> Option<Examples> {
        let (mark, blanks) = (self.cells.len(), vec![ANYTHING; arity]);
        let mut narrowed = Vec::new();
        for &position in positions {
            let (shape, rest) = self.split(rows[position]);
            narrowed.push(self.prepend(rest, shape.map_or(&blanks, |shape| &shape.parts)));
            if narrowed[narrowed.len() - 1].tests == 0 {
                break;
            }
        }
        let examples = limits::deep(|| self.explore(narrowed));
        self.cells.truncate(mark);
        examples
    }
}

/// The text of a pattern.
struct Example {
    text: String,
    is_atomic: bool,
    /// The two halves, if it is a pair, in case it is the argument of `::`.
    halves: Option<(String, String)>,
}

impl Example {
    fn new(text: String, is_atomic: bool) -> Example {
        match text.len() {
            0..=LONGEST_EXAMPLE => Example { text, is_atomic, halves: None },
            _ => Example::new("…".into(), true),
        }
    }

    fn anything() -> Example {
        Example::new("_".into(), true)
    }

    fn atomic(&self) -> String {
        if self.is_atomic { self.text.clone() } else { format!("({})", self.text) }
    }

    /// A head of the same type as `sample` that no pattern has.
    fn absent(sample: Option<&Head>, is_present: impl Fn(HeadKey) -> bool) -> Example {
        let number = (0..).find(|number| !is_present(HeadKey::Number(*number))).unwrap_or(0);
        match sample {
            Some(Head::Variant(variants, _)) => {
                Example::variant(&variants[number as usize], Example::anything())
            }
            Some(Head::Int(_)) => Example::new(number.to_string(), true),
            _ => Example::anything(),
        }
    }

    fn variant(variant: &Variant, argument: Example) -> Example {
        match (&*variant.name, &variant.argument) {
            ("nil", None) => Example::new("[]".into(), true),
            (name, None) => Example::new(name.into(), true),
            ("::", _) => {
                let (head, tail) = argument.halves.unwrap_or(("_".into(), "_".into()));
                Example::new(format!("{head} :: {tail}"), false)
            }
            (name, _) => Example::new(format!("{name} {}", argument.atomic()), false),
        }
    }

    /// Puts the examples for the parts of `shape` together into one.
    fn join(shape: &Shape, mut examples: Examples) -> Examples {
        let mut parts: Vec<Example> =
            shape.parts.iter().map(|_| examples.pop().unwrap_or_else(Example::anything)).collect();
        let texts = parts.iter().map(|part| part.text.clone());
        examples.push(match &shape.head {
            Head::Fields(None) => {
                let mut tuple =
                    Example::new(format!("({})", texts.collect::<Vec<_>>().join(", ")), true);
                tuple.halves =
                    (parts.len() == 2).then(|| (parts[0].atomic(), parts[1].text.clone()));
                tuple
            }
            Head::Fields(Some(labels)) => {
                let fields =
                    labels.iter().zip(texts).map(|(label, text)| format!("{label} = {text}"));
                Example::new(format!("{{{}}}", fields.collect::<Vec<_>>().join(", ")), true)
            }
            Head::Variant(variants, index) => {
                Example::variant(&variants[*index], parts.pop().unwrap_or_else(Example::anything))
            }
            Head::Int(number) => Example::new(format_int(*number), true),
            Head::Char(byte) => Example::new(format!("#\"{}\"", escaped(&[*byte])), true),
            Head::String(bytes) => Example::new(format!("\"{}\"", escaped(bytes)), true),
            Head::Exception(_) => Example::anything(),
        });
        examples
    }
}
