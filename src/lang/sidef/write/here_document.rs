//! `<<"EOT"` and `<<'EOT'`.

use std::collections::HashSet;

use super::rules::{BodyRules, escape};
use super::run_on_part;
use crate::engine::{Cursor, Encoder, Fault, Frame, Stage, Stop, Unit};
use crate::kernel::OUTPUT_BATCH;
use crate::lang::sidef::lex::Opening;
use crate::lang::sidef::syntax::{HereDocument, ReadChars};
use crate::syntax::{Extent, Request};

#[derive(Clone, Copy, PartialEq, Eq)]
enum LinePosition {
    BeforeOpening,
    LineStart,
    InLine,
}

pub(super) struct HereDocumentWriter {
    encoder: Encoder<BodyRules>,
    document: HereDocument,
    /// The opening that was asked for.
    given: Option<String>,
    extent: Extent,
    margin: String,
    oneline: bool,
    /// Whether a missing last line feed may be added, since the text is a literal itself.
    may_add_line_feed: bool,
    position: LinePosition,
}

impl HereDocumentWriter {
    pub fn new(raw: bool, request: &Request) -> Self {
        let (extent, given) = (request.extent, request.opening.clone());
        let indented = extent == Extent::Literal && request.indent > 0;
        let usual = HereDocument { indented, ..HereDocument::usual(raw) };
        let document = given.as_deref().and_then(opened_by).unwrap_or(usual);
        Self {
            encoder: Encoder::new(BodyRules::here_document(raw, request), Frame::default()),
            margin: if document.indented { request.margin() } else { String::new() },
            document,
            given,
            extent,
            oneline: request.has("oneline"),
            may_add_line_feed: request.holds_literal,
            position: LinePosition::BeforeOpening,
        }
    }

    /// Says whether it could open: a document that may need another name waits for its whole text.
    fn open(&mut self, input: &Cursor, out: &mut Vec<u8>) -> bool {
        if self.extent == Extent::Literal {
            let picks_name = self.document.raw || self.given.is_some();
            if picks_name && !input.is_last() {
                return false;
            }
            let opening = self.given_opening(input.rest()).unwrap_or_else(|| {
                if picks_name {
                    self.document.name = unused_name(input.rest());
                }
                self.document.to_string()
            });
            out.extend(format!("{}{opening}\n", self.margin).bytes());
        }
        self.position = LinePosition::LineStart;
        true
    }

    /// The opening that was asked for, unless a line of `text` would end that document.
    fn given_opening(&mut self, text: &[u8]) -> Option<String> {
        let opening = self.given.clone()?;
        self.document = opened_by(&opening)?;
        let ends =
            |line| matches!(self.document.eat_terminator(&mut Cursor::whole(line)), Ok(Some(_)));
        (!text.split_inclusive(|&byte| byte == b'\n').any(ends)).then_some(opening)
    }

    /// How much of `text` comes before the next line that may need a margin or an escape.
    fn plain_length(&self, text: &[u8]) -> usize {
        let first = self.document.name.as_bytes().first();
        let may_collide = |at: &usize| text.get(at + 1).is_none_or(|next| Some(next) == first);
        let mut line_feeds = memchr::memchr_iter(b'\n', text);
        let found = line_feeds.find(|at| !self.margin.is_empty() || may_collide(at));
        found.map_or(text.len(), |at| at + 1)
    }

    fn start_line(&self, input: &mut Cursor, out: &mut Vec<u8>) -> Result<(), Stop> {
        if input.peek()? != Some(b'\n') {
            out.extend(self.margin.bytes());
        }
        let (start, mut line) = (input.offset(), *input);
        if self.document.eat_terminator(&mut line)?.is_none() {
            return Ok(());
        }
        if self.document.raw {
            let message = "this line would end the here-document";
            let fault = Fault::unrepresentable(line.span_from(start), message);
            return Err(fault.with_help("⟪escgen quote⟫ picks a name that the text lacks").into());
        }
        if let Some(first) = input.next_char()? {
            escape(first, false).write(Unit::Char(first), out);
        }
        Ok(())
    }
}

fn opened_by(opening: &str) -> Option<HereDocument> {
    match Opening::of(opening.as_bytes())? {
        Opening::HereDocument(document) => Some(document),
        _ => None,
    }
}

/// The first of `EOT`, `EOT1`, `EOT2`… that is no word of `text`.
fn unused_name(text: &[u8]) -> String {
    let usual = &HereDocument::usual(true).name;
    let used: HashSet<&[u8]> = memchr::memmem::find_iter(text, usual)
        .map(|at| &text[at + usual.len()..])
        .map(|after| &after[..after.iter().take_while(|byte| byte.is_ascii_digit()).count()])
        .collect();
    let mut suffixes = [String::new()].into_iter().chain((1_usize..).map(|n| n.to_string()));
    usual.to_owned()
        + &suffixes.find(|suffix| !used.contains(suffix.as_bytes())).unwrap_or_default()
}

impl Stage for HereDocumentWriter {
    fn run(&mut self, input: &mut Cursor, out: &mut Vec<u8>) -> Result<(), Fault> {
        if self.position == LinePosition::BeforeOpening && !self.open(input, out) {
            return Ok(());
        }
        while !input.rest().is_empty() {
            if self.position == LinePosition::LineStart {
                if !input.attempt(out, |input, out| self.start_line(input, out))? {
                    break;
                }
                self.position = LinePosition::InLine;
            }
            if self.oneline {
                return self.encoder.run(input, out);
            }
            let length = self.plain_length(&input.rest()[..input.rest().len().min(OUTPUT_BATCH)]);
            let end = input.offset() + length;
            run_on_part(&mut self.encoder, input, length, false, out)?;
            if input.offset() == end && input.previous() == Some(b'\n') {
                self.position = LinePosition::LineStart;
            }
            if input.offset() < end || out.len() >= OUTPUT_BATCH {
                break;
            }
        }
        Ok(())
    }

    fn finish(&mut self, end: &Cursor, out: &mut Vec<u8>) -> Result<(), Fault> {
        let lacks_line_feed = end.previous().is_some_and(|last| last != b'\n');
        if lacks_line_feed && self.may_add_line_feed {
            out.push(b'\n');
        } else if lacks_line_feed {
            let message = "a here-document can't hold a text that does not end in a line feed";
            return Err(Fault::unrepresentable(end.span_from(end.offset()), message)
                .with_help("end the text with one, or use sidef, which holds any text"));
        }
        if self.extent == Extent::Literal {
            // Sidef does not see an indented terminator on the first line.
            let margin = if end.offset() == 0 { "" } else { &self.margin };
            out.extend(margin.bytes().chain(self.document.name.bytes()));
        }
        self.position = LinePosition::BeforeOpening;
        self.encoder.finish(end, out)
    }

    fn usual_spelling(&self, byte: u8) -> Option<&[u8]> {
        self.encoder.usual_spelling(byte)
    }
}
