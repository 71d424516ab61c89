//! Writes Sidef literals.

mod auto;
mod balancing;
mod here_document;
mod rules;
mod word;

#[cfg(feature = "format")]
pub(crate) use balancing::PairMatcher;

use super::Form;
use super::syntax::Quotes;
use crate::engine::{Cursor, Encoder, Fault, Stage};
use crate::error::Error;
use crate::syntax::{Extent, Request};
use rules::BodyRules;

pub(super) fn encoder(request: &Request) -> Result<Box<dyn Stage>, Error> {
    let form = Form::of(request)?;
    let can_continue =
        matches!(form, Form::Quoted(_) | Form::Auto) && request.extent == Extent::Literal;
    if request.width.is_some() && !can_continue {
        return Err(request.no_continuation());
    }
    Ok(writer(form, request))
}

/// The stage for a form that suits the request's layout.
fn writer(form: Form, request: &Request) -> Box<dyn Stage> {
    match form {
        Form::Quoted(quotes) => quoted(quotes, request),
        Form::HereDocument { raw } => {
            Box::new(here_document::HereDocumentWriter::new(raw, request))
        }
        Form::Word => Box::new(word::WordWriter::new(request)),
        Form::Auto => auto::stage(request),
    }
}

fn quoted(quotes: Quotes, request: &Request) -> Box<dyn Stage> {
    let (open, close) = (quotes.to_string(), quotes.delimiters.close.to_string());
    // No space before the `+`: `var x = "a" + "b"` would assign "a" alone.
    let (line_end, line_start) = (format!("{close}+"), request.margin() + &open);
    let frame = request.frame(&open, &close, Some((&line_end, &line_start))).unwrap_or_default();
    let encoder = Encoder::new(BodyRules::quoted(quotes, request), frame);
    if quotes.delimiters.nest() && request.width.is_none() {
        Box::new(balancing::BalancingWriter::new(encoder, quotes))
    } else {
        Box::new(encoder)
    }
}

/// Runs `stage` on the next `length` bytes alone. If the part `is_closed`, it sees no text beyond.
fn run_on_part(
    stage: &mut impl Stage,
    input: &mut Cursor,
    length: usize,
    is_closed: bool,
    out: &mut Vec<u8>,
) -> Result<(), Fault> {
    let is_last = is_closed || (input.is_last() && length == input.rest().len());
    let mut part = Cursor::new(&input.rest()[..length], input.offset(), input.previous(), is_last);
    stage.run(&mut part, out)?;
    input.advance(length - part.rest().len());
    Ok(())
}
