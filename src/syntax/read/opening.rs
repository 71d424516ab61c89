//! Where pieces start.

use std::ops::Range;

use super::{LiteralReader, OpenPiece, Read};
use crate::engine::{Fault, Role, Stop};
use crate::syntax::{Extent, FirstBreak, Form, Input, Outcome, Spacing};

impl LiteralReader {
    /// Reads an opening delimiter if one comes next, or else the first thing in a bare piece.
    pub(super) fn open_piece(
        &mut self,
        input: &mut Input,
        out: &mut Vec<u8>,
    ) -> Result<Option<Read>, Stop> {
        if self.read_opener(input, out)? {
            return Ok(Some(Read::Done(Role::Opening)));
        }
        let Some(index) = self.dialect.read.iter().position(Form::is_bare) else { return Ok(None) };
        let start = input.offset();
        self.undoing(|reader| {
            let piece = reader.add_piece(index, start..start + 1)?;
            reader.set_closer(index, "");
            reader.read_in_piece(piece, input, out).map(Some)
        })
    }

    /// Reads what ends a bare piece, if that comes next.
    pub(super) fn leave_bare_piece(&mut self, input: &mut Input, out: &mut Vec<u8>) -> Outcome {
        let spacing = self.dialect.joining.spacing;
        match spacing {
            Spacing::Word if self.read_opener(input, out)? => return Ok(Some(Role::Opening)),
            Spacing::Word | Spacing::Exact if self.skip_space(input)? => self.piece = None,
            _ => return Ok(None),
        }
        Ok(Some(Role::Between))
    }

    fn read_opener(&mut self, input: &mut Input, out: &mut Vec<u8>) -> Result<bool, Stop> {
        let start = input.offset();
        let Some(first) = input.peek()? else { return Ok(false) };
        let mut longest: Option<(usize, Input, &str)> = None;
        for (index, form) in self.dialect.read.iter().enumerate() {
            if !form.is_bare()
                && self.may_open(form, first)
                && let Some((after, mark)) = self.match_opener(form, input)?
                && longest.is_none_or(|(_, other, _)| other.offset() < after.offset())
            {
                longest = Some((index, after, mark));
            }
        }
        let Some((index, after, mark)) = longest else { return Ok(false) };
        *input = after;
        self.undoing(|reader| {
            let piece = reader.add_piece(index, start..input.offset())?;
            let form = reader.form(piece);
            let open_layout = form.layout.open;
            if form.first_break != FirstBreak::Text {
                input.eat_line_end(&[])?;
            }
            reader.ask(input, out, |step| open_layout(step).map(|()| Some(Role::Opening)))
        })?;
        self.set_closer(index, mark);
        Ok(true)
    }

    /// Opens a piece of the form at `index`, whose opening delimiter is at `span`.
    fn add_piece(&mut self, index: usize, span: Range<usize>) -> Result<OpenPiece, Fault> {
        let (form, is_first) = (&self.dialect.read[index], self.expression.is_empty());
        if self.expression.is_in_call() && form.type_name != self.dialect.read[0].type_name {
            let fault = Fault::syntax(span, "this call joins only text");
            return Err(fault.with_help("give the literal alone, without the call"));
        }
        let value = self.expression.join(form).ok_or_else(|| {
            Fault::syntax(span, "this piece is not of the type of those before it")
                .with_help("give them all the same prefix")
        })?;
        Ok(*self.piece.insert(OpenPiece::new(index, form, value, is_first)))
    }

    pub(super) fn set_closer(&mut self, index: usize, mark: &str) {
        let form = &self.dialect.read[index];
        self.closer.clear();
        match form.fence {
            Some(fence) => self.closer.extend([fence.closer[0], mark, fence.closer[1]]),
            None if self.extent == Extent::Body && form.has_twin => {}
            None => self.closer.push_str(form.closing_quote()),
        }
    }

    /// Whether the form's opening delimiter may start with `byte`, which rules out most forms.
    pub(super) fn may_open(&self, form: &Form, byte: u8) -> bool {
        let quote = form.fence.map_or(form.quote, |fence| fence.opener[0]);
        form.prefixes.iter().any(|prefix| {
            let first = prefix.as_bytes().first().or(quote.as_bytes().first());
            first.is_none_or(|first| first.eq_ignore_ascii_case(&byte))
        })
    }

    /// If `input` starts with the form's opening delimiter: what follows that, and its fence's mark.
    fn match_opener<'a>(
        &self,
        form: &Form,
        input: &Input<'a>,
    ) -> Result<Option<(Input<'a>, &'a str)>, Stop> {
        for prefix in form.prefixes {
            let mut ahead = *input;
            let mark = match form.fence {
                _ if !self.eat_tokens(prefix, &mut ahead)? => None,
                Some(fence) => fence.read_opener(&mut ahead)?,
                None => ahead.eat(form.quote)?.then_some(""),
            };
            if let Some(mark) = mark {
                return Ok(Some((ahead, mark)));
            }
        }
        Ok(None)
    }

    /// Moves past `tokens` if they come next. A space in them stands for any white space and comments.
    pub(super) fn eat_tokens(&self, tokens: &str, input: &mut Input) -> Result<bool, Stop> {
        let (mut ahead, any_case) = (*input, self.dialect.prefixes_ignore_case);
        for expected in tokens.bytes() {
            let fits =
                |byte: u8| byte == expected || any_case && byte.eq_ignore_ascii_case(&expected);
            if expected == b' ' {
                while self.skip_free_space(&mut ahead)?.is_some() {}
            } else if !ahead.eat_if(fits)? {
                return Ok(false);
            }
        }
        *input = ahead;
        Ok(true)
    }
}
