//! Writes a string from the source in another form, keeping its escapes where that has them.

use std::borrow::Cow;
use std::collections::BTreeSet;

use super::literal::{Found, Part, Program, Value};
use crate::engine::Unit;
use crate::kernel::is_hidden;
use crate::lang::sidef::Form;
use crate::lang::sidef::lex::{BodyPart, Enclosure};
use crate::lang::sidef::syntax::{Delimiters, HereDocument, is_word};
use crate::lang::sidef::unicode::is_settled;
use crate::lang::sidef::write::{PairMatcher, escape};

/// A string's new source.
pub(super) struct Spelt {
    pub form: Form,
    pub opening: String,
    pub rest: String,
}

/// A body between its delimiters.
pub(super) struct Protected {
    text: String,
    /// The number of delimiters in it that needed a backslash.
    pub escapes: usize,
}

pub(super) struct Speller<'a> {
    pub found: &'a Found<'a>,
    /// The value to write: the string's own, with the literals in its substitutions respelt.
    pub value: &'a Value,
    pub ascii: bool,
    /// Whether raw line endings and tabs stay.
    pub keeps_layout: bool,
}

impl Speller<'_> {
    /// The first character that should be an escape, and its offset.
    pub fn first_to_escape(&self) -> Option<(usize, char)> {
        let mut first = None;
        let _ = self.found.for_each_part(|part| {
            first = first.or(self.to_escape(&part).map(|character| (part.span.start, character)));
        });
        first
    }

    fn to_escape(&self, part: &Part) -> Option<char> {
        let is_layout =
            |character| matches!((character, part.next), ('\n' | '\t', _) | ('\r', Some('\n')));
        let last = part.spelling.chars().next_back().filter(|_| !part.needs_recent_perl)?;
        (self.needs_escape(last) && !(self.keeps_layout && is_layout(last))).then_some(last)
    }

    fn needs_escape(&self, character: char) -> bool {
        is_hidden(character) || (self.ascii && !character.is_ascii())
    }

    /// The string in `form`, if that can hold it. Nothing is returned that does not read back.
    pub fn spell(&self, form: Form) -> Option<Spelt> {
        let is_in_place = form == self.found.form || self.found.is_here_document();
        let spelt = if is_in_place { self.amend(form) } else { self.rewrite(form) };
        spelt.filter(|spelt| self.reads_back(spelt))
    }

    /// Changes the parts that must change, and leaves every other byte.
    fn amend(&self, form: Form) -> Option<Spelt> {
        let Found { code, enclosure, opening, rest: span, .. } = self.found;
        let source = |span| String::from_utf8_lossy(&code[span]);
        if form.is_raw() && self.first_to_escape().is_some() {
            return None;
        }
        let (mut rest, mut copied, mut is_complete) = (String::new(), span.start, true);
        self.respell_parts(form, |part, spelling| {
            if spelling != part.spelling && !form.is_raw() {
                let protected = protect(spelling, form.delimiters());
                is_complete &= protected.is_some();
                rest += &source(copied..part.span.start);
                rest.extend(protected.map(|protected| protected.text));
                copied = part.span.end;
            }
        })?;
        rest += &source(copied..span.end);
        let opening = match enclosure {
            Enclosure::Lines { document, .. } if form != self.found.form => {
                HereDocument { raw: form.is_raw(), ..document.clone() }.to_string()
            }
            _ => source(opening.clone()).into_owned(),
        };
        is_complete.then_some(Spelt { form, opening, rest })
    }

    fn rewrite(&self, form: Form) -> Option<Spelt> {
        let body = self.body(form)?.text;
        let (opening, rest) = match form {
            Form::Quoted(quotes) => {
                (quotes.to_string(), format!("{body}{}", quotes.delimiters.close))
            }
            Form::HereDocument { raw } if body.ends_with('\n') => {
                let document = HereDocument::usual(raw);
                (document.to_string(), format!("\n{body}{}", document.name))
            }
            Form::Word if !body.is_empty() && body.chars().all(|c| is_word(c) && is_settled(c)) => {
                (":".to_owned(), body)
            }
            _ => return None,
        };
        Some(Spelt { form, opening, rest })
    }

    /// What stands between the delimiters of `form`.
    pub fn body(&self, form: Form) -> Option<Protected> {
        let mut body = String::new();
        if form.is_raw() {
            body = self.raw_body(form)?;
        } else {
            self.respell_parts(form, |_, spelling| body += spelling)?;
        }
        protect(&body, form.delimiters())
    }

    /// None if the value has a substitution or a character that should be an escape.
    fn raw_body(&self, form: Form) -> Option<String> {
        let doubles = |next| form.delimiters().is_some_and(|marks| marks.doubles_backslash(next));
        let keeps_doubling = self.found.form.is_raw() && form.delimiters().is_some();
        let (mut body, mut can_be_raw) = (String::new(), self.value.codes.is_empty());
        let mut after_lone_backslash = false;
        let outcome = self.found.for_each_part(|part| {
            can_be_raw &= match part.part {
                _ if part.needs_recent_perl => false,
                BodyPart::Character => self.to_escape(&part).is_none(),
                _ => starts_line(&part, form) || !part.text.contains(|c| self.needs_escape(c)),
            };
            let spelling = if keeps_doubling { part.spelling } else { part.text };
            if let Some(first) = spelling.chars().next() {
                body.extend((after_lone_backslash && doubles(Some(first))).then_some('\\'));
                after_lone_backslash = spelling == "\\";
                body += spelling;
            }
        });
        body.extend((after_lone_backslash && doubles(None)).then_some('\\'));
        (can_be_raw && outcome.is_ok()).then_some(body)
    }

    /// Gives each part with its spelling in `form`, which has escapes.
    fn respell_parts(&self, form: Form, mut take: impl FnMut(&Part, &str)) -> Option<()> {
        let mut codes = self.value.codes.iter().map(|(_, code)| String::from_utf8_lossy(code));
        let mut follows_hash = false;
        let outcome = self.found.for_each_part(|part| {
            let spelling = match part.part {
                BodyPart::Substitution { .. } => {
                    format!("#{{{}}}", codes.next().unwrap_or_default()).into()
                }
                _ => self.respell(&part, form, follows_hash),
            };
            follows_hash = spelling == "#";
            take(&part, &spelling);
        });
        outcome.ok()
    }

    fn respell<'a>(&self, part: &Part<'a>, form: Form, follows_hash: bool) -> Cow<'a, str> {
        let is_delimiter = |text: &str| {
            form.delimiters().is_some_and(|marks| text.starts_with(|c| marks.contains(c)))
        };
        let was_raw = self.found.form.is_raw();
        match part.text {
            _ if self.to_escape(part).is_some() => escaped(part.text).into(),
            _ if starts_line(part, form) && !self.found.is_here_document() => "\n".into(),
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

    fn reads_back(&self, Spelt { opening, rest, .. }: &Spelt) -> bool {
        let line_break = if self.found.is_here_document() { "\n" } else { "" };
        let source = format!("{opening}{line_break}{rest}");
        let Ok(program) = Program::scan(source.as_bytes(), false) else { return false };
        let [found] = &program.strings[..] else { return false };
        found.rest.end == source.len()
            && found.value().is_ok_and(|value| value.as_ref() == Some(self.value))
    }
}

