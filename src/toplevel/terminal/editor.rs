//! The line editor. However much is pasted or recalled at once, it hands over a line at a time.

use super::complete::{complete, indentation};
use super::history::history_file;
use super::{Palette, highlight, progress, rows_filled};
use crate::library::console::{Input, Prompt};
use crate::toplevel::transcript::Transcript;
use rustyline::completion::Completer;
use rustyline::error::ReadlineError;
use rustyline::highlight::{CmdKind, Highlighter};
use rustyline::history::FileHistory;
use rustyline::{ColorMode, CompletionType, Config, Context};
use std::borrow::Cow;
use std::cell::Cell;
use std::collections::VecDeque;
use std::io::{self, ErrorKind, Write};
use std::path::PathBuf;

const HISTORY_ENTRIES: usize = 2000;

pub struct Editor {
    lines: rustyline::Editor<Assistant, FileHistory>,
    palette: Palette,
    history_file: Option<PathBuf>,
    /// Everything read since the last primary prompt: one entry of the history.
    step: String,
    /// The rest of a paste, or of a step that was recalled.
    waiting: VecDeque<String>,
}

impl Editor {
    /// An editor, if both standard input and standard output are a terminal that can have one.
    pub fn open() -> Option<Editor> {
        if !super::is_capable(&io::stdin()) || !super::is_capable(&io::stdout()) {
            return None;
        }
        let palette = Palette::of(&io::stdout());
        let colours =
            if palette == Palette::Colour { ColorMode::Enabled } else { ColorMode::Disabled };
        let config = Config::builder()
            .color_mode(colours)
            .completion_type(CompletionType::List)
            .completion_show_all_if_ambiguous(true)
            .completion_prompt_limit(150)
            .max_history_size(HISTORY_ENTRIES);
        let mut lines = rustyline::Editor::with_config(config.ok()?.build()).ok()?;
        lines.set_helper(Some(Assistant::default()));
        let history_file = history_file();
        if let Some(file) = &history_file {
            // There is none the first time, and the prompt works without.
            let _ = lines.load_history(file);
        }
        Some(Editor { lines, palette, history_file, step: String::new(), waiting: VecDeque::new() })
    }

    /// Shows `shown`, which stands for `prompt`, and reads a line. The cursor ends on a new line.
    pub fn read_line(&mut self, prompt: Prompt, shown: &str) -> Input {
        progress::erase();
        if prompt == Prompt::Primary {
            self.finish_step();
        }
        let is_code = matches!(prompt, Prompt::Primary | Prompt::Continuation);
        self.assistant().is_code = is_code;
        let line =
            if self.waiting.is_empty() { self.edit(shown) } else { Ok(self.echo_next(shown)) };
        progress::restart();
        let line = match line {
            Ok(line) => line,
            Err(ReadlineError::Interrupted) => return Input::Interrupted,
            Err(ReadlineError::Io(error)) if error.kind() == ErrorKind::InvalidData => {
                let _ =
                    writeln!(io::stdout(), "That was not UTF-8: check the terminal's encoding.");
                return Input::Interrupted;
            }
            Err(_) => return Input::End,
        };
        if is_code {
            self.assistant().earlier.extend([&line, "\n"]);
        }
        if prompt != Prompt::Silent {
            self.step.extend([&line, "\n"]);
        }
        Input::Line(line.into_bytes())
    }

    /// Whether the next line will be typed, and so may want completion.
    pub fn will_edit(&self) -> bool {
        self.waiting.is_empty()
    }

    /// The terminal's columns and rows.
    pub fn size(&mut self) -> Option<(usize, usize)> {
        self.lines.dimensions().map(|(columns, rows)| (columns.into(), rows.into()))
    }

    pub fn set_names(&mut self, names: Vec<String>) {
        self.assistant().names = names;
    }

    pub fn drop_waiting(&mut self) {
        self.waiting.clear();
    }

    fn assistant(&mut self) -> &mut Assistant {
        self.lines.helper_mut().expect("the editor is opened with a helper")
    }

    fn finish_step(&mut self) {
        self.assistant().earlier.clear();
        let step = std::mem::take(&mut self.step);
        let added = self.lines.add_history_entry(step.trim_end()).unwrap_or(false);
        if added && let Some(file) = &self.history_file {
            // Appending merges, under a lock, with what other toplevels have saved.
            let _ = self.lines.append_history(file);
        }
    }

    fn edit(&mut self, shown: &str) -> Result<String, ReadlineError> {
        let text = self.lines.readline(shown)?;
        // No ML starts with a minus sign, so this was copied from slides, prompts and all.
        if shown.ends_with(Prompt::Primary.text()) && text.starts_with(Prompt::Primary.text()) {
            self.waiting.extend(Transcript::parse(&text).inputs().map(String::from));
        } else if text.contains('\n') {
            self.waiting.extend(text.lines().map(String::from));
        } else {
            return Ok(text);
        }
        // Take the text off the screen, to show each line again after its own prompt.
        let columns = self.size().map_or(80, |(columns, _)| columns);
        // The space stands for the cursor, which needs a new row when the last is full.
        let rows = rows_filled(&[shown, &text, " "].concat(), columns);
        let _ = write!(io::stdout(), "\x1b[{rows}A\r\x1b[J");
        Ok(self.echo_next(shown))
    }

    fn echo_next(&mut self, shown: &str) -> String {
        let line = self.waiting.pop_front().unwrap_or_default();
        let coloured = self.palette == Palette::Colour;
        let painted = if coloured { self.assistant().paint(&line, None) } else { Cow::from(&line) };
        let _ = writeln!(io::stdout(), "{shown}{painted}");
        line
    }
}

impl Drop for Editor {
    fn drop(&mut self) {
        self.finish_step();
    }
}

/// What rustyline asks about the line that is being edited.
#[derive(Default)]
struct Assistant {
    names: Vec<String>,
    /// The ML read since the last primary prompt.
    earlier: String,
    is_code: bool,
    /// The line is being drawn for the last time, so no bracket may stay marked.
    is_final: Cell<bool>,
}

impl Assistant {
    fn paint<'l>(&self, line: &'l str, cursor: Option<usize>) -> Cow<'l, str> {
        if self.is_code { highlight(&self.earlier, line, cursor).into() } else { line.into() }
    }
}

impl Highlighter for Assistant {
    fn highlight<'l>(&self, line: &'l str, cursor: usize) -> Cow<'l, str> {
        self.paint(line, (!self.is_final.get()).then_some(cursor))
    }

    fn highlight_char(&self, _line: &str, _cursor: usize, kind: CmdKind) -> bool {
        self.is_final.set(kind == CmdKind::ForcedRefresh);
        self.is_code
    }
}

impl Completer for Assistant {
    type Candidate = String;

    fn complete(
        &self,
        line: &str,
        cursor: usize,
        _: &Context<'_>,
    ) -> rustyline::Result<(usize, Vec<String>)> {
        let completion = if self.is_code {
            complete(&[&self.earlier, &line[..cursor]].concat(), &self.names)
        } else {
            indentation()
        };
        Ok((cursor - completion.length, completion.choices))
    }
}

impl rustyline::hint::Hinter for Assistant {
    type Hint = String;
}

impl rustyline::validate::Validator for Assistant {}

impl rustyline::Helper for Assistant {}
