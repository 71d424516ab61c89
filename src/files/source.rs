//! A source file, held whole so that it can be edited and written back exactly.

#[cfg(feature = "cli")]
use std::collections::{BTreeSet, HashMap};
use std::fs::{File, Metadata};
use std::io::{self, BufRead, BufReader, Write};
use std::ops::Range;
use std::path::Path;

use super::Destination;
use super::reading::read_source;
use crate::engine::Fault;
use crate::error::{Error, ErrorKind};
use crate::text::encoding::Transcoder;
use crate::text::{Encoding, splice};
#[cfg(feature = "cli")]
use crate::{engine::Unit, rewrite::TextEncoding, text::stored_offsets};

/// A rename first flushes the new file. From this size on that takes long enough for an edit of
/// the old one to slip in, so the flush comes before the last look.
const SLOW_TO_FLUSH: usize = 1 << 20;

pub(crate) struct Source {
    bytes: Vec<u8>,
    encoding: Option<Encoding>,
    mark_length: usize,
    /// The text, unless that is the bytes after the mark.
    converted: Option<Vec<u8>>,
}

impl Source {
    pub fn open(path: &Path, encoding: Option<Encoding>) -> Result<Self, Error> {
        Self::decode(read_source(path)?, encoding)
    }

    /// A byte-order mark wins over the `encoding`.
    pub fn decode(bytes: Vec<u8>, encoding: Option<Encoding>) -> Result<Self, Error> {
        let marked = Encoding::from_mark(&bytes);
        let encoding = marked.map(|(marked, _)| marked).or(encoding);
        let mark_length = marked.map_or(0, |(_, length)| length);
        // The NULs of a wide encoding are valid in any narrow one, but mean something else there.
        if marked.is_none()
            && !encoding.is_some_and(Encoding::is_wide)
            && let Some(wide) = Encoding::evident_in_file(&bytes)
        {
            let message = format!("this looks like {} without a byte-order mark", wide.name());
            let help = format!("read it with ⟪encoding {}⟫", wide.name().to_lowercase());
            return Err(Error::new(ErrorKind::Encoding, message).with_help(help));
        }
        let converted = encoding.map(|encoding| convert(&bytes[mark_length..], encoding));
        Ok(Self { converted: converted.transpose()?.flatten(), bytes, encoding, mark_length })
    }

    /// Takes all of `text` as it is, a byte-order mark too.
    pub fn verbatim(text: String) -> Self {
        Self { bytes: text.into_bytes(), encoding: None, mark_length: 0, converted: None }
    }

    /// The file as it is.
    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// The text without its mark. Another known encoding has become UTF-8; any other bytes are as
    /// they were, valid or not.
    pub fn text(&self) -> &[u8] {
        self.converted.as_deref().unwrap_or(&self.bytes[self.mark_length..])
    }

    /// What the file would be with each range of its text replaced. The edits are in order, and
    /// what they leave stays byte for byte.
    pub fn revised<'e>(
        &self,
        edits: impl IntoIterator<Item = (Range<usize>, &'e [u8])>,
    ) -> Result<Vec<u8>, Error> {
        let ((mark, bytes), text) = (self.bytes.split_at(self.mark_length), self.text());
        let mut revised = Vec::with_capacity(self.bytes.len() + self.bytes.len() / 16);
        revised.extend_from_slice(mark);
        if let (Some(encoding), Some(converted)) = (self.encoding, self.converted_text()) {
            let spliced = splice(bytes, converted, encoding, edits.into_iter(), &mut revised);
            return spliced.map(|()| revised).map_err(|fault| fault.locate(text));
        }
        let mut copied = 0;
        for (span, replacement) in edits {
            revised.extend_from_slice(&text[copied..span.start]);
            revised.extend_from_slice(replacement);
            copied = span.end;
        }
        revised.extend_from_slice(&text[copied..]);
        Ok(revised)
    }

    fn converted_text(&self) -> Option<&str> {
        str::from_utf8(self.converted.as_ref()?).ok()
    }

    /// Makes `bytes` the content of the file at `path`, unless it has changed since it was read.
    pub fn replace(&self, path: &Path, bytes: &[u8]) -> Result<(), Error> {
        let replace = || {
            let mut destination = Destination::create(path)?;
            destination.write_all(bytes)?;
            if bytes.len() >= SLOW_TO_FLUSH {
                destination.sync()?;
            }
            destination.commit_if(|| self.is_content_of(path))
        };
        if path.is_file() && replace().map_err(Error::write)? {
            return Ok(());
        }
        Err(Error::new(
            ErrorKind::Write,
            "it has changed since it was read, so it is left as it is",
        )
        .with_help("try again once nothing else is writing to it"))
    }

