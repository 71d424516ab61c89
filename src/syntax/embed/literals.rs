//! Writes a file as a row of literals, one to a line, which the language's own writer spells.
//!
//! The input is cut, not the output, so each piece passes through the writer at full speed.

use super::{Constant, Contents, Embedding, SourceWriter, base64};
use crate::engine::{self, Cursor, Stage, is_continuation};
use crate::error::{Error, ErrorKind};
use crate::syntax::{Content, Extent, Request};

/// The most bytes in a piece. At four characters a byte, its line is within the 4,095 of C.
const PIECE: usize = 960;
/// The most bytes in a piece that comes after all the short ones.
const LONG_PIECE: usize = 256 * 1024;

/// What makes several literals one value.
pub(crate) struct Joint {
    pub open: &'static str,
    pub between: &'static str,
    pub close: &'static str,
}

pub(crate) struct Literals {
    stage: Box<dyn Stage>,
    piece_size: usize,
    /// Whether a piece of a readable file ends with each of its lines.
    follows_lines: bool,
    /// How many pieces have `piece_size` before the long ones start.
    short_pieces: usize,
}

impl Literals {
    /// Whole literals in the language's default form, for text or bytes as the embedding has it.
    pub fn of(embedding: &Embedding) -> Result<Self, Error> {
        Self::styled(embedding, &[])
    }

    pub fn styled(embedding: &Embedding, styles: &[&'static str]) -> Result<Self, Error> {
        let content = if embedding.is_text { Content::Text } else { Content::Bytes };
        Ok(Self::new(embedding.encoder(styles, Extent::Literal, content)?))
    }

    /// For a language whose literals hold only text: bytes are written in Base64.
    pub fn text_or_base64(embedding: &Embedding) -> Result<Self, Error> {
        if embedding.is_text {
            return Self::of(embedding);
        }
        let stage = Box::new(base64::Quoted::default());
        Ok(Self { piece_size: base64::LINE, follows_lines: false, ..Self::new(stage) })
    }

    pub fn new(stage: Box<dyn Stage>) -> Self {
        Self { stage, piece_size: PIECE, follows_lines: true, short_pieces: usize::MAX }
    }

    /// For a parser that can't take many literals in one expression.
    pub fn long_after(self, short_pieces: usize) -> Self {
        Self { short_pieces, ..self }
    }

    /// Writes one literal if that is enough, and else several in `joint`.
    pub fn write(
        &mut self,
        contents: &mut Contents,
        joint: &Joint,
        out: &mut SourceWriter,
    ) -> Result<(), Error> {
        let first = Cutter::new(self, contents)?.measure(contents, self.piece_size)?;
        let is_single = contents.fits(first)?;
        out.put(if is_single { "" } else { joint.open });
        self.write_row(contents, |_| joint.between, out)?;
        out.put(if is_single { "" } else { joint.close });
        Ok(())
    }

    /// Writes at least one literal, and returns the size of the contents. `between` is given how
    /// many bytes have been written so far.
    pub fn write_row(
        &mut self,
        contents: &mut Contents,
        mut between: impl FnMut(u64) -> &'static str,
        out: &mut SourceWriter,
    ) -> Result<u64, Error> {
        let cutter = Cutter::new(self, contents)?;
        let (mut size, mut count) = (0, 0);
        loop {
            let most = if count < self.short_pieces { self.piece_size } else { LONG_PIECE };
            let length = cutter.measure(contents, most)?;
            self.write_piece(contents, length, out)?;
            (size, count) = (size + length as u64, count + 1);
            if contents.fits(0)? {
                return Ok(size);
            }
            out.put(between(size));
        }
    }

    fn write_piece(
        &mut self,
        contents: &mut Contents,
        length: usize,
        out: &mut SourceWriter,
    ) -> Result<(), Error> {
        let mut piece = Cursor::whole(contents.peek(length)?);
        let outcome = loop {
            out.flush_if_full()?;
            match self.stage.run(&mut piece, &mut out.buffer) {
                Ok(()) if piece.rest().is_empty() => {
                    break self.stage.finish(&piece, &mut out.buffer);
                }
                Ok(()) => {}
                fault => break fault,
            }
        };
        outcome.map_err(|fault| contents.locate(fault))?;
        contents.advance(length);
        Ok(())
    }
}

/// Where the pieces of one file end.
struct Cutter {
    at_line_feeds: bool,
}

impl Cutter {
    fn new(literals: &Literals, contents: &mut Contents) -> Result<Self, Error> {
        let is_readable = contents.is_text() || looks_like_text(contents.peek(PIECE)?);
        Ok(Self { at_line_feeds: literals.follows_lines && is_readable })
    }

    /// The length of the next piece, which has at most `most` bytes.
    fn measure(&self, contents: &mut Contents, most: usize) -> Result<usize, Error> {
        let is_text = contents.is_text();
        let ahead = contents.peek(most + 1)?;
        let mut length = ahead.len().min(most);
        if self.at_line_feeds
            && most < LONG_PIECE
            && let Some(line_feed) = memchr::memchr(b'\n', &ahead[..length])
        {
            return Ok(line_feed + 1);
        }
        while is_text && ahead.get(length).is_some_and(|&byte| is_continuation(byte)) {
            length -= 1;
        }
        Ok(length)
    }
}

fn looks_like_text(start: &[u8]) -> bool {
    !start.contains(&0)
        && str::from_utf8(start).err().is_none_or(|error| error.error_len().is_none())
}

impl Embedding<'_> {
    pub(crate) fn encoder(
        &self,
        styles: &[&'static str],
        extent: Extent,
        content: Content,
    ) -> Result<Box<dyn Stage>, Error> {
        let (styles, ascii) = (styles.to_vec(), self.options.ascii);
        (self.make_encoder)(&Request { styles, extent, content, ascii, ..Request::default() })
    }

    /// The rows of the table: the literal of each constant's key, and its name.
    pub(crate) fn rows<'a>(
        &self,
        constants: &'a [Constant],
        styles: &[&'static str],
    ) -> Result<Vec<(String, &'a str)>, Error> {
        let mut stage = self.encoder(styles, Extent::Literal, Content::Text)?;
        let mut quote = |key: Option<&str>| {
            let key = key.ok_or_else(|| {
                Error::new(ErrorKind::Encoding, "its name is not UTF-8, so the table can't list it")
                    .with_help("rename it, leave it out with ⟪exclude⟫, or embed it alone")
            })?;
            let literal = engine::convert(stage.as_mut(), key.as_bytes());
            let literal = literal.map_err(|fault| fault.locate(key.as_bytes()))?;
            Ok(String::from_utf8(literal).expect("a literal of text is text"))
        };
        let row = |Constant { name, asset }: &'a Constant| {
            let key =
                quote(asset.key.to_str()).map_err(|error: Error| error.in_file(&asset.path))?;
            Ok((key, name.as_str()))
        };
        constants.iter().map(row).collect()
    }
}
