//! The structures of regular expressions.

use super::Library;

pub(super) fn declare(_library: &mut Library) {}
