//! The family's writer: picks forms for a request, and lays each out.

mod choice;
mod escaped;
mod fenced;
mod hazards;
mod parts;
mod raw;
mod text_block;

pub(super) use raw::RAW_HELP;

use super::dialect::{Dialect, Parting, wants_bytes};
use super::escapes::Continuation;
use super::form::{Form, Lines, NON_ASCII, Value};
use crate::engine::{Encoder, Frame, NonAscii, Stage, WholeText};
use crate::error::Error;
use crate::syntax::{Extent, Request};
use choice::{Probe, choose};
use escaped::Escaped;
use fenced::Fenced;
use parts::Parts;
use raw::Raw;
use text_block::TextBlock;

/// What ends a line of a literal that goes on, and what starts the next.
struct LineBreak {
    end: String,
    start: String,
    /// Whether blanks right after `start` would be lost.
    drops_blanks: bool,
}

impl Dialect {
    pub fn encoder(&self, request: &Request) -> Result<Box<dyn Stage>, Error> {
        let mut forms = self.forms_for(request);
        forms.retain(|form| request.width.is_none() || self.line_break(form, request).is_some());
        match forms.as_slice() {
            [] => Err(request.no_continuation()),
            [_, _, ..] if request.has("auto") || request.has("raw") => self.choice(&forms, request),
            [form, ..] => self.writer(form, request),
        }
    }

    fn choice(&self, forms: &[Form], request: &Request) -> Result<Box<dyn Stage>, Error> {
        let without_layout = Request { width: None, ..request.clone() };
        let (mut writers, mut probes, mut scratch) = (Vec::new(), Vec::new(), Vec::new());
        for form in forms {
            writers.push(self.writer(form, request)?);
            probes.push(Probe::new(form, self.writer(form, &without_layout)?));
        }
        Ok(Box::new(WholeText::new(writers, move |text: &[u8]| {
            choose(&mut probes, text, &mut scratch)
        })))
    }

    fn writer(&self, form: &Form, request: &Request) -> Result<Box<dyn Stage>, Error> {
        let is_lone = form.is_raw() || request.width.is_none() && !request.has("multiline");
        let applies = |parting: &Parting| {
            request.extent == Extent::Literal && !(is_lone && parting.spares_lone_literals)
        };
        let writer = self.single_writer(form, request)?;
        let Some(parting) = self.parting.filter(applies) else { return Ok(writer) };
        // A part's last line ends in `between`, which may be longer than the end of any other.
        let excess =
            parting.between.len().saturating_sub(self.joining.line_end.map_or(0, str::len));
        let narrower = Request {
            width: request.width.map(|width| width.saturating_sub(excess)),
            ..request.clone()
        };
        let part_writer = self.single_writer(form, &narrower)?;
        Ok(Box::new(Parts::new(writer, part_writer, parting, request.margin())))
    }

    fn single_writer(&self, form: &Form, request: &Request) -> Result<Box<dyn Stage>, Error> {
        let (mut open, close) = form.delimiters("");
        let line_break = self.line_break(form, request);
        match form.lines {
            Lines::Toml => open.push('\n'),
            Lines::TextBlock => open += &format!("\n{}", inner_margin(request)),
            _ => {}
        }
        let continuation = line_break.as_ref().map(|both| (both.end.as_str(), both.start.as_str()));
        let frame = request.frame(&open, &close, continuation)?;

        let Some(escapes) = form.escapes() else { return Ok(raw_writer(form, request, frame)) };
        if request.has("multiline") && !form.keeps_lines() && line_break.is_none() {
            return Err(request
                .no_continuation()
                .with_help("leave out `:multiline`, or use quote"));
        }
        let rules = Escaped::new(*form, escapes, request, line_break);
        Ok(match form.lines {
            Lines::TextBlock => Box::new(Encoder::new(TextBlock::new(rules, request), frame)),
            _ => Box::new(Encoder::new(rules, frame)),
        })
    }

    /// A new piece where the language joins pieces, and otherwise a backslash.
    fn line_break(&self, form: &Form, request: &Request) -> Option<LineBreak> {
        let continuation = form.escapes()?.continuation;
        if let Some(line_end) = self.joining.line_end
            && request.extent == Extent::Literal
            && !form.keeps_lines()
        {
            let (open, close) = form.delimiters("");
            let (end, start) = (close + line_end, request.margin() + &open);
            return Some(LineBreak { end, start, drops_blanks: false });
        }
        let start = match continuation? {
            Continuation::Nothing if form.lines == Lines::TextBlock => inner_margin(request),
            Continuation::Nothing => String::new(),
            // YAML wants a scalar's further lines indented more than its key.
            Continuation::Indentation => request.margin() + "  ",
            Continuation::SpaceAfter | Continuation::SpaceAround => request.margin(),
        };
        let drops_blanks = continuation != Some(Continuation::Nothing);
        Some(LineBreak { end: "\\".to_owned(), start, drops_blanks })
    }
}

fn raw_writer(form: &Form, request: &Request, frame: Frame) -> Box<dyn Stage> {
    let rules = Raw::new(*form, request);
    match (form.fence, request.extent) {
        (Some(fence), Extent::Literal) => {
            let body = Encoder::new(rules.without_closer(), Frame::default());
            Box::new(Fenced::new(body, fence, request.margin() + form.prefixes[0]))
        }
        _ => Box::new(Encoder::new(rules, frame)),
    }
}

/// The indentation of a text block's lines. Only a closing delimiter can mark it as such.
fn inner_margin(request: &Request) -> String {
    match request.extent {
        Extent::Literal => request.margin(),
        Extent::Body => String::new(),
    }
}

fn non_ascii(form: &Form, request: &Request) -> NonAscii {
    match form.value {
        Value::Bytes => NonAscii::Bytes,
        Value::Utf8 if wants_bytes(request) && !form.is_raw() => NonAscii::Bytes,
        _ if form.avoided.contains(&NON_ASCII) => NonAscii::AllCharacters,
        _ => request.non_ascii(),
    }
}
