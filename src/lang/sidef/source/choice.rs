//! Which form a string should have.

use super::literal::Literal;
use super::spelling::{Speller, Spelt};
use crate::lang::sidef::Form;
use crate::lang::sidef::lex::FormsAllowed;
use crate::lang::sidef::syntax::{Quotes, is_word};

impl Speller<'_> {
    /// The string in the form that a style names, if it can have that.
    pub fn in_style(&self, form: Form, only_raw: bool) -> Option<Spelt> {
        match form {
            _ if self.literal.is_here_document() => None,
            Form::Auto => {
                let quoted = Quotes::preferred().map(Form::Quoted);
                let forms = [self.literal.form].into_iter().chain(quoted);
                let forms = forms.filter(|&form| self.fits(form) && (form.is_raw() || !only_raw));
                let spellings = forms.filter_map(|form| self.spell(form));
                spellings.min_by_key(|spelt| self.count_backslashes(spelt))
            }
            _ => self.fits(form).then(|| self.spell(form))?,
        }
    }

    /// The string in its own form, unless that lacks escapes it needs, or other delimiters would
    /// need fewer.
    pub fn tidied(&self) -> Option<Spelt> {
        let own = self.literal.form;
        let raw = own.is_raw() && self.first_to_escape.is_none();
        let (plain, alike) = match (own, raw) {
            (Form::HereDocument { .. }, _) => return self.spell(Form::HereDocument { raw }),
            (Form::Word, true) => return None,
            (_, true) => (Quotes::SINGLE, own),
            (Form::Quoted(quotes), _) if quotes.prefix == "%q" => {
                (Quotes::DOUBLE, Form::Quoted(Quotes::percent(quotes.delimiters.open, false)))
            }
            _ => (Quotes::DOUBLE, own),
        };
        let escapes = |form| self.body(form).map(|body| body.escapes);
        let stays_bare = self.codes.is_empty() && !self.literal.may_escape_delimiter();
        let can_stay = alike == own && own.is_raw() == raw && self.fits(own);
        if can_stay && (stays_bare || escapes(own).unwrap_or(0) == 0) {
            return self.spell(own);
        }
        let others = [plain].into_iter().chain(Quotes::preferred()).map(Form::Quoted);
        let forms = [alike].into_iter().chain(others);
        let forms = forms.filter(|&form| form.is_raw() == raw && self.fits(form));
        let mut ranked: Vec<_> = forms.filter_map(|form| Some((escapes(form)?, form))).collect();
        ranked.sort_by_key(|&(escapes, _)| escapes);
        ranked.into_iter().find_map(|(_, form)| self.spell(form))
    }

    fn count_backslashes(&self, spelt: &Spelt) -> usize {
        let count = |text: &[u8]| memchr::memchr_iter(b'\\', text).count();
        match spelt {
            Spelt::InPlace => {
                count(&self.literal.code[self.literal.rest.clone()]) + self.count_to_escape
            }
            Spelt::Anew(new) => count(new.text.as_bytes()),
        }
    }

    fn fits(&self, form: Form) -> bool {
        let is_ascii = form.delimiters().is_none_or(|marks| marks.open.is_ascii());
        (is_ascii || !self.source.preferences.ascii)
            && (form == self.literal.form || self.literal.can_become(form))
    }
}

impl Literal<'_> {
    /// Whether Sidef would see a string of `form` here, and the same code on either side.
    pub fn can_become(&self, form: Form) -> bool {
        let end = if self.is_here_document() { self.opening.end } else { self.rest.end };
        let (before, after) = (&self.code[..self.opening.start], &self.code[end..]);
        let may_be_word = |byte: &u8| !byte.is_ascii() || is_word(char::from(*byte));
        let follows_any = |marks: &[u8]| before.last().is_some_and(|last| marks.contains(last));
        let stands_apart = !(before.last().is_some_and(may_be_word)
            || follows_any(b"$%<")
            || before.ends_with(b">>"));
        match form {
            Form::Quoted(quotes) if quotes.prefix.is_empty() => !follows_any(b"$"),
            Form::Quoted(_) => self.forms_allowed >= FormsAllowed::AnyDelimiter && stands_apart,
            Form::Word => {
                let fuses = follows_any(b":@") || after.first().is_some_and(may_be_word);
                self.forms_allowed >= FormsAllowed::Word && stands_apart && !fuses
            }
            // Only a string that ends its line can have its lines right where it is.
            Form::HereDocument { .. } => {
                self.forms_allowed >= FormsAllowed::HereDocument
                    && stands_apart
                    && after.starts_with(b"\n")
            }
            Form::Auto => false,
        }
    }
}
