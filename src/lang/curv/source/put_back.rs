//! Gives a literal a new value, which every version that its file may be for reads alike.

use super::reading::Reading;
use super::spelling::spell;
use super::versions::Versions;
use crate::engine::{Fault, Unit};
use crate::lang::curv::Version;
use crate::syntax::SpellingKind::{self, Code, Compact, Name, Raw};
use crate::syntax::source::{Changes, Character, Choice, Piece, Respeller, Source, Speller};

pub(super) fn put_back(
    source: Source,
    pieces: &[Piece],
    value: &[u8],
    changes: &mut Changes,
) -> Result<(), Fault> {
    // Curv joins no literals, so there is one piece.
    let piece = &pieces[0];
    if value.contains(&0) {
        let message = format!("a Curv string can't hold {}", Unit::Char('\0'));
        return Err(Fault::unrepresentable(piece.span.clone(), message).with_help("remove it"));
    }
    let versions = Versions::of(source)?;
    let (reading, is_certain) = (versions.likeliest(), versions.plausible().len() == 1);
    let speller = NewValue {
        is_certain,
        allows_line_breaks: is_certain || !versions.may_be(Version::V3),
        has_crlf: reading.has_crlf(),
    };
    Respeller::new(source)?.put_back_as(reading, &speller, piece, value, changes)
}

/// Spells each character as the old literal did, or else as the file's version usually does.
struct NewValue {
    /// Whether the file can be for only one version.
    is_certain: bool,
    allows_line_breaks: bool,
    has_crlf: bool,
}

impl Speller<Reading<'_>> for NewValue {
    fn choose(&self, reading: Reading, character: Character) -> SpellingKind {
        let Character { byte, element, habits, .. } = character;
        let (before, after) =
            (&element.text[..element.span.start], &element.text[element.span.end..]);
        let breaks_lines =
            self.allows_line_breaks && (habits.is_multiline || habits.spelling_of(b'\n').is_none());
        match (byte, habits.spelling_of(byte)) {
            (b'$' | b'"' | b'\t', Some(old @ (Name | Code))) => old,
            (b'$' | b'"', _) if self.is_certain => Compact,
            (b'\t', _) if breaks_lines && habits.is_multiline && !self.has_crlf => Raw,
            // Where lines end with CRLF, only a CRLF in the value can be a line break.
            (b'\r', _) if breaks_lines && self.has_crlf && after.starts_with(b"\n") => Raw,
            (b'\n', _) if breaks_lines && (!self.has_crlf || before.ends_with(b"\r")) => Raw,
            (b'\n', old) if old != Some(Code) && !reading.rebound.contains(byte) => Name,
            _ => Code,
        }
    }

    fn spell(&self, reading: Reading, choice: &Choice) -> Option<String> {
        spell(reading.version, choice, choice.indentation)
    }
}
