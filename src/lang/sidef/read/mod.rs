//! Reads Sidef literals, and those joined to them by `+`.

mod compute;
mod contents;
mod joined;
mod tables;

use std::sync::Arc;

use super::Form;
use super::lex::{Enclosure, eat_name};
use super::syntax::{Characters, HereDocument};
use crate::engine::{Cursor, Decoder, Fault, Grammar, Role, Stage, Stop};
use crate::error::Error;
use crate::kernel::Contraction;
use crate::syntax::{Extent, Request};
use contents::Contents;

pub(super) fn decoder(request: &Request) -> Result<Box<dyn Stage>, Error> {
    let contents = Contents::new(Arc::clone(&request.substitutions));
    if request.extent == Extent::Literal {
        return Ok(Box::new(Decoder(joined::Joined::new(contents))));
    }
    let enclosure = match Form::of(request)? {
        Form::Quoted(quotes) => Enclosure::Quotes(quotes),
        Form::HereDocument { raw } => {
            Enclosure::Lines { document: HereDocument::usual(raw), margin: 0 }
        }
        Form::Word | Form::Auto => return Ok(Box::new(Decoder(InsideWord))),
    };
    Ok(Box::new(Decoder(Inside { enclosure, contents })))
}

/// The inside of a literal, with no delimiters around it.
struct Inside {
    enclosure: Enclosure,
    contents: Contents,
}

impl Grammar for Inside {
    fn shortcuts(&self) -> Option<&Arc<Contraction>> {
        self.contents.shortcuts()
    }

    fn step(&mut self, input: &mut Cursor, out: &mut Vec<u8>) -> Result<Role, Stop> {
        if self.contents.enclosure().is_none() {
            return self.contents.open(self.enclosure.clone(), input).map(|()| Role::Opening);
        }
        let (start, written) = (input.offset(), out.len());
        if self.contents.read_piece(input, out)? {
            return Ok(Role::of(input.since(start), &out[written..]));
        }
        input.next_char()?;
        Err(Fault::bare_delimiter(input.span_from(start)).into())
    }

    fn finish(&mut self, end: usize, _out: &mut Vec<u8>) -> Result<(), Fault> {
        let nesting = self.contents.leave();
        let (message, help) = if nesting.is_hiding {
            ("the last backslash would escape the closing delimiter", "double it")
        } else if nesting.depth > 0 {
            ("the text ends with a delimiter still open", "escape each opener that is never closed")
        } else {
            return Ok(());
        };
        Err(Fault::syntax(end..end, message).with_help(help))
    }
}

/// A word without its colon.
struct InsideWord;

impl Grammar for InsideWord {
    fn shortcuts(&self) -> Option<&Arc<Contraction>> {
        None
    }

    fn step(&mut self, input: &mut Cursor, out: &mut Vec<u8>) -> Result<Role, Stop> {
        let start = input.offset();
        if eat_name(input)?.is_empty() && !matches!(input.next_char()?, Some('\n' | '\r')) {
            let fault = Fault::syntax(input.span_from(start), "this would end the word");
            return Err(fault
                .with_help("a word holds only letters, digits and underscores")
                .into());
        }
        out.extend_from_slice(input.since(start));
        Ok(Role::Text)
    }

    fn finish(&mut self, _end: usize, _out: &mut Vec<u8>) -> Result<(), Fault> {
        Ok(())
    }
}
