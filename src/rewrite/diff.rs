//! Unified diffs, as `git apply` and `patch` take them.

use std::io::Write as _;
use std::path::{Component, Path};
use std::time::{Duration, Instant};

use similar::{Algorithm, ChangeTag};

const CONTEXT_LINES: usize = 3;
/// After this long, a longer diff will do.
const PATIENCE: Duration = Duration::from_secs(2);

/// The patch that turns the bytes `old` of the file at `path` into `new`.
pub(crate) fn unified_diff(path: &Path, old: &[u8], new: &[u8]) -> Vec<u8> {
    let (old, new) = (lines(old), lines(new));
    let deadline = Some(Instant::now() + PATIENCE);
    let operations = similar::capture_diff_slices_deadline(Algorithm::Myers, &old, &new, deadline);

    let mut patch = [&b"--- "[..], &label("a", path), b"\n+++ ", &label("b", path), b"\n"].concat();
    for hunk in similar::group_diff_ops(operations, CONTEXT_LINES) {
        let _ = writeln!(patch, "{}", similar::udiff::UnifiedHunkHeader::new(&hunk));
        for change in hunk.iter().flat_map(|operation| operation.iter_changes(&old, &new)) {
            patch.push(match change.tag() {
                ChangeTag::Equal => b' ',
                ChangeTag::Delete => b'-',
                ChangeTag::Insert => b'+',
            });
            patch.extend_from_slice(change.value());
            if !patch.ends_with(b"\n") {
                patch.extend_from_slice(b"\n\\ No newline at end of file\n");
            }
        }
    }
    patch
}

/// To git, a CR is part of its line.
fn lines(bytes: &[u8]) -> Vec<&[u8]> {
    bytes.split_inclusive(|&byte| byte == b'\n').collect()
}

/// A file's name in a header, quoted as git does.
fn label(side: &str, path: &Path) -> Vec<u8> {
    let mut name = side.as_bytes().to_vec();
    for part in path.components().filter(|part| *part != Component::RootDir) {
        name.push(b'/');
        name.extend_from_slice(part.as_os_str().as_encoded_bytes());
    }
    let is_plain = |byte: &u8| matches!(byte, b' '..=b'~') && !b"\"\\".contains(byte);
    if name.iter().all(is_plain) {
        // The tab tells a space in the name from the one before a time stamp.
        name.extend(name.contains(&b' ').then_some(b'\t'));
        return name;
    }
    let spell =
        |byte| if is_plain(&byte) { char::from(byte).into() } else { format!("\\{byte:03o}") };
    format!("\"{}\"", name.into_iter().map(spell).collect::<String>()).into_bytes()
}
