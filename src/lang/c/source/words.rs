//! The words that give a string its context. There are none for comments, blanks and splices.

use std::borrow::Cow;

use crate::engine::{Cursor, Fault, Stop};
use crate::lang::c::raw::FENCE;
use crate::lang::c::splices::EARLY_PASS;
use crate::syntax::source::{Code, Scanner, Stops, first_word, is_word};
use crate::syntax::{Comments, Input};

pub(super) const CODE: Code = Code {
    stops: Stops::all_but(b" \t"),
    comments: Comments::SLASHES,
    other_line_ends: &["\r"],
    early_pass: Some(&EARLY_PASS),
};

#[derive(Clone, PartialEq, Eq)]
pub(super) enum Word<'a> {
    /// A name, a keyword or a number.
    Name(Cow<'a, [u8]>),
    Punctuation(u8),
    /// A string, by the offset where it starts.
    String(usize, Prefix),
    /// The offset of a quote that is not closed. It takes the rest of its line.
    Unclosed(usize),
    /// A character constant or a header's name.
    Other,
}

impl Word<'_> {
    pub fn name(&self) -> Option<&[u8]> {
        match self {
            Self::Name(name) => Some(name),
            _ => None,
        }
    }
}

pub(super) fn is_one_of(names: &[&str], name: &[u8]) -> bool {
    names.iter().any(|known| known.as_bytes() == name)
}

/// The letters before a string's quote. It is just an index, since one is kept for each string.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Prefix(u8);

impl Prefix {
    pub const ALL: [&str; 10] = ["", "u8", "u", "U", "L", "R", "u8R", "uR", "UR", "LR"];

    fn parse(name: &[u8]) -> Option<Self> {
        let index = Self::ALL.iter().position(|letters| letters.as_bytes() == name)?;
        Some(Self(index as u8))
    }

    pub fn is_raw(self) -> bool {
        Self::ALL[usize::from(self.0)].ends_with('R')
    }

    pub fn encoding(self) -> &'static str {
        Self::ALL[usize::from(self.0)].trim_end_matches('R')
    }
}

/// The next word on the line. If there is none, the scan has moved on to the next line.
pub(super) fn next_word<'a>(
    scanner: &mut Scanner<'a>,
    may_be_header: bool,
) -> Result<Option<Word<'a>>, Fault> {
    while let Some((before_splices, stop)) = scanner.next_stop(&CODE)? {
        let at = scanner.at - 1;
        return Ok(Some(match stop {
            b'\n' | b'\r' => break,
            b'<' if may_be_header => header(scanner, b'>')?,
            b'"' if may_be_header => header(scanner, b'"')?,
            b'"' => string(scanner, at, Word::String(at, Prefix::default()))?,
            b'\'' => scanner.skip_character(&CODE, at).map_or(Word::Unclosed(at), |()| Word::Other),
            b'%' if scanner.advance(&CODE, |input| input.eat(":"))? => Word::Punctuation(b'#'),
            _ if is_word(stop) => {
                let name = read_name(scanner, at)?;
                match touches(scanner, b'"')?.then(|| Prefix::parse(&name)).flatten() {
                    Some(prefix) => {
                        prefixed_string(scanner, at, prefix, &scanner.text[..before_splices])?
                    }
                    None => Word::Name(name),
                }
            }
            _ if stop.is_ascii_graphic() => Word::Punctuation(stop),
            _ => continue,
        }));
    }
    Ok(None)
}

/// Whether `byte` comes next, with nothing but splices before it.
pub(super) fn touches(scanner: &mut Scanner, byte: u8) -> Result<bool, Fault> {
    Ok(scanner.advance(&CODE, |input| input.peek())? == Some(byte))
}

/// In `#include <it's>` and `#include "dir\"`, nothing but the `closer` means anything.
fn header(scanner: &mut Scanner, closer: u8) -> Result<Word<'static>, Fault> {
    scanner.advance(&CODE, |input| {
        input.skip_while(|byte| byte != closer && is_within_line(byte))?;
        input.eat_if(|byte| byte == closer).map(|_| Word::Other)
    })
}

fn is_within_line(byte: u8) -> bool {
    byte != b'\n' && byte != b'\r'
}

/// Moves past the ordinary string that opens at `quote`, and gives the `word` for it if it is closed.
fn string<'a>(scanner: &mut Scanner, quote: usize, word: Word<'a>) -> Result<Word<'a>, Fault> {
    if scanner.skip_piece(quote).is_ok() {
        return Ok(word);
    }
    scanner.advance(&CODE, |input| input.skip_while(is_within_line).map(|()| Word::Unclosed(quote)))
}

/// Reads on from the end of a `prefix` that starts at `start`, after the code `before` it.
fn prefixed_string(
    scanner: &mut Scanner,
    start: usize,
    prefix: Prefix,
    before: &[u8],
) -> Result<Word<'static>, Fault> {
    scanner.advance(&CODE, Input::next_byte)?;
    let (quote, word) = (scanner.at - 1, Word::String(start, prefix));
    let fault = |message| Fault::syntax(quote..quote + 1, message);
    if !prefix.is_raw() {
        string(scanner, quote, word)
    } else if let [.., b'"' | b'\''] = before {
        Err(fault("in C this starts a raw string, but in C++ the `R` is a suffix")
            .with_help("put a space before the prefix"))
    } else if opens_raw_string(&scanner.text[quote..]) {
        scanner
            .skip_piece(start)
            .map(|()| word)
            .map_err(|_| fault("this raw string is never closed"))
    } else {
        // In ISO C, `R` is a name like any other.
        string(scanner, quote, Word::Other)
    }
}

fn opens_raw_string(text: &[u8]) -> bool {
    matches!(FENCE.read_opener(&mut Input::new(Cursor::whole(text), None)), Ok(Some(_)))
}

/// Reads on to the end of the name or the number that starts at `start`.
fn read_name<'a>(scanner: &mut Scanner<'a>, start: usize) -> Result<Cow<'a, [u8]>, Fault> {
    scanner.at += first_word(scanner.rest()).len();
    if !matches!(scanner.rest(), [b'\\' | b'.' | b'\'', ..]) {
        return Ok(scanner.text[start..scanner.at].into());
    }
    match scanner.text[start] {
        b'0'..=b'9' => scanner.advance(&CODE, skip_number)?,
        _ => scanner.advance(&CODE, |input| input.skip_while(is_word))?,
    }
    let mut name = Cow::from(&scanner.text[start..scanner.at]);
    if name.contains(&b'\\') {
        name.to_mut().retain(|&byte| is_word(byte));
    }
    Ok(name)
}

/// An apostrophe in a number separates digits, as in `4'096`.
fn skip_number(input: &mut Input) -> Result<(), Stop> {
    loop {
        input.skip_while(|byte| is_word(byte) || byte == b'.')?;
        let mut ahead = *input;
        if !(ahead.eat("'")? && ahead.eat_if(is_word)?) {
            return Ok(());
        }
        *input = ahead;
    }
}
