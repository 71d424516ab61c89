//! The literals of Sidef sources.
//!
//! The code in a substitution has the outer literal's delimiters escaped. So it is unescaped and
//! treated as a small program of its own, and the outermost literal changes as a whole.

mod choice;
mod format;
mod literal;
mod new_literal;
mod put_back;
mod spelling;

use std::ops::Range;

use super::lex::BodyPart;
use crate::engine::Fault;
use crate::syntax::source::{Freedom, Piece, Scanner, SourceSyntax, Substitution};
use literal::{Literal, for_each_literal};

pub(super) static SYNTAX: SourceSyntax = SourceSyntax {
    default_extensions: &["sf", "sm"],
    interpreters: &["sidef"],
    styles: &[
        "percent", "bracket", "brace", "angle", "double", "single", "raw", "heredoc", "word",
        "oneline", "auto",
    ],
    may_change: |_| true,
    propose: |pass, changes| format::propose(pass.source, changes),
    put_back: put_back::put_back,
    ..SourceSyntax::new("sidef", scan)
};

fn scan(scanner: &mut Scanner) -> Result<(), Fault> {
    literal::scan(scanner.text, 0, &mut |found| match found {
        literal::Found::Comment(span) => scanner.report_comment(span),
        literal::Found::Literal(literal) => report(&literal, &|at| at, scanner),
    })
}

/// Reports `literal` and those nested in it. `place` turns an offset in its code into one in the file.
fn report(
    literal: &Literal,
    place: &dyn Fn(usize) -> usize,
    scanner: &mut Scanner,
) -> Result<(), Fault> {
    let mut piece = literal.read()?;
    if literal.is_split() {
        // Other code stands between the opening and the lines, so they are two pieces.
        let (span, end) = (literal.opening.clone(), literal.opening.end);
        let opening = Piece { span, body: end..end, freedom: piece.freedom, ..Piece::default() };
        scanner.report(&opening)?;
        (piece.span.start, piece.continues) = (literal.rest.start, true);
    } else if literal.depth > 0 {
        // The outer literal answers for it, since the meaning of a substitution covers its literals.
        piece.freedom = Freedom::Frozen("a literal inside another");
        let placed = |span: Range<usize>| place(span.start)..place(span.end);
        let codes = piece.substitutions.iter();
        piece.substitutions =
            codes.map(|code| Substitution { span: placed(code.span), ..code }).collect();
        (piece.span, piece.body) = (placed(piece.span), placed(piece.body));
    }
    scanner.report(&piece)?;
    if piece.substitutions.is_empty() {
        return Ok(());
    }
    literal.for_each_part(|part| {
        let BodyPart::Substitution { code, .. } = &part.kind else { return Ok(()) };
        let offsets = part.code_offsets();
        for_each_literal(code, literal.depth + 1, |nested| {
            report(nested, &|at| place(offsets[at]), scanner)
        })
    })
}
