//! `<<END`, `<<-END`, whose closing line may be indented, and `<<~END`, which loses its margin.

use super::DOUBLE;
use crate::engine::Fault;
use crate::lang::perl::quotes::{Label, PLAIN_LINES};
use crate::syntax::{Block, Form, Outcome, Step, is_blank};

const TAB_WIDTH: usize = 8;
const LINES: Form = Form { quote: "", also_read: PLAIN_LINES.also_read, ..DOUBLE };

pub(super) fn read(step: &mut Step) -> Outcome {
    if !step.input.eat("<<")? {
        return Ok(None);
    }
    let loses_margin = step.input.eat("~")?;
    let may_indent = loses_margin || step.input.eat("-")?;
    let Some(label) = Label::take(&mut step.input)? else { return Ok(None) };
    let form = if label.is_plain { PLAIN_LINES } else { LINES };
    let block = Block::take(&mut step.input, form, label.name, |line, is_indented| {
        Ok((may_indent || !is_indented) && label.eat_alone(line)?)
    })?;
    let margin = if loses_margin { margin(&block) } else { Some(0) };
    let margin = margin.ok_or_else(|| {
        let message = "the versions of Ruby disagree on the margin of this here-document";
        Fault::syntax(step.start..step.start + 3, message)
            .with_help("take the blanks out of the lines that have no text")
    })?;
    block.read(step, |line| Some(columns(line).take_while(|&column| column <= margin).count()))
}

/// The least indentation of a line with text. Older versions add the blanks of the empty lines
/// before it, and there is no margin if that makes a difference.
fn margin(block: &Block) -> Option<usize> {
    let (mut margin, mut older_margin, mut carried) = (usize::MAX, usize::MAX, 0);
    for line in block.lines() {
        let width = columns(line).last().unwrap_or(0);
        if line.iter().all(|byte| b" \t\r\n".contains(byte)) {
            carried += width;
        } else {
            margin = margin.min(width);
            older_margin = older_margin.min(width + std::mem::take(&mut carried));
        }
    }
    (margin == older_margin).then_some(margin)
}

/// The column that each of the blanks at the start of `line` leads to.
fn columns(line: &[u8]) -> impl Iterator<Item = usize> {
    line.iter().take_while(|&&byte| is_blank(byte)).scan(0, |column, &blank| {
        *column += if blank == b'\t' { TAB_WIDTH - *column % TAB_WIDTH } else { 1 };
        Some(*column)
    })
}
