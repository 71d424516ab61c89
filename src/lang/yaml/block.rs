//! Reads a block scalar, literal (`|`) or folded (`>`).

use super::document::starts_with_marker;
use super::{UNQUOTED_BANNED, block_writer, eat_break};
use crate::engine::{Fault, Role, Stop};
use crate::syntax::{Form, Inside, Layout, Lines, Outcome, Step, Value, is_blank};

pub(crate) const LITERAL_BLOCK: Form = Form {
    quote: "|",
    closer: Some(""),
    lines: Lines::Kept,
    banned: UNQUOTED_BANNED,
    remedy: "leave out `:block`: the double-quoted form has escapes",
    layout: &Layout {
        open: read_header,
        stops_at: |byte| byte == b'\n',
        read: Some(read_line_breaks),
        end: |step| step.notes::<Block>().end(0, step.out),
        ..Layout::NONE
    },
    writer: Some(block_writer::writer),
    ..Form::new(Inside::Raw, Value::CodePoints)
};

pub(crate) const FOLDED_BLOCK: Form = Form { quote: ">", ..LITERAL_BLOCK };

#[derive(Clone, Copy, Default)]
struct Block {
    is_folded: bool,
    /// `-` drops the final line breaks and `+` keeps them all. Otherwise one is kept.
    chomping: Option<u8>,
    /// Unless the header gives it, the first line of text shows it.
    indentation: Option<usize>,
    /// Whether the last line of text starts with a blank; none before the first.
    last_line_is_indented: Option<bool>,
}

impl Block {
    /// Appends what is kept of the last line's break and of the `empty_lines` after it.
    fn end(self, empty_lines: usize, out: &mut Vec<u8>) {
        let last_break = usize::from(self.last_line_is_indented.is_some());
        let kept = match self.chomping {
            Some(b'-') => 0,
            Some(_) => last_break + empty_lines,
            None => last_break,
        };
        out.resize(out.len() + kept, b'\n');
    }

    /// Appends what separates the last line of text from the next.
    fn separate(self, empty_lines: usize, is_indented: bool, out: &mut Vec<u8>) {
        match self.last_line_is_indented {
            Some(false) if self.is_folded && !is_indented => {
                out.extend((empty_lines == 0).then_some(b' '))
            }
            Some(_) => out.push(b'\n'),
            None => {}
        }
        out.resize(out.len() + empty_lines, b'\n');
    }
}

/// Reads the indicators and the comment after `|` or `>`.
fn read_header(step: &mut Step) -> Result<(), Stop> {
    let input = &mut step.input;
    let mut block = Block { is_folded: input.previous() == Some(b'>'), ..Block::default() };
    loop {
        match input.peek()? {
            Some(sign @ (b'-' | b'+')) if block.chomping.is_none() => block.chomping = Some(sign),
            Some(digit @ b'1'..=b'9') if block.indentation.is_none() => {
                block.indentation = Some(usize::from(digit - b'0'));
            }
            _ => break,
        }
        input.advance(1);
    }
    if !input.take_while(is_blank)?.is_empty() && input.eat("#")? {
        input.take_while(|byte| byte != b'\n' && byte != b'\r')?;
    }
    if input.peek()?.is_some_and(|byte| byte != b'\n' && byte != b'\r') {
        let span = input.offset()..input.offset() + 1;
        let fault = Fault::syntax(span, "text on the line that opens a block scalar");
        return Err(fault.with_help("start it on the next line, indented").into());
    }
    step.note(block);
    Ok(())
}

/// Reads from the end of a line to the next line's text, or to the end of the scalar.
fn read_line_breaks(step: &mut Step) -> Outcome {
    if !eat_break(&mut step.input)? {
        return Ok(None);
    }
    let (block, written) = (step.notes::<Block>(), step.out.len());
    let (mut empty_lines, mut widest_empty_line) = (0, 0);
    let (line_start, spaces) = loop {
        let line_start = step.input;
        let most = block.indentation.unwrap_or(usize::MAX);
        let spaces = step.input.take_up_to(most, |byte| byte == b' ')?.len();
        if !eat_break(&mut step.input)? {
            break (line_start, spaces);
        }
        (empty_lines, widest_empty_line) = (empty_lines + 1, widest_empty_line.max(spaces));
    };
    let indentation = block.indentation.unwrap_or(spaces);
    let is_outside = spaces < indentation || starts_with_marker(line_start)?;
    let Some(first) = step.input.peek()?.filter(|_| !is_outside) else {
        block.end(empty_lines, step.out);
        step.input = line_start;
        return Ok(Some(Role::Closing));
    };
    if widest_empty_line > indentation {
        let span = step.input.offset()..step.input.offset() + 1;
        let fault = Fault::syntax(span, "an empty line before this one is indented further");
        return Err(fault.with_help("give the indentation in the header, as in |2").into());
    }
    block.separate(empty_lines, is_blank(first), step.out);
    let (indentation, last_line_is_indented) = (Some(indentation), Some(is_blank(first)));
    step.note(Block { indentation, last_line_is_indented, ..block });
    Ok(step.layout_since(written))
}
