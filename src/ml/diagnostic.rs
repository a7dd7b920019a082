//! Static errors and warnings, and how they look.

use crate::ml::syntax::ast::Span;
use crate::ml::syntax::raw_byte;
use miette::{
    GraphicalReportHandler, GraphicalTheme, LabeledSpan, MietteDiagnostic, MietteError,
    MietteSpanContents, Severity, SourceCode, SourceSpan, SpanContents,
};

/// The most characters of a line that are shown, and the most lines of one label.
const LINE_WIDTH: usize = 100;
const LABEL_LINES: usize = 6;

pub type Checked<T> = Result<T, Diagnostic>;

/// Boxed, so that the results of the deeply recursive passes stay small.
#[derive(PartialEq)]
pub struct Diagnostic(Box<Content>);

#[derive(PartialEq)]
struct Content {
    severity: Severity,
    message: String,
    /// The first is the place of the fault.
    labels: Vec<(Span, String)>,
    help: Vec<String>,
}

/// The text to which spans refer.
#[derive(Clone, Copy)]
pub struct Source<'a> {
    /// The file's name, unless the text was typed.
    pub name: Option<&'a str>,
    pub text: &'a str,
}

impl Diagnostic {
    pub fn error(message: impl Into<String>) -> Diagnostic {
        let (severity, message) = (Severity::Error, message.into());
        Diagnostic(Box::new(Content { severity, message, labels: Vec::new(), help: Vec::new() }))
    }

    pub fn warning(message: impl Into<String>) -> Diagnostic {
        let mut diagnostic = Diagnostic::error(message);
        diagnostic.0.severity = Severity::Warning;
        diagnostic
    }

    pub fn label(mut self, span: Span, text: impl Into<String>) -> Diagnostic {
        if self.0.labels.iter().all(|label| label.0 != span) {
            self.0.labels.push((span, text.into()));
        }
        self
    }

    pub fn help(mut self, text: impl Into<String>) -> Diagnostic {
        self.0.help.push(text.into());
        self
    }

    pub fn helps(self, texts: impl IntoIterator<Item = String>) -> Diagnostic {
        texts.into_iter().fold(self, Diagnostic::help)
    }

    pub fn span(&self) -> Span {
        self.0.labels.first().map(|label| label.0).unwrap_or_default()
    }

    /// The whole report, which depends on nothing but the arguments.
    pub fn render(&self, source: Source, colour: bool) -> String {
        let Content { severity, message, labels, help } = &*self.0;
        let (excerpt, labels) = Excerpt::new(source, labels);
        let mut details = MietteDiagnostic::new("").with_severity(*severity).with_labels(labels);
        details.help = (!help.is_empty()).then(|| help.join("\n"));
        let theme =
            if colour { GraphicalTheme::unicode() } else { GraphicalTheme::unicode_nocolor() };
        let (heading, style) = match severity {
            Severity::Warning => ("Warning:", theme.styles.warning),
            _ => ("Error:", theme.styles.error),
        };
        let handler =
            GraphicalReportHandler::new_themed(theme).with_width(80).with_break_words(false);
        let mut body = String::new();
        // Writing to a string cannot fail, nor can reading an excerpt.
        let _ = handler.render_report(&mut body, &Report { details, excerpt });
        // The handler's own first line is the message, which was left empty.
        let body = body.trim_start_matches('\n').split_once('\n').map_or("", |(_, rest)| rest);
        format!("{} {message}\n{body}", style.style(heading))
    }
}