/// Whether `part` is a line feed that `form` shows as one, however it was written.
fn starts_line(part: &Part, form: Form) -> bool {
    part.text == "\n" && matches!(form, Form::HereDocument { .. })
}

fn escaped(text: &str) -> String {
    let mut out = Vec::new();
    for character in text.chars() {
        escape(character, false).write(Unit::Char(character), &mut out);
    }
    String::from_utf8_lossy(&out).into_owned()
}

/// Undoes Sidef's first pass, which can't be done where `body` has a lone backslash before a
/// delimiter.
fn protect(body: &str, delimiters: Option<Delimiters>) -> Option<Protected> {
    let Some(delimiters) = delimiters else {
        return Some(Protected { text: body.to_owned(), escapes: 0 });
    };
    let (mut escaped, mut free) = (BTreeSet::new(), body.as_bytes().to_vec());
    for (at, mark) in body.match_indices(|character| delimiters.contains(character)) {
        let backslashes = at - body[..at].trim_end_matches('\\').len();
        if backslashes % 2 == 1 {
            return None;
        } else if backslashes > 0 || !delimiters.nest() {
            escaped.insert(at);
            free[at..at + mark.len()].fill(b' ');
        }
    }
    escaped.extend(PairMatcher::unmatched_in(&free, delimiters));
    let mut text = String::new();
    for (at, character) in body.char_indices() {
        text.extend(escaped.contains(&at).then_some('\\'));
        text.push(character);
    }
    Some(Protected { text, escapes: escaped.len() })
}
