//! The structures of finite automata.

use super::Library;

pub(super) fn declare(_library: &mut Library) {}
