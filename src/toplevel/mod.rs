//! One declaration in, its output out; transcripts; the line editor.

pub mod session;
