//! The notation of regular expressions, and the wording of the simplifiers' traces.

mod expression;
pub mod trace;
