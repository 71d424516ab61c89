//! Raw strings whose delimiters carry a mark, so that they can differ from anything in the text.

use std::collections::HashSet;

use crate::engine::{Cursor, Fault, Stop};

const MOST_HASHES: usize = 255;
const LONGEST_WORD: usize = 16;

#[derive(Clone, Copy)]
pub(crate) enum Fence {
    /// `##"…"##`
    Hashes,
    /// `"word(…)word"`
    Word,
}

impl Fence {
    pub fn opener(self, mark: &str) -> String {
        match self {
            Self::Hashes => format!("{mark}\""),
            Self::Word => format!("\"{mark}("),
        }
    }

    pub fn closer(self, mark: &str) -> String {
        match self {
            Self::Hashes => format!("\"{mark}"),
            Self::Word => format!("){mark}\""),
        }
    }

    /// The plainest mark with which the closing delimiter does not occur in `text`.
    pub fn mark_for(self, text: &[u8]) -> Result<String, Fault> {
        match self {
            Self::Hashes => hashes_for(text),
            Self::Word => Ok(word_for(text)),
        }
    }

    /// Moves past an opening delimiter if one comes next, and returns its mark.
    pub fn read_opener<'a>(self, input: &mut Cursor<'a>) -> Result<Option<&'a str>, Stop> {
        let (mark, is_complete) = match self {
            Self::Hashes => (input.take_up_to(MOST_HASHES, |byte| byte == b'#')?, input.eat("\"")?),
            Self::Word if input.eat("\"")? => {
                (input.take_up_to(LONGEST_WORD, is_word_byte)?, input.eat("(")?)
            }
            Self::Word => return Ok(None),
        };
        Ok(str::from_utf8(mark).ok().filter(|_| is_complete))
    }
}

fn is_word_byte(byte: u8) -> bool {
    byte.is_ascii_graphic() && !b"()\\".contains(&byte)
}

fn hashes_for(text: &[u8]) -> Result<String, Fault> {
    let mut needed = 0;
    for quote in memchr::memchr_iter(b'"', text) {
        let closer_length = 1 + text[quote + 1..].iter().take_while(|&&byte| byte == b'#').count();
        if closer_length > MOST_HASHES {
            let message = "can't write a quote before 255 hashes: it would end any raw string";
            let fault = Fault::unrepresentable(quote..quote + closer_length, message);
            return Err(fault.with_help(super::write::RAW_HELP));
        }
        needed = needed.max(closer_length);
    }
    Ok("#".repeat(needed))
}

fn word_for(text: &[u8]) -> String {
    let word_before = |quote: usize| {
        let near = &text[quote.saturating_sub(LONGEST_WORD + 1)..quote];
        memchr::memrchr(b')', near).map(|parenthesis| &near[parenthesis + 1..])
    };
    let taken: HashSet<_> = memchr::memchr_iter(b'"', text).filter_map(word_before).collect();
    let numbered = (1_u64..).map(|number| format!("x{number}"));
    let mut words = [String::new(), "x".to_owned()].into_iter().chain(numbered);
    words.find(|word| !taken.contains(word.as_bytes())).expect("the words never run out")
}
