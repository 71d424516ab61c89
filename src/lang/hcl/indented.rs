//! Reads `<<-EOT`, whose lines lose the indentation that they share. Blank lines lose none.

use super::MARKER;
use crate::engine::{Cursor, Fault, Role, Stop, Unit};
use crate::syntax::{Fence, Form, Layout, Outcome, Step, is_blank};

const OPENER: &str = "<<-";

pub(super) const HEREDOC: Form = Form {
    fence: Some(&Fence { opener: [OPENER, ""], ..MARKER }),
    layout: &Layout { open, read: Some(read_blank_line), ..Layout::NONE },
    ..super::HEREDOC
};

/// Finds the margin, and moves past that of the first line.
fn open(step: &mut Step) -> Result<(), Stop> {
    let mut tails = (0..step.start).rev().map(|start| step.input.since(start));
    let mark = tails.find_map(|tail| tail.strip_prefix(OPENER.as_bytes()));
    step.margin = margin(step.input, mark.expect("the opener was just read").trim_ascii_end())?;
    if !is_blank_line(step.input)? {
        step.input.take_up_to(step.margin, is_blank)?;
    }
    Ok(())
}

/// The least indentation of the lines up to the one that has the `mark`.
fn margin(mut input: Cursor, mark: &[u8]) -> Result<usize, Stop> {
    let mut least = usize::MAX;
    while input.peek()?.is_some() {
        let (is_counted, indentation) = (!is_blank_line(input)?, input.take_while(is_blank)?.len());
        if is_counted
            && let Some(unit @ Unit::Char(character)) = input.peek_unit()?
            && character.is_whitespace()
        {
            let span = input.offset()..input.offset() + unit.len();
            let fault = Fault::syntax(span, format!("this line is indented with {unit}"));
            return Err(fault.with_help("indent with spaces or tabs").into());
        }
        if input.take_while(|byte| byte != b'\n')?.trim_ascii_end() == mark {
            break;
        }
        input.eat("\n")?;
        least = if is_counted { least.min(indentation) } else { least };
    }
    Ok(least)
}

/// Reads the line feed before a blank line, so that no margin is taken off after it.
fn read_blank_line(step: &mut Step) -> Outcome {
    if !step.input.eat("\n")? || !is_blank_line(step.input)? {
        return Ok(None);
    }
    step.out.push(b'\n');
    Ok(Some(Role::Text))
}

fn is_blank_line(mut input: Cursor) -> Result<bool, Stop> {
    input.take_while(is_blank)?;
    Ok(input.eat("\n")? || input.eat("\r\n")?)
}
