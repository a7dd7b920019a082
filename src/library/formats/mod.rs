//! Other notations: tables, JFLAP files and pictures.

use super::Library;

pub(super) fn declare(_library: &mut Library) {}
