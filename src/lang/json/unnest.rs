//! `expand --json`: strings give way to the objects and arrays that they hold.
//!
//! All else is copied as it is written, so no number or key is ever parsed and spelt again.

use std::sync::Arc;

use super::LANGUAGE;
use super::document::{Parser, Token, space_length};
use super::layout::Layout;
use crate::engine::{Excess, Nested, Role, Spans, Stage};
use crate::error::Error;
use crate::kernel::Contraction;
use crate::syntax::Request;

/// Not JSON, but Python writes them. A document may have them; a string that holds one stays.
const NOT_NUMBERS: [&str; 3] = ["NaN", "Infinity", "-Infinity"];
/// How much white space is kept for the case that a document turns out to be none.
const MAX_WITHHELD: usize = 4096;

pub(crate) struct Unnester {
    strings: Box<dyn Stage>,
    /// The part of that reader which takes the inside of a string in bulk.
    table: Arc<Contraction>,
    layout: Layout,
    /// The document that the last line left open.
    open: Option<Parser>,
    /// The white space since its last token, which pretty output has no use for if it goes on.
    withheld: Vec<u8>,
}

/// Where following a document has led.
enum Walk {
    /// It ends at this offset.
    Complete(usize),
    /// The text ends first.
    Open,
    /// What is at this offset can't come there.
    Broken(usize),
}

impl Unnester {
    pub fn new(is_pretty: bool) -> Result<Self, Error> {
        let mut strings = (LANGUAGE.decoder)(&Request::default())?;
        let table = strings.grammar().and_then(|grammar| {
            Spans::new(grammar, b"\"", 0).next(&mut Vec::new()).ok()?;
            grammar.shortcuts().cloned()
        });
        let table = table.expect("after its opening quote, a string has a table");
        Ok(Self {
            strings,
            table,
            layout: Layout::new(is_pretty),
            open: None,
            withheld: Vec::new(),
        })
    }

    /// Writes `line`, which has its line break, with the documents in it unnested.
    pub fn line(&mut self, line: &[u8], out: &mut Nested) -> Result<(), Excess> {
        self.layout.take_line_break_of(line);
        let mut next = 0;
        if let Some(parser) = self.open.take() {
            match self.follow(parser, line, 0, out, |_| true)? {
                Walk::Open => return Ok(()),
                Walk::Complete(end) => next = end,
                Walk::Broken(_) => self.abandon(out),
            }
            self.withheld.clear();
        }
        let mut copied = next;
        while let Some(found) = memchr::memchr3(b'{', b'[', b'"', &line[next..]) {
            let start = next + found;
            next = start + 1;
            if line[..start].ends_with(b"\\") {
                continue;
            }
            out.push(&line[copied..start]);
            copied = start;
            self.layout.restart();
            let is_meant = |end| is_meant_as_document(line, start, end);
            match self.follow(Parser::default(), line, start, out, is_meant)? {
                Walk::Open => return Ok(()),
                Walk::Complete(end) => (copied, next) = (end, end),
                // A stray quote must not hide the document after it.
                Walk::Broken(_) if line[start] == b'"' => {}
                Walk::Broken(end) => next = end,
            }
        }
        out.push(&line[copied..]);
        Ok(())
    }

    /// Gives up the document that is open, if one is.
    pub fn abandon(&mut self, out: &mut Nested) {
        self.open = None;
        out.push(&self.withheld);
        self.withheld.clear();
    }

    /// Walks a line's document from `start`, and writes nothing if it is broken or not `is_meant`.
    fn follow(
        &mut self,
        mut parser: Parser,
        line: &[u8],
        start: usize,
        out: &mut Nested,
        is_meant: impl Fn(usize) -> bool,
    ) -> Result<Walk, Excess> {
        let checkpoint = out.checkpoint();
        let walk = match self.walk(&mut parser, line, start, out)? {
            Walk::Complete(end) if !is_meant(end) => Walk::Broken(end),
            walk => walk,
        };
        match walk {
            Walk::Broken(_) => out.roll_back(checkpoint),
            Walk::Complete(_) => {}
            Walk::Open => {
                self.open = Some(parser);
                self.withhold_end_of(line);
            }
        }
        Ok(walk)
    }

    fn withhold_end_of(&mut self, line: &[u8]) {
        let text = line.trim_ascii_end();
        if !text.is_empty() || self.withheld.len() > MAX_WITHHELD {
            self.withheld.clear();
        }
        if self.layout.is_pretty {
            self.withheld.extend_from_slice(&line[text.len()..]);
        }
    }

