//! A source as a caller of the library gives it: the bytes of a file, perhaps with a byte-order mark.

use super::TextEncoding;
use crate::error::{Error, ErrorKind};
use crate::text::Encoding;

/// What `work` makes of the text of `source`, and the mark before that text. The range of an error
/// counts in all of `source`.
pub(super) fn with_text_of<'a, T>(
    source: &'a [u8],
    work: impl FnOnce(TextEncoding, &'a [u8]) -> Result<T, Error>,
) -> Result<(T, &'a [u8]), Error> {
    let (encoding, mark_length) = match Encoding::from_mark(source) {
        Some((Encoding::Utf8, length)) => (TextEncoding::Unicode, length),
        marked => {
            match marked.map(|(wide, _)| wide).or_else(|| Encoding::evident_in_file(source)) {
                // Taken byte by byte, its NULs would be escaped and the file ruined.
                Some(wide) => {
                    let message = format!("this source is in {}", wide.name());
                    let error = Error::new(ErrorKind::Encoding, message);
                    return Err(error.with_help("decode it, and give its text as UTF-8"));
                }
                None => (TextEncoding::Unknown, 0),
            }
        }
    };
    let (mark, text) = source.split_at(mark_length);
    Ok((work(encoding, text).map_err(|error| error.shifted(mark_length))?, mark))
}
