//! Text to and from the values of `formal`.

pub mod files;
pub mod formats;
pub mod regex;
