//! What may stand around the one scalar of a document.

use crate::engine::{Cursor, Fault, Role, Stop};
use crate::syntax::{Outcome, Step};

/// The tags that leave a string what it is.
const STRING_TAGS: [&[u8]; 3] = [b"!", b"!!str", b"!<tag:yaml.org,2002:str>"];

/// Reads a directive, a document marker, an anchor or a tag.
pub(super) fn read_markup(step: &mut Step) -> Outcome {
    let starts_line = step.input.previous().is_none_or(|byte| byte == b'\n' || byte == b'\r');
    let is_before = step.awaits_piece();
    match step.input.peek()? {
        Some(first @ (b'-' | b'.')) if starts_line && starts_with_marker(step.input)? => {
            if is_before != (first == b'-') {
                let fault = Fault::syntax(step.start..step.start + 3, "more than one document");
                return Err(fault.with_help("give one document, which is one scalar").into());
            }
            step.input.advance(3);
        }
        Some(b'%') if is_before && starts_line && step.input.eat("%YAML")? => {
            step.input.take_while(|byte| b" \t.0123456789".contains(&byte))?;
        }
        Some(first @ (b'&' | b'!')) if is_before => {
            let word = step.input.take_while(|byte| !byte.is_ascii_whitespace())?;
            if word == b"&" || first == b'!' && !STRING_TAGS.contains(&word) {
                let message = "only an anchor and the tag !!str can come before a string";
                let fault = Fault::syntax(step.input.span_from(step.start), message);
                return Err(fault.with_help("give the scalar alone").into());
            }
        }
        _ => return Ok(None),
    }
    Ok(Some(Role::Between))
}

/// Whether a line that starts here marks the start or end of a document.
pub(super) fn starts_with_marker(mut input: Cursor) -> Result<bool, Stop> {
    Ok((input.eat("---")? || input.eat("...")?) && ends_token(&input, 0)?)
}

/// Whether white space or the end of the text is so far `ahead`.
pub(super) fn ends_token(input: &Cursor, ahead: usize) -> Result<bool, Stop> {
    Ok(input.peek_at(ahead)?.is_none_or(|byte| b" \t\r\n".contains(&byte)))
}
