//! The structure `Explain`.

use super::Library;

pub(super) fn declare(_library: &mut Library) {}
