//! One declaration in, its output out; and the ways to drive that: a prompt, a script, a transcript.

pub mod lecture;
pub mod lessons;
pub mod live;
pub mod script;
pub mod session;
mod shared;
pub mod terminal;
pub mod transcript;
