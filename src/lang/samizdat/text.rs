//! What the strings of every layer have in common.

use std::ops::Range;

use crate::engine::{Cursor, Fault, NonAscii, Role, Spelling, Stop, Unit};
use crate::kernel::{Contraction, is_hidden};
use crate::syntax::{Comments, Input, Request};

const ESCAPES: [(&str, u8); 6] =
    [(r"\\", b'\\'), (r#"\""#, b'"'), (r"\n", b'\n'), (r"\r", b'\r'), (r"\t", b'\t'), (r"\0", 0)];

/// The characters that stop the interpreter wherever they stand in a source file.
pub(super) const FATAL: [char; 2] = ['\u{fffe}', '\u{ffff}'];
const FATAL_FIRST_BYTE: u8 = 0xef;

/// The one of the six escapes that stands for `character`.
pub(super) fn short_escape(character: char) -> Option<&'static str> {
    ESCAPES.iter().find(|&&(_, value)| char::from(value) == character).map(|&(escape, _)| escape)
}

/// The choices that decide which characters are written raw.
#[derive(Clone, Copy)]
pub(super) struct Alphabet {
    pub ascii: bool,
    pub multiline: bool,
    pub non_ascii: NonAscii,
}

impl Alphabet {
    pub fn new(request: &Request) -> Self {
        let multiline = request.has(super::MULTILINE.name);
        Self { ascii: request.ascii, multiline, non_ascii: request.non_ascii() }
    }

    /// How every layer writes `unit`, with `by_number` for the characters that need a number.
    pub fn spell(self, unit: Unit, by_number: impl FnOnce(char) -> Spelling) -> Spelling {
        let Unit::Char(character) = unit else {
            return Spelling::Refused {
                reason: "a Samizdat string holds only Unicode text",
                help: "name the text's encoding with ⟪encoding⟫ in place of ⟪binary⟫",
            };
        };
        match short_escape(character) {
            _ if self.multiline && matches!(character, '\n' | '\t') => Spelling::Raw,
            Some(escape) => Spelling::text(escape),
            None if is_hidden(character) || (self.ascii && !character.is_ascii()) => {
                by_number(character)
            }
            None => Spelling::Raw,
        }
    }
}

/// The table that reads plain text and the six escapes, and stops at the `special` bytes too.
pub(super) fn contraction(special: &[u8]) -> Contraction {
    let stops = |byte| byte == b'"' || byte == FATAL_FIRST_BYTE || special.contains(&byte);
    Contraction::new(stops, ESCAPES)
}

/// Reads a raw character or one of the six escapes. `known` lists the layer's escapes for a message.
pub(super) fn read_character(
    input: &mut Cursor,
    known: &'static str,
    out: &mut Vec<u8>,
) -> Result<(), Stop> {
    let start = input.offset();
    for (escape, value) in ESCAPES {
        if input.eat(escape)? {
            out.push(value);
            return Ok(());
        }
    }
    if input.eat(r"\")? {
        input.next_unit()?;
        let help = format!(r"the escapes are {known}; write \\ for a backslash");
        return Err(Fault::syntax(input.span_from(start), "unknown escape").with_help(help).into());
    }
    next_raw(input)?.ok_or_else(|| unterminated(start))?.push_to(out);
    Ok(())
}

/// The next character of the source, which must not be a fatal one.
pub(super) fn next_raw(input: &mut Cursor) -> Result<Option<Unit>, Stop> {
    let start = input.offset();
    match input.next_unit()? {
        Some(unit @ Unit::Char(character)) if FATAL.contains(&character) => {
            let message = format!("Samizdat refuses a raw {unit} in its source");
            Err(Fault::syntax(input.span_from(start), message)
                .with_help("write it by its number, as ⟪escgen quote⟫ does")
                .into())
        }
        unit => Ok(unit),
    }
}

/// Moves past some blanks or one of the layer's `comments`, and says whether there was either.
pub(super) fn skip_some_space(comments: &Comments, input: &mut Cursor) -> Result<bool, Stop> {
    // Between tokens, a tab or a CR is an error.
    if input.skip_some(|byte| matches!(byte, b' ' | b'\n')) {
        return Ok(true);
    }
    let mut after = Input::new(*input, None);
    let is_line_comment = { after }.eat_any(comments.line)?;
    if !comments.skip(&mut after, &[])? {
        return Ok(false);
    }
    // The CR of a CRLF is still in a line comment.
    if is_line_comment {
        after.eat_line_end(&[])?;
    }
    while input.offset() < after.offset() {
        next_raw(input)?;
    }
    Ok(true)
}

/// The role of one character or escape, given how it is `written`.
pub(super) fn role(written: &[u8]) -> Role {
    if written.starts_with(b"\\") { Role::Escape } else { Role::Text }
}

pub(super) fn after_literal(input: &Cursor) -> Fault {
    unexpected(input, Fault::text_after_literal(input.offset()))
}

pub(super) fn no_literal(at: usize) -> Fault {
    Fault::no_literal(at, "\"text\"")
}

pub(super) fn unterminated(end: usize) -> Fault {
    Fault::unterminated(end, "\"")
}

/// The span of the next byte, for a message.
pub(super) fn next_span(input: &Cursor) -> Range<usize> {
    input.offset()..input.offset() + 1
}

/// The fault for what comes next: a tab or a CR has one of its own, and all else gets `otherwise`.
pub(super) fn unexpected(input: &Cursor, otherwise: Fault) -> Fault {
    match input.rest().first() {
        Some(b'\t' | b'\r') => {
            Fault::syntax(next_span(input), "Samizdat allows no tab or CR outside a string")
                .with_help("use spaces and line feeds")
        }
        _ => otherwise,
    }
}
