//! Documents, messages and the settings of the toplevel.

use super::Library;

pub(super) fn declare(_library: &mut Library) {}
