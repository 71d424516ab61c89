//! The proof that two sources are the same program.

use std::ops::Range;

use super::{Piece, Source};
use crate::engine::Fault;

/// In the description of a program's values, this starts a mark. No UTF-8 text has it.
const MARK: u8 = 0xff;

/// Checks that the literals have the same values and that all else is identical. A fault is placed
/// in the old source: where the two differ, or else at `first_change`.
pub(crate) fn prove(old: Source, new: Source, first_change: usize) -> Result<(), Fault> {
    let mut values = Vec::new();
    let new_code = describe(new, &mut |_, bytes| {
        values.extend_from_slice(bytes);
        Ok(())
    });
    let new_code = new_code.map_err(|fault| unscannable(first_change, &fault))?;

    let mut expected = values.as_slice();
    let old_code = describe(old, &mut |piece, bytes| {
        let differs = || Fault::syntax(piece.span.clone(), "rewriting would change this value");
        expected = expected.strip_prefix(bytes).ok_or_else(differs)?;
        Ok(())
    })?;

    let mut new_code = new_code.bytes(new.text).map(|(_, token)| token);
    let difference = old_code.bytes(old.text).find(|&(_, token)| Some(token) != new_code.next());
    match difference {
        Some((at, _)) => Err(Fault::syntax(at..at, "rewriting would change the code near here")),
        None if expected.is_empty() => Ok(()),
        None => Err(Fault::syntax(first_change..first_change, "rewriting would change a value")),
    }
}

/// A fault in a result has no place in the source, so it is shown at the first change.
pub(crate) fn unscannable(first_change: usize, fault: &Fault) -> Fault {
    let message = format!("the rewritten file would not scan: {}", fault.message);
    Fault::syntax(first_change..first_change, message)
}

/// Takes some bytes of the description of a piece's value.
type Sink<'a> = &'a mut dyn FnMut(&Piece, &[u8]) -> Result<(), Fault>;

/// Describes the values of the pieces that may change, and returns where all the rest is.
fn describe(source: Source, sink: Sink) -> Result<Code, Fault> {
    let (mut code, mut previous) = (Code::new(source.text.len()), None);
    source.for_each_piece(|piece| {
        if piece.is_frozen() {
            return Ok(());
        }
        // Pieces with only white space between them may be cut anywhere.
        let gap = previous.replace((piece.span.end, piece.type_name));
        let gap = gap.filter(|&(_, type_name)| piece.continues && type_name == piece.type_name);
        let gap = gap.map(|(end, _)| end..piece.span.start);
        let is_blank = |gap: &Range<usize>| {
            source.text.get(gap.clone()).is_some_and(|gap| gap.trim_ascii().is_empty())
        };
        match gap.filter(is_blank) {
            Some(gap) => code.leave_out(gap),
            None => describe_mark(piece, b'(', piece.type_name.as_bytes(), sink)?,
        }
        piece.stretches().for_each(|stretch| code.leave_out(stretch));
        describe_value(piece, sink)
    })?;
    Ok(code)
}

fn describe_value(piece: &Piece, sink: Sink) -> Result<(), Fault> {
    let mut described = 0;
    for substitution in &piece.substitutions {
        describe_text(piece, &piece.value[described..substitution.value.start], sink)?;
        describe_mark(piece, b'$', substitution.meaning.as_deref().unwrap_or_default(), sink)?;
        described = substitution.value.end;
    }
    describe_text(piece, &piece.value[described..], sink)
}

fn describe_mark(piece: &Piece, kind: u8, detail: &[u8], sink: Sink) -> Result<(), Fault> {
    sink(piece, &[MARK, kind])?;
    if detail.is_empty() {
        return Ok(());
    }
    describe_text(piece, detail, sink)?;
    sink(piece, &[MARK, b')'])
}

/// A byte that looks like the start of a mark is doubled.
fn describe_text(piece: &Piece, text: &[u8], sink: Sink) -> Result<(), Fault> {
    text.split_inclusive(|&byte| byte == MARK).try_for_each(|run| {
        sink(piece, run)?;
        if run.ends_with(&[MARK]) { sink(piece, &[MARK]) } else { Ok(()) }
    })
}

/// The bytes of a source that must not change. There is a bit for each, set if it is left out.
struct Code(Vec<u8>);

impl Code {
    fn new(length: usize) -> Self {
        Self(vec![0; length / 8 + 1])
    }

    fn leave_out(&mut self, span: Range<usize>) {
        span.for_each(|at| self.0[at / 8] |= 1 << (at % 8));
    }

    fn is_left_out(&self, at: usize) -> bool {
        self.0[at / 8] >> (at % 8) & 1 == 1
    }

    /// Each byte with its offset and whether a literal comes before it, and then the same for the
    /// end of the text.
    fn bytes(&self, text: &[u8]) -> impl Iterator<Item = (usize, (Option<u8>, bool))> {
        let offsets = (0..=text.len()).filter(|&at| !self.is_left_out(at));
        offsets.map(|at| (at, (text.get(at).copied(), at > 0 && self.is_left_out(at - 1))))
    }
}
