//! What a reader does at a pattern's operators, since only a pattern without any is a text.

use crate::engine::{Fault, Role, Unit};
use crate::syntax::{Outcome, Special, Step};

const HELP: &str = "only what stands for one fixed text has a value; escape what is meant as text";

/// Refuses a backslash that starts none of the form's escapes.
pub(super) const ESCAPED: Special = Special::hook("\\", refuse_escaped);

pub(super) const fn refuse(operators: &'static str) -> Special {
    Special::refuse(operators, "is an operator", HELP)
}

fn refuse_escaped(step: &mut Step) -> Outcome {
    step.input.advance(1);
    let Some(Unit::Char(next @ '!'..='~')) = step.input.next_unit()? else { return Ok(None) };
    let message = format!("`\\{next}` does not stand for one fixed character");
    Err(Fault::syntax(step.input.span_from(step.start), message).with_help(HELP).into())
}

/// Reads a class such as `[.]`, unless its one member has a meaning there, as the `special` do.
pub(super) fn read_class_of_one(step: &mut Step, special: &str) -> Outcome {
    step.input.advance(1);
    let Some(unit @ Unit::Char(member)) = step.input.next_unit()? else { return Ok(None) };
    unit.push_to(step.out);
    Ok((!special.contains(member) && step.input.eat("]")?).then_some(Role::Escape))
}
