//! The facts about Sidef's literals that writing, reading and scanning share.

use std::fmt;

use crate::engine::{Cursor, Stop, Unit};

/// The delimiters that nest, each opener followed by its closer.
const PAIRS: &str = "()[]{}<>«»»«‹››‹„”“”‘’‚’⌈⌉⌊⌋\u{2329}\u{232a}❨❩❪❫❬❭❮❯❰❱❲❳❴❵⟅⟆⟦⟧⟨⟩⟪⟫⟬⟭⟮⟯\
    ⦃⦄⦅⦆⦇⦈⦉⦊⦋⦌⦍⦎⦏⦐⦑⦒⦗⦘⧘⧙⧚⧛⧼⧽⸨⸩\u{3008}\u{3009}《》「」『』【】〔〕〖〗〘〙〚〛\u{fd3e}\u{fd3f}";

/// The letters that follow a backslash, and what each stands for.
pub(crate) const LETTER_ESCAPES: [(char, char); 9] = [
    ('a', '\x07'),
    ('b', '\x08'),
    ('e', '\x1b'),
    ('f', '\x0c'),
    ('n', '\n'),
    ('r', '\r'),
    ('s', ' '),
    ('t', '\t'),
    ('v', '\x0b'),
];

/// Perl's `\w`.
pub(crate) fn is_word(character: char) -> bool {
    if character.is_ascii() {
        return character.is_ascii_alphanumeric() || character == '_';
    }
    regex_syntax::is_word_character(character)
}

/// Perl's `\v`: any of these ends a line of code.
pub(crate) fn is_line_break(character: char) -> bool {
    matches!(character, '\n'..='\r' | '\u{85}' | '\u{2028}' | '\u{2029}')
}

/// Perl's `\h`.
pub(crate) fn is_blank(character: char) -> bool {
    character.is_whitespace() && !is_line_break(character)
}

/// Reading by characters. Sidef's source is UTF-8, so a stray byte can only be in a comment or a
/// literal of a file that `fmt` was given; there it counts as a symbol with no meaning.
pub(crate) trait ReadChars {
    fn peek_char(&self) -> Result<Option<char>, Stop>;

    /// Takes the next character if `accept` does.
    fn next_if(&mut self, accept: impl Fn(char) -> bool) -> Result<Option<char>, Stop>;

    fn next_char(&mut self) -> Result<Option<char>, Stop> {
        self.next_if(|_| true)
    }

    /// Moves past at most `limit` characters that `accept` takes, and counts them.
    fn skip_up_to(&mut self, limit: usize, accept: impl Fn(char) -> bool) -> Result<usize, Stop> {
        let mut count = 0;
        while count < limit && self.next_if(&accept)?.is_some() {
            count += 1;
        }
        Ok(count)
    }

    fn skip_all(&mut self, accept: impl Fn(char) -> bool) -> Result<usize, Stop> {
        self.skip_up_to(usize::MAX, accept)
    }
}

impl ReadChars for Cursor<'_> {
    fn peek_char(&self) -> Result<Option<char>, Stop> {
        { *self }.next_char()
    }

    fn next_if(&mut self, accept: impl Fn(char) -> bool) -> Result<Option<char>, Stop> {
        let Some(unit) = self.peek_unit()? else { return Ok(None) };
        let character = match unit {
            Unit::Char(character) => character,
            Unit::Byte(_) => char::REPLACEMENT_CHARACTER,
        };
        Ok(accept(character).then(|| {
            self.advance(unit.len());
            character
        }))
    }
}

/// Moves past one line break, of which CRLF is one.
pub(crate) fn eat_line_break(input: &mut Cursor) -> Result<bool, Stop> {
    Ok(input.eat("\r\n")? || input.next_if(is_line_break)?.is_some())
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Delimiters {
    pub open: char,
    pub close: char,
}

impl Delimiters {
    /// A character that opens none of the pairs closes itself.
    pub fn opened_by(open: char) -> Self {
        let mut pairs = PAIRS.chars();
        let close = std::iter::from_fn(|| pairs.next().zip(pairs.next()))
            .take_while(|(opener, _)| opener.is_ascii() || !open.is_ascii())
            .find_map(|(opener, closer)| (opener == open).then_some(closer));
        Self { open, close: close.unwrap_or(open) }
    }

    /// Whether `open` can follow `%` or `%q`. Sidef's ways with white space and the backslash
    /// there are accidents, and U+FFFD stands for any byte that is not UTF-8.
    pub fn can_open(open: char) -> bool {
        !(is_word(open)
            || open.is_whitespace()
            || matches!(open, '\\' | char::REPLACEMENT_CHARACTER))
    }

    pub fn nest(self) -> bool {
        self.open != self.close
    }

    pub fn contains(self, character: char) -> bool {
        character == self.open || character == self.close
    }

    /// Whether a raw form must double a backslash before `next`, or before the end.
    pub fn doubles_backslash(self, next: Option<char>) -> bool {
        next.is_none_or(|next| next == '\\' || self.contains(next))
    }
}

/// A form of literal that has delimiters. It displays as its opening.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Quotes {
    /// What comes before the opening delimiter.
    pub prefix: &'static str,
    pub delimiters: Delimiters,
    /// Whether it has no substitutions, and no escapes but for the backslash and the delimiters.
    pub raw: bool,
}

impl Quotes {
    pub const DOUBLE: Self = Self::plain('"', false);
    pub const SINGLE: Self = Self::plain('\'', true);

    const fn plain(quote: char, raw: bool) -> Self {
        Self { prefix: "", delimiters: Delimiters { open: quote, close: quote }, raw }
    }

    pub fn percent(open: char, raw: bool) -> Self {
        Self { prefix: if raw { "%q" } else { "%" }, delimiters: Delimiters::opened_by(open), raw }
    }
}

impl fmt::Display for Quotes {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}{}", self.prefix, self.delimiters.open)
    }
}

/// What `<<NAME` says of the lines that follow. It displays as that opening.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct HereDocument {
    pub name: String,
    /// Whether the lines are taken as they are.
    pub raw: bool,
    /// Whether the terminator may be indented, and the lines with it: `<<-NAME`.
    pub indented: bool,
}

impl HereDocument {
    /// The one that escgen writes where it can.
    pub fn usual(raw: bool) -> Self {
        Self { name: "EOT".to_owned(), raw, indented: false }
    }

    /// If the line at `input` is the terminator, moves past it and returns its indentation.
    pub fn eat_terminator(&self, input: &mut Cursor) -> Result<Option<usize>, Stop> {
        let mut line = *input;
        let margin = if self.indented { line.skip_all(is_blank)? } else { 0 };
        if !(line.eat(&self.name)? && (eat_line_break(&mut line)? || line.peek()?.is_none())) {
            return Ok(None);
        }
        *input = line;
        Ok(Some(margin))
    }
}

impl fmt::Display for HereDocument {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let dash = if self.indented { "-" } else { "" };
        let quote = if self.raw { '\'' } else { '"' };
        write!(formatter, "<<{dash}{quote}{}{quote}", self.name)
    }
}
