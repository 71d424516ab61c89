//! Reads a scalar without quotes. Its value is its text, whatever type a schema would give it.

use super::document::{ends_token, starts_with_marker};
use super::{UNQUOTED_BANNED, eat_break};
use crate::engine::{Cursor, Fault, Role, Stop};
use crate::syntax::{Form, Inside, Layout, Outcome, Special, Step, TakenBack, Value, is_blank};

pub(crate) const PLAIN: Form = Form {
    banned: UNQUOTED_BANNED,
    specials: &[INDICATOR],
    layout: &Layout {
        stops_at: |byte| b"\n\r#:".contains(&byte),
        read: Some(read_layout),
        take_back: Some(TakenBack::last_blanks),
        ..Layout::NONE
    },
    ..Form::bare(Inside::Raw, Value::CodePoints)
};

pub(super) const INDICATOR: Special = Special::hook("-?:,[]{}#&*!%@`", refuse_indicator).at_start();

/// These start something other than a scalar. Three of them do so only before white space.
fn refuse_indicator(step: &mut Step) -> Outcome {
    if b"-?:".contains(&step.input.rest()[0]) && !ends_token(&step.input, 1)? {
        return Ok(None);
    }
    Err(Fault::no_literal(step.start, "\"text\"").into())
}

/// Reads blanks and line breaks, which end the scalar unless more text follows them.
fn read_layout(step: &mut Step) -> Outcome {
    let (blanks, written) = (step.input.take_while(is_blank)?, step.out.len());
    match step.input.peek()? {
        None | Some(b'#') if !blanks.is_empty() => return Ok(Some(Role::Between)),
        Some(b':') if ends_token(&step.input, 1)? => {
            let span = step.input.offset()..step.input.offset() + 1;
            let fault = Fault::syntax(span, "this colon makes a mapping of the text");
            return Err(fault.with_help("give the value alone, or put the text in quotes").into());
        }
        Some(b'\n' | b'\r') => match skip_to_text(step.input)? {
            None => return Ok(Some(Role::Between)),
            Some((after, breaks)) => {
                step.input = after;
                step.out.extend((breaks == 1).then_some(b' '));
                step.out.resize(step.out.len() + breaks - 1, b'\n');
            }
        },
        _ => step.out.extend_from_slice(blanks),
    }
    Ok(step.layout_since(written))
}

/// From the end of a line: where the scalar goes on, if it does, and after how many line breaks.
fn skip_to_text(mut input: Cursor<'_>) -> Result<Option<(Cursor<'_>, usize)>, Stop> {
    let mut breaks = 0;
    while eat_break(&mut input)? {
        if starts_with_marker(input)? {
            return Ok(None);
        }
        input.take_while(is_blank)?;
        breaks += 1;
    }
    Ok(input.peek()?.filter(|&next| next != b'#').map(|_| (input, breaks)))
}