pub fn plural(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// A piece of the program, short enough to quote in a sentence.
pub fn abridged(text: &str) -> String {
    let mut short: String = text.chars().take_while(|c| *c != '\n').take(40).map(legible).collect();
    if short.chars().count() < text.chars().take(41).count() {
        short.push('…');
    }
    short
}

/// Control characters would reach the terminal as commands.
fn legible(c: char) -> char {
    match c {
        '\t' | '\r' | '\u{FEFF}' => ' ',
        _ if c.is_control() || raw_byte(c).is_some() => char::REPLACEMENT_CHARACTER,
        _ => c,
    }
}

/// The lines that the labels touch, cut down to what a person would read.
#[derive(Debug)]
struct Excerpt {
    name: Option<String>,
    text: String,
    /// For each line of `text`: where it starts, its index in the source, and the characters cut
    /// from its start.
    lines: Vec<(usize, usize, usize)>,
}

impl Excerpt {
    fn new(source: Source, labels: &[(Span, String)]) -> (Excerpt, Vec<LabeledSpan>) {
        let spans: Vec<Span> =
            labels.iter().map(|label| first_lines(source.text, label.0)).collect();
        let name = source.name.map(str::to_string);
        let mut excerpt = Excerpt { name, text: String::new(), lines: Vec::new() };
        let mut moved: Vec<Option<Span>> = vec![None; spans.len()];
        let end = spans.iter().map(|span| span.end).max().unwrap_or(0);
        let mut start = 0;
        for (index, line) in source.text.split('\n').enumerate() {
            let whole = Span::new(start, start + line.len());
            let touching = spans.iter().filter(|it| it.start <= whole.end && whole.start < it.end);
            if let Some(focus) = touching.map(|span| span.start.max(whole.start)).next() {
                excerpt.add_line(
                    index,
                    source.text,
                    window(source.text, whole, focus),
                    whole,
                    &spans,
                    &mut moved,
                );
            }
            start = whole.end + 1;
            if start > end {
                break;
            }
        }
        let label = |(index, (span, (_, text))): (usize, (Option<Span>, &(Span, String)))| {
            let (range, text) = (span?.start..span?.end, Some(text.clone()));
            Some(match index {
                0 => LabeledSpan::new_primary_with_span(text, range),
                _ => LabeledSpan::new_with_span(text, range),
            })
        };
        (excerpt, moved.into_iter().zip(labels).enumerate().filter_map(label).collect())
    }

    /// Copies the `shown` part of a line, and extends each of `moved` over its span's share of it.
    fn add_line(
        &mut self,
        index: usize,
        text: &str,
        shown: Span,
        whole: Span,
        spans: &[Span],
        moved: &mut [Option<Span>],
    ) {
        let cut = text[whole.start..shown.start].chars().count();
        self.lines.push((self.text.len(), index, cut.saturating_sub(1)));
        self.text.extend((cut > 0).then_some('…'));
        for (offset, c) in shown.of(text).char_indices() {
            let start = self.text.len();
            self.text.push(legible(c));
            let copy = Span::new(start, self.text.len());
            for (span, moved) in spans.iter().zip(&mut *moved) {
                if (span.start..span.end).contains(&(shown.start + offset)) {
                    *moved = Some(moved.unwrap_or(copy).to(copy));
                }
            }
        }
        self.text.extend((shown.end < whole.end).then_some('…'));
        self.text.push('\n');
    }
}

/// The span itself, or just its first line if it has too many.
fn first_lines(text: &str, span: Span) -> Span {
    let mut line_ends = span.of(text).match_indices('\n').map(|(offset, _)| span.start + offset);
    match (line_ends.next(), line_ends.nth(LABEL_LINES - 2)) {
        (Some(first), Some(_)) => Span::new(span.start, first),
        _ => span,
    }
}

/// The part of a line to show so that `focus` is in it.
fn window(text: &str, line: Span, focus: usize) -> Span {
    if line.of(text).chars().nth(LINE_WIDTH).is_none() {
        return line;
    }
    let before = text[line.start..focus].char_indices().nth_back(LINE_WIDTH / 3);
    let start = line.start + before.map_or(0, |(offset, _)| offset);
    let after = text[start..line.end].char_indices().nth(LINE_WIDTH * 2 / 3);
    Span::new(start, after.map_or(line.end, |(offset, _)| start + offset))
}

impl SourceCode for Excerpt {
    /// Gives whole lines, and no context: the lines around them were not kept.
    fn read_span<'a>(
        &'a self,
        span: &SourceSpan,
        lines_before: usize,
        _lines_after: usize,
    ) -> Result<Box<dyn SpanContents<'a> + 'a>, MietteError> {
        let line_at = |offset| self.lines.partition_point(|line| line.0 <= offset) - 1;
        let (first, last) =
            (line_at(span.offset()), line_at(span.offset() + span.len().max(1) - 1));
        let (start, index, cut) = self.lines[first];
        let end = self.lines.get(last + 1).map_or(self.text.len(), |line| line.0);
        // Without context it is only asked for the position to put in the heading.
        let column = match lines_before {
            0 => cut + self.text[start..span.offset()].chars().count(),
            _ => 0,
        };
        let (data, span, count) =
            (&self.text.as_bytes()[start..end], (start..end).into(), last - first + 1);
        Ok(Box::new(match self.name.clone() {
            Some(name) => MietteSpanContents::new_named(name, data, span, index, column, count),
            None => MietteSpanContents::new(data, span, index, column, count),
        }))
    }
}

#[derive(Debug)]
struct Report {
    details: MietteDiagnostic,
    excerpt: Excerpt,
}

impl std::fmt::Display for Report {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.details.fmt(f)
    }
}

impl std::error::Error for Report {}

impl miette::Diagnostic for Report {
    fn severity(&self) -> Option<Severity> {
        self.details.severity
    }

    fn help<'a>(&'a self) -> Option<Box<dyn std::fmt::Display + 'a>> {
        self.details.help()
    }

    fn labels(&self) -> Option<Box<dyn Iterator<Item = LabeledSpan> + '_>> {
        self.details.labels()
    }

    fn source_code(&self) -> Option<&dyn SourceCode> {
        Some(&self.excerpt)
    }
}
