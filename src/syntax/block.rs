//! Lines of text up to a closing line, which may decide how much indentation they lose.
//!
//! A hook reads such a literal in one step, so it is held in memory.

use super::{Form, Outcome, Step, is_blank};
use crate::engine::{Cursor, Fault, Role, Stop};

pub(crate) struct Block<'a> {
    text: &'a [u8],
    offset: usize,
    /// The blanks before the closing delimiter.
    indentation: &'a [u8],
    form: Form,
}

impl<'a> Block<'a> {
    /// Takes the end of the opening line, the text, and the `closer`. `eat_closer` is tried on each
    /// line after its indentation, and is told whether there is any.
    pub fn take(
        input: &mut Cursor<'a>,
        form: Form,
        closer: &str,
        eat_closer: impl Fn(&mut Cursor, bool) -> Result<bool, Stop>,
    ) -> Result<Self, Stop> {
        input.take_while(is_blank)?;
        if !input.eat("\n")? && !input.eat("\r\n")? && input.peek()?.is_some() {
            let help = "the text starts on the next line, and nothing else may stand on this one";
            return Err(Fault::text_after_literal(input.offset()).with_help(help).into());
        }
        let (offset, mut is_continued) = (input.offset(), false);
        loop {
            let (text, mut ahead) = (input.since(offset), *input);
            let indentation = ahead.take_while(is_blank)?;
            if !is_continued && eat_closer(&mut ahead, !indentation.is_empty())? {
                *input = ahead;
                return Ok(Self { text, offset, indentation, form });
            }
            let line = input.take_while(|byte| byte != b'\n' && byte != b'\r')?;
            is_continued = continues(&form, line);
            if !input.eat("\n")? && !input.eat("\r\n")? {
                let at = input.offset();
                return Err(match input.peek()? {
                    None => Fault::unterminated(at, &format!("{closer} on a line of its own")),
                    Some(_) => Fault::syntax(at..at + 1, "a CR without an LF is not read here")
                        .with_help("end the lines with LF or CRLF"),
                }
                .into());
            }
        }
    }

    pub fn is_empty(&self) -> bool {
        self.text.is_empty()
    }

    /// The same without the line break before the closing line.
    pub fn without_last_break(self) -> Self {
        Self { text: without_break(self.text), ..self }
    }

    /// Each line with its line break.
    pub fn lines(&self) -> impl Iterator<Item = &'a [u8]> {
        self.text.split_inclusive(|&byte| byte == b'\n')
    }

    /// Appends the value, in which each line has lost the indentation of the closing line.
    pub fn read_aligned(&self, step: &mut Step) -> Outcome {
        self.read(step, |line| {
            let line = without_break(line);
            let shared = line.len().min(self.indentation.len());
            (line[..shared] == self.indentation[..shared]).then_some(shared)
        })
    }

    /// Appends the value. `margin_of` says how many bytes a line loses, or none if it has too few.
    pub fn read(&self, step: &mut Step, margin_of: impl Fn(&[u8]) -> Option<usize>) -> Outcome {
        let mut end = self.offset;
        let parts = self.lines().map(|line| {
            let start = end;
            end += line.len();
            let margin = margin_of(line).ok_or_else(|| {
                Fault::syntax(start..start + 1, "this line is not indented like the closing line")
                    .with_help("start each line with the same spaces and tabs as that one")
            })?;
            Ok((start + margin, &line[margin..]))
        });
        step.read_bodies(self.form, parts)?;
        Ok(Some(Role::Text))
    }
}

fn without_break(line: &[u8]) -> &[u8] {
    line.strip_suffix(b"\r\n").or(line.strip_suffix(b"\n")).unwrap_or(line)
}

/// Whether `line` goes on in the next, which then can't be the closing line.
fn continues(form: &Form, line: &[u8]) -> bool {
    form.escapes().filter(|escapes| escapes.continuation.is_some()).is_some_and(|escapes| {
        line.iter().rev().take_while(|&&byte| byte == escapes.character).count() % 2 == 1
    })
}
