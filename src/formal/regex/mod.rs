//! Regular expressions.

mod lists;
mod tree;

pub use tree::{Node, Reg};
