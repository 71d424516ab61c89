//! Unified diffs, as `git apply` and `patch` take them.
//!
//! `similar` compares the lines, but its own writer needs every line of both files in memory at once.

use std::io::{self, Write};
use std::iter;
use std::ops::Range;
use std::path::{Component, Path};
use std::time::{Duration, Instant};

use similar::{Algorithm, ChangeTag, DiffTag};

use crate::error::visible;

const CONTEXT_LINES: usize = 3;
/// After this long, a longer diff will do.
const PATIENCE: Duration = Duration::from_secs(2);
/// Comparing takes some hundred bytes for each line, so a file of short lines is compared a
/// window at a time. A window has a line for so many bytes of the file, but at least `MIN_WINDOW`.
const BYTES_PER_LINE: usize = 200;
const MIN_WINDOW: usize = 10_000;

/// Writes the patch that turns the bytes `old` of the file at `path` into `new`. If it
/// `is_shown` on a terminal, its control and hidden characters are made visible.
pub(super) fn write(
    path: &Path,
    old: &[u8],
    new: &[u8],
    is_shown: bool,
    patch: &mut dyn Write,
) -> io::Result<()> {
    patch.write_all(
        &[&b"--- "[..], &label("a", path), b"\n+++ ", &label("b", path), b"\n"].concat(),
    )?;
    let tags = compare(old, new);
    let mut sides = [(old, ChangeTag::Insert), (new, ChangeTag::Delete)]
        .map(|(bytes, absent)| Side { lines: lines(bytes), passed: 0, absent });
    let mut done = 0;
    while let Some(hunk) = next_hunk(&tags, done) {
        tags[done..hunk.start].iter().for_each(|&tag| _ = take_line(&mut sides, tag));
        let [old, new] = sides.each_ref().map(|side| side.header(&tags[hunk.clone()]));
        writeln!(patch, "@@ -{old} +{new} @@")?;
        for &tag in &tags[hunk.clone()] {
            let line = take_line(&mut sides, tag);
            write!(patch, "{tag}")?;
            if is_shown {
                write_visibly(line, patch)?;
            } else {
                patch.write_all(line)?;
            }
            if !line.ends_with(b"\n") {
                patch.write_all(b"\n\\ No newline at end of file\n")?;
            }
        }
        done = hunk.end;
    }
    Ok(())
}

/// Tabs and the line's ending stay as they are.
fn write_visibly(line: &[u8], patch: &mut dyn Write) -> io::Result<()> {
    let text = line.strip_suffix(b"\r\n").or(line.strip_suffix(b"\n")).unwrap_or(line);
    for (index, part) in text.split(|&byte| byte == b'\t').enumerate() {
        write!(patch, "{}{}", if index == 0 { "" } else { "\t" }, visible(part))?;
    }
    patch.write_all(&line[text.len()..])
}

/// The old or the new file, as the patch goes through it.
struct Side<L> {
    lines: L,
    passed: usize,
    /// The tag of the lines that only the other side has.
    absent: ChangeTag,
}

impl<L> Side<L> {
    /// The first line and the number of lines that a `hunk` which starts here has of this side.
    fn header(&self, hunk: &[ChangeTag]) -> String {
        match hunk.iter().filter(|&&tag| tag != self.absent).count() {
            0 => format!("{},0", self.passed),
            1 => format!("{}", self.passed + 1),
            count => format!("{},{count}", self.passed + 1),
        }
    }
}

fn take_line<'a>(sides: &mut [Side<impl Iterator<Item = &'a [u8]>>], tag: ChangeTag) -> &'a [u8] {
    let mut line = None;
    for side in sides.iter_mut().filter(|side| side.absent != tag) {
        line = side.lines.next();
        side.passed += 1;
    }
    line.unwrap_or_default()
}

/// The first changes from `start` on that are near enough to share their context, and that context.
fn next_hunk(tags: &[ChangeTag], start: usize) -> Option<Range<usize>> {
    let mut changes = (start..tags.len()).filter(|&at| tags[at] != ChangeTag::Equal).peekable();
    let first = changes.next()?;
    let mut end = first + 1;
    while let Some(at) = changes.next_if(|at| at - end <= 2 * CONTEXT_LINES) {
        end = at + 1;
    }
    Some(first.saturating_sub(CONTEXT_LINES)..tags.len().min(end + CONTEXT_LINES))
}

/// A tag for each line of a patch that shows the whole file.
fn compare(mut old: &[u8], mut new: &[u8]) -> Vec<ChangeTag> {
    let window = MIN_WINDOW.max(old.len() / BYTES_PER_LINE);
    let (deadline, mut tags) = (Some(Instant::now() + PATIENCE), Vec::new());
    while !old.is_empty() || !new.is_empty() {
        let [old_lines, new_lines] =
            [old, new].map(|side| Vec::from_iter(lines(side).take(window)));
        let mut operations = similar::capture_diff_slices_deadline(
            Algorithm::Myers,
            &old_lines,
            &new_lines,
            deadline,
        );
        // What follows the last match may only differ because the window ends.
        if old_lines.len().max(new_lines.len()) == window
            && let Some(last) = operations.iter().rposition(|step| step.tag() == DiffTag::Equal)
        {
            operations.truncate(last + 1);
        }
        for (tag, old_range, new_range) in operations.iter().map(|step| step.as_tag_tuple()) {
            if tag == DiffTag::Equal {
                tags.extend(iter::repeat_n(ChangeTag::Equal, old_range.len()));
            } else {
                tags.extend(iter::repeat_n(ChangeTag::Delete, old_range.len()));
                tags.extend(iter::repeat_n(ChangeTag::Insert, new_range.len()));
            }
            let size = |lines: &[&[u8]]| lines.iter().map(|line| line.len()).sum::<usize>();
            (old, new) = (&old[size(&old_lines[old_range])..], &new[size(&new_lines[new_range])..]);
        }
    }
    tags
}

/// To git, a CR is part of its line.
fn lines(bytes: &[u8]) -> impl Iterator<Item = &[u8]> {
    bytes.split_inclusive(|&byte| byte == b'\n')
}

/// A file's name in a header, quoted as git does.
fn label(side: &str, path: &Path) -> Vec<u8> {
    let mut name = side.as_bytes().to_vec();
    let is_root = |part: &Component| matches!(part, Component::Prefix(_) | Component::RootDir);
    for part in path.components().filter(|part| !is_root(part)) {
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
