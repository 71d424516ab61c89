//! Writes Curv literals. No spelling depends on its neighbours, so layers compose into one table.

use super::{MULTILINE, NAMED, ONELINE, PORTABLE, Version};
use crate::engine::{Encoder, NonAscii, Rules, Spelling, Stage, Unit};
use crate::error::Error;
use crate::syntax::{Request, SpellingKind};

pub(super) fn encoder(version: Version, request: &Request) -> Result<Box<dyn Stage>, Error> {
    // An empty list of codes adds nothing to the value, and may hold a line break.
    let next_line = request.margin() + "]";
    let frame = request.frame("\"", "\"", Some(("$[", &next_line)))?;
    let form = Form::new(version, &request.styles);
    Ok(Box::new(Encoder::new(
        Writer { form, margin: request.margin(), ascii: request.ascii },
        frame,
    )))
}

/// What a version and its styles make of each character.
#[derive(Clone, Copy, Debug)]
pub(super) struct Form {
    pub version: Version,
    /// For `$` and `"`.
    pub delimiters: SpellingKind,
    /// For line feed and tab.
    pub layout: SpellingKind,
}

impl Form {
    pub fn new(version: Version, styles: &[&str]) -> Self {
        let has = |style: super::Style| styles.contains(&style.name);
        let (delimiters, layout) = match (has(PORTABLE), has(NAMED), has(ONELINE)) {
            (true, ..) => (
                SpellingKind::Code,
                if has(MULTILINE) { SpellingKind::Raw } else { SpellingKind::Code },
            ),
            (false, named, oneline) => (
                if named { SpellingKind::Name } else { SpellingKind::Compact },
                if oneline { SpellingKind::Name } else { SpellingKind::Raw },
            ),
        };
        Self { version, delimiters, layout }
    }

    fn spelling_of(&self, byte: u8) -> SpellingKind {
        match byte {
            b'$' | b'"' => self.delimiters,
            b'\n' | b'\t' => self.layout,
            // CR too: left raw, it would be lost to whatever converts the file's line endings.
            _ if byte.is_ascii_control() => SpellingKind::Code,
            _ => SpellingKind::Raw,
        }
    }

    fn writes_margins(&self) -> bool {
        self.layout == SpellingKind::Raw && self.version.has_margins()
    }
}

struct Writer {
    form: Form,
    margin: String,
    ascii: bool,
}

impl Rules for Writer {
    fn spell(&self, unit: Unit) -> Spelling {
        match unit {
            Unit::Char('\0') => Spelling::Refused {
                reason: "a Curv string can't hold it",
                help: "remove it, or encode the data as text first",
            },
            Unit::Char('\n') if self.form.writes_margins() => {
                Spelling::text(format!("\n{}|", self.margin))
            }
            Unit::Char(character) if character.is_ascii() => {
                match self.form.spelling_of(character as u8) {
                    SpellingKind::Raw => Spelling::Raw,
                    kind => Spelling::text(self.form.version.escape(character as u8, kind)),
                }
            }
            _ if self.ascii => Spelling::Refused {
                reason: "Curv has escapes for ASCII only",
                help: "leave out ⟪ascii⟫: Curv passes other text through as it is",
            },
            _ => Spelling::Raw,
        }
    }

    fn non_ascii(&self) -> NonAscii {
        if self.ascii { NonAscii::AllCharacters } else { NonAscii::Bytes }
    }

    fn spell_last(&self, character: char) -> Option<Spelling> {
        (character == '\n' && self.form.writes_margins())
            .then(|| Spelling::text(format!("\n{}", self.margin)))
    }
}
