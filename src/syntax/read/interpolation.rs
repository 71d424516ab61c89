//! The code in f-strings and template literals. None is run; a bare name may be given a value.

use super::source::Source;
use crate::engine::{Cursor, Fault, Role, Stop};
use crate::expr::{Failure, Substitutions};
use crate::syntax::form::{Form, Interpolation};

/// Reads an interpolation if one comes next.
pub(super) fn read(
    form: &Form,
    substitutions: &Substitutions,
    source: &mut Source,
    out: &mut Vec<u8>,
) -> Result<Option<Role>, Stop> {
    let (input, Some(syntax)) = (&mut source.input, form.interpolation) else { return Ok(None) };
    let start = input.offset();
    let opener = match syntax {
        Interpolation::DollarBraces => "${",
        Interpolation::Braces if input.starts_with("{{")? || input.starts_with("}}")? => {
            input.advance(1);
            input.copy_to(1, out);
            return Ok(Some(Role::Escape));
        }
        Interpolation::Braces if input.eat("}")? => {
            let fault = Fault::syntax(input.span_from(start), "this brace closes nothing");
            return Err(fault.with_help("a brace that stands for itself is written twice").into());
        }
        Interpolation::Braces => "{",
    };
    if !input.eat(opener)? {
        return Ok(None);
    }
    if !skip_code(syntax, input)? {
        let fault = Fault::syntax(start..start + opener.len(), "this interpolation never ends");
        return Err(fault.with_help("close it with }").into());
    }
    let written = input.since(start);
    match evaluate(written[opener.len()..written.len() - 1].trim_ascii(), substitutions) {
        Ok(text) => out.extend_from_slice(text.as_bytes()),
        Err(Failure::Unbound(_) | Failure::Unsupported(_)) if substitutions.keep => {
            out.extend_from_slice(written);
        }
        Err(failure) => return Err(failure.at(input.span_from(start)).into()),
    }
    Ok(Some(Role::Substitution))
}

fn evaluate<'s>(code: &[u8], substitutions: &'s Substitutions) -> Result<&'s String, Failure> {
    let in_name = |character: char| character.is_alphanumeric() || "_$".contains(character);
    match str::from_utf8(code) {
        Ok("") => Err(Failure::invalid("there is no expression")),
        Ok(name) if name.chars().all(in_name) && !name.starts_with(char::is_numeric) => {
            substitutions.variables.get(name).ok_or_else(|| Failure::Unbound(name.to_owned()))
        }
        _ => Err(Failure::unsupported("it is more than the name of a variable")),
    }
}

/// What the scan of an interpolation is inside.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Nest {
    Braces,
    Brackets,
    /// What follows the colon in `{value:'>8}`, where a quote starts no string.
    Format,
    String(u8),
}

/// Moves past the brace that ends an interpolation, and says whether there was one.
fn skip_code(syntax: Interpolation, input: &mut Cursor) -> Result<bool, Stop> {
    let mut nests = vec![Nest::Braces];
    while let Some(&nest) = nests.last() {
        let Some(byte) = input.next_byte()? else { return Ok(false) };
        match (nest, byte) {
            (Nest::String(_), b'\\') => _ = input.next_byte()?,
            (Nest::String(quote), _) if byte == quote => _ = nests.pop(),
            (Nest::String(b'`'), b'$') if input.eat("{")? => nests.push(Nest::Braces),
            (Nest::String(_), _) => {}
            (Nest::Braces | Nest::Format, b'}') | (Nest::Brackets, b')' | b']' | b'}') => {
                _ = nests.pop()
            }
            (Nest::Format, b'{') => nests.push(Nest::Braces),
            (Nest::Format, _) => {}
            (Nest::Braces, b':') if syntax == Interpolation::Braces => {
                nests.pop();
                nests.push(Nest::Format);
            }
            (_, b'(' | b'[' | b'{') => nests.push(Nest::Brackets),
            (_, b'"' | b'\'' | b'`') => nests.push(Nest::String(byte)),
            _ => {}
        }
    }
    Ok(true)
}
