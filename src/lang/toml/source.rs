//! The strings of TOML documents, quoted keys included.

use crate::engine::Fault;
use crate::syntax::source::{Code, Piece, Scanner, Source, SourceSyntax};
use crate::syntax::{Comments, is_blank};

pub(super) const SYNTAX: SourceSyntax = SourceSyntax {
    extensions: &["toml"],
    declared_encoding: |_| Some("utf-8"),
    openings,
    ..SourceSyntax::new("toml", scan)
};

const CODE: Code = Code::new(b"\"'#[]", Comments::HASH);

/// The context of a piece that is a key.
const KEY: u32 = 1;

fn scan(scanner: &mut Scanner) -> Result<(), Fault> {
    let (text, mut open_arrays, mut is_in_header) = (scanner.text, 0_usize, false);
    while let Some((at, stop)) = scanner.next_stop(&CODE)? {
        match stop {
            b'[' if open_arrays > 0 || scanner.code_before(at).ends_with(b"=") => open_arrays += 1,
            b'[' => is_in_header = true,
            b']' => (open_arrays, is_in_header) = (open_arrays.saturating_sub(1), false),
            _ => scanner.take_piece(at, |piece| {
                let next = text[piece.span.end..].iter().find(|&&byte| !is_blank(byte));
                if is_in_header || matches!(next, Some(b'=' | b'.')) {
                    piece.context = KEY;
                }
            })?,
        }
    }
    Ok(())
}

/// A key has only the forms for one line.
fn openings(source: Source, piece: &Piece) -> Vec<String> {
    let openings: &[&str] = match piece.context {
        KEY => &["\"", "'"],
        _ if piece.spans_lines(source.text) => &["\"\"\"", "'''"],
        _ => &["\"", "'", "\"\"\"", "'''"],
    };
    openings.iter().copied().map(String::from).collect()
}
