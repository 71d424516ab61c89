//! Writes text in the form of a given piece, through the language's own writer.

use std::collections::HashMap;
use std::ops::Range;

use super::hidden::{character_at, hides};
use super::{Part, Piece, PieceReader, Source};
use crate::engine::{Fault, Role, Stage, convert};
use crate::kernel::is_hidden;
use crate::syntax::{Content, Extent, Request};

pub(crate) struct PieceWriter<'a> {
    source: Source<'a>,
    /// Whether all that is not ASCII is written as escapes.
    ascii: bool,
    pub(super) reader: PieceReader,
    /// None where the language has no such form.
    encoders: HashMap<Form, Option<Box<dyn Stage>>>,
}

/// What one encoder is made for.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
struct Form {
    opening: Option<String>,
    styles: Vec<&'static str>,
    is_body: bool,
    is_bytes: bool,
    ascii: bool,
    indent: usize,
}

/// What a new piece is to hold, and how it is laid out.
#[derive(Clone, Copy)]
pub(crate) struct Draft<'a> {
    pub value: &'a [u8],
    /// The parts of the value that are substitutions, and stay as they are.
    pub substitutions: &'a [Range<usize>],
    /// Whether line feeds stay raw, if the form allows that.
    pub keeps_lines: bool,
    /// The indentation of further lines, if the form drops it again.
    pub margin: &'a str,
}

/// The source of a new piece, which is known to read back.
pub(crate) struct Written {
    pub text: Vec<u8>,
    pub piece: Piece,
}

impl<'a> PieceWriter<'a> {
    pub fn new(source: Source<'a>) -> Result<Self, Fault> {
        let ascii =
            source.preferences.ascii || source.syntax().keeps_ascii_files && source.text.is_ascii();
        Ok(Self {
            source,
            ascii,
            reader: PieceReader::new(source.preferences)?,
            encoders: HashMap::new(),
        })
    }

    /// The escape that the form with this `opening` has for `character`.
    pub fn escape(&mut self, opening: &str, character: char) -> Option<Vec<u8>> {
        let raw = character.to_string().into_bytes();
        let opening = Some(opening.to_owned());
        let form = Form { opening, is_body: true, ascii: true, ..Form::default() };
        self.encode(form, &raw).filter(|escape| *escape != raw)
    }

    /// `text` as part of the body of the form with this `opening`.
    pub fn body(&mut self, opening: &str, text: &[u8]) -> Option<Vec<u8>> {
        self.encode(Form { is_body: true, ..self.form(opening, text) }, text)
    }

