//! Sidef's first pass over a literal: it finds the end, and drops the backslash before each
//! delimiter and the margin before each line.

use crate::engine::{Cursor, Fault, Stop};
use crate::lang::sidef::syntax::{Delimiters, HereDocument, Quotes, ReadChars, is_blank};

/// What a body stands between.
#[derive(Clone, Debug)]
pub(crate) enum Enclosure {
    Quotes(Quotes),
    /// Up to `margin` blanks are dropped from each line.
    Lines {
        document: HereDocument,
        margin: usize,
    },
}

impl Enclosure {
    /// The enclosure of the lines at `input`. If they may be indented, it looks for their end.
    pub fn of_lines(document: HereDocument, mut input: Cursor) -> Result<Self, Stop> {
        let mut margin = 0;
        if document.indented && !document.is_empty_at(input)? {
            margin = loop {
                input.take_while(|byte| byte != b'\n')?;
                if !input.eat("\n")? {
                    break 0;
                } else if let Some(margin) = document.eat_terminator(&mut input)? {
                    break margin;
                }
            };
        }
        Ok(Self::Lines { document, margin })
    }

    pub fn is_raw(&self) -> bool {
        match self {
            Self::Quotes(quotes) => quotes.raw,
            Self::Lines { document, .. } => document.raw,
        }
    }

    /// The fault of a text that ends at `end`, still in the body.
    pub fn unterminated(&self, end: usize) -> Fault {
        let closer = match self {
            Self::Quotes(quotes) => format!("`{}`", quotes.delimiters.close),
            Self::Lines { document, .. } => format!("a line that says `{}`", document.name),
        };
        Fault::unterminated(end, &closer)
    }
}

impl HereDocument {
    /// Whether the first line is the terminator, which Sidef does not see there if it is indented.
    fn is_empty_at(&self, mut input: Cursor) -> Result<bool, Stop> {
        Ok(self.eat_terminator(&mut input)? == Some(0))
    }
}

/// What the first pass carries from one character to the next.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Nesting {
    /// The number of bare openers that are not closed yet.
    pub depth: usize,
    /// Whether a backslash hides the next character.
    pub is_hiding: bool,
    /// Whether a here-document's terminator is next.
    pub at_terminator: bool,
}

impl Nesting {
    /// Accounts for the first byte of `rest` if it is one of the commonest that a table must leave:
    /// a nested delimiter, or a line feed before an ordinary line. Nothing may be hiding it.
    pub fn take_common(&mut self, enclosure: &Enclosure, rest: &[u8]) -> bool {
        match (enclosure, rest) {
            (Enclosure::Quotes(Quotes { delimiters, .. }), &[first @ ..0x80, ..]) => {
                let opens = char::from(first) == delimiters.open && delimiters.nest();
                let closes = char::from(first) == delimiters.close && self.depth > 0;
                self.depth = self.depth + usize::from(opens) - usize::from(closes);
                opens || closes
            }
            (Enclosure::Lines { document, .. }, [b'\n', next, ..]) if !document.indented => {
                document.name.as_bytes().first().is_some_and(|first| first != next)
            }
            _ => false,
        }
    }
}

/// The characters of a body. Copy it to look ahead.
#[derive(Clone, Copy)]
pub(crate) struct Body<'a> {
    pub input: Cursor<'a>,
    pub enclosure: &'a Enclosure,
    pub nesting: Nesting,
}

impl<'a> Body<'a> {
    /// `input` is just past the opening delimiter, or at the first line of a here-document.
    pub fn new(enclosure: &'a Enclosure, input: Cursor<'a>) -> Result<Self, Stop> {
        let mut body = Self { input, enclosure, nesting: Nesting::default() };
        if let Enclosure::Lines { document, margin } = enclosure {
            body.start_line(document.is_empty_at(input)?, *margin)?;
        }
        Ok(body)
    }

    /// The next character; none at the closing delimiter, or at the end of the text.
    pub fn next(&mut self) -> Result<Option<char>, Stop> {
        match self.enclosure {
            Enclosure::Quotes(quotes) => self.next_between(quotes.delimiters),
            Enclosure::Lines { .. } if self.nesting.at_terminator => Ok(None),
            Enclosure::Lines { document, margin } => {
                let next = self.input.next_char()?;
                if next == Some('\n') {
                    let terminator = document.eat_terminator(&mut { self.input })?;
                    self.start_line(terminator.is_some(), *margin)?;
                }
                Ok(next)
            }
        }
    }

    pub fn peek(&self) -> Result<Option<char>, Stop> {
        { *self }.next()
    }

    pub fn next_if(&mut self, accept: impl Fn(char) -> bool) -> Result<Option<char>, Stop> {
        let mut ahead = *self;
        Ok(ahead.next()?.filter(|&next| accept(next)).inspect(|_| *self = ahead))
    }

    pub fn eat(&mut self, expected: char) -> Result<bool, Stop> {
        Ok(self.next_if(|next| next == expected)?.is_some())
    }

    /// Passes over the rest of the body and its closing delimiter, and returns what follows.
    pub fn skip_to_end(mut self) -> Result<Cursor<'a>, Stop> {
        while self.next()?.is_some() {}
        let is_closed = match self.enclosure {
            Enclosure::Quotes(_) => self.input.next_char()?.is_some(),
            Enclosure::Lines { document, .. } => {
                self.nesting.at_terminator && document.eat_terminator(&mut self.input)?.is_some()
            }
        };
        if !is_closed {
            return Err(self.enclosure.unterminated(self.input.offset()).into());
        }
        Ok(self.input)
    }

    fn start_line(&mut self, is_terminator: bool, margin: usize) -> Result<(), Stop> {
        self.nesting.at_terminator = is_terminator;
        self.input.skip_up_to(if is_terminator { 0 } else { margin }, is_blank).map(drop)
    }

    fn next_between(&mut self, delimiters: Delimiters) -> Result<Option<char>, Stop> {
        let ends = |next, depth| next == delimiters.close && depth == 0;
        let Nesting { depth, is_hiding, .. } = self.nesting;
        let Some(mut next) = self.input.next_if(|next| !ends(next, depth))? else {
            return Ok(None);
        };
        self.nesting.is_hiding = false;
        if next == '\\' {
            // A hidden backslash hides nothing, yet it too is dropped before a delimiter.
            let is_inside = |next| delimiters.contains(next) && !(is_hiding && ends(next, depth));
            match self.input.next_if(is_inside)? {
                Some(delimiter) if is_hiding => next = delimiter,
                Some(escaped) => return Ok(Some(escaped)),
                None => self.nesting.is_hiding = !is_hiding,
            }
        }
        if next == delimiters.close {
            self.nesting.depth -= 1;
        } else if next == delimiters.open {
            self.nesting.depth += 1;
        }
        Ok(Some(next))
    }
}

/// Moves from just past an opening delimiter to just past its closer.
pub(super) fn skip_delimited(input: &mut Cursor, delimiters: Delimiters) -> Result<(), Stop> {
    let enclosure = Enclosure::Quotes(Quotes { delimiters, ..Quotes::SINGLE });
    skip_body(input, &enclosure)
}

pub(super) fn skip_body(input: &mut Cursor, enclosure: &Enclosure) -> Result<(), Stop> {
    let end = Body::new(enclosure, *input)?.skip_to_end()?.offset();
    input.advance(end - input.offset());
    Ok(())
}
