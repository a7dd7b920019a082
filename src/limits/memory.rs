//! The memory limit, kept by counting what the allocator hands out.

use super::{ALERT, MEMORY, Stop, stop};
use mimalloc::MiMalloc;
use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::sync::atomic::Ordering::Relaxed;

const DEFAULT_LIMIT: usize = 2000 << 20;
const HEADROOM: usize = 16 << 20;

/// Larger blocks go to the system allocator, which grows them in place and returns them at once.
const LARGEST_SMALL_BLOCK: usize = 16 << 10;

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

/// Large tables are read at random, and with small pages nearly every read misses the TLB.
#[cfg(target_os = "linux")]
#[inline(never)]
fn prefer_huge_pages(block: *mut u8, size: usize) -> *mut u8 {
    const PAGE: usize = 4 << 10;
    const HUGE_PAGE: usize = 2 << 20;
    if size >= HUGE_PAGE && !block.is_null() {
        // Advising only part of a mapping would split it, and then it could not grow in place.
        let offset = block.addr() % PAGE;
        // SAFETY: this advice changes no contents, and a refusal does no harm.
        unsafe {
            libc::madvise(block.wrapping_sub(offset).cast(), size + offset, libc::MADV_HUGEPAGE)
        };
    }
    block
}

#[cfg(not(target_os = "linux"))]
fn prefer_huge_pages(block: *mut u8, _size: usize) -> *mut u8 {
    block
}

/// The allocator of the `forlan` binary. Without it only [`reserve`] enforces the limit.
pub struct CountingAllocator;

// SAFETY: a block's size decides which allocator owns it, the same way in every method.
unsafe impl GlobalAlloc for CountingAllocator {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        charge(layout.size());
        unsafe {
            if layout.size() <= LARGEST_SMALL_BLOCK {
                MiMalloc.alloc(layout)
            } else {
                prefer_huge_pages(System.alloc(layout), layout.size())
            }
        }
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        charge(layout.size());
        unsafe {
            if layout.size() <= LARGEST_SMALL_BLOCK {
                MiMalloc.alloc_zeroed(layout)
            } else {
                prefer_huge_pages(System.alloc_zeroed(layout), layout.size())
            }
        }
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        refund(layout.size());
        unsafe {
            if layout.size() <= LARGEST_SMALL_BLOCK {
                MiMalloc.dealloc(block, layout)
            } else {
                System.dealloc(block, layout)
            }
        }
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, new_size: usize) -> *mut u8 {
        unsafe {
            if layout.size().min(new_size) > LARGEST_SMALL_BLOCK {
                refund(layout.size());
                charge(new_size);
                return prefer_huge_pages(System.realloc(block, layout, new_size), new_size);
            }
            let moved = self.alloc(Layout::from_size_align_unchecked(new_size, layout.align()));
            if !moved.is_null() {
                moved.copy_from_nonoverlapping(block, layout.size().min(new_size));
                self.dealloc(block, layout);
            }
            moved
        }
    }
}
