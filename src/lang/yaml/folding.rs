//! How the lines of a quoted scalar are folded.

use crate::engine::{Cursor, Fault, Role, Stop};
use crate::syntax::{Layout, Outcome, Special, Step, TakenBack, is_blank};

/// Line breaks of YAML 1.1 that stand for themselves.
const SEPARATORS: [&str; 2] = ["\u{2028}", "\u{2029}"];

pub(super) const LAYOUT: Layout = Layout {
    stops_at: |byte| matches!(byte, b'\n' | b'\r' | 0xc2 | 0xe2),
    read: Some(fold),
    take_back: Some(TakenBack::last_blanks),
    ..Layout::NONE
};

/// A backslash at the end of a line keeps the blanks before it, and drops the line break.
pub(super) const CONTINUATION: Special = Special::hook("\\", |step| {
    step.input.advance(1);
    if take_break(&mut step.input)?.is_none() {
        return Ok(None);
    }
    read_empty_lines(step).map(|()| Some(Role::Layout))
});

/// Reads blanks, a line break or both.
fn fold(step: &mut Step) -> Outcome {
    let (blanks, written) = (step.input.take_while(is_blank)?, step.out.len());
    match take_break(&mut step.input)? {
        None => step.out.extend_from_slice(blanks),
        Some("\n") => {
            read_empty_lines(step)?;
            if step.out.len() == written {
                step.out.push(b' ');
            }
        }
        Some(separator) => {
            step.out.extend_from_slice(separator.as_bytes());
            read_empty_lines(step)?;
        }
    }
    Ok(step.layout_since(written))
}

/// Moves past a line break as YAML 1.1 knows them, and returns what it stands for.
fn take_break(input: &mut Cursor) -> Result<Option<&'static str>, Stop> {
    for separator in SEPARATORS {
        if input.eat(separator)? {
            return Ok(Some(separator));
        }
    }
    Ok((super::eat_break(input)? || input.eat("\u{85}")?).then_some("\n"))
}

/// From the start of a line, reads up to the next thing that is not white space.
fn read_empty_lines(step: &mut Step) -> Result<(), Stop> {
    loop {
        if super::document::starts_with_marker(step.input)? {
            let span = step.input.offset()..step.input.offset() + 3;
            let fault = Fault::syntax(span, "a document marker inside the literal");
            return Err(fault.with_help("indent the line").into());
        }
        step.input.take_while(is_blank)?;
        let Some(line_break) = take_break(&mut step.input)? else { return Ok(()) };
        step.out.extend_from_slice(line_break.as_bytes());
    }
}
