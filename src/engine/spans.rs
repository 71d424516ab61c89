//! Reads a literal where it stands in a larger text, and says what each part of it is.

use std::ops::Range;

use super::{Cursor, Fault, Grammar};

/// What a stretch of a literal's source is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    /// An opening delimiter with its prefix.
    Opening,
    /// Bytes that stand for themselves.
    Text,
    /// One escape. The two halves of a surrogate pair count as one.
    Escape,
    /// A line break, a continuation or a margin. Its value may be empty.
    Layout,
    /// Code or a variable, with its brackets.
    Substitution,
    /// A closing delimiter with its suffix.
    Closing,
    /// White space, a comment or an operator outside the delimiters.
    Between,
}

impl Role {
    /// The role of `written` source in a body, judged by the `value` that it was read as.
    pub fn of(written: &[u8], value: &[u8]) -> Self {
        match written {
            _ if written == value => Self::Text,
            [b'\n' | b'\r', ..] => Self::Layout,
            _ if value.is_empty() => Self::Layout,
            _ => Self::Escape,
        }
    }
}

/// Drives a grammar from some place in a whole text. It is the grammar that the filters use, so
/// the two can't disagree. The caller decides where to stop, usually at [`Role::Closing`].
pub(crate) struct Spans<'a> {
    grammar: &'a mut dyn Grammar,
    input: Cursor<'a>,
    left_out: Range<usize>,
}

impl<'a> Spans<'a> {
    /// Starts a new literal at the offset `start`, whatever state `grammar` was left in.
    pub fn new(grammar: &'a mut dyn Grammar, text: &'a [u8], start: usize) -> Self {
        grammar.restart();
        let mut input = Cursor::whole(text);
        input.advance(start);
        Self { grammar, input, left_out: 0..0 }
    }

    /// Hides from the grammar some text that comes right after an opening delimiter.
    #[cfg(feature = "format")]
    pub fn leaving_out(self, left_out: Range<usize>) -> Self {
        Self { left_out, ..self }
    }

    pub fn offset(&self) -> usize {
        self.input.offset()
    }

    /// Reads one delimiter, escape or stretch of text, and appends its value to `value`.
    /// It gives none at the end of the text. After a fault, nothing has been read.
    pub fn next(&mut self, value: &mut Vec<u8>) -> Result<Option<(Role, Range<usize>)>, Fault> {
        let (start, rest) = (self.offset(), self.input.rest());
        if let Some(table) = self.grammar.shortcuts() {
            let plain = rest.iter().take_while(|&&byte| table.is_plain(byte)).count();
            if plain > 0 {
                self.input.copy_to(plain, value);
                return Ok(Some((Role::Text, self.input.span_from(start))));
            }
            if let Some((escape, byte)) = table.escapes().find(|(text, _)| rest.starts_with(text)) {
                value.push(byte);
                self.input.advance(escape.len());
                return Ok(Some((Role::of(escape, &[byte]), self.input.span_from(start))));
            }
        }
        self.step(value)
    }

    /// The same, but faster: text and the escapes in it may come as one [`Role::Text`].
    pub fn skim(&mut self, value: &mut Vec<u8>) -> Result<Option<(Role, Range<usize>)>, Fault> {
        let start = self.offset();
        if let Some(table) = self.grammar.shortcuts() {
            self.input.advance(table.run(self.input.rest(), value));
        }
        if self.offset() > start || self.grammar.read_in_bulk(&mut self.input, value) {
            return Ok(Some((Role::Text, self.input.span_from(start))));
        }
        self.step(value)
    }

    /// Moves past `count` bytes unread, so that reading can go on after a bad escape.
    pub fn pass_over(&mut self, count: usize) {
        self.input.advance(count.min(self.input.rest().len()));
    }

    /// Checks that the text may end here.
    pub fn finish(self, value: &mut Vec<u8>) -> Result<(), Fault> {
        self.grammar.finish(self.input.offset(), value)
    }

    fn step(&mut self, value: &mut Vec<u8>) -> Result<Option<(Role, Range<usize>)>, Fault> {
        if self.offset() == self.left_out.start {
            self.pass_over(self.left_out.len());
        }
        if self.input.rest().is_empty() {
            return Ok(None);
        }
        let (before, written) = (self.input, value.len());
        match self.grammar.step(&mut self.input, value) {
            Ok(role) => Ok(Some((role, self.input.span_from(before.offset())))),
            Err(stop) => {
                self.input = before;
                value.truncate(written);
                Err(stop.in_whole_text())
            }
        }
    }
}

#[cfg(test)]
impl Spans<'_> {
    /// One letter for each byte of `text`: the initial of the role that `decoder` gives it.
    pub fn roles(decoder: &mut dyn super::Stage, text: &str) -> String {
        let mut spans = Spans::new(decoder.grammar().unwrap(), text.as_bytes(), 0);
        let steps = std::iter::from_fn(|| spans.next(&mut Vec::new()).unwrap());
        steps.map(|(role, span)| format!("{role:?}")[..1].repeat(span.len())).collect()
    }
}
