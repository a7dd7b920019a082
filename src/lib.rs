//! Forlan's regular-language toolset.

mod cli;
mod explain;
mod formal;
mod library;
mod limits;
mod ml;
mod notation;
mod toplevel;

/// What `src/main.rs` needs. Not part of the stable API.
#[doc(hidden)]
pub mod binary {
    pub use crate::cli::main;
    pub use crate::limits::CountingAllocator;
}
