//! The `\uXXXX` that javac replaces before it looks for tokens, and that may thus be a quote, a line
//! break or part of another escape.

use super::text_block::is_white_space;
use crate::engine::{Cursor, Fault, Stop};
use crate::syntax::{EarlyPass, Number, Translation};

pub(crate) const EARLY_PASS: EarlyPass =
    EarlyPass { translate, numbers: &[Number { allows: is_never_syntax, ..Number::UTF16_UNIT }] };

/// White space may be trimmed, and the last of it is U+3000.
fn is_never_syntax(code: u32) -> bool {
    code > 0x3000 || code > 0x7f && !char::from_u32(code).is_some_and(is_white_space)
}

fn translate(input: &mut Cursor) -> Result<Option<Translation>, Stop> {
    let start = input.offset();
    if !input.eat("\\u")? {
        return Ok(input.starts_with("\\\\")?.then_some(Translation::Shield));
    }
    input.take_while(|byte| byte == b'u')?;
    let (code, 4) = input.take_digits(16, 4)? else {
        let fault =
            Fault::syntax(input.span_from(start), "`\\u` needs 4 hex digits, even in a comment");
        return Err(fault.with_help("a backslash that stands for itself is written `\\\\`").into());
    };
    Ok(Some(Translation::Character(code)))
}
