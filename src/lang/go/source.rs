//! The strings of Go sources.

use crate::engine::Fault;
use crate::syntax::Comments;
use crate::syntax::source::{Code, Freedom, Scanner, SourceSyntax, first_word, last_word};

pub(super) const SYNTAX: SourceSyntax = SourceSyntax {
    extensions: &["go"],
    declared_encoding: |_| Some("utf-8"),
    openings: |_, _| vec!["\"".into(), "`".into()],
    ..SourceSyntax::new("go", scan)
};

const CODE: Code = Code::new(b"\"`'/", Comments::SLASHES);

/// Tools such as cgo look for an import path as it is written.
const IMPORT: Freedom = Freedom::Frozen("an import path");
const TAG: Freedom = Freedom::Frozen("a struct tag");

fn scan(scanner: &mut Scanner) -> Result<(), Fault> {
    scan_imports(scanner)?;
    while let Some((at, stop)) = scanner.next_stop(&CODE)? {
        match stop {
            b'"' | b'`' if ends_with_type(scanner.code_before(at)) => {
                scanner.take_piece(at, |piece| piece.freedom = TAG)?;
            }
            b'"' | b'`' => scanner.take_piece(at, |_| {})?,
            b'\'' => scanner.skip_character(&CODE, at)?,
            _ => {}
        }
    }
    Ok(())
}

/// Scans the package clause and the imports, which come before all else.
fn scan_imports(scanner: &mut Scanner) -> Result<(), Fault> {
    let (mut awaits_path, mut is_in_group, mut previous_word) = (false, false, &b""[..]);
    while let Some(byte) = scanner.skip_space(&CODE)? {
        let word = first_word(scanner.rest());
        match (word, byte) {
            (_, b'"' | b'`') if awaits_path => {
                scanner.take_piece(scanner.at, |piece| piece.freedom = IMPORT)?;
                awaits_path = is_in_group;
                continue;
            }
            (b"import", _) => awaits_path = true,
            (_, b'(') if awaits_path => is_in_group = true,
            (_, b')') => (awaits_path, is_in_group) = (false, false),
            (b"package", _) | (_, b';') => {}
            _ if awaits_path || previous_word == b"package" => {}
            _ => break,
        }
        (previous_word, scanner.at) = (word, scanner.at + word.len().max(1));
    }
    Ok(())
}

/// Whether a string after this `code` is a field's tag. Any other follows an operator or a keyword.
fn ends_with_type(code: &[u8]) -> bool {
    match last_word(code) {
        b"" => matches!(code.last(), Some(b')' | b']' | b'}')),
        b"case" | b"defer" | b"for" | b"go" | b"if" | b"range" | b"return" | b"switch" => false,
        _ => true,
    }
}
