//! The strings of YAML files: quoted scalars, blocks, and the plain values that are text.

mod parse;
mod scalars;
mod spelling;
mod types;

use crate::syntax::source::{Piece, SourceSyntax};

pub(super) const SYNTAX: SourceSyntax = SourceSyntax {
    extensions: &["yaml", "yml"],
    styles: &["auto", "raw", "multiline", "block"],
    declared_encoding: |_| Some("utf-8"),
    propose: spelling::propose,
    openings: |_, _| vec!["\"".to_owned(), "'".to_owned()],
    allows: |_, piece, new| !Place::Key.has(piece) || !new.contains(&b'\n'),
    put_back: spelling::put_back,
    ..SourceSyntax::new("yaml", scalars::scan)
};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Place {
    /// A value outside brackets, where a block can stand.
    Open,
    InBrackets,
    Key,
}

impl Place {
    fn has(self, piece: &Piece) -> bool {
        self as u32 == piece.context
    }
}

fn leading_spaces(line: &[u8]) -> usize {
    line.iter().take_while(|&&byte| byte == b' ').count()
}

/// The first line of `text`, without its line break.
fn first_line(text: &[u8]) -> &[u8] {
    &text[..memchr::memchr2(b'\n', b'\r', text).unwrap_or(text.len())]
}

/// How far the lines of a block are indented, given its `body` and its `value`, if any has text.
fn block_indentation(body: &[u8], value: &[u8]) -> Option<usize> {
    let first_margin = |text: &[u8]| {
        let first = text.iter().position(|byte| !b" \r\n".contains(byte))?;
        Some(text[..first].iter().rev().take_while(|&&byte| byte == b' ').count())
    };
    first_margin(body)?.checked_sub(first_margin(value)?)
}
