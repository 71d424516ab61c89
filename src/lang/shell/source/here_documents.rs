//! Here-documents. They have no escapes for characters, so only `extract` and `edit` use them.

use std::ops::Range;

use super::commands::Lexer;
use crate::engine::Fault;
use crate::syntax::source::{Freedom, Outline};

const PLACE: &str = "a here-document, which has no escapes";
/// What a backslash takes the meaning from, unless the delimiter has quotes.
const SPECIAL: &[u8] = b"\\$`";

pub(super) struct HereDocument {
    delimiter: Vec<u8>,
    kind: Kind,
}

#[derive(Clone, Copy)]
pub(super) struct Kind {
    expands: bool,
    strips_tabs: bool,
}

impl Kind {
    /// The kind that a piece's `context` tells, if the piece is a here-document.
    pub fn of(context: u32) -> Option<Self> {
        (context != 0).then_some(Self { expands: context & 2 != 0, strips_tabs: context & 4 != 0 })
    }

    fn context(self) -> u32 {
        1 | u32::from(self.expands) << 1 | u32::from(self.strips_tabs) << 2
    }

    /// The value of a `stretch` of a body in `text`.
    pub fn decode(self, text: &[u8], stretch: Range<usize>) -> Vec<u8> {
        let mut starts_line = text[..stretch.start].ends_with(b"\n");
        let (mut value, mut bytes) = (Vec::new(), text[stretch].iter().copied().peekable());
        while let Some(byte) = bytes.next() {
            match byte {
                b'\t' if starts_line && self.strips_tabs => continue,
                b'\\' if self.expands && bytes.next_if_eq(&b'\n').is_some() => continue,
                b'\\' if self.expands => {
                    value.push(bytes.next_if(|next| SPECIAL.contains(next)).unwrap_or(byte))
                }
                _ => value.push(byte),
            }
            starts_line = byte == b'\n';
        }
        value
    }

    /// Appends a `stretch` of `value` to a `body`, indented like the `old` body if tabs are stripped.
    pub fn encode(self, value: &[u8], stretch: Range<usize>, old: &[u8], body: &mut Vec<u8>) {
        let tabs = old.iter().take_while(|&&byte| byte == b'\t' && self.strips_tabs);
        // The end of the stretch counts, since a substitution may start a line.
        for at in stretch.start..value.len().min(stretch.end + 1) {
            if matches!(value[..at], [] | [.., b'\n']) && value[at] != b'\n' {
                body.extend(tabs.clone());
            }
            let needs_backslash = match value[at..] {
                _ if at == stretch.end => return,
                [b'\\', next, ..] => SPECIAL.contains(&next) || next == b'\n',
                _ => SPECIAL.contains(&value[at]),
            };
            body.extend((self.expands && needs_backslash).then_some(b'\\'));
            body.push(value[at]);
        }
    }
}

impl Lexer<'_> {
    /// Reads `<<` or `<<-`, and the delimiter, whose quotes are no literal.
    pub fn here_document_operator(&mut self) -> Result<(), Fault> {
        let strips_tabs = self.rest().starts_with(b"<<-");
        self.at += 2 + usize::from(strips_tabs);
        self.at += self.rest().iter().take_while(|byte| b" \t".contains(byte)).count();
        let (start, outlines) = (self.at, self.outlines.len());
        self.word(false)?;
        self.outlines.truncate(outlines);
        let word = &self.text[start..self.at];
        let unclear = || Fault::syntax(start..self.at, "this here-document has no plain delimiter");
        let delimiter = without_quotes(word).ok_or_else(unclear)?;
        let kind = Kind { expands: delimiter == word, strips_tabs };
        self.pending.push(HereDocument { delimiter, kind });
        Ok(())
    }

    /// At the start of a line, reads the bodies that the line before has announced.
    pub fn here_document_bodies(&mut self) -> Result<(), Fault> {
        for document in std::mem::take(&mut self.pending) {
            let (text, start) = (self.text, self.at);
            let unended = || Fault::syntax(start..start, "this here-document never ends");
            let (length, last_line) = document.find_end(self.rest()).ok_or_else(unended)?;
            let (span, mut substitutions) = (start..start + length, Vec::new());
            if document.kind.expands {
                self.text = &text[..span.end];
                substitutions = self.frozen(PLACE, |lexer| lexer.expansions(false))?;
            }
            (self.text, self.at) = (text, span.end + last_line);
            let (freedom, context) = (Freedom::Frozen(PLACE), document.kind.context());
            if length > 0 {
                let body = span.clone();
                self.outlines.push(Outline {
                    span,
                    body,
                    substitutions,
                    continues: false,
                    freedom,
                    context,
                });
            }
        }
        Ok(())
    }
}

impl HereDocument {
    /// The lengths of the body that starts `text`, and of the line that ends it.
    fn find_end(&self, text: &[u8]) -> Option<(usize, usize)> {
        let (mut length, mut is_continued) = (0, false);
        for whole in text.split_inclusive(|&byte| byte == b'\n') {
            let line = whole.strip_suffix(b"\n").unwrap_or(whole);
            let tabs =
                line.iter().take_while(|&&byte| byte == b'\t' && self.kind.strips_tabs).count();
            if !is_continued && line[tabs..] == self.delimiter {
                return Some((length, whole.len()));
            }
            let backslashes = line.iter().rev().take_while(|&&byte| byte == b'\\').count();
            is_continued =
                self.kind.expands && backslashes % 2 == 1 && (is_continued || line != b"\\");
            length += whole.len();
        }
        None
    }
}

/// A delimiter as its closing line has it, unless that depends on the shell.
fn without_quotes(word: &[u8]) -> Option<Vec<u8>> {
    let is_unclear = |pair: &[u8; 2]| matches!(pair, [b'$', b'\'' | b'"'] | [b'\\', b'\n']);
    if word.is_empty() || word.array_windows().any(is_unclear) {
        return None;
    }
    let (mut delimiter, mut quote, mut bytes) = (Vec::new(), None, word.iter().copied());
    while let Some(byte) = bytes.next() {
        match (quote, byte) {
            (None, b'\'' | b'"') => quote = Some(byte),
            (None, b'\\') => delimiter.extend(bytes.next()),
            (Some(b'"'), b'\\') => return None,
            _ if quote == Some(byte) => quote = None,
            _ => delimiter.push(byte),
        }
    }
    Some(delimiter)
}
