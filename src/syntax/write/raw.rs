//! The body of a form that has no escapes, and so must refuse what it can't hold.

use super::hazards::Hazards;
use crate::engine::{Cursor, Fault, NonAscii, Rules, Spelling, Stop, Unit};
use crate::kernel::is_hidden;
use crate::syntax::form::{Form, Inside, Lines, is_shielded};
use crate::syntax::{Extent, Request};

pub(crate) const RAW_HELP: &str = "leave out `:raw`, or use `:auto`, which escapes when it must";

pub(super) struct Raw {
    form: Form,
    non_ascii: NonAscii,
    ascii: bool,
    /// Whether to refuse what can't be seen, because another form could show it.
    refuses_hidden: bool,
    drops_first_line_feed: bool,
    /// What may not occur in the text.
    closer: String,
    hazards: Hazards,
}

impl Raw {
    pub fn new(form: Form, request: &Request) -> Self {
        Self {
            form,
            non_ascii: super::non_ascii(&form, request),
            ascii: request.ascii,
            refuses_hidden: request.has("auto"),
            drops_first_line_feed: form.lines == Lines::Toml && request.extent == Extent::Body,
            closer: form.delimiters("").1,
            hazards: Hazards::new(form.hazards),
        }
    }

    /// For a closing delimiter that is chosen to suit the text.
    pub fn without_closer(self) -> Self {
        Self { closer: String::new(), ..self }
    }

    fn objection(&self, character: char) -> Option<&'static str> {
        match character {
            '\n' | '\t' if self.form.keeps_lines() => None,
            '\n' => Some("this raw string must stay on one line"),
            '\u{80}'.. if self.ascii => Some("a raw string has no escapes, which --ascii needs"),
            _ if self.form.shuns(character) || self.refuses_hidden && is_hidden(character) => {
                Some("it needs an escape, and a raw string has none")
            }
            _ => None,
        }
    }

    fn shields(&self, character: char) -> bool {
        character == '\\' && matches!(self.form.inside, Inside::Shielded)
    }

    fn depends_on_context(&self, character: char) -> bool {
        match character {
            _ if self.shields(character) => true,
            '\n' => self.drops_first_line_feed,
            _ => self.closer.starts_with(character) || self.hazards.get(character).is_some(),
        }
    }

    /// Why the `character` that `input` has just moved past can't stand where it does.
    fn objection_in_context(
        &mut self,
        character: char,
        input: &Cursor,
    ) -> Result<Option<&'static str>, Stop> {
        let (objects, reason) = match (character, self.hazards.get(character)) {
            (_, Some(hazard)) => (self.hazards.is_harmful(hazard, input)?, hazard.harm),
            ('\n', _) => (input.offset() == 1, "a line break after the opening quotes is dropped"),
            ('\\', _) => (input.peek()?.is_none(), "it would hide the closing quote"),
            _ => {
                let touches_closer = self.form.quote.len() > 1
                    && self.form.lines != Lines::Toml
                    && input.peek()?.is_none();
                (
                    touches_closer || input.starts_with(&self.closer[1..])?,
                    "it would end the raw string",
                )
            }
        };
        Ok(objects.then_some(reason))
    }
}

impl Rules for Raw {
    fn spell(&self, unit: Unit) -> Spelling {
        let refused = |reason| Spelling::Refused { reason, help: RAW_HELP };
        let Unit::Char(character) = unit else {
            return refused("it needs an escape, and a raw string has none");
        };
        if let Some(reason) = self.objection(character) {
            refused(reason)
        } else if !self.depends_on_context(character) {
            Spelling::Raw
        } else if matches!(self.form.inside, Inside::Doubled) {
            Spelling::text(self.form.quote.repeat(2))
        } else {
            Spelling::Contextual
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
        if let Unit::Char(character) = unit
            && let Some(reason) = self.objection_in_context(character, input)?
        {
            let message = format!("can't write {unit} here: {reason}");
            let fault = Fault::unrepresentable(input.span_from(input.offset() - 1), message);
            return Err(fault.with_help(RAW_HELP).into());
        }
        unit.push_to(out);
        if matches!(unit, Unit::Char(character) if self.shields(character))
            && input.peek()?.is_some_and(is_shielded)
        {
            input.copy_to(1, out);
        }
        Ok(())
    }
}
