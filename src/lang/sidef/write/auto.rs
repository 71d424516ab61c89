//! Picks the form that needs the fewest escapes.

use memchr::{memchr_iter, memmem};

use super::balancing::PairMatcher;
use super::writer;
use crate::engine::Stage;
use crate::kernel::is_hidden;
use crate::lang::sidef::Form;
use crate::lang::sidef::syntax::Quotes;
use crate::syntax::{Request, cheapest};

pub(super) fn stage(request: &Request) -> Box<dyn Stage> {
    let quoted = Quotes::preferred().filter(|quotes| quotes.raw || !request.has("raw"));
    let takes_lines = request.width.is_none() && !request.has("oneline");
    let here_document = takes_lines.then_some(Form::HereDocument { raw: true });
    let forms: Vec<_> = quoted.map(Form::Quoted).chain(here_document).collect();
    let stages = forms.iter().map(|&form| writer(form, request)).collect();
    let request = request.clone();
    let mut may_be_raw = false;
    cheapest(stages, move |index, text, _| {
        // The first form is asked first about each text, so the text is searched only once.
        if index == 0 {
            may_be_raw = request.has("raw") || can_stay_raw(text, &request);
        }
        Ok(match forms[index] {
            Form::Quoted(quotes) if may_be_raw || !quotes.raw => count_escapes(text, quotes),
            Form::HereDocument { .. } if may_be_raw && text.ends_with(b"\n") => 0,
            _ => usize::MAX,
        })
    })
}

/// Whether `text` has no character that only a form with escapes would show.
fn can_stay_raw(text: &[u8], request: &Request) -> bool {
    let keeps_lines = !request.has("oneline");
    let is_plain =
        |character| !is_hidden(character) || (keeps_lines && matches!(character, '\n' | '\t'));
    (text.is_ascii() || !request.ascii)
        && str::from_utf8(text).is_ok_and(|text| text.chars().all(is_plain))
}

/// The number of escapes that depend on the choice of `quotes`, which are ASCII.
fn count_escapes(text: &[u8], Quotes { delimiters, raw, .. }: Quotes) -> usize {
    let for_delimiters = if delimiters.nest() {
        PairMatcher::unmatched_in(text, delimiters).len()
    } else {
        memchr_iter(delimiters.close as u8, text).count()
    };
    let is_doubled = |at: &usize| {
        !raw || delimiters.doubles_backslash(text.get(at + 1).map(|&next| next.into()))
    };
    let for_substitutions = if raw { 0 } else { memmem::find_iter(text, "#{").count() };
    for_delimiters + memchr_iter(b'\\', text).filter(is_doubled).count() + for_substitutions
}
