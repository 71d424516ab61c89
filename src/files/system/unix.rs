//! Temporary files and signals on Unix.

// The standard library has no interface to signals.
#![allow(unsafe_code)]

use std::ffi::CString;
use std::fs::{self, File};
use std::os::unix::ffi::OsStrExt;
use std::os::unix::fs::OpenOptionsExt;
use std::path::Path;
use std::{io, mem, ptr};

/// A path in the form that the system takes, so that using it allocates nothing.
pub(crate) type RawPath = CString;

pub(crate) fn raw_path(path: &Path) -> io::Result<RawPath> {
    Ok(CString::new(path.as_os_str().as_bytes())?)
}

pub(crate) fn create_new(path: &Path, is_private: bool) -> io::Result<File> {
    File::options()
        .write(true)
        .create_new(true)
        .mode(if is_private { 0o600 } else { 0o666 })
        .open(path)
}

pub(crate) fn replace(temporary: &Path, target: &Path) -> io::Result<()> {
    fs::rename(temporary, target)
}

#[cfg(feature = "cli")]
pub(crate) fn remove(path: &RawPath) {
    // SAFETY: The path ends with a NUL, and outlives the call.
    unsafe { libc::unlink(path.as_ptr()) };
}

/// Runs `work` while no signal handler can start on this thread.
pub(crate) fn without_signals<T>(work: impl FnOnce() -> T) -> T {
    // SAFETY: A signal set is plain data, and both sets outlive the call.
    let before = unsafe {
        let (mut all, mut before) = mem::zeroed();
        libc::sigfillset(&mut all);
        libc::pthread_sigmask(libc::SIG_BLOCK, &all, &mut before);
        before
    };
    let result = work();
    // SAFETY: The set is the one that the system filled in above.
    unsafe { libc::pthread_sigmask(libc::SIG_SETMASK, &before, ptr::null_mut()) };
    result
}

/// Has each signal that would end the process remove the temporary files first.
#[cfg(feature = "cli")]
pub(crate) fn clean_up_on_signals() {
    use libc::{SIGABRT, SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGXCPU, SIGXFSZ, c_int};

    extern "C" fn clean_up(signal: c_int) {
        crate::files::remove_temporary_files();
        // SAFETY: A handler may call both. The signal ends the process once the handler returns,
        // so the parent sees what it would have seen without one.
        unsafe {
            libc::signal(signal, libc::SIG_DFL);
            libc::raise(signal);
        }
    }

    for signal in [SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGABRT, SIGXCPU, SIGXFSZ] {
        // SAFETY: An action is plain data, and the handler neither allocates nor waits for ever.
        unsafe {
            let mut action: libc::sigaction = mem::zeroed();
            libc::sigaction(signal, ptr::null(), &mut action);
            // A signal that is ignored, as under `nohup`, stays so.
            if action.sa_sigaction == libc::SIG_DFL {
                action.sa_sigaction = clean_up as extern "C" fn(c_int) as libc::sighandler_t;
                libc::sigfillset(&mut action.sa_mask);
                libc::sigaction(signal, &action, ptr::null_mut());
            }
        }
    }
}
