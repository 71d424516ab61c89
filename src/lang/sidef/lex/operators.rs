//! The operators that can follow an operand.

use std::sync::LazyLock;

use super::opening::eat_name;
use crate::engine::{Cursor, Stop};
use crate::lang::sidef::syntax::ReadChars;

/// Each comes before those that it starts with.
const INFIX_OR_POSTFIX: &str = r"||= || |>> |> |X> |Z> |= | &&= && &= & ^.. ^= ^ ... ..^ .. %% %= %
    ~~ ~ !~ != !! ! <~> <=> <<= << <= < >>= >> >= > =~= == =~ = := : ++ += + -- -= - //= // /= /
    **= ** *= * \\= \\ ÷= ÷ ： « »";

static OPERATORS: LazyLock<Vec<&str>> =
    LazyLock::new(|| INFIX_OR_POSTFIX.split_ascii_whitespace().collect());

const POSTFIX: [&[u8]; 5] = [b"++", b"--", b"...", b"!", b"!!"];

/// An operator on arrays is a plain operator or a method between two marks, as in `»+«`. These are
/// the marks, and whether an operand follows.
const AROUND: [(&str, &str, bool); 10] = [
    ("»", "«", true),
    (">>", "<<", true),
    ("»", "»", true),
    (">>", ">>", true),
    ("«", "«", true),
    ("<<", "<<", true),
    ("»", "()»", false),
    (">>", "()>>", false),
    ("<<", ">>", false),
    ("«", "»", false),
];

/// The marks that make an operator on arrays by standing before it alone, as in `~Z+`.
const BEFORE: [&str; 5] = ["~X", "~Z", "~W", "~S", "~RS"];

/// Moves past an operator, if one is next, and says whether an operand follows it.
pub(crate) fn eat_operator(input: &mut Cursor) -> Result<Option<bool>, Stop> {
    for (open, close, takes_operand) in AROUND {
        if eat_around(input, open, close)? {
            return Ok(Some(takes_operand));
        }
    }
    for prefix in BEFORE {
        if input.eat(prefix)? {
            if !eat_method(input)? {
                eat_simple(input)?;
            }
            return Ok(Some(true));
        }
    }
    let (start, mut method) = (input.offset(), *input);
    if method.eat("`")? && eat_method(&mut method)? && (method.eat("`")? || method.eat("!`")?) {
        *input = method;
        return Ok(Some(true));
    }
    Ok(eat_simple(input)?.then(|| !POSTFIX.contains(&input.since(start))))
}

fn eat_around(input: &mut Cursor, open: &str, close: &str) -> Result<bool, Stop> {
    let mut inside = *input;
    let found = inside.eat(open)?
        && (eat_method(&mut inside)? || eat_simple_before(&mut inside, close)?)
        && inside.eat(close)?;
    if found {
        *input = inside;
    }
    Ok(found)
}

fn eat_method(input: &mut Cursor) -> Result<bool, Stop> {
    let is_number = input.peek()?.is_some_and(|first| first.is_ascii_digit());
    Ok(!is_number && !eat_name(input)?.is_empty())
}

fn eat_simple(input: &mut Cursor) -> Result<bool, Stop> {
    eat_simple_before(input, "")
}

/// Moves past the longest simple operator that `follower` follows.
fn eat_simple_before(input: &mut Cursor, follower: &str) -> Result<bool, Stop> {
    let Some(first) = input.peek_char()? else { return Ok(false) };
    if matches!(first, '\u{2200}'..='\u{22ff}' | '\u{2a00}'..='\u{2aff}') {
        return Ok(input.next_char()?.is_some());
    }
    for operator in OPERATORS.iter().filter(|operator| operator.starts_with(first)) {
        let mut after = *input;
        if after.eat(operator)? && after.starts_with(follower)? {
            *input = after;
            return Ok(true);
        }
    }
    Ok(false)
}
