//! Finds the end of an expansion, over the quotes, expansions and commands that nest in it.

use crate::engine::{Cursor, Fault, Stop};
use crate::expr::Budget;
use crate::syntax::substitution::skip_string;

/// The bytes that end a word.
const SEPARATORS: &[u8] = b" \t\n;&|()";
/// The reserved words that another may follow, apart from `esac`.
const LEADING_WORDS: [&[u8]; 12] =
    [b"if", b"then", b"elif", b"else", b"fi", b"while", b"until", b"do", b"done", b"{", b"}", b"!"];

struct Nest {
    closer: u8,
    /// In a `case` that has not met its `esac`, a lone `)` only ends a pattern.
    open_cases: usize,
}

/// Moves past the `closer` that ends what has just been opened.
pub(super) fn skip_to(closer: u8, input: &mut Cursor) -> Result<(), Stop> {
    let start = input.offset() - 1;
    let (mut nests, mut budget) = (vec![Nest { closer, open_cases: 0 }], Budget::default());
    let mut starts_command = true;
    while let Some(nest) = nests.last_mut() {
        if nest.closer == b')' {
            nest.skip_syntax(starts_command, input)?;
        }
        let Some(byte) = input.next_byte()? else {
            let fault = Fault::syntax(start..start + 1, "this is never closed");
            let help = format!("close it with {}", char::from(nest.closer));
            return Err(fault.with_help(help).into());
        };
        starts_command = b";&|\n".contains(&byte);
        if byte == nest.closer && nest.open_cases == 0 {
            nests.pop();
            if !nests.is_empty() {
                budget.leave();
            }
        } else if let Some(closer) = nest.opened_by(byte, input)? {
            budget.enter().map_err(|failure| failure.at(start..start + 1))?;
            nests.push(Nest { closer, open_cases: 0 });
            starts_command = true;
        }
        starts_command |= byte == b')' && nests.last().is_some_and(|nest| nest.open_cases > 0);
    }
    Ok(())
}

impl Nest {
    /// The closer of what the `byte` that `input` has just moved past opens, if anything.
    fn opened_by(&self, byte: u8, input: &mut Cursor) -> Result<Option<u8>, Stop> {
        Ok(match (self.closer, byte) {
            (b'\'', _) => None,
            (_, b'\\') => input.next_byte().map(|_| None)?,
            (b'`', _) => None,
            (_, b'$') if input.eat("(")? => Some(b')'),
            (_, b'$') if input.eat("{")? => Some(b'}'),
            (_, b'`') => Some(byte),
            (b'"', _) => None,
            (_, b'$') if input.eat("$")? => None,
            (_, b'$') if input.eat("'")? => skip_string(input, b"'").map(|()| None)?,
            (_, b'\'' | b'"') => Some(byte),
            (b')', b'(') | (b']', b'[') => Some(self.closer),
            _ => None,
        })
    }

    /// Among commands, moves past the reserved words and the comment that come next, if any.
    fn skip_syntax(&mut self, starts_command: bool, input: &mut Cursor) -> Result<(), Stop> {
        if starts_command {
            self.skip_reserved_words(input)?;
        }
        let starts_word = input.previous().is_some_and(|byte| b" \t\n;&|(".contains(&byte))
            && !input.follows(b"\\ ");
        if starts_word && input.eat("#")? {
            input.take_while(|byte| byte != b'\n')?;
        }
        Ok(())
    }

    fn skip_reserved_words(&mut self, input: &mut Cursor) -> Result<(), Stop> {
        loop {
            input.take_while(|byte| b" \t".contains(&byte))?;
            let mut ahead = *input;
            let word =
                ahead.take_while(|byte| byte.is_ascii_lowercase() || b"{}!".contains(&byte))?;
            if ahead.peek()?.is_some_and(|next| !SEPARATORS.contains(&next)) {
                return Ok(());
            }
            if word == b"esac" {
                self.open_cases = self.open_cases.saturating_sub(1);
            } else if !LEADING_WORDS.contains(&word) {
                self.open_cases += usize::from(word == b"case");
                return Ok(());
            }
            *input = ahead;
        }
    }
}
