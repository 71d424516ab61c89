//! Ends the command like any other error when memory runs out, where Rust would abort.

// An allocator can only be written as an unsafe trait.
#![allow(unsafe_code)]

use std::alloc::{GlobalAlloc, Layout, System};
use std::io::Write;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;
use std::{io, process, thread};

use super::Status;

const MESSAGE: &str = "escgen: error: out of memory
help: raise the limit on memory, or work on a smaller text at a time
";

/// The system's allocator, but for what happens when it fails.
pub struct Allocator;

// SAFETY: Each call is passed on to the system's allocator as it is, and nothing unwinds.
unsafe impl GlobalAlloc for Allocator {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: The caller keeps the same contract.
        or_exit(unsafe { System.alloc(layout) })
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        // SAFETY: The caller keeps the same contract.
        or_exit(unsafe { System.alloc_zeroed(layout) })
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        // SAFETY: The caller keeps the same contract.
        or_exit(unsafe { System.realloc(block, layout, size) })
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        // SAFETY: The caller keeps the same contract.
        unsafe { System.dealloc(block, layout) }
    }
}

/// Prepares for work on a text of this `size`. Once glibc has freed a large block, it keeps later
/// ones for itself, and the holes between them would add several times the text to the peak.
pub(super) fn expect_text(size: usize) {
    const LARGE: i32 = 1 << 20;
    if size > LARGE as usize {
        #[cfg(all(target_os = "linux", target_env = "gnu"))]
        // SAFETY: It takes no pointer, and changes only where later blocks come from.
        unsafe {
            libc::mallopt(libc::M_MMAP_THRESHOLD, LARGE);
        }
    }
}

#[inline]
fn or_exit(block: *mut u8) -> *mut u8 {
    if block.is_null() { exit() } else { block }
}

/// Nothing in here may allocate.
#[cold]
fn exit() -> ! {
    static IS_EXITING: AtomicBool = AtomicBool::new(false);
    if IS_EXITING.swap(true, Ordering::Relaxed) {
        // The thread that failed first ends the process, unless it waits for a lock of this one.
        thread::sleep(Duration::from_secs(10));
    } else {
        crate::files::remove_temporary_files();
        let _ = io::stderr().write_all(MESSAGE.as_bytes());
    }
    process::exit(Status::Failed as i32)
}
