//! Reads Sidef literals, and those joined to them by `+`.

mod bodies;
mod concatenation;
mod tables;

use std::sync::Arc;

use super::Form;
use super::lex::{Enclosure, eat_word};
use super::syntax::{HereDocument, ReadChars};
use crate::engine::{Cursor, Decoder, Fault, Grammar, Role, Stage, Stop};
use crate::error::Error;
use crate::kernel::Contraction;
use crate::syntax::{Extent, Request};
use bodies::BodyReader;

pub(super) fn decoder(request: &Request) -> Result<Box<dyn Stage>, Error> {
    let bodies =
        BodyReader::new((!request.is_in_source).then(|| Arc::clone(&request.substitutions)));
    if request.extent == Extent::Literal {
        return Ok(Box::new(Decoder(concatenation::Concatenation::new(bodies))));
    }
    let enclosure = match Form::of(request)? {
        Form::Quoted(quotes) => Enclosure::Quotes(quotes),
        Form::HereDocument { raw } => {
            Enclosure::Lines { document: HereDocument::usual(raw), margin: 0 }
        }
        Form::Word | Form::Auto => return Ok(Box::new(Decoder(InsideWord))),
    };
    Ok(Box::new(Decoder(Inside { enclosure, bodies })))
}

/// The inside of a literal, with no delimiters around it.
struct Inside {
    enclosure: Enclosure,
    bodies: BodyReader,
}

impl Grammar for Inside {
    fn shortcuts(&self) -> Option<&Arc<Contraction>> {
        self.bodies.shortcuts()
    }

    fn step(&mut self, input: &mut Cursor, out: &mut Vec<u8>) -> Result<Role, Stop> {
        if self.bodies.enclosure().is_none() {
            return self.bodies.open(self.enclosure.clone(), input).map(|()| Role::Layout);
        }
        let start = input.offset();
        if let Some(role) = self.bodies.read_part(input, out)? {
            return Ok(role);
        }
        input.next_char()?;
        Err(Fault::bare_delimiter(input.span_from(start)).into())
    }

    fn finish(&mut self, end: usize, _out: &mut Vec<u8>) -> Result<(), Fault> {
        let nesting = self.bodies.leave();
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
        if eat_word(input)?.is_empty() && !matches!(input.next_char()?, Some('\n' | '\r')) {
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::Spans;

    #[test]
    fn each_byte_has_its_role() {
        let roles = |text| Spans::roles(decoder(&Request::default()).unwrap().as_mut(), text);
        assert_eq!(roles(r"%(a\n#{1}\E\)) + :b;"), "OOTEESSSSEEEECBBBOTB");
        assert_eq!(roles("<<-A\n a\n b\n A"), "OOOOOLTLLTTCC");
    }
}
