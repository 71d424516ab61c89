//! The strings of Rust sources.

use super::COMMENTS;
use super::macros::Macros;
use crate::engine::{Fault, is_continuation};
use crate::syntax::source::{
    Code, Freedom, Piece, Scanner, Source, SourceSyntax, first_word, last_word,
};

pub(super) const SYNTAX: SourceSyntax = SourceSyntax {
    extensions: &["rs"],
    declared_encoding: |_| Some("utf-8"),
    openings,
    allows: |source, piece, new| !piece.would_fuse(source.text, new),
    ..SourceSyntax::new("rust", scan)
};

const CODE: Code = Code::new(b"\"'/#!", COMMENTS);
/// Brackets matter only where one of them will end a macro's input.
const MACRO_INPUT: Code = Code::new(b"\"'/#!()[]{}", COMMENTS);

fn scan(scanner: &mut Scanner) -> Result<(), Fault> {
    let (text, mut macros) = (scanner.text, Macros::default());
    if text.starts_with(b"#!/") {
        scanner.at = memchr::memchr(b'\n', text).unwrap_or(text.len());
    }
    while let Some((at, stop)) =
        scanner.next_stop(if macros.is_in_input() { &MACRO_INPUT } else { &CODE })?
    {
        match stop {
            b'"' | b'#' if let Some(start) = string_start(text, at) => {
                take_string(scanner, start, &mut macros)?;
            }
            b'#' if starts_attribute(scanner)? => macros.enter_attribute(),
            b'!' => enter_macro(scanner, at, &mut macros)?,
            b'\'' if is_character(scanner.rest()) => scanner.skip_character(&CODE, at)?,
            b'(' | b'[' | b'{' => macros.open_bracket(),
            b')' | b']' | b'}' => macros.close_bracket(),
            _ => {}
        }
    }
    Ok(())
}

/// Where the string starts whose quote or first hash is at `at`, if there is one.
fn string_start(text: &[u8], at: usize) -> Option<usize> {
    let prefix = last_word(&text[..at]);
    let is_quote = |byte: Option<&u8>| byte == Some(&b'"');
    match prefix {
        b"r" | b"br" | b"cr" if is_quote(text[at..].iter().find(|&&byte| byte != b'#')) => {}
        b"b" | b"c" if is_quote(text.get(at)) => {}
        _ => return is_quote(text.get(at)).then_some(at),
    }
    Some(at - prefix.len())
}

fn take_string(scanner: &mut Scanner, start: usize, macros: &mut Macros) -> Result<(), Fault> {
    let (text, before) = (scanner.text, scanner.code_before(start));
    let freedom = macros.freedom_after(before);
    scanner.take_piece(start, |piece| {
        piece.type_name = match text[start] {
            b'b' => "b",
            b'c' => "c",
            _ => "",
        };
        piece.freedom = match first_word(&text[piece.span.end..]) {
            [_, ..] => Freedom::Frozen("a literal with a suffix"),
            [] if last_word(before) == b"extern" => Freedom::Frozen("the name of an ABI"),
            [] => freedom,
        };
    })
}

/// Moves from after a hash to the bracket of an attribute, if one follows.
fn starts_attribute(scanner: &mut Scanner) -> Result<bool, Fault> {
    scanner.at += usize::from(scanner.skip_space(&CODE)? == Some(b'!'));
    Ok(scanner.skip_space(&CODE)? == Some(b'['))
}

/// Moves from after the exclamation mark at `at` to the bracket of a macro's input, if one follows.
fn enter_macro<'a>(
    scanner: &mut Scanner<'a>,
    at: usize,
    macros: &mut Macros<'a>,
) -> Result<(), Fault> {
    let before = scanner.code_before(at);
    if last_word(before) == b"macro_rules" {
        scanner.skip_space(&CODE)?;
        scanner.at += if scanner.rest().starts_with(b"r#") { "r#".len() } else { 0 };
        let name = first_word(scanner.rest());
        scanner.at += name.len();
        macros.define(name);
    }
    if matches!(scanner.skip_space(&CODE)?, Some(b'(' | b'[' | b'{')) {
        macros.enter_call(before);
    }
    Ok(())
}

/// Whether the text after an apostrophe makes it a character constant, not a lifetime or a label.
fn is_character(after: &[u8]) -> bool {
    let second = after.iter().skip(1).find(|&&byte| !is_continuation(byte));
    after.starts_with(b"\\") || second == Some(&b'\'')
}

/// The writer adds to a raw string the hashes that it needs.
fn openings(_: Source, piece: &Piece) -> Vec<String> {
    ["\"", "r\""].map(|opening| [piece.type_name, opening].concat()).into()
}
