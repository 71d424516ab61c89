//! Writes a text as one word.

use super::dollar_quotes::{DollarQuotes, hides};
use super::{Quotes, REFUSED_NUL, Shell};
use crate::engine::{Encoder, NonAscii, Rules, Spelling, Stage, Unit, WholeText};
use crate::error::Error;
use crate::syntax::{Extent, Request};

pub(super) fn stage(shell: Shell, request: &Request) -> Result<Box<dyn Stage>, Error> {
    // A body doesn't show its quotes, so nobody would know which ones `auto` had picked.
    if !request.has("auto") || request.extent == Extent::Body {
        return in_quotes(Quotes::of(shell, request), request);
    }
    let choices: &[Quotes] = match shell {
        Shell::Posix => &[Quotes::Single, Quotes::Double],
        Shell::Bash => &[Quotes::Single, Quotes::Double, Quotes::Dollar],
    };
    let writers = choices.iter().map(|&quotes| in_quotes(quotes, request));
    let ascii = request.ascii;
    let choose = move |text: &[u8]| Ok(best_of(choices, text, ascii));
    Ok(Box::new(WholeText::new(writers.collect::<Result<_, _>>()?, choose)))
}

fn in_quotes(quotes: Quotes, request: &Request) -> Result<Box<dyn Stage>, Error> {
    // A further line has no margin: a space would end the word.
    let continuation = match quotes {
        Quotes::Double => ("\\", ""),
        Quotes::Single | Quotes::Dollar => ("'\\", quotes.opener()),
    };
    let frame = request.frame(quotes.opener(), quotes.closer(), Some(continuation))?;
    if quotes == Quotes::Dollar {
        return Ok(Box::new(Encoder::new(DollarQuotes::new(request), frame)));
    }
    let rules = PosixQuotes { quotes, is_raw: request.has("raw"), ascii: request.ascii };
    Ok(Box::new(Encoder::new(rules, frame)))
}

/// The index of the quotes with the fewest escapes, among those that leave nothing hidden if any do.
fn best_of(choices: &[Quotes], text: &[u8], ascii: bool) -> usize {
    let is_readable =
        str::from_utf8(text).is_ok_and(|text| !text.contains(|character| hides(character, ascii)));
    let cost = |quotes: Quotes| {
        let escapes = text.iter().filter_map(|&byte| quotes.escape(byte)).count();
        (!is_readable && quotes != Quotes::Dollar, escapes)
    };
    (0..choices.len()).min_by_key(|&index| cost(choices[index])).unwrap_or(0)
}

/// `'…'` and `"…"`, which have no way to write a character by its number.
struct PosixQuotes {
    quotes: Quotes,
    is_raw: bool,
    ascii: bool,
}

impl Rules for PosixQuotes {
    fn spell(&self, unit: Unit) -> Spelling {
        match unit {
            Unit::Char('\0') => REFUSED_NUL,
            Unit::Char('\'') if self.is_raw => Spelling::Refused {
                reason: "it would end the raw word",
                help: "leave out the style `raw`",
            },
            Unit::Char(character) if character.is_ascii() => self.quotes.spell(character),
            _ if self.ascii => Spelling::Refused {
                reason: "these quotes have no escape for it",
                help: "leave out --ascii, or write $'…' with --to bash",
            },
            _ => Spelling::Raw,
        }
    }

    fn non_ascii(&self) -> NonAscii {
        if self.ascii { NonAscii::AllCharacters } else { NonAscii::Bytes }
    }
}
