//! How each character of a body is spelt.

use crate::engine::{Cursor, NonAscii, Notation, Numbered, Rules, Spelling, Stop, Unit};
use crate::kernel::is_hidden;
use crate::lang::sidef::syntax::{Delimiters, LETTER_ESCAPES, Quotes, ReadChars};
use crate::syntax::Request;

/// The most characters in a pair that `--width` keeps bare, and so on one line.
const LONGEST_BARE_PAIR: usize = 100;

pub(super) const NOT_TEXT: Spelling = Spelling::Refused {
    reason: "a Sidef string holds characters, not bytes",
    help: "name the text's encoding with ⟪encoding⟫",
};

pub(super) const NOT_ASCII: Spelling = Spelling::Refused {
    reason: "this form has no escape for it, and ⟪ascii⟫ needs one",
    help: "use a form with escapes, such as sidef or sidef:double",
};

const NOT_ONE_LINE: Spelling = Spelling::Refused {
    reason: "a raw form has no escape for it, and `oneline` needs one",
    help: "use a form with escapes, such as sidef:oneline",
};

pub(super) struct BodyRules {
    /// A here-document has none.
    delimiters: Option<Delimiters>,
    raw: bool,
    oneline: bool,
    ascii: bool,
    non_ascii: NonAscii,
    /// Under `--width`, the most characters that a pair may span to stay bare.
    pair_room: Option<usize>,
}

impl BodyRules {
    pub fn here_document(raw: bool, request: &Request) -> Self {
        let (oneline, ascii, non_ascii) =
            (request.has("oneline"), request.ascii, request.non_ascii());
        Self { delimiters: None, raw, oneline, ascii, non_ascii, pair_room: None }
    }

    /// Without `--width`, delimiters that nest are left bare: the caller escapes the unmatched.
    pub fn quoted(quotes: Quotes, request: &Request) -> Self {
        let around_pair = request.indent + quotes.prefix.len() + "()+".len();
        let pair_room = |width: usize| width.saturating_sub(around_pair).min(LONGEST_BARE_PAIR);
        let is_ascii = quotes.delimiters.open.is_ascii();
        // In a source, a line break is raw only where the form must have it so, or that is asked for.
        let stays_on_line = request.is_in_source && !quotes.raw && !request.has("multiline");
        Self {
            delimiters: Some(quotes.delimiters),
            oneline: request.has("oneline") || stays_on_line,
            non_ascii: if is_ascii { request.non_ascii() } else { NonAscii::AllCharacters },
            pair_room: request.width.map(pair_room),
            ..Self::here_document(quotes.raw, request)
        }
    }

    fn is_delimiter(&self, character: char) -> bool {
        self.delimiters.is_some_and(|delimiters| delimiters.contains(character))
    }

    fn spell_delimiter(&self, character: char, delimiters: Delimiters) -> Spelling {
        match (delimiters.nest(), self.pair_room) {
            (true, None) => Spelling::Raw,
            (true, Some(_)) if character == delimiters.open => Spelling::Contextual,
            _ => Spelling::text(format!("\\{character}")),
        }
    }

    fn spell_raw(&self, character: char) -> Spelling {
        match character {
            '\n' | '\r' if self.oneline => NOT_ONE_LINE,
            _ if self.ascii && !character.is_ascii() => NOT_ASCII,
            _ => Spelling::Raw,
        }
    }

    fn spell_escaped(&self, character: char) -> Spelling {
        let is_layout = matches!(character, '\n' | '\t') && !self.oneline;
        if (is_hidden(character) && !is_layout) || (self.ascii && !character.is_ascii()) {
            escape(character, self.is_delimiter('}') && !self.is_delimiter('{'))
        } else {
            Spelling::Raw
        }
    }

