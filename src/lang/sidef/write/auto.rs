//! Picks the form that needs the fewest escapes.

use memchr::{memchr_iter, memmem};

use super::nesting::Matcher;
use super::writer;
use crate::engine::{Cursor, Fault, Stage};
use crate::kernel::is_hidden;
use crate::lang::Request;
use crate::lang::sidef::Form;
use crate::lang::sidef::syntax::Quotes;

pub(super) struct Writer {
    request: Request,
    /// Each form that may be picked, best first, with its stage once that has been needed.
    forms: Vec<(Form, Option<Box<dyn Stage>>)>,
    chosen: Option<usize>,
}

impl Writer {
    pub fn new(request: &Request) -> Self {
        let quoted = Quotes::preferred().filter(|quotes| quotes.raw || !request.has("raw"));
        let takes_lines = request.width.is_none() && !request.has("oneline");
        let here_document = takes_lines.then_some(Form::HereDocument { raw: true });
        let forms = quoted.map(Form::Quoted).chain(here_document).map(|form| (form, None));
        Self { request: request.clone(), forms: forms.collect(), chosen: None }
    }

    fn choose(&self, text: &[u8]) -> usize {
        let may_be_raw = self.request.has("raw") || self.can_stay_raw(text);
        let mut best = (usize::MAX, 0);
        for (index, &(form, _)) in self.forms.iter().enumerate() {
            let escapes = match form {
                Form::Quoted(quotes) if may_be_raw || !quotes.raw => count_escapes(text, quotes),
                Form::HereDocument { .. } if may_be_raw && text.ends_with(b"\n") => 0,
                _ => continue,
            };
            best = best.min((escapes, index));
            if escapes == 0 {
                break;
            }
        }
        best.1
    }

    /// Whether `text` has no character that only a form with escapes would show.
    fn can_stay_raw(&self, text: &[u8]) -> bool {
        let keeps_lines = !self.request.has("oneline");
        let is_plain =
            |character| !is_hidden(character) || (keeps_lines && matches!(character, '\n' | '\t'));
        (text.is_ascii() || !self.request.ascii)
            && str::from_utf8(text).is_ok_and(|text| text.chars().all(is_plain))
    }

    fn stage(&mut self, index: usize) -> &mut dyn Stage {
        let (form, stage) = &mut self.forms[index];
        stage.get_or_insert_with(|| writer(*form, &self.request)).as_mut()
    }
}

/// The number of escapes that depend on the choice of `quotes`, which are ASCII.
fn count_escapes(text: &[u8], Quotes { delimiters, raw, .. }: Quotes) -> usize {
    let for_delimiters = if delimiters.nest() {
        Matcher::unmatched_in(text, delimiters).len()
    } else {
        memchr_iter(delimiters.close as u8, text).count()
    };
    let is_doubled = |at: &usize| {
        !raw || delimiters.doubles_backslash(text.get(at + 1).map(|&next| next.into()))
    };
    let for_substitutions = if raw { 0 } else { memmem::find_iter(text, "#{").count() };
    for_delimiters + memchr_iter(b'\\', text).filter(is_doubled).count() + for_substitutions
}

impl Stage for Writer {
    fn run(&mut self, input: &mut Cursor, out: &mut Vec<u8>) -> Result<(), Fault> {
        if self.chosen.is_none() && input.is_last() {
            self.chosen = Some(self.choose(input.rest()));
        }
        self.chosen.map_or(Ok(()), |index| self.stage(index).run(input, out))
    }

    fn finish(&mut self, end: &Cursor, out: &mut Vec<u8>) -> Result<(), Fault> {
        self.chosen.take().map_or(Ok(()), |index| self.stage(index).finish(end, out))
    }
}
