//! The language: syntax, types, code, machine and value printing.

pub mod runtime;
