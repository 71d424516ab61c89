//! The source of a new literal: its delimiters, and the check that it reads back.

use super::literal::{Literal, content, for_each_literal};
use crate::lang::sidef::Form;
use crate::lang::sidef::syntax::{Delimiters, HereDocument, is_word};
use crate::lang::sidef::unicode::is_settled;
use crate::lang::sidef::write::PairMatcher;
use crate::syntax::source::{Edit, Piece};

pub(super) struct NewLiteral {
    pub form: Form,
    /// A here-document has its lines right after its opening.
    pub text: String,
    pub opening_length: usize,
}

impl NewLiteral {
    /// Puts the delimiters of `form` around a `body`, if they suit it.
    pub fn around(form: Form, mut body: String) -> Option<Self> {
        let fits_word = |character| is_word(character) && is_settled(character);
        let (opening, closing) = match form {
            Form::Quoted(quotes) => (quotes.to_string(), quotes.delimiters.close.to_string()),
            Form::HereDocument { raw } if body.ends_with('\n') => {
                let document = HereDocument::usual(raw);
                body.insert(0, '\n');
                (document.to_string(), document.name)
            }
            Form::Word if !body.is_empty() && body.chars().all(fits_word) => {
                (":".into(), "".into())
            }
            _ => return None,
        };
        body.insert_str(0, &opening);
        Some(Self { form, text: body + &closing, opening_length: opening.len() })
    }

    /// Whether it is just one literal, and has the value of `wanted`.
    pub fn holds(&self, wanted: &Piece, depth: usize) -> bool {
        let mut is_right = false;
        let outcome = for_each_literal(self.text.as_bytes(), depth, |literal| {
            let piece = literal.read()?;
            is_right = piece.span == (0..self.text.len())
                && !piece.is_frozen()
                && content(&piece).eq(content(wanted));
            Ok(())
        });
        outcome.is_ok() && is_right
    }

    /// Its delimiters, as in `%(…)`.
    pub fn sketch(&self) -> String {
        let close = self.form.delimiters().map(|marks| marks.close.to_string());
        format!("{}…{}", &self.text[..self.opening_length], close.unwrap_or_default())
    }

    /// The edits that put it in the place of an `old` literal.
    pub fn replace(mut self, old: &Literal) -> Vec<Edit> {
        let opening = self.text[..self.opening_length].to_owned();
        // An old here-document has the line break before its lines already.
        self.text.drain(..opening.len() + usize::from(old.is_here_document()));
        vec![Edit::new(old.opening.clone(), opening), Edit::new(old.rest.clone(), self.text)]
    }
}

/// A body that can stand between its delimiters.
pub(super) struct Protected {
    pub text: String,
    /// The number of delimiters in it that needed a backslash.
    pub escapes: usize,
}

/// Undoes Sidef's first pass, which can't be done where `body` has a lone backslash before a
/// delimiter.
pub(super) fn protect(body: String, delimiters: Option<Delimiters>) -> Option<Protected> {
    /// No UTF-8 text has this byte.
    const NEEDS_BACKSLASH: u8 = 0xff;
    let Some(delimiters) = delimiters.filter(|marks| body.contains([marks.open, marks.close]))
    else {
        return Some(Protected { text: body, escapes: 0 });
    };
    let mut marked = body.as_bytes().to_vec();
    for (at, _) in body.match_indices([delimiters.open, delimiters.close]) {
        let backslashes = at - body[..at].trim_end_matches('\\').len();
        if backslashes % 2 == 1 {
            return None;
        } else if backslashes > 0 || !delimiters.nest() {
            marked[at] = NEEDS_BACKSLASH;
        }
    }
    for at in PairMatcher::unmatched_in(&marked, delimiters) {
        marked[at] = NEEDS_BACKSLASH;
    }
    let mut text = String::new();
    for (at, character) in body.char_indices() {
        text.extend((marked[at] == NEEDS_BACKSLASH).then_some('\\'));
        text.push(character);
    }
    Some(Protected { escapes: text.len() - body.len(), text })
}