    fn spell_backslash(&self, next: Option<char>) -> &'static str {
        let is_bare = |marks: Delimiters| marks.nest() && next.is_some_and(|c| marks.contains(c));
        match (self.delimiters, self.raw) {
            // Under `--width` a closing delimiter may follow anything.
            (Some(marks), true) if !marks.doubles_backslash(next) && self.pair_room.is_none() => {
                r"\"
            }
            // Sidef drops the backslash before a delimiter, even the second of a pair of them.
            (Some(marks), false) if is_bare(marks) => r"\x5c",
            _ => r"\\",
        }
    }

    fn spell_hash(&self, next: Option<char>) -> &'static str {
        match (next == Some('{'), self.is_delimiter('#')) {
            (true, true) => r"\x23",
            (false, false) => "#",
            _ => r"\#",
        }
    }

    /// The length of the rest of a pair whose opener `input` is past, if all of it can stay bare.
    fn rest_of_pair(&self, open: char, mut input: Cursor) -> Result<Option<usize>, Stop> {
        let (start, mut depth) = (input.offset(), 1);
        for room in (0..self.pair_room.unwrap_or(0)).rev() {
            let Some(unit) = input.next_unit()?.filter(|_| depth <= room) else { break };
            match unit {
                Unit::Char(character) if character == open => depth += 1,
                Unit::Char(character) if self.is_delimiter(character) => depth -= 1,
                Unit::Char('\n') => break,
                _ if matches!(self.spell(unit), Spelling::Raw) => {}
                _ => break,
            }
            if depth == 0 {
                return Ok(Some(input.offset() - start));
            }
        }
        Ok(None)
    }
}

/// The escape for any character. A `}` that `brace_closes` the literal needs one itself.
pub(super) fn escape(character: char, brace_closes: bool) -> Spelling {
    match LETTER_ESCAPES.iter().find(|(_, value)| *value == character) {
        Some((letter, _)) => Spelling::text(format!("\\{letter}")),
        None => Spelling::Number(Notation {
            prefix: r"\x{",
            radix: 16,
            digits: 1,
            suffix: if brace_closes { r"\}" } else { "}" },
            upper_case: false,
            numbered: Numbered::CodePoints,
        }),
    }
}

impl Rules for BodyRules {
    fn spell(&self, unit: Unit) -> Spelling {
        let Unit::Char(character) = unit else { return NOT_TEXT };
        match (character, self.delimiters) {
            ('\\', None) if self.raw => Spelling::Raw,
            ('\\', Some(delimiters)) if self.raw || delimiters.nest() => Spelling::Contextual,
            ('\\', _) => Spelling::text(r"\\"),
            ('#', _) if !self.raw && self.is_delimiter('#') => Spelling::Contextual,
            ('#', _) if !self.raw => Spelling::RawUnlessBefore(b"{".into()),
            (_, Some(delimiters)) if delimiters.contains(character) => {
                self.spell_delimiter(character, delimiters)
            }
            _ if self.raw => self.spell_raw(character),
            _ => self.spell_escaped(character),
        }
    }

    fn non_ascii(&self) -> NonAscii {
        self.non_ascii
    }

    /// The line feed before a here-document's terminator can't be escaped.
    fn spell_last(&self, character: char) -> Option<Spelling> {
        (character == '\n' && self.oneline && self.delimiters.is_none()).then_some(Spelling::Raw)
    }

    fn spell_in_context(
        &mut self,
        unit: Unit,
        input: &mut Cursor,
        out: &mut Vec<u8>,
    ) -> Result<(), Stop> {
        match unit {
            Unit::Char('\\') => out.extend(self.spell_backslash(input.peek_char()?).bytes()),
            Unit::Char('#') => out.extend(self.spell_hash(input.peek_char()?).bytes()),
            Unit::Char(open) => {
                let rest = self.rest_of_pair(open, *input)?;
                out.extend(rest.is_none().then_some(b'\\'));
                unit.push_to(out);
                input.copy_to(rest.unwrap_or(0), out);
            }
            Unit::Byte(_) => unreachable!("bytes are refused"),
        }
        Ok(())
    }

    fn usual_spelling(&self, byte: u8) -> Option<&'static str> {
        (byte == b'\\').then_some(r"\\")
    }
}
