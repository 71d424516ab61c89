//! Standard SQL, as SQLite reads it. A backslash is ordinary text, which it is not in MySQL.

mod joins;
mod marks;
mod reader;
mod text;

use crate::engine::{
    Cursor, Decoder, Encoder, Fault, NonAscii, Notation, Numbered, Rules, Spelling, Stage, Unit,
    WholeText,
};
use crate::error::{Error, ErrorKind};
use crate::lang::{Group, Language};
use crate::syntax::{Content, Extent, Request, Style};

pub(super) const LANGUAGES: &[&Language] = &[&Language {
    name: "sql",
    aliases: &["sqlite"],
    group: Group::Data,
    summary: "'…' with '' for a quote, as SQLite reads it; MySQL's backslashes differ",
    styles: &[
        Style { name: "multiline", group: "form", summary: "'…' with raw line breaks (default)" },
        Style { name: "bytes", group: "form", summary: "X'…', a blob" },
        Style { name: "auto", group: "form", summary: "'…', or X'…' if the text needs it" },
    ],
    cannot_hold: "a literal over 1 GB; NUL and invalid UTF-8 except in X'…'",
    utf8_source: false,
    takes_delimiter: false,
    marks: marks::MARKS,
    #[cfg(feature = "format")]
    source: None,
    encoder,
    #[cfg(feature = "embed")]
    embed: &[],
    decoder: |request| Ok(Box::new(Decoder(reader::Reader::new(request)))),
}];

/// The longest statement that SQLite reads, unless it was built with another limit.
const MAX_STATEMENT: usize = 1_000_000_000;

fn wants_blob(request: &Request) -> bool {
    request.has("bytes") || request.content == Content::Bytes
}

fn encoder(request: &Request) -> Result<Box<dyn Stage>, Error> {
    let blob = wants_blob(request);
    // `auto` has no choice for a body, which doesn't show its form, nor where lines are continued.
    if blob || !request.has("auto") || request.extent == Extent::Body || request.width.is_some() {
        return writer(request, blob);
    }
    let needs_blob = |text: &[u8]| text.contains(&0) || str::from_utf8(text).is_err();
    let writers = vec![writer(request, false)?, writer(request, true)?];
    Ok(Box::new(WholeText::new(writers, move |text: &[u8]| Ok(needs_blob(text).into()))))
}

fn writer(request: &Request, blob: bool) -> Result<Box<dyn Stage>, Error> {
    let stage: Box<dyn Stage> = if blob {
        // `||` would turn the blob into text.
        Box::new(Encoder::new(Blob, request.frame("X'", "'", None)?))
    } else {
        Box::new(text::Writer::new(request))
    };
    Ok(match request.extent {
        Extent::Body => stage,
        Extent::Literal => Box::new(Bounded { stage, limit: MAX_STATEMENT, written: 0 }),
    })
}

struct Blob;

impl Rules for Blob {
    fn spell(&self, _unit: Unit) -> Spelling {
        let numbered = Numbered::Bytes;
        Spelling::Number(Notation {
            prefix: "",
            radix: 16,
            digits: 2,
            suffix: "",
            upper_case: false,
            numbered,
        })
    }

    fn non_ascii(&self) -> NonAscii {
        NonAscii::Bytes
    }
}

/// Refuses a literal that no statement has room for.
struct Bounded {
    stage: Box<dyn Stage>,
    limit: usize,
    written: usize,
}

impl Stage for Bounded {
    fn run(&mut self, input: &mut Cursor, out: &mut Vec<u8>) -> Result<(), Fault> {
        let (start, held) = (input.offset(), out.len());
        self.stage.run(input, out)?;
        self.written += out.len() - held;
        if self.written < self.limit {
            return Ok(());
        }
        let message = "the literal grows past 1,000,000,000 bytes, the most that SQLite reads";
        Err(Fault::new(ErrorKind::Limit, start..start + 1, message)
            .with_help("split the text, or bind it as a parameter"))
    }

    fn finish(&mut self, end: &Cursor, out: &mut Vec<u8>) -> Result<(), Fault> {
        self.written = 0;
        self.stage.finish(end, out)
    }

    fn usual_spelling(&self, byte: u8) -> Option<&[u8]> {
        self.stage.usual_spelling(byte)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::convert;

    #[test]
    fn each_literal_has_the_whole_limit_and_no_more() {
        let stage = Box::new(text::Writer::new(&Request::default()));
        let mut bounded = Bounded { stage, limit: 8, written: 0 };
        for _ in 0..3 {
            assert_eq!(convert(&mut bounded, b"it's").unwrap(), b"'it''s'");
        }
        assert_eq!(convert(&mut bounded, b"''''").unwrap_err().kind, ErrorKind::Limit);
    }
}
