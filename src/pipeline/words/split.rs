//! Reads a list, which it holds whole, and gives its words.

use crate::engine::{Cursor, Fault, Role, Spans, Stage};
use crate::pipeline::Separator;
use crate::syntax::List;

pub(super) struct Split {
    list: List,
    decoder: Box<dyn Stage>,
    separator: Separator,
}

impl Stage for Split {
    fn run(&mut self, input: &mut Cursor, out: &mut Vec<u8>) -> Result<(), Fault> {
        if input.is_last() {
            self.read_list(input.rest(), out)?;
            input.advance(input.rest().len());
        }
        Ok(())
    }
}

impl Split {
    pub fn new(list: List, decoder: Box<dyn Stage>, separator: Separator) -> Self {
        Self { list, decoder, separator }
    }

    fn read_list(&mut self, text: &[u8], out: &mut Vec<u8>) -> Result<(), Fault> {
        let (mut at, closer) = self.read_opening(text)?;
        let (mut needs_word, first_word) = (false, out.len());
        if text[at..].starts_with(self.list.call.as_bytes()) {
            at += self.list.call.len();
        }
        loop {
            at = self.skip(text, at, &[]);
            if !needs_word && let Some(end) = self.end_of_list(text, at, closer) {
                return self.check_nothing_follows(text, end);
            }
            let is_first = out.len() == first_word;
            let end = self.read_word(text, at, closer, out)?;
            if is_first {
                (self.list.check_first)(&out[first_word..out.len() - 1], &text[at..end])
                    .map_err(|fault| Fault { span: at..end, ..fault })?;
            }
            at = self.skip(text, end, &[]);
            needs_word = false;
            match &self.list.comma {
                Some(comma) if text[at..].starts_with(comma.as_bytes()) => {
                    at += comma.len();
                    needs_word = !self.list.allows_last_comma;
                }
                _ if self.end_of_list(text, at, closer).is_some() => {}
                None if at > end => {}
                _ => return Err(unexpected_after_word(text, at, closer)),
            }
        }
    }

    /// The offset after the opening bracket, and the bracket that closes it.
    fn read_opening(&self, text: &[u8]) -> Result<(usize, Option<&'static str>), Fault> {
        let at = self.skip(text, 0, LINE_ENDS);
        let Some((usual_opener, usual_closer)) = self.list.brackets.first() else {
            return Ok((at, None));
        };
        let mut brackets = self.list.brackets.iter();
        match brackets.find(|(opener, _)| text[at..].starts_with(opener.as_bytes())) {
            Some((opener, closer)) => Ok((at + opener.len(), Some(closer))),
            None => {
                let message = format!("expected a list in {usual_opener}…{usual_closer}");
                Err(Fault::syntax(at..at + 1, message)
                    .with_help("leave out ⟪words⟫ to read a single literal"))
            }
        }
    }

    /// The offset after the list, if it ends at `at`.
    fn end_of_list(&self, text: &[u8], at: usize, closer: Option<&str>) -> Option<usize> {
        match closer {
            Some(closer) => text[at..].starts_with(closer.as_bytes()).then(|| at + closer.len()),
            None => (at == text.len() || starts_with_any(&text[at..], LINE_ENDS)).then_some(at),
        }
    }

    fn check_nothing_follows(&self, text: &[u8], end: usize) -> Result<(), Fault> {
        let at = self.skip(text, end, LINE_ENDS);
        if at == text.len() {
            return Ok(());
        }
        Err(Fault::syntax(at..at + 1, "text after the end of the list")
            .with_help("give one list alone, or one a line with ⟪lines⟫"))
    }

    /// The offset after the gaps, comments and `others` that start at `at`.
    fn skip(&self, text: &[u8], mut at: usize, others: &[&str]) -> usize {
        loop {
            let rest = &text[at..];
            let mut gaps = self.list.gaps.iter().chain(others);
            at += match gaps.find(|gap| rest.starts_with(gap.as_bytes())) {
                Some(gap) => gap.len(),
                None if starts_with_any(rest, self.list.comment.as_slice()) => {
                    memchr::memchr(b'\n', rest).unwrap_or(rest.len())
                }
                None => return at,
            };
        }
    }

    /// Appends the word at `start` with its separator, and returns the offset after it.
    fn read_word(
        &mut self,
        text: &[u8],
        start: usize,
        closer: Option<&str>,
        out: &mut Vec<u8>,
    ) -> Result<usize, Fault> {
        let comma = self.list.comma.as_deref();
        let ends_word = |rest: &[u8]| match (comma, closer) {
            (Some(comma), Some(closer)) => starts_with_any(rest, &[comma, closer]),
            (Some(comma), None) => starts_with_any(rest, &[comma, "\n", "\r\n"]),
            (None, _) => starts_with_any(rest, &[" ", "\t", "\n", "\r", "\x0c"]),
        };
        let grammar = self.decoder.grammar().expect("a language with lists has a grammar");
        let (mut spans, mut word) = (Spans::new(grammar, text, start), Vec::new());
        let mut is_quoted = false;
        while is_quoted || !ends_word(&text[spans.offset()..]) {
            match spans.skim(&mut word).map_err(about_list)? {
                Some((Role::Opening, _)) => is_quoted = true,
                Some((Role::Closing, _)) => is_quoted = false,
                Some(_) => {}
                None => break,
            }
        }
        let end = spans.offset();
        spans.finish(&mut word).map_err(about_list)?;
        if word.contains(&self.separator.byte()) {
            let (message, help) = match self.separator {
                Separator::Line => {
                    ("this word has a line break in it", "end the words in NUL with ⟪null-data⟫")
                }
                Separator::Nul => ("this word has a NUL in it", "give the words one a line"),
            };
            return Err(Fault::unrepresentable(start..end, message).with_help(help));
        }
        out.append(&mut word);
        out.push(self.separator.byte());
        Ok(end)
    }
}

const LINE_ENDS: &[&str] = &["\n", "\r\n"];

fn starts_with_any(text: &[u8], starts: &[&str]) -> bool {
    starts.iter().any(|start| text.starts_with(start.as_bytes()))
}

fn unexpected_after_word(text: &[u8], at: usize, closer: Option<&str>) -> Fault {
    match closer {
        Some(closer) if at == text.len() => Fault::syntax(at..at, "the input ends inside the list")
            .with_help(format!("close it with {closer}")),
        _ => Fault::syntax(at..at + 1, "this can't follow a word").with_help("put it in quotes"),
    }
}

/// The usual remedies for what is no literal don't work in a list.
fn about_list(mut fault: Fault) -> Fault {
    match fault.mistake.take() {
        Some(_) => fault.with_help("each item of the list must be one string"),
        None => fault,
    }
}
