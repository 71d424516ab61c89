//! Line breaks inside a piece, and the white space that goes with them.

use super::{LiteralReader, OpenPiece};
use crate::engine::{Cursor, Fault, Role, Stop};
use crate::syntax::{CarriageReturn, Continuation, Escapes, Input, Lines, Outcome, is_blank};

impl LiteralReader {
    /// Reads an unescaped line break if one comes next, and a closing line after it.
    #[inline]
    pub(super) fn read_break(
        &mut self,
        piece: OpenPiece,
        input: &mut Input,
        out: &mut Vec<u8>,
    ) -> Outcome {
        if !matches!(input.peek()?, Some(b'\n' | b'\r')) {
            return Ok(None);
        }
        let (form, start, written) = (self.form(piece), input.offset(), out.len());
        let is_break = match (form.lines, form.carriage_return) {
            (Lines::Verbatim, _) => input.eat("\n")?,
            (_, CarriageReturn::LineBreak) => input.eat_line_end(&["\r"])?,
            _ => input.eat_line_end(&[])?,
        };
        if !is_break {
            let meaning = Some(form.carriage_return).filter(|_| form.lines != Lines::Verbatim);
            return read_lone_carriage_return(meaning, input);
        }
        form.check_holds('\n', start..input.offset())?;
        if form.lines == Lines::Refused {
            let (message, help) = match form.is_bare() {
                true => {
                    ("a line break can't stand here", "give one line, or one a line with ⟪lines⟫")
                }
                false => {
                    ("the line ends inside the literal", "close it, or write the line break as \\n")
                }
            };
            return Err(Fault::syntax(start..input.offset(), message).with_help(help).into());
        }
        out.push(b'\n');
        if self.eat_closing_line(piece, input)? {
            return Ok(Some(Role::Closing));
        }
        input.cursor.take_up_to(piece.margin, is_blank)?;
        Ok(Some(Role::of(input.cursor.since(start), &out[written..])))
    }

    /// From the start of a line, moves past the closing delimiter of a here-document if it is there.
    pub(super) fn eat_closing_line(
        &mut self,
        piece: OpenPiece,
        input: &mut Input,
    ) -> Result<bool, Stop> {
        if !self.form(piece).is_here_document() {
            return Ok(false);
        }
        let mut ahead = input.cursor;
        ahead.take_while(is_blank)?;
        let closes = ahead.eat(&self.closer)?
            && (matches!(ahead.peek()?, None | Some(b'\n')) || ahead.starts_with("\r\n")?);
        if closes {
            (input.cursor, self.piece) = (ahead, None);
        }
        Ok(closes)
    }
}

fn read_lone_carriage_return(meaning: Option<CarriageReturn>, input: &mut Input) -> Outcome {
    let start = input.offset();
    match meaning {
        Some(CarriageReturn::Refused) if input.eat("\r")? => {
            let message = "a CR without an LF can't stand in this form of literal";
            Err(Fault::syntax(start..input.offset(), message).with_help("write it as \\r").into())
        }
        Some(CarriageReturn::Dropped) if input.eat("\r")? => Ok(Some(Role::Layout)),
        _ => Ok(None),
    }
}

/// Reads the line break after an escape character, if one comes next and may. It looks at the
/// source as written, since an early pass is made only once and can't bring the two together.
pub(super) fn read_continuation(
    escapes: &Escapes,
    other_line_ends: &[&str],
    input: &mut Cursor,
) -> Result<bool, Stop> {
    let Some(continuation) = escapes.continuation else { return Ok(false) };
    let mut ahead = Input::new(*input, None);
    if continuation == Continuation::SpaceAround {
        ahead.skip_while(is_blank)?;
    }
    let is_continued = match continuation {
        Continuation::Letter(letter) => ahead.eat_if(|byte| byte == letter)?,
        _ => ahead.eat_line_end(other_line_ends)?,
    };
    if !is_continued {
        return Ok(false);
    }
    match continuation {
        Continuation::Nothing => {}
        Continuation::Indentation => ahead.skip_while(|byte| b" \t\x0c".contains(&byte))?,
        Continuation::SpaceAfter => ahead.skip_while(|byte| b" \t\n\r".contains(&byte))?,
        Continuation::Letter(_) => ahead.skip_while(|byte| matches!(byte, b' ' | b'\t'..=b'\r'))?,
        Continuation::SpaceAround => while ahead.eat_any(&[" ", "\t", "\n", "\r\n"])? {},
    }
    *input = ahead.cursor;
    Ok(true)
}
