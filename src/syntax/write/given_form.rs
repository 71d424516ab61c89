//! Writing in the very form that an existing literal has.

use crate::error::Error;
use crate::syntax::{Dialect, Extent, Form, Request};

impl Dialect {
    /// The form that `opening` starts. One that is written comes before its twin that is only read.
    pub(in crate::syntax) fn form_opened_by(&self, opening: &str) -> Result<Form, Error> {
        // A bare form that is only read has no rules to keep it right.
        let mut forms = self.written.iter().chain(self.read.iter().filter(|form| !form.is_bare()));
        forms.find(|form| self.opens(opening, form)).copied().ok_or_else(|| {
            Error::usage(format!("no literal that escgen writes starts with `{opening}`"))
        })
    }

    fn opens(&self, opening: &str, form: &Form) -> bool {
        let plainly = |text: &str| match text.replace(char::is_whitespace, "") {
            text if self.prefixes_ignore_case => text.to_ascii_lowercase(),
            text => text,
        };
        let starts = |prefix: &&str| {
            let (opening, expected) = (plainly(opening), plainly(&[prefix, form.quote].concat()));
            let has_header = form.closer == Some("");
            opening == expected || has_header && opening.starts_with(&expected)
        };
        match form.fence {
            Some(_) => mark_in(opening, form).is_some(),
            None => form.prefixes.iter().any(starts),
        }
    }
}

/// The mark in the `opening` of a fenced `form`.
pub(super) fn mark_in<'o>(opening: &'o str, form: &Form) -> Option<&'o str> {
    let fence = form.fence?;
    let fence_text = opening.strip_prefix(form.prefixes[0])?;
    let mark = fence_text.strip_prefix(fence.opener[0])?.strip_suffix(fence.opener[1])?;
    mark.bytes().all(fence.is_mark_byte).then_some(mark)
}

/// The opening and closing delimiters of a form without a fence, spelt as `request` asks.
pub(super) fn delimiters(form: &Form, request: &Request) -> (String, String) {
    let (open, close) = form.delimiters("");
    (request.opening.clone().unwrap_or(open), close)
}

/// Whether each line of the text is to be a piece of its own.
pub(super) fn is_in_pieces(form: &Form, request: &Request) -> bool {
    let only_picks_the_form = request.opening.is_some() && request.extent == Extent::Body;
    request.has("multiline") && !form.keeps_lines() && !form.is_raw() && !only_picks_the_form
}
