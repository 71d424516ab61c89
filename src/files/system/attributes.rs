//! Giving a new file all that the old one has but its content, on Unix.

use std::ffi::{OsStr, OsString};
use std::fs::{self, File};
use std::io;
use std::os::unix::fs::{MetadataExt, fchown};
use std::path::Path;

use xattr::{FileExt, XAttrs};

/// These are checksums of the content, which the system works out anew.
const CHECKSUMS: [&str; 2] = ["security.ima", "security.evm"];

/// Copies the owner, ACL, extended attributes and mode, or says which of them can't be kept.
///
/// It comes after the last write and goes in this order, because a write and a change of owner
/// each drop the set-user-ID bit and the capabilities.
pub(crate) fn copy_attributes(old: &Path, new: &File) -> io::Result<()> {
    let (wanted, found) = (fs::metadata(old)?, new.metadata()?);
    let if_other = |wanted: u32, found: u32| (wanted != found).then_some(wanted);
    let (user, group) = (if_other(wanted.uid(), found.uid()), if_other(wanted.gid(), found.gid()));
    if user.or(group).is_some() {
        let lost = if user.is_some() { "its owner" } else { "its group" };
        fchown(new, user, group).map_err(|cause| loss(lost, cause))?;
    }
    copy_extended_attributes(old, new)?;
    #[cfg(target_os = "macos")]
    copy_apple_acl(old, new).map_err(|cause| loss("its ACL", cause))?;
    if new.metadata()?.mode() != wanted.mode() {
        new.set_permissions(wanted.permissions()).map_err(|cause| loss("its mode", cause))?;
    }
    Ok(())
}

fn copy_extended_attributes(old: &Path, new: &File) -> io::Result<()> {
    let mut kept = names(xattr::list(old))?;
    kept.retain(|name| !CHECKSUMS.iter().any(|checksum| name == checksum));
    // An ACL may take away the right to set the others, so it comes last.
    kept.sort_by_key(|name| is_acl(name));
    for name in &kept {
        let copy = || match xattr::get(old, name)? {
            // Setting a security label takes a right, even if the file has that label already.
            Some(value) if new.get_xattr(name)?.as_ref() != Some(&value) => {
                new.set_xattr(name, &value)
            }
            _ => Ok(()),
        };
        copy().map_err(|cause| loss(&format!("its attribute {}", name.display()), cause))?;
    }
    // A new file starts with its folder's default ACL, which the old one may never have had.
    let is_inherited = |name: &OsString| is_acl(name) && !kept.contains(name);
    let mut inherited = names(new.list_xattr())?.into_iter().filter(is_inherited);
    inherited.try_for_each(|name| new.remove_xattr(name)).map_err(|cause| loss("its ACL", cause))
}

fn names(list: io::Result<XAttrs>) -> io::Result<Vec<OsString>> {
    let is_unsupported = |error: &io::Error| {
        error.kind() == io::ErrorKind::Unsupported || error.raw_os_error() == Some(libc::ENOTSUP)
    };
    match list {
        Ok(names) => Ok(names.collect()),
        Err(error) if is_unsupported(&error) => Ok(Vec::new()),
        Err(error) => Err(loss("its extended attributes", error)),
    }
}

/// Linux keeps the ACLs of POSIX and NFS in this namespace.
fn is_acl(name: &OsStr) -> bool {
    name.as_encoded_bytes().starts_with(b"system.")
}

/// On macOS an ACL is not among the extended attributes.
#[cfg(target_os = "macos")]
#[allow(unsafe_code)]
fn copy_apple_acl(old: &Path, new: &File) -> io::Result<()> {
    use std::os::fd::AsRawFd;

    let old = File::open(old)?;
    let (from, to) = (old.as_raw_fd(), new.as_raw_fd());
    // SAFETY: Both descriptors are open, and the state may be null.
    let status = unsafe { libc::fcopyfile(from, to, std::ptr::null_mut(), libc::COPYFILE_ACL) };
    if status == 0 { Ok(()) } else { Err(io::Error::last_os_error()) }
}

fn loss(what: &str, cause: io::Error) -> io::Error {
    io::Error::new(
        cause.kind(),
        format!("it is left as it was, since it would lose {what}: {cause}"),
    )
}
