//! Gives a literal a new value, which every version that its file may be for reads alike.

use super::reading::{Kind, Reading, has_escape};
use super::versions::Versions;
use crate::engine::{Fault, Unit};
use crate::lang::curv::SpellingKind::{self, Code, Compact, Name, Raw};
use crate::lang::curv::Version;
use crate::syntax::source::{Change, Changes, Piece, Source, find_substitutions};

pub(super) fn put_back(
    source: Source,
    pieces: &[Piece],
    value: &[u8],
    changes: &mut Changes,
) -> Result<(), Fault> {
    // Curv joins no literals, so there is one piece.
    let Piece { span, body, .. } = &pieces[0];
    if value.contains(&0) {
        let message = format!("a Curv string can't hold {}", Unit::Char('\0'));
        return Err(Fault::unrepresentable(span.clone(), message).with_help("remove it"));
    }
    let writer = BodyWriter::new(&Versions::of(source)?, span.start, changes);
    let (mut new_body, mut written) = (Vec::new(), 0);
    for code in find_substitutions(pieces, value)?.into_iter().chain(Some(value.len()..value.len()))
    {
        (written..code.start).for_each(|at| writer.write(value, at, &mut new_body));
        new_body.extend_from_slice(&value[code.clone()]);
        written = code.end;
    }
    changes.add(Change::replace(body.clone(), new_body, "a new value"));
    Ok(())
}

/// Spells each character as the old literal did, or else as the file's version usually does.
struct BodyWriter {
    version: Version,
    dollar: SpellingKind,
    quote: SpellingKind,
    line_feed: SpellingKind,
    /// How to write a line feed that can't be raw.
    escaped_line_feed: SpellingKind,
    tab: SpellingKind,
    margin: String,
    has_crlf: bool,
}

impl BodyWriter {
    fn new(versions: &Versions, start: usize, changes: &mut Changes) -> Self {
        let reading = versions.likeliest();
        let is_certain = versions.plausible().len() == 1;
        let allows_line_breaks = is_certain || !versions.may_be(Version::V3);
        let before = |byte| old_spelling(reading, start, byte);
        let delimiter = |byte| match before(byte) {
            Some(spelling @ (Name | Code)) => spelling,
            _ if is_certain => Compact,
            _ => Code,
        };
        let escaped_line_feed = match before(b'\n') {
            Some(Code) => Code,
            _ if reading.rebound.contains(b'\n') => Code,
            _ => Name,
        };
        let is_multiline = reading.parts(start).any(|part| part.kind == Kind::LINE_BREAK);
        let breaks_lines = allows_line_breaks && (is_multiline || before(b'\n').is_none());
        Self {
            version: reading.version,
            dollar: delimiter(b'$'),
            quote: delimiter(b'"'),
            line_feed: if breaks_lines { Raw } else { escaped_line_feed },
            escaped_line_feed,
            tab: match before(b'\t') {
                Some(spelling @ (Name | Code)) => spelling,
                _ if is_multiline && breaks_lines && !reading.has_crlf() => Raw,
                _ => Code,
            },
            margin: old_margin(reading, start)
                .or_else(|| changes.margin(start))
                .unwrap_or_default(),
            has_crlf: reading.has_crlf(),
        }
    }

    /// Appends the spelling of the byte of `value` at the offset `at`.
    fn write(&self, value: &[u8], at: usize, out: &mut Vec<u8>) {
        let (byte, next) = (value[at], value.get(at + 1));
        let spelling = match byte {
            b'$' => self.dollar,
            b'"' => self.quote,
            b'\t' => self.tab,
            // Where lines end with CRLF, only a CRLF in the value can be a line break.
            b'\n' if self.has_crlf && !value[..at].ends_with(b"\r") => self.escaped_line_feed,
            b'\n' => self.line_feed,
            b'\r' if self.has_crlf && next == Some(&b'\n') && self.line_feed == Raw => Raw,
            _ if has_escape(byte) => Code,
            _ => Raw,
        };
        if spelling != Raw {
            return out.extend(spelling.escape(byte, self.version).bytes());
        }
        out.push(byte);
        if byte == b'\n' && self.version.has_margins() {
            out.extend(self.margin.bytes().chain(next.map(|_| b'|')));
        }
    }
}

/// How the literal at `start` first spells `byte`.
fn old_spelling(reading: Reading, start: usize, byte: u8) -> Option<SpellingKind> {
    reading.parts(start).find_map(|part| match part.kind {
        Kind::Character(found, spelling) if found == byte => Some(spelling),
        _ => None,
    })
}

/// The indentation after the first line break of the literal at `start`.
fn old_margin(reading: Reading, start: usize) -> Option<String> {
    let line_break = reading.parts(start).find(|part| part.kind == Kind::LINE_BREAK)?;
    Some(String::from_utf8_lossy(&reading.text_of(&line_break)[1..]).replace('|', ""))
}
