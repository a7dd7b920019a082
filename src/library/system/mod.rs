//! Documents, messages and the settings of the toplevel.

mod messages;
mod params;

use super::Library;

pub(super) fn declare(library: &mut Library) {
    params::declare(library);
    messages::declare(library);
}
