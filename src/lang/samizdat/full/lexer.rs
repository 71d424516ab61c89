//! The parts of a string, and what stands between the tokens around and inside it.

use std::sync::{Arc, LazyLock};

use super::entities;
use super::format::Format;
use crate::engine::{Cursor, Fault, Stop, push_char};
use crate::expr::{Budget, Failure};
use crate::kernel::Contraction;
use crate::lang::samizdat::{text, values};
use crate::syntax::Comments;

pub(super) static SHORTCUTS: LazyLock<Arc<Contraction>> =
    LazyLock::new(|| Arc::new(text::contraction(b"\n")));

pub(super) const COMMENTS: Comments =
    Comments { line: &["##", "#!"], block: Some(["#:", ":#"]), nest: true, ..Comments::NONE };

const KNOWN_ESCAPES: &str = r#"\" \n \r \t \0 \/ \xHEX; and \&name;"#;

/// What [`read_part`] found.
pub(super) enum Part {
    Text,
    /// A line break, raw or escaped. The spaces after it are still to be dropped.
    LineBreak,
    ClosingQuote,
    /// The start of an interpolation, up to its opening bracket.
    Interpolation(Format),
}

/// Reads the next thing in a string, and appends the text it stands for.
pub(super) fn read_part(input: &mut Cursor, out: &mut Vec<u8>) -> Result<Part, Stop> {
    let start = input.offset();
    if input.eat("\"")? {
        return Ok(Part::ClosingQuote);
    } else if input.eat("\n")? {
        out.push(b'\n');
        return Ok(Part::LineBreak);
    } else if input.eat("\\\n")? {
        return Ok(Part::LineBreak);
    } else if input.eat(r"\%")? {
        return read_format(input, start).map(Part::Interpolation);
    } else if input.starts_with(r"\")? && input.peek_at(1)?.is_some_and(is_opener) {
        input.advance(1);
        return Ok(Part::Interpolation(Format::Usual));
    }
    if input.eat(r"\x")? {
        read_list(input, start, out, |input, out| read_code(input, 16, out))?;
    } else if input.eat(r"\&")? {
        read_list(input, start, out, read_entity)?;
    } else if !input.eat(r"\/")? {
        text::read_character(input, KNOWN_ESCAPES, out)?;
    }
    Ok(Part::Text)
}

/// Reads the text of a string inside an interpolation, up to its end or an interpolation of its own.
pub(super) fn read_nested_text(
    input: &mut Cursor,
    out: &mut Vec<u8>,
) -> Result<Option<Format>, Stop> {
    loop {
        input.advance(SHORTCUTS.run(input.rest(), out));
        match read_part(input, out)? {
            Part::Text => {}
            Part::LineBreak => _ = input.take_while(|byte| byte == b' ')?,
            Part::ClosingQuote => return Ok(None),
            Part::Interpolation(format) => return Ok(Some(format)),
        }
    }
}

fn is_opener(byte: u8) -> bool {
    closer_of(byte).is_some()
}

fn closer_of(opener: u8) -> Option<u8> {
    match opener {
        b'(' => Some(b')'),
        b'[' => Some(b']'),
        b'{' => Some(b'}'),
        _ => None,
    }
}

fn read_format(input: &mut Cursor, start: usize) -> Result<Format, Stop> {
    let name = input.take_while(|byte| byte.is_ascii_alphanumeric() || b"+-.".contains(&byte))?;
    let message = match Format::named(name) {
        Some(format) if input.peek()?.is_some_and(is_opener) => return Ok(format),
        Some(_) => "this format has no expression after it",
        None => "unknown format",
    };
    Err(Fault::syntax(input.span_from(start), message)
        .with_help(r"the formats are s, q, Q and x, as in \%x(255)")
        .into())
}

/// Reads items with commas between them and a semicolon after them.
/// `read_item` says whether it found one.
fn read_list(
    input: &mut Cursor,
    start: usize,
    out: &mut Vec<u8>,
    read_item: impl Fn(&mut Cursor, &mut Vec<u8>) -> Result<bool, Stop>,
) -> Result<(), Stop> {
    while read_item(input, out)? {
        if input.eat(";")? {
            return Ok(());
        } else if !input.eat(",")? {
            break;
        }
    }
    Err(Fault::syntax(input.span_from(start), "this escape is incomplete")
        .with_help(r"write it like \x41; or \&amp; or, for several characters, \x41,42;")
        .into())
}

fn read_code(input: &mut Cursor, radix: u32, out: &mut Vec<u8>) -> Result<bool, Stop> {
    let start = input.offset();
    let Some(code) = read_number(input, radix)? else { return Ok(false) };
    let character =
        values::character(code).map_err(|failure| failure.at(input.span_from(start)))?;
    push_char(character, out);
    Ok(true)
}

fn read_entity(input: &mut Cursor, out: &mut Vec<u8>) -> Result<bool, Stop> {
    if input.eat("#x")? {
        return read_code(input, 16, out);
    } else if input.eat("#")? {
        return read_code(input, 10, out);
    }
    let start = input.offset();
    let name = input.take_while(|byte| byte.is_ascii_alphanumeric() || byte == b'.')?;
    if name.is_empty() {
        return Ok(false);
    }
    let characters = entities::lookup(name).ok_or_else(|| {
        Fault::syntax(input.span_from(start), "unknown entity")
            .with_help("the names are those of HTML5, and letter case matters")
    })?;
    out.extend_from_slice(characters.as_bytes());
    Ok(true)
}

/// Reads digits, among which underscores may stand anywhere, if any come next.
pub(super) fn read_number(input: &mut Cursor, radix: u32) -> Result<Option<i64>, Stop> {
    let start = input.offset();
    let digit = |byte: u8| char::from(byte).to_digit(radix);
    let digits = input.take_while(|byte| byte == b'_' || digit(byte).is_some())?;
    let number = digits.iter().filter_map(|&byte| digit(byte)).try_fold(0_i64, |number, digit| {
        number.checked_mul(radix.into())?.checked_add(digit.into())
    });
    let number = number.ok_or_else(|| Failure::OVERFLOW.at(input.span_from(start)))?;
    Ok((!digits.is_empty()).then_some(number))
}

pub(super) fn skip_space(input: &mut Cursor) -> Result<(), Stop> {
    while text::skip_some_space(&COMMENTS, input)? {}
    Ok(())
}

/// Moves past the bracket that comes next and all that it encloses, without computing it.
pub(super) fn skip_brackets(input: &mut Cursor, budget: &mut Budget) -> Result<(), Stop> {
    budget.enter().map_err(|failure| failure.at(text::next_span(input)))?;
    let closer = input.next_byte()?.and_then(closer_of).expect("a bracket comes next");
    loop {
        skip_space(input)?;
        budget.spend_steps(1).map_err(|failure| failure.at(text::next_span(input)))?;
        match input.peek()? {
            Some(byte) if byte == closer => break,
            Some(byte) if is_opener(byte) => skip_brackets(input, budget)?,
            Some(b'"') => {
                input.advance(1);
                while read_nested_text(input, &mut Vec::new())?.is_some() {
                    skip_brackets(input, budget)?;
                }
            }
            None | Some(b')' | b']' | b'}') => return Err(unbalanced(input, closer).into()),
            Some(_) => _ = text::next_raw(input)?,
        }
    }
    input.advance(1);
    budget.leave();
    Ok(())
}

fn unbalanced(input: &Cursor, closer: u8) -> Fault {
    Fault::syntax(text::next_span(input), "the brackets of this interpolation don't balance")
        .with_help(format!("expected {}", char::from(closer)))
}
