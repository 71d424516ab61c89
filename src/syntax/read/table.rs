//! The ordinary text of a form, which is read in bulk.

use super::source::is_blank;
use super::{Piece, Reader};
use crate::engine::Cursor;
use crate::kernel::Contraction;
use crate::syntax::Extent;
use crate::syntax::dialect::EarlyPass;
use crate::syntax::escapes::letter_value;
use crate::syntax::form::{Form, Inside, Interpolation, Lines};

pub(super) fn build(form: &Form, extent: Extent) -> Contraction {
    let closer_start = form.delimiters("").1.as_bytes()[0];
    let is_special = |byte: u8| match byte {
        b'\\' => matches!(form.inside, Inside::Escaped(_) | Inside::Shielded),
        b'$' => form.interpolation == Some(Interpolation::DollarBraces),
        _ => {
            byte == closer_start
                || may_start_banned(form, byte)
                || extent == Extent::Literal && affects_lines(form.lines, byte)
        }
    };
    Contraction::new(is_special, pairs(form))
}

fn may_start_banned(form: &Form, byte: u8) -> bool {
    let first_byte = |character: &char| character.encode_utf8(&mut [0; 4]).as_bytes()[0];
    match byte {
        ..0x80 => form.bans(byte.into()),
        0x80..0xc0 => false,
        0xc0.. => form
            .banned
            .iter()
            .any(|range| (first_byte(range.start())..=first_byte(range.end())).contains(&byte)),
    }
}

/// Whether `byte` may start a line break that needs care, or white space that one removes.
fn affects_lines(lines: Lines, byte: u8) -> bool {
    match lines {
        Lines::Kept | Lines::Toml => byte == b'\r',
        Lines::Refused => matches!(byte, b'\n' | b'\r'),
        Lines::Folded => matches!(byte, b'\n' | b'\r' | 0xc2 | 0xe2),
        Lines::TextBlock => matches!(byte, 0..=b' ' | 0xe1..=0xe3),
    }
}

/// The two-byte escapes that stand for one byte.
fn pairs(form: &Form) -> Vec<([u8; 2], u8)> {
    let doubled = |byte: u8| ([byte; 2], byte);
    let letters = form.escapes().map_or("", |escapes| escapes.letters).bytes();
    let mut pairs: Vec<_> = letters
        // Escaped blanks must not be mistaken for those that may have to be given back.
        .filter(|&letter| letter_value(letter).is_ascii() && !is_blank(letter))
        .map(|letter| ([b'\\', letter], letter_value(letter) as u8))
        .collect();
    if matches!(form.inside, Inside::Doubled) {
        pairs.push(doubled(form.quote.as_bytes()[0]));
    }
    if form.interpolation == Some(Interpolation::Braces) {
        pairs.extend([doubled(b'{'), doubled(b'}')]);
    }
    pairs
}

/// What a table may read wrongly just before it stops, since a line break may be what stopped it.
#[derive(Clone, Copy)]
pub(super) enum Doubt {
    /// The second of two backslashes may start a splice.
    Backslashes,
    /// Blanks are dropped at the end of a line.
    Blanks,
}

impl Reader {
    pub(super) fn doubt(&self, piece: Piece) -> Option<Doubt> {
        match self.extent {
            Extent::Body => None,
            Extent::Literal if self.form(piece).lines == Lines::Folded => Some(Doubt::Blanks),
            Extent::Literal => {
                (self.early_pass() == EarlyPass::Splices).then_some(Doubt::Backslashes)
            }
        }
    }

    /// Runs a table whose last work is in doubt, takes that back, and says whether any is left.
    pub(super) fn run_doubtful_table(
        &self,
        piece: Piece,
        input: &mut Cursor,
        out: &mut Vec<u8>,
    ) -> bool {
        let Some(doubt) = self.doubt(piece) else { return false };
        let taken = &input.rest()[..self.table(piece).run(input.rest(), out)];
        let (unread, unwritten) = match doubt {
            Doubt::Backslashes if taken.ends_with(b"\\") => (2, 1),
            Doubt::Backslashes => (0, 0),
            Doubt::Blanks => {
                let count = taken.iter().rev().take_while(|&&byte| is_blank(byte)).count();
                (count, count)
            }
        };
        out.truncate(out.len() - unwritten);
        input.advance(taken.len() - unread);
        taken.len() > unread
    }
}
