//! The body of a form that has no escapes, and so must refuse what it can't hold.

use super::ruled::refusal_here;
use crate::engine::{Cursor, NonAscii, Notation, Rules, Spelling, Stop, Unit};
use crate::kernel::is_hidden;
use crate::syntax::form::is_shielded;
use crate::syntax::{Extent, Form, HEX_BYTES, Inside, Request, Value};

pub(crate) const RAW_HELP: &str = "leave out `:raw`, or use `:auto`, which escapes when it must";

pub(super) const NOT_ASCII: Spelling = Spelling::Refused {
    reason: "it is not ASCII, and this form has no escape for it",
    help: "leave out ⟪ascii⟫, or use a style or target that has escapes",
};

pub(crate) struct RawBody {
    form: Form,
    non_ascii: NonAscii,
    ascii: bool,
    refuses_hidden: bool,
    /// What may not occur in the text. It is empty if a fence will be made to suit the text.
    closer: String,
}

impl RawBody {
    /// It `refuses_hidden` characters where another form could show them.
    pub fn new(form: Form, request: &Request, refuses_hidden: bool) -> Self {
        let is_unseen = form.value == Value::Opaque && !request.ascii && !refuses_hidden;
        let is_fenced = form.fence.is_some() && request.extent == Extent::Literal;
        Self {
            form,
            non_ascii: if is_unseen { NonAscii::Bytes } else { super::non_ascii(&form, request) },
            ascii: request.ascii,
            refuses_hidden,
            closer: if is_fenced { String::new() } else { form.delimiters("").1 },
        }
    }

    fn shields(&self, character: char) -> bool {
        character == '\\' && matches!(self.form.inside, Inside::Shielded)
    }

    /// Whether the closer's first `character`, which `input` has just moved past, would be read as that.
    fn would_close(&self, character: char, input: &Cursor) -> Result<bool, Stop> {
        let is_a_run = self.closer.chars().all(|other| other == character);
        Ok(input.starts_with(&self.closer[character.len_utf8()..])?
            || is_a_run && input.peek()?.is_none())
    }
}

impl Rules for RawBody {
    fn spell(&self, unit: Unit) -> Spelling {
        let refused = |reason| Spelling::Refused { reason, help: self.form.remedy };
        let needs_escape = refused("it needs an escape, and this form has none");
        match unit {
            Unit::Byte(_) | Unit::Char('\u{80}'..) if self.ascii => NOT_ASCII,
            Unit::Byte(_) if self.form.value == Value::Opaque && !self.refuses_hidden => {
                Spelling::Raw
            }
            Unit::Byte(_) => needs_escape,
            Unit::Char('\n' | '\t') if self.form.keeps_lines() => Spelling::Raw,
            Unit::Char('\n') => refused("this form must stay on one line"),
            Unit::Char(character) if self.form.shuns(character) => needs_escape,
            Unit::Char(character) if self.refuses_hidden && is_hidden(character) => needs_escape,
            Unit::Char(character)
                if self.shields(character) || self.closer.starts_with(character) =>
            {
                Spelling::Contextual
            }
            Unit::Char(_) => Spelling::Raw,
        }
    }

    fn non_ascii(&self) -> NonAscii {
        self.non_ascii
    }

    fn spell_in_context(
        &mut self,
        unit: Unit,
        input: &mut Cursor,
        out: &mut Vec<u8>,
    ) -> Result<(), Stop> {
        unit.push_to(out);
        let Unit::Char(character) = unit else { return Ok(()) };
        let reason = match self.shields(character) {
            true => match input.peek()? {
                Some(next) => {
                    input.copy_to(usize::from(is_shielded(next)), out);
                    return Ok(());
                }
                None => "it would hide the closing quote",
            },
            false if self.would_close(character, input)? => "it would end the raw string",
            false => return Ok(()),
        };
        Err(refusal_here(unit, input, reason, self.form.remedy))
    }
}

/// Two hex digits for each byte.
pub(super) struct HexBody;

impl Rules for HexBody {
    fn spell(&self, _unit: Unit) -> Spelling {
        Spelling::Number(Notation { prefix: "", ..HEX_BYTES })
    }

    fn non_ascii(&self) -> NonAscii {
        NonAscii::Bytes
    }
}
