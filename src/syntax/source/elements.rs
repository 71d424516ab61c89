//! Reads pieces whose meaning depends on the whole source: on the version of the language that it
//! is for, or on the names that it binds.

use std::ops::Range;

use super::{Found, Part, Piece, PieceReader, Scanner, Source, is_word};
use crate::engine::{Fault, Role};
use crate::syntax::SpellingKind;

/// One way to read a source.
pub(crate) trait Interpretation: Copy {
    /// A reader for the version that the source is taken for.
    fn reader(self) -> Result<PieceReader, Fault>;

    /// Scans the rest of the code, and gives each literal to [`Scanner::take_piece_as`].
    fn scan(self, scanner: &mut Scanner) -> Result<(), Fault>;

    /// Whether a byte of raw text could be written in another way.
    fn has_escape(byte: u8) -> bool;

    /// The character that a substitution is certain to be a name for.
    fn character_named(self, substitution: &[u8]) -> Option<u8>;

    /// Adds to `piece` the substitution at `span`, which is no such name.
    fn add_substitution(self, piece: &mut Piece, span: Range<usize>);
}

/// A stretch of a piece that is respelled as a whole.
#[derive(Clone)]
pub(crate) struct Element<'a> {
    pub kind: ElementKind,
    /// All the text that it is in.
    pub text: &'a [u8],
    pub span: Range<usize>,
    /// What follows the line feed of a line break, in a form whose lines have margins.
    pub margin: Option<&'a str>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum ElementKind {
    /// Text that has only one spelling.
    Text,
    Character(u8, SpellingKind),
    Substitution,
    Closing,
}

impl ElementKind {
    pub const LINE_BREAK: Self = Self::Character(b'\n', SpellingKind::Raw);

    pub(super) fn is_raw_text(self) -> bool {
        matches!(self, Self::Text | Self::Character(_, SpellingKind::Raw))
            && self != Self::LINE_BREAK
    }
}

impl<'a> Element<'a> {
    pub(super) fn new(kind: ElementKind, text: &'a [u8], span: Range<usize>) -> Self {
        Self { kind, text, span, margin: None }
    }

    pub fn written(&self) -> &'a [u8] {
        &self.text[self.span.clone()]
    }

    /// The blanks that its margin starts with.
    pub fn indentation(&self) -> Option<&'a str> {
        Some(self.margin?.trim_end_matches(|character| !matches!(character, ' ' | '\t')))
    }
}

/// How a piece is written.
pub(crate) struct Habits<'a> {
    /// Whether it has raw line breaks.
    pub is_multiline: bool,
    /// The blanks of its first margin.
    pub indentation: Option<&'a str>,
    first_spellings: [Option<SpellingKind>; 256],
}

impl<'a> Habits<'a> {
    pub(super) fn of(reading: impl Interpretation, text: &'a [u8], piece: &Piece) -> Self {
        let mut habits =
            Self { is_multiline: false, indentation: None, first_spellings: [None; _] };
        let note = |element: Element<'a>| {
            if let ElementKind::Character(byte, spelling) = element.kind {
                habits.first_spellings[usize::from(byte)].get_or_insert(spelling);
                habits.is_multiline |= element.kind == ElementKind::LINE_BREAK;
                habits.indentation = habits.indentation.or_else(|| element.indentation());
            }
        };
        // The same reading has found the piece, so this does not fail.
        _ = reading
            .reader()
            .and_then(|mut reader| reader.for_each_element(reading, text, piece, note));
        habits
    }

    /// How the piece first spells `byte`.
    pub fn spelling_of(&self, byte: u8) -> Option<SpellingKind> {
        self.first_spellings[usize::from(byte)]
    }
}

impl Source<'_> {
    /// Calls `visit` with each piece that this `reading` finds.
    pub fn for_each_piece_as(
        self,
        reading: impl Interpretation,
        mut visit: impl FnMut(&Piece) -> Result<(), Fault>,
    ) -> Result<(), Fault> {
        let visit = &mut |found: Found| match found {
            Found::Piece(piece) => visit(piece),
            Found::Comment(_) => Ok(()),
        };
        Scanner::new(self, visit)?.scan_as(reading)
    }
}

