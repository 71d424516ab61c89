//! Writes a string from the source in another form, keeping its escapes where that has them.

use std::borrow::Cow;
use std::collections::BTreeMap;

use super::literal::{Literal, Part};
use super::new_literal::{NewLiteral, Protected, protect};
use crate::engine::{Fault, Unit};
use crate::kernel::is_hidden;
use crate::lang::sidef::Form;
use crate::lang::sidef::lex::{BodyPart, Enclosure};
use crate::lang::sidef::syntax::HereDocument;
use crate::lang::sidef::write::escape;
use crate::syntax::source::hidden::hides;
use crate::syntax::source::{Change, Changes, Piece, Source, is_raw};

/// The new code of each substitution that changes, by the offset of that substitution.
pub(super) type NewCodes = BTreeMap<usize, Vec<u8>>;

pub(super) enum Spelt {
    /// The literal stays, but for the characters that should be escapes. Each of those is a small
    /// edit, so a large literal is never copied.
    InPlace,
    Anew(NewLiteral),
}

pub(super) struct Speller<'a> {
    pub source: Source<'a>,
    pub literal: &'a Literal<'a>,
    /// What a new spelling must read back as.
    piece: &'a Piece,
    pub codes: &'a NewCodes,
    /// Whether raw line endings and tabs stay.
    keeps_layout: bool,
    /// The first character that should be an escape, and its offset.
    pub first_to_escape: Option<(usize, char)>,
    /// The number of such characters.
    pub count_to_escape: usize,
}

impl<'a> Speller<'a> {
    pub fn new(
        source: Source<'a>,
        literal: &'a Literal<'a>,
        piece: &'a Piece,
        codes: &'a NewCodes,
        keeps_layout: bool,
    ) -> Result<Self, Fault> {
        let (first_to_escape, count_to_escape) = (None, 0);
        let mut speller =
            Self { source, literal, piece, codes, keeps_layout, first_to_escape, count_to_escape };
        literal.for_each_part(|part| {
            if let Some(raw) = speller.to_escape(&part) {
                speller.first_to_escape.get_or_insert((part.span.start, raw));
                speller.count_to_escape += 1;
            }
            Ok(())
        })?;
        Ok(speller)
    }

    /// The raw character at the end of `part`, if it should be an escape.
    fn to_escape(&self, part: &Part) -> Option<char> {
        let last = part.spelling.chars().next_back().filter(|_| !part.is_fragile)?;
        let must_escape = match (last, part.next) {
            ('\n' | '\t', _) | ('\r', Some('\n')) => !self.keeps_layout,
            _ if self.source.preferences.ascii && !last.is_ascii() => true,
            _ => hides(self.source.text, part.span.end - last.len_utf8(), last),
        };
        must_escape.then_some(last)
    }

    /// The string in `form`, if that can hold it.
    pub fn spell(&self, form: Form) -> Option<Spelt> {
        let is_own = form == self.literal.form;
        let new = if form.is_raw() && self.first_to_escape.is_some() {
            return None;
        } else if is_own && self.codes.is_empty() {
            return Some(Spelt::InPlace);
        } else if is_own || self.literal.is_here_document() {
            self.amend(form)?
        } else {
            NewLiteral::around(form, self.body(form)?.text)?
        };
        new.holds(self.piece, self.literal.depth).then_some(Spelt::Anew(new))
    }

    /// Carries out [`Spelt::InPlace`].
    pub fn escape_in_place(&self, changes: &mut Changes) -> Result<(), Fault> {
        self.literal.for_each_part(|part| {
            if let Some(raw) = self.to_escape(&part)
                && let Some(new) = protect(escaped_part(&part), self.literal.form.delimiters())
            {
                changes.add(Change::replace(part.span, new.text, is_raw(raw)));
            }
            Ok(())
        })
    }

    /// Changes the parts that must change, and leaves every other byte.
    fn amend(&self, form: Form) -> Option<NewLiteral> {
        let Literal { code, enclosure, opening, rest, .. } = self.literal;
        let source = |span| String::from_utf8_lossy(&code[span]);
        let mut text = match enclosure {
            Enclosure::Lines { document, .. } if form != self.literal.form => {
                HereDocument { raw: form.is_raw(), ..document.clone() }.to_string()
            }
            _ => source(opening.clone()).into_owned(),
        };
        let (opening_length, mut copied, mut is_complete) = (text.len(), rest.start, true);
        text.extend(self.literal.is_here_document().then_some('\n'));
        self.respell_parts(form, |part, spelling| {
            if spelling != part.spelling {
                let protected = protect(spelling.to_owned(), form.delimiters());
                is_complete &= protected.is_some();
                text += &source(copied..part.span.start);
                text.extend(protected.map(|protected| protected.text));
                copied = part.span.end;
            }
        })?;
        text += &source(copied..rest.end);
        is_complete.then_some(NewLiteral { form, text, opening_length })
    }

