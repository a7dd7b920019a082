//! The memory limit, kept by counting what the allocator hands out.

use super::{ALERT, MEMORY, Stop, stop};
use std::cell::Cell;
use std::sync::atomic::Ordering::Relaxed;

const DEFAULT_LIMIT: usize = 2000 << 20;
const HEADROOM: usize = 16 << 20;

thread_local! {
    /// The ceiling minus the bytes in use: one counter, so that allocating tests only a sign.
    static ROOM: Cell<isize> = const { Cell::new(DEFAULT_LIMIT as isize) };
    static CEILING: Cell<usize> = const { Cell::new(DEFAULT_LIMIT) };
    static LIMIT: Cell<usize> = const { Cell::new(DEFAULT_LIMIT) };
}

pub fn memory_limit() -> usize {
    LIMIT.get()
}

/// Sets the limit in bytes, or as much of it as the process's address space allows.
pub fn set_memory_limit(bytes: usize) {
    LIMIT.set(bytes.min(address_space() / 3));
    leave_headroom();
}

pub fn memory_in_use() -> usize {
    (CEILING.get() as isize).saturating_sub(ROOM.get()).max(0) as usize
}

/// Stops unless `count` more values of type `T` fit. Call it before allocating a size that the
/// user chose, since the allocator itself cannot refuse.
#[inline]
pub fn reserve<T>(count: usize) {
    let wanted = isize::try_from(count.saturating_mul(size_of::<T>()));
    if !wanted.is_ok_and(|bytes| bytes <= ROOM.get()) {
        stop(Stop::Memory { limit: LIMIT.get() });
    }
}

/// Runs `work` with at most `bytes` more memory than is in use now.
pub fn with_memory_budget<T>(bytes: usize, work: impl FnOnce() -> T) -> Result<T, Stop> {
    let (limit, ceiling) = (LIMIT.get(), CEILING.get());
    LIMIT.set(bytes.min(limit));
    set_ceiling(memory_in_use().saturating_add(LIMIT.get()));
    let result = super::guard(work);
    LIMIT.set(limit);
    set_ceiling(ceiling);
    result
}

pub(super) fn leave_headroom() {
    // A growing vector doubles before the next poll, so `ulimit -v` must leave room for that.
    LIMIT.set(LIMIT.get().min(address_space() / 3));
    set_ceiling(LIMIT.get().max(memory_in_use() + HEADROOM));
}

fn set_ceiling(bytes: usize) {
    let bytes = bytes.min(isize::MAX as usize / 2);
    ROOM.set(ROOM.get() + bytes as isize - CEILING.replace(bytes) as isize);
}

#[cfg(unix)]
fn address_space() -> usize {
    let mut limit = libc::rlimit { rlim_cur: libc::RLIM_INFINITY, rlim_max: 0 };
    // SAFETY: the pointer is to a live `rlimit`, which a failed call leaves as it was.
    unsafe { libc::getrlimit(libc::RLIMIT_AS, &mut limit) };
    usize::try_from(limit.rlim_cur).unwrap_or(usize::MAX)
}

#[cfg(not(unix))]
fn address_space() -> usize {
    usize::MAX
}

#[inline]
pub(super) fn charge(bytes: usize) {
    let room = ROOM.get().wrapping_sub(bytes as isize);
    ROOM.set(room);
    if room < 0 {
        ALERT.fetch_or(MEMORY, Relaxed);
    }
}

#[inline]
pub(super) fn refund(bytes: usize) {
    ROOM.set(ROOM.get().wrapping_add(bytes as isize));
}
