//! Writes a literal block scalar. Its header depends on how the text starts and ends.

use crate::engine::{Cursor, Encoder, Fault, Frame, NonAscii, Rules, Spelling, Stage, Stop, Unit};
use crate::error::Error;
use crate::syntax::{Enclosed, Extent, Form, RawBody, Request, is_blank};

pub(super) fn writer(form: &Form, request: &Request) -> Result<Box<dyn Stage>, Error> {
    if request.width.is_some() {
        return Err(request.no_continuation());
    }
    let text = RawBody::new(*form, request, false);
    if request.extent == Extent::Body {
        return Ok(Box::new(Encoder::new(text, Frame::default())));
    }
    let margin = request.margin();
    let lines = IndentedLines { text, line_start: format!("\n{margin}  ") };
    let body = Box::new(Encoder::new(lines, Frame::default()));
    Ok(Box::new(Enclosed::new(body, move |text: &[u8]| {
        Ok((opening(text, &margin)?, String::new()))
    })))
}

/// The header, and the start of the first line.
fn opening(text: &[u8], margin: &str) -> Result<String, Fault> {
    let first_text = text.iter().position(|&byte| byte != b'\n');
    let indentation = match first_text.filter(|&at| is_blank(text[at])) {
        None => "",
        Some(_) if margin.is_empty() => "2",
        Some(at) => {
            let message = "an indented block can't start with a blank: \
                its header would have to count from the column of its key, which is not known";
            let help = "leave out `:block`, or leave out ⟪indent⟫ and indent all the lines alike";
            return Err(Fault::unrepresentable(at..at + 1, message).with_help(help));
        }
    };
    let first_line = match text.first() {
        None => String::new(),
        Some(b'\n') => "\n".to_owned(),
        Some(_) => format!("\n{margin}  "),
    };
    Ok(format!("{margin}|{indentation}{}{first_line}", chomping(text)))
}

/// The indicator that keeps just the line breaks that end `text`.
pub(super) fn chomping(text: &[u8]) -> &'static str {
    match text {
        [b'\n'] | [.., b'\n', b'\n'] => "+",
        [.., b'\n'] => "",
        _ => "-",
    }
}

/// Indents each line that has any text.
struct IndentedLines {
    text: RawBody,
    line_start: String,
}

impl Rules for IndentedLines {
    fn spell(&self, unit: Unit) -> Spelling {
        if unit == Unit::Char('\n') { Spelling::Contextual } else { self.text.spell(unit) }
    }

    fn non_ascii(&self) -> NonAscii {
        self.text.non_ascii()
    }

    fn spell_in_context(
        &mut self,
        _: Unit,
        input: &mut Cursor,
        out: &mut Vec<u8>,
    ) -> Result<(), Stop> {
        let has_text = input.peek()?.is_some_and(|next| next != b'\n');
        out.extend_from_slice(if has_text { self.line_start.as_bytes() } else { b"\n" });
        Ok(())
    }
}
