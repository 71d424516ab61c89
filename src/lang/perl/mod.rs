//! Perl. What is written is ASCII, so that it means the same with and without `use utf8`.

mod interpolation;
pub(super) mod quotes;

use crate::engine::Notation;
use crate::lang::{Language, language};
use crate::syntax::{
    BRACED, Block, CarriageReturn, Comments, Content, Dialect, Escapes, Form, HEX_BYTES, Inside,
    Joining, Lines, Meaning, NON_ASCII, Notations, Number, Octal, Outcome, Request, Rule, Step,
    Unknown, Value, is_blank, names,
};
use interpolation::{ARRAY, RARE_ESCAPE, SCALAR};
use quotes::{Label, NESTED_BRACKET, PLAIN_LINES, UNINTERPOLATED, in_any_delimiters};

pub(super) const LANGUAGE: Language = Language {
    aliases: &["pl"],
    summary: "\"…\" with \\$, \\@, and \\N{U+XXXX} for all that is not ASCII",
    styles: quotes::STYLES,
    utf8_source: false,
    ..language!("perl", dialect)
};

/// Unlike `\x{e9}`, this makes a string of characters even if all are below 256.
const CODE_POINT: Notation = Notation { prefix: "\\N{U+", digits: 4, upper_case: true, ..BRACED };

const ESCAPES: Escapes = Escapes {
    octal: Some(Octal::UpToThreeDigits),
    numbers: &[
        Number { digits: 1..=2, is_optional: true, ..Number::HEX_PAIR },
        Number { is_optional: true, ..Number::between("N{U+", "}", Meaning::Character) },
    ],
    names: Some(|name| names::find(name).map(|(character, _)| character)),
    unknown: Unknown::Dropped,
    ..Escapes::new(
        "aefnrt",
        "abefnrt\\\"$@",
        Notations {
            ascii: Some(HEX_BYTES),
            byte: Some(HEX_BYTES),
            ..Notations::for_text(CODE_POINT)
        },
    )
};

const DOUBLE: Form = Form {
    lines: Lines::Kept,
    carriage_return: CarriageReturn::Kept,
    avoided: &[NON_ASCII],
    also_read: &[("\\\r\n", "\n")],
    rules: &[Rule::of("$@").escape()],
    specials: &[SCALAR, ARRAY, RARE_ESCAPE],
    ..Form::new(Inside::Escaped(&ESCAPES), Value::CodePoints)
};

const SINGLE: Form = Form { avoided: &[NON_ASCII], ..quotes::SINGLE };
const Q: Form = Form { prefixes: &["q "], ..UNINTERPOLATED };
const QQ: Form =
    Form { prefixes: &["qq "], specials: &[SCALAR, ARRAY, RARE_ESCAPE, NESTED_BRACKET], ..DOUBLE };

const JOINING: Joining =
    Joining { line_end: Some(" ."), operators: &["."], comments: Comments::HASH, ..Joining::PLUS };

fn dialect(request: &Request) -> Dialect {
    let mut dialect = Dialect { joining: JOINING, ..quotes::by_style(request, DOUBLE, SINGLE) };
    dialect.read.extend(in_any_delimiters(Q).chain(in_any_delimiters(QQ)));
    // Nothing in a literal says whether `\xe9` is a character or a byte.
    if request.content == Content::Text {
        dialect.joining.other = Some(|step| read_here_document(step, Value::CodePoints));
    } else {
        dialect.joining.other = Some(|step| read_here_document(step, Value::Bytes));
        let forms = dialect.written.iter_mut().chain(&mut dialect.read);
        forms.for_each(|form| form.value = Value::Bytes);
    }
    dialect
}

fn read_here_document(step: &mut Step, value: Value) -> Outcome {
    if !step.awaits_piece() || !step.input.eat("<<")? {
        return Ok(None);
    }
    let may_indent = step.input.eat("~")?;
    step.input.take_while(is_blank)?;
    let Some(label) = Label::take(&mut step.input)? else { return Ok(None) };
    let form = match label.is_plain {
        true => PLAIN_LINES,
        false => {
            Form { quote: "", value, also_read: &[("\r\n", "\n"), ("\\\r\n", "\n")], ..DOUBLE }
        }
    };
    let block = Block::take(&mut step.input, form, label.name, |line, is_indented| {
        Ok((may_indent || !is_indented) && label.eat_alone(line)?)
    })?;
    block.read_aligned(step)
}
