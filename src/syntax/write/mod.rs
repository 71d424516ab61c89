//! The one writer: it picks forms for a request, and lays each out.

mod choice;
mod enclosed;
mod escaped;
mod given_form;
mod limited;
mod parts;
mod raw;
mod ruled;

pub(crate) use choice::cheapest;
pub(crate) use enclosed::Enclosed;
pub(crate) use escaped::EscapedBody;
pub(crate) use limited::SizeLimit;
pub(crate) use parts::{Parts, Split};
pub(crate) use raw::{RAW_HELP, RawBody};

use super::{Continuation, Dialect, Extent, FirstBreak, Form, Inside, NON_ASCII, Request, Value};
use crate::engine::{Encoder, Frame, NonAscii, Stage};
use crate::error::Error;
use choice::Probe;
use raw::HexBody;
use ruled::Ruled;

/// What ends a line of a literal that goes on, and what starts the next.
pub(crate) struct LineBreak {
    end: String,
    start: String,
    /// Whether blanks right after `start` would be lost.
    drops_blanks: bool,
}

impl Dialect {
    pub fn encoder(mut self, request: &Request) -> Result<Box<dyn Stage>, Error> {
        if let Some(opening) = &request.opening {
            self.written = vec![self.form_opened_by(opening)?];
        }
        if request.extent == Extent::Body {
            self.written.truncate(1);
        }
        let can_wrap =
            |form: &Form| form.writer.is_some() || self.line_break(form, request).is_some();
        let mut forms = self.written.clone();
        forms.retain(|form| request.width.is_none() || can_wrap(form));
        let stage = match forms.as_slice() {
            [] => return Err(request.no_continuation()),
            [_, _, ..] if self.chooses => self.choice(&forms, request)?,
            [form, ..] => self.writer(form, request)?,
        };
        Ok(match (self.size_limit, request.extent) {
            (Some(limit), Extent::Literal) => limit.apply_to(stage),
            _ => stage,
        })
    }

    fn choice(&self, forms: &[Form], request: &Request) -> Result<Box<dyn Stage>, Error> {
        let without_layout = Request { width: None, ..request.clone() };
        let (mut writers, mut probes) = (Vec::new(), Vec::new());
        for form in forms {
            writers.push(self.writer(form, request)?);
            probes.push(Probe::new(*form, self.writer(form, &without_layout)?));
        }
        Ok(cheapest(writers, move |index, text, enough| probes[index].count_escapes(text, enough)))
    }

    fn writer(&self, form: &Form, request: &Request) -> Result<Box<dyn Stage>, Error> {
        let is_lone = form.is_raw() || request.width.is_none() && !request.has("multiline");
        let applies = |split: &Split| {
            request.extent == Extent::Literal && !(is_lone && split.spares_lone_literals)
        };
        let writer = self.single_writer(form, request)?;
        let Some(split) = self.split.filter(applies) else { return Ok(writer) };
        // A part's last line ends in `between`, which may be longer than the end of any other.
        let excess = split.between.len().saturating_sub(self.joining.line_end.map_or(0, str::len));
        let narrower = Request {
            width: request.width.map(|width| width.saturating_sub(excess)),
            ..request.clone()
        };
        let part_writer = self.single_writer(form, &narrower)?;
        let cut = move |text: &[u8]| split.fitting_length(text);
        Ok(Box::new(Parts::new(writer, part_writer, split, request.margin(), cut)))
    }

    fn single_writer(&self, form: &Form, request: &Request) -> Result<Box<dyn Stage>, Error> {
        if let Some(writer) = form.writer {
            return writer(form, request);
        }
        let line_break = self.line_break(form, request);
        if given_form::is_in_pieces(form, request) && line_break.is_none() {
            let help = "leave out `:multiline`, or use quote";
            return Err(request.no_continuation().with_help(help));
        }
        let frame = frame(form, request, line_break.as_ref())?;
        let body: Box<dyn Stage> = match form.inside {
            Inside::Hex => Box::new(Encoder::new(HexBody, frame)),
            Inside::Escaped(escapes) => {
                let rules = EscapedBody::new(*form, escapes, request, line_break);
                Box::new(Encoder::new(Ruled::new(rules, form, request), frame))
            }
            Inside::Raw | Inside::Shielded => {
                let has_escapes = self.written.iter().any(|other| !other.is_raw());
                let rules = RawBody::new(*form, request, request.has("auto") && has_escapes);
                Box::new(Encoder::new(Ruled::new(rules, form, request), frame))
            }
        };
        Ok(enclosed::if_needed(body, *form, request))
    }

    /// The form's own way, a new piece where the language joins pieces, or else a continuation.
    fn line_break(&self, form: &Form, request: &Request) -> Option<LineBreak> {
        if let Some([end, start]) = form.wrap {
            return Some(LineBreak { end: end.into(), start: start.into(), drops_blanks: false });
        }
        let escapes = form.escapes()?;
        if let Some(line_end) = self.joining.line_end
            && request.extent == Extent::Literal
            && !form.keeps_lines()
        {
            let (open, close) = given_form::delimiters(form, request);
            let (end, start) = (close + line_end, request.margin() + &open);
            return Some(LineBreak { end, start, drops_blanks: false });
        }
        let mut end = String::from(char::from(escapes.character));
        let start = match escapes.continuation? {
            Continuation::Nothing => String::new(),
            // Where indentation has a meaning, further lines must have more than the first.
            Continuation::Indentation => request.margin() + "  ",
            Continuation::SpaceAfter | Continuation::SpaceAround => request.margin(),
            Continuation::Letter(letter) => {
                end.push(letter.into());
                request.margin()
            }
        };
        let drops_blanks = escapes.continuation != Some(Continuation::Nothing);
        Some(LineBreak { end, start, drops_blanks })
    }
}

/// The form's fixed delimiters and the way it wraps.
fn frame(form: &Form, request: &Request, line_break: Option<&LineBreak>) -> Result<Frame, Error> {
    let (mut open, close) = given_form::delimiters(form, request);
    if form.first_break == FirstBreak::Customary {
        open.push('\n');
    }
    let continuation = line_break.map(|both| (both.end.as_str(), both.start.as_str()));
    let frame = request.frame(&open, &close, continuation)?;
    // Indentation would be part of a bare text, and a fence is made later.
    let has_fixed_delimiters = !form.is_bare() && form.fence.is_none();
    Ok(if has_fixed_delimiters { frame } else { Frame { wrap: frame.wrap, ..Frame::default() } })
}

fn non_ascii(form: &Form, request: &Request) -> NonAscii {
    match form.value {
        Value::Bytes => NonAscii::Bytes,
        Value::Utf8 if request.wants_bytes() && !form.is_raw() => NonAscii::Bytes,
        _ if form.avoided.contains(&NON_ASCII) => NonAscii::AllCharacters,
        _ => request.non_ascii(),
    }
}
