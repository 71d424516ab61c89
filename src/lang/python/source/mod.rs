//! The strings of Python sources.

mod coding;
mod spelling;

use std::ops::Range;

use memchr::{memchr, memchr2, memchr3, memmem};

use crate::engine::Fault;
use crate::syntax::Comments;
use crate::syntax::source::{Code, Freedom, Piece, Scanner, SourceSyntax, last_word};

pub(super) const SYNTAX: SourceSyntax = SourceSyntax {
    extensions: &["py", "pyi", "pyw"],
    interpreters: &["python", "pypy"],
    declared_encoding: |text| Some(coding::declared(text)),
    openings: spelling::openings,
    allows: spelling::allows,
    ..SourceSyntax::new("python", scan)
};

const CODE: Code = Code { other_line_ends: &["\r"], ..Code::new(b"\"'#()[]{}", Comments::HASH) };
/// In a field of an f-string, a colon may end the code.
const FIELD: Code = Code { other_line_ends: &["\r"], ..Code::new(b"\"'#()[]{}:", Comments::HASH) };

/// Python before 3.12 allows no backslash there, and `{x=}` prints its own source.
const IN_FIELD: Freedom = Freedom::Frozen("the code of an f-string");
const IN_PYTHON_2: Freedom = Freedom::Frozen("a script for Python 2, which has other escapes");

fn scan(scanner: &mut Scanner) -> Result<(), Fault> {
    coding::check_is_decoded(scanner.source)?;
    let first_line = scanner.text.split(|&byte| byte == b'\n').next().unwrap_or_default();
    let is_old = first_line.starts_with(b"#!") && memmem::find(first_line, b"python2").is_some();
    scan_code(scanner, if is_old { IN_PYTHON_2 } else { Freedom::AnyForm })
}

/// Scans a module, or a field from after its opening brace.
fn scan_code(scanner: &mut Scanner, freedom: Freedom) -> Result<(), Fault> {
    let (text, is_field) = (scanner.text, freedom == IN_FIELD);
    let (mut open_brackets, mut joins_at) = (0_usize, None);
    while let Some((at, stop)) = scanner.next_stop(if is_field { &FIELD } else { &CODE })? {
        match stop {
            b'"' | b'\'' => {
                let (start, type_name) = prefix(text, at)?;
                let mut fields = Vec::new();
                scanner.take_piece(start, |piece| {
                    (piece.type_name, piece.continues) = (type_name, joins_at == Some(start));
                    piece.freedom = narrowed(freedom, piece);
                    fields.extend(fields_to_scan(text, piece));
                })?;
                for field in fields {
                    scanner.scan_nested(field, |scanner| scan_code(scanner, IN_FIELD))?;
                }
                joins_at = Some(next_token(text, scanner.at, is_field || open_brackets > 0));
            }
            // What follows is a format, in which only a further field is code.
            b':' | b'}' if is_field && open_brackets == 0 => {
                scanner.at = memchr(b'{', scanner.rest()).map_or(text.len(), |gap| at + gap + 2);
            }
            b'(' | b'[' | b'{' => open_brackets += 1,
            b')' | b']' | b'}' => open_brackets = open_brackets.saturating_sub(1),
            _ => {}
        }
    }
    Ok(())
}

/// Where the string with a quote at `quote` starts, and what its prefix makes of it.
fn prefix(text: &[u8], quote: usize) -> Result<(usize, &'static str), Fault> {
    let word = last_word(&text[..quote]);
    let start = quote - word.len();
    let mut letters = word.iter().map(u8::to_ascii_lowercase);
    Ok(match [letters.next(), letters.next(), letters.next()].map(Option::unwrap_or_default) {
        [b'r' | b'f', 0, _] | [b'r', b'f', 0] | [b'f', b'r', 0] => (start, ""),
        [b'b', 0, _] | [b'r', b'b', 0] | [b'b', b'r', 0] => (start, "b"),
        [b't', 0, _] | [b'r', b't', 0] | [b't', b'r', 0] => (start, "t"),
        [b'u', 0, _] => (start, "u"),
        [b'u', b'r', 0] => {
            return Err(Fault::syntax(start..quote, "only Python 2 has this prefix"));
        }
        // Any other word is a keyword, as in `else"b"`.
        _ => (quote, ""),
    })
}

/// A doctest is read by people as it is written, and an escape in a format would be none in a raw
/// string. So with either, a piece keeps its form.
fn narrowed(freedom: Freedom, piece: &Piece) -> Freedom {
    let is_triple_quoted = piece.span.end - piece.body.end == 3;
    let has_doctest = is_triple_quoted && memmem::find(&piece.value, b">>> ").is_some();
    let keeps_form = has_doctest || piece.codes().any(|field| field.contains(&b'\\'));
    if keeps_form && freedom == Freedom::AnyForm { Freedom::SameForm } else { freedom }
}

/// The fields that may have a string or a comment, each from after its opening brace.
fn fields_to_scan(text: &[u8], piece: &Piece) -> impl Iterator<Item = Range<usize>> {
    let fields = piece.substitutions.iter().map(|field| field.span.start + 1..field.span.end);
    fields.filter(|field| memchr3(b'"', b'\'', b'#', &text[field.clone()]).is_some())
}

/// Where the statement goes on after the offset `at`, or ends.
fn next_token(text: &[u8], mut at: usize, is_in_brackets: bool) -> usize {
    loop {
        at += match &text[at..] {
            [b' ' | b'\t' | b'\x0c', ..] => 1,
            [b'\\', b'\r', b'\n', ..] => 3,
            [b'\\', b'\r' | b'\n', ..] => 2,
            [b'\r' | b'\n', ..] if is_in_brackets => 1,
            rest @ [b'#', ..] if is_in_brackets => {
                memchr2(b'\r', b'\n', rest).unwrap_or(rest.len())
            }
            _ => return at,
        };
    }
}