    /// What stands between the delimiters of `form`.
    pub fn body(&self, form: Form) -> Option<Protected> {
        let mut body = String::new();
        if form.is_raw() {
            body = self.raw_body(form)?;
        } else {
            self.respell_parts(form, |_, spelling| body += spelling)?;
        }
        protect(body, form.delimiters())
    }

    /// None if the value has a substitution or a character that should be an escape.
    fn raw_body(&self, form: Form) -> Option<String> {
        let doubles = |next| form.delimiters().is_some_and(|marks| marks.doubles_backslash(next));
        let needs_escape =
            |c: char| is_hidden(c) || (self.source.preferences.ascii && !c.is_ascii());
        let keeps_doubling = self.literal.form.is_raw() && form.delimiters().is_some();
        let mut can_be_raw = self.piece.substitutions.is_empty() && self.first_to_escape.is_none();
        let (mut body, mut after_lone_backslash) = (String::new(), false);
        let outcome = self.literal.for_each_part(|part| {
            let text = part.text.unwrap_or_default();
            can_be_raw &= match part.kind {
                _ if part.is_fragile => false,
                BodyPart::Character => true,
                _ => starts_line(&part, form) || !text.contains(needs_escape),
            };
            let spelling = if keeps_doubling { part.spelling } else { text };
            if let Some(first) = spelling.chars().next() {
                body.extend((after_lone_backslash && doubles(Some(first))).then_some('\\'));
                after_lone_backslash = spelling == "\\";
                body += spelling;
            }
            Ok(())
        });
        body.extend((after_lone_backslash && doubles(None)).then_some('\\'));
        (can_be_raw && outcome.is_ok()).then_some(body)
    }

    /// Gives each part with its spelling in `form`, which has escapes.
    fn respell_parts(&self, form: Form, mut take: impl FnMut(&Part, &str)) -> Option<()> {
        let mut follows_hash = false;
        let outcome = self.literal.for_each_part(|part| {
            let spelling = match self.codes.get(&part.span.start) {
                Some(code) => format!("#{{{}}}", String::from_utf8_lossy(code)).into(),
                None => self.respell(&part, form, follows_hash),
            };
            follows_hash = spelling == "#";
            take(&part, &spelling);
            Ok(())
        });
        outcome.ok()
    }

    fn respell<'p>(&self, part: &Part<'p>, form: Form, follows_hash: bool) -> Cow<'p, str> {
        let is_delimiter = |text: &str| {
            form.delimiters().is_some_and(|marks| text.starts_with(|c| marks.contains(c)))
        };
        let was_raw = self.literal.form.is_raw();
        match part.text.unwrap_or_default() {
            _ if self.to_escape(part).is_some() => escaped_part(part).into(),
            _ if starts_line(part, form) && !self.literal.is_here_document() => "\n".into(),
            "\\" if was_raw => r"\\".into(),
            "#" if was_raw && part.next == Some('{') => r"\#".into(),
            "{" if follows_hash && is_delimiter("{") => r"\x7b".into(),
            // The backslash of `\(` means nothing, and would clash with that of a delimiter.
            text if is_delimiter(text) && part.spelling.strip_prefix('\\') == Some(text) => {
                text.into()
            }
            _ => part.spelling.into(),
        }
    }
}

/// Whether `part` is a line feed that `form` shows as one, however it was written.
fn starts_line(part: &Part, form: Form) -> bool {
    part.text == Some("\n") && matches!(form, Form::HereDocument { .. })
}

pub(super) fn escaped(character: char) -> String {
    let mut out = Vec::new();
    escape(character, false).write(Unit::Char(character), &mut out);
    String::from_utf8_lossy(&out).into_owned()
}

fn escaped_part(part: &Part) -> String {
    let text = part.text.unwrap_or_default();
    // `\Q` has made two characters of one. It would quote `\t` again, but leaves `\x` alone.
    let by_code = |_| text.chars().map(|c| format!(r"\x{{{:x}}}", u32::from(c))).collect();
    text.parse().map_or_else(by_code, escaped)
}