    /// The bytes are compared, since an edit can keep both the size and the time.
    fn is_content_of(&self, path: &Path) -> io::Result<bool> {
        let file = match File::open(path) {
            Err(error) if error.kind() == io::ErrorKind::NotFound => return Ok(false),
            file => file?,
        };
        let stamp = |file: Metadata| (file.len(), file.modified().ok(), file.created().ok());
        let before = stamp(file.metadata()?);
        let (mut file, mut rest) = (BufReader::with_capacity(1 << 16, file), self.bytes());
        while let block @ [_, ..] = file.fill_buf()? {
            let Some(after) = rest.strip_prefix(block) else { return Ok(false) };
            file.consume(rest.len() - after.len());
            rest = after;
        }
        // The stamp tells of an edit behind the place that the comparison had come to.
        Ok(rest.is_empty() && path.metadata().is_ok_and(|now| stamp(now) == before))
    }
}

/// What `fmt`, `extract` and `edit` need to know of the encoding.
#[cfg(feature = "cli")]
impl Source {
    /// What a mark or the user says that the file is in.
    pub fn text_encoding(&self) -> TextEncoding {
        let is_utf8 = || self.mark_length > 0 || simdutf8::basic::from_utf8(&self.bytes).is_ok();
        match self.encoding {
            // A team's `encoding = "utf-8"` must not spoil the one file that is evidently in another.
            Some(Encoding::Utf8) if is_utf8() => TextEncoding::Unicode,
            None | Some(Encoding::Utf8) => TextEncoding::Unknown,
            Some(encoding) if encoding.is_wide() => TextEncoding::Unicode,
            Some(_) => TextEncoding::Other,
        }
    }

    /// Refuses edits that escape a character which a compiler may read as another one.
    pub fn check_escapes<'e>(
        &self,
        edits: impl IntoIterator<Item = (Range<usize>, &'e [u8])>,
    ) -> Result<(), Error> {
        let (Some(Encoding::Legacy(legacy)), Some(text)) = (self.encoding, self.converted_text())
        else {
            return Ok(());
        };
        let mut disputed = HashMap::new();
        for (span, replacement) in edits {
            let mut verdicts = HashMap::new();
            let mut is_lost = |character: char| {
                let is_kept = || String::from_utf8_lossy(replacement).contains(character);
                *disputed.entry(character).or_insert_with(|| legacy.disputes(character))
                    && !*verdicts.entry(character).or_insert_with(is_kept)
            };
            let mut characters = text[span.clone()].char_indices();
            if let Some((offset, lost)) = characters.find(|&(_, c)| !c.is_ascii() && is_lost(c)) {
                let (at, name) = (span.start + offset, legacy.table.name());
                let message = format!(
                    "not every reader of {name} takes this for {}, so an escape could change it",
                    Unit::Char(lost)
                );
                let help = "write the escape that you mean, or fence the literal with `escgen:off`; \
                            if the file is in a code page, name that, as in ⟪encoding cp932⟫";
                let fault = Fault::new(ErrorKind::Encoding, at..at + lost.len_utf8(), message);
                return Err(fault.with_help(help).locate(text.as_bytes()));
            }
        }
        Ok(())
    }

    /// Whether [`text`](Self::text) is other than the file's bytes after its mark.
    pub fn is_converted(&self) -> bool {
        self.converted.is_some()
    }

    pub fn mark_length(&self) -> usize {
        self.mark_length
    }

    /// Where some `offsets` in a converted text are in the file's bytes after its mark.
    pub fn stored_offsets(&self, offsets: BTreeSet<usize>) -> Result<HashMap<usize, usize>, Error> {
        let Some(encoding) = self.encoding else { return Ok(HashMap::new()) };
        let stored = stored_offsets(&self.bytes[self.mark_length..], encoding, offsets);
        stored.map_err(|fault| fault.locate(self.text()))
    }
}

/// `bytes` as UTF-8, unless they are that already.
fn convert(bytes: &[u8], encoding: Encoding) -> Result<Option<Vec<u8>>, Error> {
    let Some(mut transcoder) = Transcoder::new(encoding) else { return Ok(None) };
    let mut text = Vec::new();
    if transcoder.convert(bytes, true, &mut text).malformed {
        let message = format!("invalid {}", encoding.name());
        let fault = Fault::new(ErrorKind::Encoding, text.len()..text.len(), message);
        return Err(fault.with_help("name the file's own encoding with ⟪encoding⟫").locate(&text));
    }
    text.shrink_to_fit();
    Ok(Some(text))
}

#[cfg(test)]
mod tests {
    use std::fs;

    use super::*;

    #[test]
    fn a_file_that_has_changed_is_left() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("a.c");
        for edited in ["one\ntwo\n", "One\n", "on", ""] {
            fs::write(&path, "one\n").unwrap();
            let source = Source::open(&path, None).unwrap();
            let time = path.metadata().unwrap().modified().unwrap();
            fs::write(&path, edited).unwrap();
            File::options().write(true).open(&path).unwrap().set_modified(time).unwrap();

            let error = source.replace(&path, b"new").unwrap_err();
            assert!(error.to_string().contains("changed since it was read"), "{error}");
            assert_eq!(fs::read_to_string(&path).unwrap(), edited);
            assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
        }
        let source = Source::open(&path, None).unwrap();
        fs::remove_file(&path).unwrap();
        assert!(source.replace(&path, b"new").is_err() && !path.exists());
    }
}
