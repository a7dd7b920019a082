//! The notation of regular expressions and of automata labeled with them, and their messages.

mod expression;
mod rfa;
pub mod trace;

#[cfg(test)]
mod tests;
