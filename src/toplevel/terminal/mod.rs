//! The process's own input and output: streams, colours, progress, Ctrl-C and the line editor.

mod complete;
mod editor;
mod highlight;
mod history;
mod interrupt;
mod palette;
pub mod progress;
mod rows;
mod stdin;
mod stdout;
#[cfg(test)]
mod tests;
mod tokens;

pub use editor::Editor;
pub use highlight::highlight;
pub use interrupt::catch_interrupts;
pub use palette::{Paint, Palette};
pub use rows::rows_filled;
pub use stdin::{read_plain_line, take_input_failure};
pub use stdout::Screen;

use std::io::IsTerminal;

/// Whether `stream` is a terminal that understands escape sequences.
fn is_capable(stream: &impl IsTerminal) -> bool {
    stream.is_terminal() && std::env::var_os("TERM").is_none_or(|name| name != "dumb")
}
