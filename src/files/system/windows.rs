//! Temporary files, the identity of files, and Ctrl-C on Windows.

// The standard library has no `ReplaceFileW`, file identifiers or handlers for Ctrl-C.
#![allow(unsafe_code)]

use std::fs::{self, File};
use std::os::windows::ffi::OsStrExt;
use std::path::Path;
use std::{io, ptr};

use windows_sys::Win32::Storage::FileSystem::{DeleteFileW, ReplaceFileW};

/// A path in the form that the system takes, so that using it allocates nothing.
pub(crate) type RawPath = Vec<u16>;

pub(crate) fn raw_path(path: &Path) -> io::Result<RawPath> {
    // Only a canonical path may be longer than 260 characters. The file itself need not exist.
    let path = std::path::absolute(path)?;
    let folder = path.parent().unwrap_or(&path).canonicalize()?;
    let path = folder.join(path.file_name().unwrap_or_default());
    Ok(path.as_os_str().encode_wide().chain([0]).collect())
}

/// Until it replaces another, the file is as private as its folder.
pub(crate) fn create_new(path: &Path, _is_private: bool) -> io::Result<File> {
    File::create_new(path)
}

/// There is nothing to do beforehand: [`replace`] carries the attributes over.
pub(crate) fn copy_attributes(_old: &Path, _new: &File) -> io::Result<()> {
    Ok(())
}

/// Unlike a rename, this keeps the target's ACL, attributes and named streams.
pub(crate) fn replace(temporary: &Path, target: &Path) -> io::Result<()> {
    let (new, old) = (raw_path(temporary)?, raw_path(target)?);
    // SAFETY: Both paths end with a NUL and outlive the call, and the other pointers may be null.
    let is_done = unsafe {
        ReplaceFileW(old.as_ptr(), new.as_ptr(), ptr::null(), 0, ptr::null(), ptr::null()) != 0
    };
    let failure = io::Error::last_os_error();
    if is_done {
        Ok(())
    } else if target.exists() {
        Err(failure)
    } else {
        // Either the file is new, or the call failed after it had taken the old one away.
        fs::rename(temporary, target)
    }
}

#[cfg(feature = "cli")]
pub(crate) fn remove(path: &RawPath) {
    // SAFETY: The path ends with a NUL, and outlives the call.
    unsafe { DeleteFileW(path.as_ptr()) };
}

/// Whether `file` has the 128-bit identifier of the file at `path`. Not every file system has these.
#[cfg(feature = "cli")]
pub(crate) fn has_id_of(file: &File, path: &Path) -> bool {
    use std::os::windows::io::AsRawHandle;

    use windows_sys::Win32::Storage::FileSystem::{
        FILE_ID_INFO, FileIdInfo, GetFileInformationByHandleEx,
    };

    let id_of = |file: &File| {
        let mut id = FILE_ID_INFO::default();
        let (place, size) = ((&raw mut id).cast(), size_of::<FILE_ID_INFO>() as u32);
        // SAFETY: The handle is open, and `place` has the size and type that `FileIdInfo` asks for.
        let is_known =
            unsafe { GetFileInformationByHandleEx(file.as_raw_handle(), FileIdInfo, place, size) };
        (is_known != 0).then_some((id.VolumeSerialNumber, id.FileId.Identifier))
    };
    let Some((volume, id)) = id_of(file) else { return false };
    let other = File::open(path).ok().as_ref().and_then(id_of);
    // A volume of 0 is unknown.
    other.is_some_and(|other| id == other.1 && (volume == other.0 || volume == 0))
}

/// A handler gets a thread of its own, so it never interrupts `work`.
pub(crate) fn without_signals<T>(work: impl FnOnce() -> T) -> T {
    work()
}

/// Has Ctrl-C, and the closing of the console, remove the temporary files first.
#[cfg(feature = "cli")]
pub(crate) fn clean_up_on_signals() {
    extern "system" fn clean_up(_event: u32) -> i32 {
        crate::files::remove_temporary_files();
        // This passes the event on to the default handler, which ends the process.
        0
    }

    // SAFETY: The handler is a plain function that any thread may call.
    unsafe { windows_sys::Win32::System::Console::SetConsoleCtrlHandler(Some(clean_up), 1) };
}
