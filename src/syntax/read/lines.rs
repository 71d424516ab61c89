//! Line breaks inside a literal, and the white space that goes with them.

use super::source::{Source, is_blank};
use crate::engine::{Fault, Stop, Unit};
use crate::lang::java::is_white_space;
use crate::syntax::dialect::EarlyPass;
use crate::syntax::escapes::Continuation;
use crate::syntax::form::{CarriageReturn, Form, Lines};

const SEPARATORS: [&str; 2] = ["\u{2028}", "\u{2029}"];

/// Reads what belongs to the opening delimiter after its quotes, and returns the margin.
pub(super) fn read_opening(form: &Form, source: &mut Source) -> Result<usize, Stop> {
    match form.lines {
        Lines::Toml => source.eat_line_break(false).map(|_| 0),
        Lines::TextBlock => open_block(source),
        _ => Ok(0),
    }
}

/// Reads an unescaped line break if one comes next.
pub(super) fn read_break(
    form: &Form,
    source: &mut Source,
    out: &mut Vec<u8>,
) -> Result<bool, Stop> {
    let start = source.offset();
    if form.lines == Lines::Folded {
        return fold(source, out);
    }
    let (message, help) =
        if source.eat_line_break(form.carriage_return == CarriageReturn::LineBreak)? {
            if form.keeps_lines() {
                out.push(b'\n');
                return Ok(true);
            }
            ("the line ends inside the literal", "close it, or write the line break as \\n")
        } else if form.carriage_return == CarriageReturn::Refused && source.eat("\r")? {
            ("a CR without an LF can't stand in this form of literal", "write it as \\r")
        } else {
            return Ok(form.carriage_return == CarriageReturn::Dropped && source.eat("\r")?);
        };
    Err(Fault::syntax(start..source.offset(), message).with_help(help).into())
}

/// Reads the line break after a backslash, if one comes next and may.
pub(super) fn read_continuation(
    form: &Form,
    other_line_ends: &[&str],
    margin: usize,
    source: &mut Source,
    out: &mut Vec<u8>,
) -> Result<bool, Stop> {
    let Some(continuation) = form.escapes().and_then(|escapes| escapes.continuation) else {
        return Ok(false);
    };
    if source.early_pass == EarlyPass::Splices {
        // That pass has taken every real continuation, and it is made only once.
        return Ok(false);
    }
    let mut ahead = *source;
    if continuation == Continuation::SpaceAround {
        ahead.skip_while(is_blank)?;
    }
    let ends_line = match form.lines {
        Lines::Folded => take_folded_break(&mut ahead)?.is_some(),
        _ => ahead.eat_line_end(other_line_ends)?,
    };
    if !ends_line {
        return Ok(false);
    }
    *source = ahead;
    match continuation {
        Continuation::Nothing => skip_white_space(source, margin).map(drop)?,
        Continuation::Indentation => read_empty_lines(source, out)?,
        Continuation::SpaceAfter => source.skip_while(|byte| b" \t\n\r".contains(&byte))?,
        Continuation::SpaceAround => while source.eat_any(&[" ", "\t", "\n", "\r\n"])? {},
    }
    Ok(true)
}

/// Reads blanks, a line break or both, as YAML folds them.
fn fold(source: &mut Source, out: &mut Vec<u8>) -> Result<bool, Stop> {
    let blanks = source.input.take_while(is_blank)?;
    let Some(line_break) = take_folded_break(source)? else {
        out.extend_from_slice(blanks);
        return Ok(!blanks.is_empty());
    };
    if line_break != "\n" {
        out.extend_from_slice(line_break.as_bytes());
    }
    let written = out.len();
    read_empty_lines(source, out)?;
    if line_break == "\n" && out.len() == written {
        out.push(b' ');
    }
    Ok(true)
}

/// Moves past a line break as YAML 1.1 knows them, and returns what it stands for.
fn take_folded_break(source: &mut Source) -> Result<Option<&'static str>, Stop> {
    for separator in SEPARATORS {
        if source.eat(separator)? {
            return Ok(Some(separator));
        }
    }
    Ok((source.eat_line_break(true)? || source.eat("\u{85}")?).then_some("\n"))
}

/// From the start of a line, reads up to the next thing that is not white space.
fn read_empty_lines(source: &mut Source, out: &mut Vec<u8>) -> Result<(), Stop> {
    loop {
        let mut ahead = *source;
        if ahead.eat_any(&["---", "..."])?
            && (ahead.peek()?.is_some_and(is_blank) || take_folded_break(&mut ahead)?.is_some())
        {
            let span = source.offset()..source.offset() + 3;
            let fault = Fault::syntax(span, "a document marker inside the literal");
            return Err(fault.with_help("indent the line").into());
        }
        source.skip_while(is_blank)?;
        let Some(line_break) = take_folded_break(source)? else { return Ok(()) };
        out.extend_from_slice(line_break.as_bytes());
    }
}

/// Reads the rest of a text block's first line, and looks through the others for their margin.
fn open_block(source: &mut Source) -> Result<usize, Stop> {
    source.skip_while(|byte| b" \t\x0c".contains(&byte))?;
    if !source.eat_line_break(true)? {
        let span = source.offset()..source.offset() + 1;
        let fault = Fault::syntax(span, "text on the line that opens a text block");
        return Err(fault.with_help("start a new line after the three quotes").into());
    }
    let (mut ahead, mut margin) = (*source, usize::MAX);
    loop {
        let indentation = skip_white_space(&mut ahead, usize::MAX)?;
        if !ahead.eat_line_break(true)? {
            margin = margin.min(indentation);
            if !skip_block_line(&mut ahead)? {
                skip_white_space(source, margin)?;
                return Ok(margin);
            }
        }
    }
}

/// Moves past a line of a text block, and says whether the block goes on.
fn skip_block_line(source: &mut Source) -> Result<bool, Stop> {
    while !source.eat_line_break(true)? {
        if source.eat_backslash_pair()? || source.eat_any(&["\\\\", "\\\""])? {
            continue;
        }
        if source.eat("\"\"\"")? || source.next_byte()?.is_none() {
            return Ok(false);
        }
    }
    Ok(true)
}

/// Reads white space or a line break in a text block, if either comes next.
pub(super) fn trim_block(
    source: &mut Source,
    margin: usize,
    out: &mut Vec<u8>,
) -> Result<bool, Stop> {
    let (start, written) = (source.offset(), out.len());
    while let Some(character) = take_white_space(source)? {
        Unit::Char(character).push_to(out);
    }
    if source.eat_line_break(true)? {
        out.truncate(written);
        out.push(b'\n');
        skip_white_space(source, margin)?;
    } else if { *source }.eat("\"\"\"")? {
        out.truncate(written);
    }
    Ok(source.offset() > start)
}

fn skip_white_space(source: &mut Source, most: usize) -> Result<usize, Stop> {
    let mut count = 0;
    while count < most && take_white_space(source)?.is_some() {
        count += 1;
    }
    Ok(count)
}

/// Moves past a character that Java takes for white space, other than a line break.
fn take_white_space(source: &mut Source) -> Result<Option<char>, Stop> {
    let mut ahead = *source;
    let character = match (ahead.take_unicode_escape()?, { ahead.input }.next_unit()?) {
        (Some(code), _) => char::from_u32(code),
        (None, Some(Unit::Char(character))) => {
            ahead.input.advance(character.len_utf8());
            Some(character)
        }
        (None, _) => None,
    };
    let white =
        character.filter(|&character| is_white_space(character) && !"\n\r".contains(character));
    if white.is_some() {
        *source = ahead;
    }
    Ok(white)
}
