//! The strings and text blocks of Java sources.

use super::unicode_escapes::EARLY_PASS;
use crate::engine::Fault;
use crate::syntax::Comments;
use crate::syntax::source::{Code, Freedom, Piece, Scanner, SourceSyntax};

pub(super) const SYNTAX: SourceSyntax = SourceSyntax {
    extensions: &["java"],
    styles: &["auto", "multiline"],
    openings: |_, _| vec!["\"".into(), "\"\"\"".into()],
    keeps_ascii_files: true,
    ..SourceSyntax::new("java", scan)
};

const CODE: Code = Code {
    other_line_ends: &["\r"],
    early_pass: Some(&EARLY_PASS),
    ..Code::new(b"\"'/\\", Comments::SLASHES)
};

fn scan(scanner: &mut Scanner) -> Result<(), Fault> {
    let text = scanner.text;
    while let Some((at, stop)) = scanner.next_stop(&CODE)? {
        match stop {
            b'"' => scanner.take_piece(at, |piece| piece.freedom = freedom(text, piece))?,
            b'\'' => scanner.skip_character(&CODE, at)?,
            _ => {}
        }
    }
    Ok(())
}

/// A `\u` counts only after an even number of backslashes. javac miscounts those that follow half a
/// surrogate pair, and its versions disagree about one that is itself written `\u005c`.
fn freedom(text: &[u8], piece: &Piece) -> Freedom {
    let follows_half = |bytes: &[u8; 4]| matches!(bytes, [0xed, 0xa0..=0xaf, _, b'\\']);
    let is_by_number = |bytes: &[u8; 5]| bytes.eq_ignore_ascii_case(b"u005c");
    let is_in_doubt = piece.value.contains(&b'\\')
        && (piece.value.array_windows().any(follows_half)
            || text[piece.body.clone()].array_windows().any(is_by_number));
    match is_in_doubt {
        true => Freedom::Frozen("a literal whose backslashes javac may miscount"),
        false => Freedom::AnyForm,
    }
}