    fn walk(
        &mut self,
        parser: &mut Parser,
        text: &[u8],
        start: usize,
        out: &mut Nested,
    ) -> Result<Walk, Excess> {
        let (mut copied, mut next, is_inner) = (start, start, out.depth() > 0);
        while !parser.is_complete() && next < text.len() {
            let rest = &text[next..];
            match rest {
                [b' ' | b'\t' | b'\n' | b'\r', ..] => {
                    let space = &rest[..space_length(rest)];
                    // An inner document's line breaks would split a record of JSON Lines.
                    let has_line_break = || space.iter().any(|byte| matches!(byte, b'\n' | b'\r'));
                    if self.layout.is_pretty || is_inner && has_line_break() {
                        out.push(&text[copied..next]);
                        copied = next + space.len();
                    }
                    next += space.len();
                }
                // Reading a string finds its end too, which saves the parser a pass over its escapes.
                [b'"', b'{' | b'[' | b'\\' | b' ', ..]
                    if let Some((value, length)) = self.read_string(rest, out) =>
                {
                    let Some((token, _)) = parser.next(b"\"\"") else {
                        return Ok(Walk::Broken(next));
                    };
                    out.push(&text[copied..next]);
                    self.layout.prepare_for(token, out)?;
                    let is_replaced = token == Token::String && self.unnest(value, out)?;
                    copied = if is_replaced { next + length } else { next };
                    next += length;
                }
                _ => {
                    let read =
                        parser.next(rest).or_else(|| read_not_number(parser, rest, is_inner));
                    let Some((token, length)) = read else { return Ok(Walk::Broken(next)) };
                    if self.layout.is_pretty {
                        out.push(&text[copied..next]);
                        copied = next;
                    }
                    self.layout.prepare_for(token, out)?;
                    next += length;
                }
            }
        }
        out.push(&text[copied..next]);
        Ok(if parser.is_complete() { Walk::Complete(next) } else { Walk::Open })
    }

    /// Writes the object or array that a string's `value` holds, and says whether it holds one.
    fn unnest(&mut self, value: Vec<u8>, out: &mut Nested) -> Result<bool, Excess> {
        let (checkpoint, layout) = (out.checkpoint(), self.layout);
        let holds_one = out.descend(value, |out, value| {
            let value = &value[space_length(value)..];
            let is_whole = |end: usize| end + space_length(&value[end..]) == value.len();
            match value.trim_ascii_end() {
                [b'{', .., b'}'] | [b'[', .., b']'] => {
                    let walk = self.walk(&mut Parser::default(), value, 0, out)?;
                    Ok(matches!(walk, Walk::Complete(end) if is_whole(end)))
                }
                [b'"', .., b'"'] => match self.read_string(value, out) {
                    Some((inner, end)) if is_whole(end) => self.unnest(inner, out),
                    _ => Ok(false),
                },
                _ => Ok(false),
            }
        })?;
        if !holds_one {
            out.roll_back(checkpoint);
            self.layout = layout;
        }
        Ok(holds_one)
    }

    /// The value and length of the string that starts `text`. There is none if it is broken or has
    /// a lone surrogate, or if `out` may go no deeper.
    fn read_string(&mut self, text: &[u8], out: &mut Nested) -> Option<(Vec<u8>, usize)> {
        let grammar = self.strings.grammar().filter(|_| out.may_descend())?;
        let mut value = out.new_value();
        // Most strings have only the escapes that the table knows.
        let end = 1 + self.table.run(&text[1..], &mut value);
        if text.get(end) == Some(&b'"') {
            return Some((value, end + 1));
        }
        value.clear();
        let mut spans = Spans::new(grammar, text, 0);
        loop {
            if let (Role::Closing, closing) = spans.skim(&mut value).ok()?? {
                return Some((value, closing.end));
            }
        }
    }
}

#[cold]
fn read_not_number(parser: &mut Parser, text: &[u8], is_inner: bool) -> Option<(Token, usize)> {
    let word = NOT_NUMBERS.iter().find(|word| !is_inner && text.starts_with(word.as_bytes()))?;
    parser.next(b"0").map(|(token, _)| (token, word.len()))
}

/// Whether the JSON value at `start..end` of `line` is more than a piece of the text around it,
/// as the process number in `sshd[42]:` is, or a quotation.
fn is_meant_as_document(line: &[u8], start: usize, end: usize) -> bool {
    let (before, value) = (&line[..start], &line[start..end]);
    let ends_line = matches!(line[end..].trim_ascii(), [] | [b',']);
    match value[0] {
        b'"' => ends_line && (value.contains(&b'\\') || before.trim_ascii_end().is_empty()),
        _ => {
            value.contains(&b'"')
                || ends_line && !before.last().is_some_and(u8::is_ascii_alphanumeric)
        }
    }
}