    /// `bytes` as part of the body of the language's usual form, in these `styles`.
    pub fn bytes(&mut self, styles: &[&'static str], bytes: &[u8]) -> Option<Vec<u8>> {
        let styles = styles.to_vec();
        self.encode(Form { styles, is_body: true, is_bytes: true, ..Form::default() }, bytes)
    }

    /// One piece with this `opening`, if that form can hold the `draft`.
    pub fn piece(&mut self, opening: &str, draft: Draft) -> Option<Written> {
        let keeps_lines = [true, false].into_iter().filter(|&keeps| draft.keeps_lines || !keeps);
        let written = keeps_lines.into_iter().find_map(|keeps_lines| {
            let draft = Draft { keeps_lines, ..draft };
            let text = self.encode_piece(opening, draft)?;
            self.layouts(text, draft.margin).into_iter().find_map(|text| self.check(text, draft))
        });
        written.map(|written| self.with_raw_joiners(&written, draft).unwrap_or(written))
    }

    /// A writer escapes every invisible character. This puts back those that shape an emoji or a
    /// script.
    fn with_raw_joiners(&mut self, written: &Written, draft: Draft) -> Option<Written> {
        if self.ascii || self.source.is_transcoded || draft.value.is_ascii() {
            return None;
        }
        let (mut text, mut at) = (Vec::new(), 0);
        let copy = |part: Part| {
            let value = part.value.unwrap_or_default();
            let escaped = character_at(value, 0).filter(|_| part.role == Role::Escape);
            let is_at_work = |escaped| is_hidden(escaped) && !hides(draft.value, at, escaped);
            text.extend_from_slice(if escaped.is_some_and(is_at_work) {
                value
            } else {
                part.written
            });
            at = draft.value.len().min(at + value.len());
        };
        self.reader.for_each_part(&written.text, &written.piece, copy).ok()?;
        self.check(text, draft)
    }

    /// `text` as a piece, if it is just one and holds the `draft`.
    pub fn check(&mut self, text: Vec<u8>, draft: Draft) -> Option<Written> {
        let piece = self.reader.read(&text, 0).ok()?;
        let is_right = piece.span.end == text.len()
            && piece.unknown_escape.is_none()
            && piece.value == draft.value
            && piece.substitution_ranges() == draft.substitutions;
        is_right.then_some(Written { text, piece })
    }

    fn encode_piece(&mut self, opening: &str, draft: Draft) -> Option<Vec<u8>> {
        let styles = if draft.keeps_lines { vec!["multiline"] } else { Vec::new() };
        let form = Form { styles, ..self.form(opening, draft.value) };
        if draft.substitutions.is_empty() {
            let text = self.encode(Form { indent: draft.margin.len(), ..form }, draft.value)?;
            return Some(text.trim_ascii_start().to_vec());
        }
        let mut text = self.encode(form.clone(), b"")?;
        let closing = text.split_off(self.reader.read(&text, 0).ok()?.body.start);
        let (body, end) = (Form { is_body: true, ..form }, draft.value.len());
        let mut written = 0;
        for code in draft.substitutions.iter().chain([&(end..end)]) {
            // A stand-in for the code keeps the writer from guarding the end of a literal here.
            let stand_in: &[u8] = if code.is_empty() { b"" } else { b"_" };
            let run = [&draft.value[written..code.start], stand_in].concat();
            text.extend_from_slice(self.encode(body.clone(), &run)?.strip_suffix(stand_in)?);
            text.extend_from_slice(&draft.value[code.clone()]);
            written = code.end;
        }
        Some([text, closing].concat())
    }

    /// `text` with the file's own line ending and tabs, then with less of them, in case they change
    /// the value.
    fn layouts(&self, text: Vec<u8>, margin: &str) -> Vec<Vec<u8>> {
        let text = match String::from_utf8(text) {
            Ok(text) if text.contains('\n') => text,
            Ok(text) => return vec![text.into_bytes()],
            Err(error) => return vec![error.into_bytes()],
        };
        let spaces = format!("\n{}", " ".repeat(margin.len()));
        let with_tabs = text.replace(&spaces, &format!("\n{margin}"));
        let ending = self.source.line_ending();
        let mut layouts = match ending {
            "\n" => vec![with_tabs, text],
            _ => vec![with_tabs.replace('\n', ending), text.replace('\n', ending), text],
        };
        layouts.dedup();
        layouts.into_iter().map(String::into_bytes).collect()
    }

    fn form(&self, opening: &str, value: &[u8]) -> Form {
        Form {
            opening: Some(opening.to_owned()),
            is_bytes: str::from_utf8(value).is_err(),
            ascii: self.ascii,
            ..Form::default()
        }
    }

    fn encode(&mut self, form: Form, text: &[u8]) -> Option<Vec<u8>> {
        let make = self.source.preferences.encoder;
        let encoder = self.encoders.entry(form.clone());
        let encoder = encoder.or_insert_with_key(|form| make(&form.request()).ok());
        let written = convert(encoder.as_deref_mut()?, text).ok();
        if written.is_none() {
            // A stage that has refused a text is not ready for another.
            self.encoders.remove(&form);
        }
        written
    }
}

impl Form {
    fn request(&self) -> Request {
        Request {
            opening: self.opening.clone(),
            is_in_source: true,
            styles: self.styles.clone(),
            extent: if self.is_body { Extent::Body } else { Extent::Literal },
            content: if self.is_bytes { Content::Bytes } else { Content::Text },
            ascii: self.ascii,
            indent: self.indent,
            ..Request::default()
        }
    }
}

/// The indentation that the further lines of `piece` have in common, or that of its only line.
pub(super) fn indentation<'a>(text: &'a [u8], piece: &Piece) -> &'a str {
    let blanks = |line: &'a [u8]| {
        let length = line.iter().take_while(|&&byte| byte == b' ' || byte == b'\t').count();
        str::from_utf8(&line[..length]).unwrap_or_default()
    };
    let further = text[piece.span.clone()].split(|&byte| byte == b'\n').skip(1);
    let further = further.filter(|line| !line.trim_ascii().is_empty()).map(blanks);
    further.min_by_key(|blanks| blanks.len()).unwrap_or_else(|| {
        // A line that is longer than this is machine-made, and not worth a search to its start.
        let near = &text[piece.span.start.saturating_sub(1024)..piece.span.start];
        blanks(&near[memchr::memrchr(b'\n', near).map_or(0, |line_feed| line_feed + 1)..])
    })
}
