//! Line splices, which C removes before it looks for tokens.

use crate::engine::{Cursor, Stop};
use crate::syntax::{EarlyPass, Layout, TakenBack, Translation};

pub(crate) const EARLY_PASS: EarlyPass = EarlyPass { translate: take_splice, numbers: &[] };

pub(super) const LAYOUT: Layout = Layout { take_back: Some(last_backslashes), ..Layout::NONE };

/// What gcc and clang allow between the backslash and the line break.
pub(super) fn is_splice_blank(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t' | b'\x0b' | b'\x0c')
}

fn take_splice(input: &mut Cursor) -> Result<Option<Translation>, Stop> {
    input.advance(1);
    input.take_while(is_splice_blank)?;
    let ends_line = input.eat("\r\n")? || input.eat("\n")? || input.eat("\r")?;
    Ok(ends_line.then_some(Translation::Removed))
}

/// The second half of a `\\` starts a splice if the line ends after it.
fn last_backslashes(read: &[u8]) -> TakenBack {
    let blanks = read.iter().rev().take_while(|&&byte| is_splice_blank(byte)).count();
    match read[..read.len() - blanks].ends_with(b"\\") {
        true => TakenBack { source: blanks + 2, value: blanks + 1 },
        false => TakenBack::default(),
    }
}
