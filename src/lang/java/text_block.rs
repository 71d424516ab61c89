//! How a text block is read: its lines lose their common indentation and their trailing white space.

use super::unicode_escapes::EARLY_PASS;
use crate::engine::{Fault, Role, Stop, Unit, push_char};
use crate::syntax::{Input, Layout, Outcome, Special, Step};

const QUOTES: &str = "\"\"\"";

pub(super) const LAYOUT: Layout = Layout {
    open,
    stops_at: |byte| matches!(byte, 0..=b' ' | 0xe1..=0xe3),
    read: Some(trim),
    ..Layout::NONE
};

pub(super) const CONTINUATION: Special = Special::hook("\\", |step| {
    let mut input = translated(step);
    if !input.eat("\\")? || !eat_break(&mut input)? {
        return Ok(None);
    }
    skip_white_space(&mut input, step.margin)?;
    step.input = input.cursor;
    Ok(Some(Role::Layout))
});

/// `Character.isWhitespace`, which decides what a text block trims.
pub(super) fn is_white_space(character: char) -> bool {
    match character {
        '\x1c'..='\x1f' => true,
        '\u{85}' | '\u{a0}' | '\u{2007}' | '\u{202f}' => false,
        _ => character.is_whitespace(),
    }
}

fn translated<'a>(step: &Step<'_, 'a>) -> Input<'a> {
    Input::new(step.input, Some(&EARLY_PASS))
}

fn eat_break(input: &mut Input) -> Result<bool, Stop> {
    input.eat_line_end(&["\r"])
}

/// Reads the rest of the first line, and looks through the others for their margin.
fn open(step: &mut Step) -> Result<(), Stop> {
    let mut input = translated(step);
    input.skip_while(|byte| b" \t\x0c".contains(&byte))?;
    if !eat_break(&mut input)? {
        let span = input.offset()..input.offset() + 1;
        let fault = Fault::syntax(span, "text on the line that opens a text block");
        return Err(fault.with_help("start a new line after the three quotes").into());
    }
    let (mut ahead, mut margin) = (input, usize::MAX);
    loop {
        let indentation = skip_white_space(&mut ahead, usize::MAX)?;
        if !eat_break(&mut ahead)? {
            margin = margin.min(indentation);
            if !skip_line(&mut ahead)? {
                break;
            }
        }
    }
    skip_white_space(&mut input, margin)?;
    (step.input, step.margin) = (input.cursor, margin);
    Ok(())
}

/// Moves past a line, and says whether the block goes on.
fn skip_line(input: &mut Input) -> Result<bool, Stop> {
    while !eat_break(input)? {
        if !input.eat_any(&["\\\\", "\\\""])?
            && (input.eat(QUOTES)? || input.next_byte()?.is_none())
        {
            return Ok(false);
        }
    }
    Ok(true)
}

/// Reads white space or a line break, if either comes next.
fn trim(step: &mut Step) -> Outcome {
    let (mut input, written) = (translated(step), step.out.len());
    while let Some(character) = take_white_space(&mut input)? {
        push_char(character, step.out);
    }
    if eat_break(&mut input)? {
        step.out.truncate(written);
        step.out.push(b'\n');
        skip_white_space(&mut input, step.margin)?;
    } else if { input }.eat(QUOTES)? {
        step.out.truncate(written);
    }
    step.input = input.cursor;
    Ok(step.layout_since(written))
}

fn skip_white_space(input: &mut Input, most: usize) -> Result<usize, Stop> {
    let mut count = 0;
    while count < most && take_white_space(input)?.is_some() {
        count += 1;
    }
    Ok(count)
}

/// Moves past a character that Java takes for white space, other than a line break.
fn take_white_space(input: &mut Input) -> Result<Option<char>, Stop> {
    let mut ahead = *input;
    let character = match ahead.take_translated()? {
        Some(code) => char::from_u32(code),
        None => match ahead.cursor.next_unit()? {
            Some(Unit::Char(character)) => Some(character),
            _ => None,
        },
    };
    let white = character.filter(|&it| is_white_space(it) && it != '\n' && it != '\r');
    if white.is_some() {
        *input = ahead;
    }
    Ok(white)
}
