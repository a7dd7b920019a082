//! The ML structures: the one place where the language and the automata meet.

pub mod console;
