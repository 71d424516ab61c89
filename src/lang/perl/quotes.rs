//! The kinds of quotes that Ruby and PHP have from Perl.

use crate::engine::{Cursor, Role, Stop};
use crate::syntax::style::{AUTO, multiline, raw};
use crate::syntax::{
    CarriageReturn, Dialect, Form, Inside, Lines, Outcome, Request, Rule, Special, Step, Style,
    Value, When,
};

pub(in crate::lang) const STYLES: &[Style] = &[
    raw("'…', with a backslash only where it must be"),
    multiline("line feeds and tabs left as they are"),
    AUTO,
];

/// A backslash stands for itself, except before a quote or another backslash.
pub(in crate::lang) const SINGLE: Form = Form {
    quote: "'",
    lines: Lines::Kept,
    carriage_return: CarriageReturn::Kept,
    replacements: &[(r"\'", "'")],
    also_read: &[(r"\\", "\\")],
    rules: &[Rule::of("\\").when(When::If(would_escape)).write(r"\\")],
    ..Form::new(Inside::Raw, Value::Utf8)
};

/// The same between other delimiters, as after `q` or `%q`.
pub(in crate::lang) const UNINTERPOLATED: Form = Form {
    replacements: &[],
    specials: &[NESTED_BRACKET, Special::hook("\\", read_escaped_delimiter)],
    ..SINGLE
};

/// The lines of a here-document that has no escapes.
pub(in crate::lang) const PLAIN_LINES: Form =
    Form { also_read: &[("\r\n", "\n")], ..Form::bare(Inside::Raw, Value::Utf8) };

/// Brackets of the kind that delimits a literal may stand in it in pairs.
pub(in crate::lang) const NESTED_BRACKET: Special = Special::hook("()[]{}<>", read_nested_bracket);

/// A dialect that writes `double` on one line or on several, or else `single`.
pub(in crate::lang) fn by_style(request: &Request, double: Form, single: Form) -> Dialect {
    let mut written = vec![Form { lines: Lines::Refused, ..double }, double, single];
    if request.width.is_some() {
        // Then each line of a `multiline` text is a piece, which can be wrapped.
        written.remove(1);
    }
    Dialect { read: vec![double, single], ..Dialect::by_style(request, &written) }
}

/// `form` between each of the usual delimiters.
pub(in crate::lang) fn in_any_delimiters(form: Form) -> impl Iterator<Item = Form> {
    let pairs = ["()", "[]", "{}", "<>", "//", "||", "!!", "~~", "^^", "''", "\"\""];
    pairs.into_iter().map(move |pair| Form { quote: &pair[..1], closer: Some(&pair[1..]), ..form })
}

/// What names the closing line of a here-document.
pub(in crate::lang) struct Label<'a> {
    pub name: &'a str,
    /// Whether it is in single quotes, which turn escapes and interpolation off.
    pub is_plain: bool,
}

impl<'a> Label<'a> {
    pub fn take(input: &mut Cursor<'a>) -> Result<Option<Self>, Stop> {
        let quote = input.take_up_to(1, |byte| byte == b'\'' || byte == b'"')?;
        let name = input.take_while(|byte| match quote {
            [quote] => byte != *quote && !b"\n\r\\".contains(&byte),
            _ => is_in_name(byte),
        })?;
        let is_complete = !name.is_empty() && input.eat(quote)?;
        let name = str::from_utf8(name).ok().filter(|_| is_complete);
        Ok(name.map(|name| Self { name, is_plain: quote == b"'" }))
    }

    /// Moves past the name if nothing follows it on its line.
    pub fn eat_alone(&self, line: &mut Cursor) -> Result<bool, Stop> {
        Ok(line.eat(self.name)? && matches!(line.peek()?, None | Some(b'\n' | b'\r')))
    }
}

pub(in crate::lang) fn is_in_name(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_' || !byte.is_ascii()
}

pub(in crate::lang) fn starts_name(byte: u8) -> bool {
    is_in_name(byte) && !byte.is_ascii_digit()
}

fn would_escape(after_backslash: Cursor) -> Result<bool, Stop> {
    Ok(matches!(after_backslash.peek()?, None | Some(b'\\' | b'\'')))
}

fn read_escaped_delimiter(step: &mut Step) -> Outcome {
    let (form, input) = (step.form(), &mut step.input);
    input.advance(1);
    if !input.starts_with(form.quote)? && !input.starts_with(form.closing_quote())? {
        return Ok(None);
    }
    input.copy_to(1, step.out);
    Ok(Some(Role::Escape))
}

fn read_nested_bracket(step: &mut Step) -> Outcome {
    let (form, depth) = (step.form(), step.notes::<usize>());
    if step.input.starts_with(form.quote)? {
        step.note(depth + 1);
    } else if depth > 0 && step.input.starts_with(form.closing_quote())? {
        step.note(depth - 1);
    } else {
        return Ok(None);
    }
    step.input.copy_to(1, step.out);
    Ok(Some(Role::Text))
}
