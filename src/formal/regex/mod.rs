//! Regular expressions, their simplifiers, and automata labeled with them.

mod complexity;
mod fold;
mod language;
mod lists;
mod position;
pub mod rfa;
pub mod simplify;
mod subset;
mod tree;
mod weak;

pub use complexity::{ClosureComplexity, Ranked};
pub use fold::Folded;
pub use lists::sorted_distinct;
pub use position::Child;
pub use subset::ObviousSubset;
pub use tree::{Node, Reg};

#[cfg(test)]
pub mod tests;
