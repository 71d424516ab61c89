//! Writes text in the form of a given piece, through the language's own writer.

use std::cell::RefCell;
use std::collections::HashMap;
use std::ops::Range;

use super::hidden::{character_at, hides};
use super::masked::Masked;
use super::{Edit, Layout, Part, Piece, PieceReader, Preferences, Source};
use crate::engine::{Fault, Role, Stage, convert};
use crate::kernel::is_hidden;
use crate::syntax::{Content, Extent, Request};

pub(crate) struct PieceWriter<'a> {
    source: Source<'a>,
    /// Whether all that is not ASCII is written as escapes.
    ascii: bool,
    pub(super) reader: PieceReader,
}

thread_local! {
    /// The encoders in use, since building one takes longer than writing a file's literals. There
    /// is none where a language has no such form.
    static ENCODERS: RefCell<HashMap<Form, Option<Box<dyn Stage>>>> = RefCell::default();
}

/// Each name of a here-document and each margin makes another form, so some limit is needed.
const MAX_ENCODERS: usize = 64;

/// What one encoder is made for.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
struct Form {
    language: &'static str,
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
    pub layout: Layout<'a>,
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
        Ok(Self { source, ascii, reader: PieceReader::new(source.preferences)? })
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
        let masked = draft.masked()?;
        let mut choices =
            [true, false].into_iter().filter(|&keeps| draft.layout.keeps_lines || !keeps);
        let written = choices.find_map(|keeps_lines| {
            let layout = Layout { keeps_lines, ..draft.layout };
            self.masked(opening, &masked, layout, |new| draft.is_held_by(new))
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
        self.read_back(text).filter(|new| draft.is_held_by(&new.piece))
    }

    fn read_back(&mut self, text: Vec<u8>) -> Option<Written> {
        let piece = self.reader.read(&text, 0).ok()?;
        let is_whole = piece.span.end == text.len() && piece.unknown_escape.is_none();
        is_whole.then_some(Written { text, piece })
    }

    /// The piece with this `opening` for a `masked` text, in the first layout that `is_right`.
    pub(super) fn masked(
        &mut self,
        opening: &str,
        masked: &Masked,
        layout: Layout,
        is_right: impl Fn(&Piece) -> bool,
    ) -> Option<Written> {
        let styles = if layout.keeps_lines { vec!["multiline"] } else { Vec::new() };
        let form = Form { styles, indent: layout.margin.len(), ..self.form(opening, &masked.text) };
        let mut text = self.encode(form, &masked.text)?;
        text.drain(..text.len() - text.trim_ascii_start().len());
        let source = self.source;
        let mut check =
            |text| self.read_back(masked.unmask(text)?).filter(|new| is_right(&new.piece));
        let laid_out = layout.variants(source, &text).find_map(&mut check);
        laid_out.or_else(|| check(text))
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
        let Preferences { language, encoder: make, .. } = *self.source.preferences;
        let form = Form { language, ..form };
        ENCODERS.with_borrow_mut(|encoders| {
            let mut encoder = encoders.remove(&form).unwrap_or_else(|| make(&form.request()).ok());
            // A stage that has refused a text is not ready for another, and is not kept.
            let written =
                encoder.as_deref_mut().map(|stage| convert(stage, text)).transpose().ok()?;
            if encoders.len() == MAX_ENCODERS {
                encoders.clear();
            }
            encoders.insert(form, encoder);
            written
        })
    }
}

impl<'a> Draft<'a> {
    fn is_held_by(self, piece: &Piece) -> bool {
        piece.value == self.value && piece.substitution_ranges() == self.substitutions
    }

    fn masked(self) -> Option<Masked<'a>> {
        if self.substitutions.is_empty() {
            return Some(Masked::nowhere(self.value));
        }
        let (mut masked, mut end) = (Masked::for_parts_of(self.value)?, 0);
        for code in self.substitutions {
            masked.add_value(&self.value[end..code.start]);
            masked.add_spelt(&self.value[code.clone()]);
            end = code.end;
        }
        masked.add_value(&self.value[end..]);
        Some(masked)
    }
}

impl Written {
    pub fn opening(&self) -> &str {
        self.piece.opening(&self.text)
    }

    /// Its delimiters, as in `r"…"`.
    pub fn sketch(&self) -> String {
        let closing = String::from_utf8_lossy(&self.text[self.piece.body.end..]);
        format!("{}…{}", self.opening(), closing.trim_start())
    }

    /// The edits that put it in the place of an `old` piece of the `source`.
    pub fn replacing(self, source: &[u8], old: &Piece) -> Vec<Edit> {
        let Self { mut text, piece } = self;
        if !old.is_split() {
            return vec![Edit::new(old.span.clone(), text)];
        }
        let (opening, mut lines) =
            (old.span.start..old.intervening.start, old.intervening.end..old.span.end);
        if text[..piece.body.start].ends_with(b"\n") {
            let new_opening = Edit::new(opening, piece.opening(&text));
            text.drain(..piece.body.start - "\n".len());
            return vec![new_opening, Edit::new(lines, text)];
        }
        // It has no lines of its own, so the old ones go with the line ending before them.
        lines.start -= usize::from(source[..lines.start].ends_with(b"\r"));
        vec![Edit::new(opening, text), Edit::new(lines, "")]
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
