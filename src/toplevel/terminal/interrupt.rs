//! Ctrl-C.

use crate::limits;

/// From now on Ctrl-C stops the computation, and not the process.
#[cfg(unix)]
pub fn catch_interrupts() {
    extern "C" fn on_signal(_: libc::c_int) {
        limits::interrupt();
    }
    // SAFETY: all zeros is a valid `sigaction`, and the handler only sets an atomic flag.
    unsafe {
        let mut action: libc::sigaction = std::mem::zeroed();
        // Without SA_RESTART, so that a read that is waiting for a line gives up too.
        action.sa_sigaction = on_signal as extern "C" fn(libc::c_int) as libc::sighandler_t;
        libc::sigaction(libc::SIGINT, &action, std::ptr::null_mut());
    }
}

/// From now on Ctrl-C stops the computation, and not the process.
#[cfg(not(unix))]
pub fn catch_interrupts() {
    // If this fails, Ctrl-C keeps its usual meaning.
    let _ = ctrlc::set_handler(limits::interrupt);
}