impl Scanner<'_> {
    pub fn scan_as(&mut self, reading: impl Interpretation) -> Result<(), Fault> {
        self.reader = reading.reader()?;
        reading.scan(self)
    }

    /// Reports the piece that starts at `start`, scans the code in it, and moves past it.
    pub fn take_piece_as<I: Interpretation>(
        &mut self,
        reading: I,
        start: usize,
    ) -> Result<(), Fault> {
        let text = self.text;
        if is_plain::<I>(&text[start..]) {
            return self.take_piece(start, |_| {});
        }
        let (span, body) = (start..text.len(), start..text.len());
        let piece = Piece { span, body, depth: self.depth, ..Piece::default() };
        let piece = self.reader.read_with(piece, text, |piece, span| {
            match reading.character_named(&text[span.clone()]) {
                Some(byte) => piece.value.push(byte),
                None => reading.add_substitution(piece, span),
            }
        })?;
        self.report(&piece)?;
        self.at = piece.span.end;
        // The value holds all the nested code, and would be in memory once for each level.
        drop(piece.value);
        let mut codes = piece.substitutions.iter().filter(|code| code.meaning.is_none());
        codes.try_for_each(|code| self.scan_nested(code.span, |scanner| reading.scan(scanner)))
    }
}

impl PieceReader {
    /// Calls `visit` with each element that comes after the opening delimiter of `piece`.
    pub fn for_each_element<'a, I: Interpretation>(
        &mut self,
        reading: I,
        text: &'a [u8],
        piece: &Piece,
        mut visit: impl FnMut(Element<'a>),
    ) -> Result<(), Fault> {
        let body = &text[piece.body.clone()];
        if piece.substitutions.is_empty() && piece.value == body && !body.contains(&b'\n') {
            // Most pieces are one line of raw text, and need not be read again.
            split_text::<I>(text, piece.body.clone(), &mut visit);
            visit(Element::new(ElementKind::Closing, text, piece.body.end..piece.span.end));
            return Ok(());
        }
        self.for_each_part(text, piece, |Part { role, span, written, value }| {
            let kind = match (role, value) {
                (Role::Opening | Role::Between, _) => return,
                (Role::Text, _) => return split_text::<I>(text, span, &mut visit),
                (Role::Layout, _) => ElementKind::LINE_BREAK,
                (Role::Escape, Some(&[byte])) if written.iter().any(u8::is_ascii_digit) => {
                    ElementKind::Character(byte, SpellingKind::Code)
                }
                (Role::Escape, Some(&[byte])) => {
                    ElementKind::Character(byte, SpellingKind::Compact)
                }
                (Role::Escape | Role::Substitution, _) => match reading.character_named(written) {
                    Some(byte) => ElementKind::Character(byte, SpellingKind::Name),
                    None => ElementKind::Substitution,
                },
                (Role::Closing, _) => ElementKind::Closing,
            };
            let margin = text[span.clone()].strip_prefix(b"\n");
            let margin = margin.and_then(|margin| str::from_utf8(margin).ok());
            visit(Element { kind, text, span, margin });
        })
    }
}

/// Whether `text` starts with two quotes that have only plain text between them, and nothing after
/// them that could make an escape of the second.
fn is_plain<I: Interpretation>(text: &[u8]) -> bool {
    let length = text[1..].iter().take_while(|&&byte| !I::has_escape(byte)).count();
    matches!(text[1 + length..], [end, next, ..] if end == text[0] && next != end && !is_word(next))
}

/// Cuts a `span` of raw text into the characters that have an escape, and the runs between them.
pub(super) fn split_text<'a, I: Interpretation>(
    text: &'a [u8],
    mut span: Range<usize>,
    visit: &mut impl FnMut(Element<'a>),
) {
    while !span.is_empty() {
        let (kind, length) = match text[span.clone()].iter().position(|&byte| I::has_escape(byte)) {
            Some(0) => (ElementKind::Character(text[span.start], SpellingKind::Raw), 1),
            found => (ElementKind::Text, found.unwrap_or(span.len())),
        };
        visit(Element::new(kind, text, span.start..span.start + length));
        span.start += length;
    }
}
