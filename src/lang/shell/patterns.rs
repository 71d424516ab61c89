//! The characters that, outside quotes, make a word stand for files, a home folder or several words.

use super::expansion::read_name;
use crate::engine::{Fault, Role};
use crate::expr::Failure;
use crate::syntax::{Characters, Outcome, Special, Step};

const HOME: &str = "outside quotes, it stands for a home folder";
const FILES: &str = "outside quotes, it matches file names";

pub(super) const START: Special =
    Special::hook("", read_start).among(Characters::Ascii(|_| true)).at_start();
pub(super) const FILE_NAMES: Special = Special::hook("*?[]~", read_sign);
pub(super) const BRACES: Special = Special::hook("{},.", read_sign);

/// What has been seen outside quotes in this word.
#[derive(Clone, Copy, Default)]
struct Word {
    /// The offset after the `=`, if the word looks like an assignment.
    value_start: Option<usize>,
    has_bracket: bool,
    open_braces: usize,
    /// How many braces were open at the last `,` or `..`.
    braces_at_separator: usize,
}

fn read_start(step: &mut Step) -> Outcome {
    if step.input.starts_with("#")? {
        return Err(Fault::no_literal(step.start, "'text'").into());
    }
    if step.input.eat("~")? {
        return step.substitute(Err(Failure::unsupported(HOME)));
    }
    let has_name = !read_name(&mut step.input)?.is_empty();
    if has_name
        && (step.input.eat("=")? || step.input.eat("+=")? || step.input.starts_with("\\\n")?)
    {
        step.note(Word { value_start: Some(step.input.offset()), ..Word::default() });
    }
    Ok(None)
}

fn read_sign(step: &mut Step) -> Outcome {
    let (mut word, previous) = (step.notes::<Word>(), step.input.previous());
    // A line feed can only be the end of a continuation, which hides what came before it.
    let follows = |byte: u8| previous == Some(byte) || previous == Some(b'\n');
    let is_in_value = |start: usize| step.start == start || follows(b':') || follows(b'=');
    let sign = step.input.rest()[0];
    let mut expansion = None;
    match sign {
        b'*' | b'?' => expansion = Some(FILES),
        b'[' => word.has_bracket = true,
        b']' if word.has_bracket => expansion = Some(FILES),
        b'~' if word.value_start.is_some_and(is_in_value) => expansion = Some(HOME),
        b'{' => word.open_braces += 1,
        b',' => word.braces_at_separator = word.open_braces,
        b'.' if follows(b'.') => word.braces_at_separator = word.open_braces,
        b'}' if word.open_braces > 0 && word.open_braces == word.braces_at_separator => {
            expansion = Some("bash makes several words of it");
        }
        // Bash looks on for a separator past the first closing brace, as in `{a}b,c}`.
        b'}' if word.open_braces > 1 => word.open_braces -= 1,
        _ => {}
    }
    step.note(word);
    step.input.advance(1);
    match expansion {
        Some(reason) => step.substitute(Err(Failure::unsupported(reason))),
        None => {
            step.out.push(sign);
            Ok(Some(Role::Text))
        }
    }
}
