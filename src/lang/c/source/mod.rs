//! The literals of C and C++ sources, and of the languages that share their tokens.

mod calls;
mod context;
mod directives;
mod macros;
mod spelling;
mod words;

use context::{Quoted, Width};
use words::CODE;

use crate::engine::Fault;
use crate::syntax::source::{Code, Found, Freedom, Piece, Scanner, Source, SourceSyntax, Stops};

pub(super) const C: SourceSyntax = SourceSyntax {
    default_extensions: &["c", "h"],
    extensions: &["m"],
    sibling: Some("cpp"),
    styles: &["multiline", "hex"],
    may_change,
    propose: spelling::propose,
    openings: |_, piece| vec![format!("{}\"", piece.type_name)],
    allows,
    joins_across_lines: true,
    ..SourceSyntax::new("c", scan)
};

pub(super) const CPP: SourceSyntax = SourceSyntax {
    name: "cpp",
    default_extensions: &[
        "cc", "cpp", "cxx", "c++", "C", "cppm", "ixx", "hh", "hpp", "hxx", "h++", "H", "inl",
        "ipp", "tcc", "tpp",
    ],
    extensions: &["ino", "cu", "cuh", "mm"],
    sibling: Some("c"),
    ..C
};

fn scan(scanner: &mut Scanner) -> Result<(), Fault> {
    check_not_matlab(scanner.source)?;
    let text = scanner.text;
    for Quoted { start, prefix, continues, frozen, width, .. } in context::strings(scanner)? {
        scanner.take_piece(start, |piece| {
            // Compilers disagree on what a lone CR in a raw string is.
            if prefix.is_raw() && piece.value.contains(&b'\r')
                || width == Width::Widened && spells_bytes(&text[piece.body.clone()])
            {
                piece.unknown_escape = Some(start);
            }
            piece.freedom = frozen.map_or(Freedom::AnyForm, |why| Freedom::Frozen(why.place()));
            (piece.continues, piece.type_name) = (continues, prefix.encoding());
            piece.context = width as u32;
        })?;
    }
    Ok(())
}

/// Objective-C shares its extension with MATLAB and Mathematica, whose strings have other escapes.
fn check_not_matlab(source: Source) -> Result<(), Fault> {
    let signs: [&[u8]; 6] = [b"%", b"(* ", b"function ", b"classdef ", b"disp(", b"fprintf('"];
    let mut lines = source.text.split(|&byte| byte == b'\n');
    let is_foreign = |line: &[u8]| {
        let line = line.trim_ascii();
        line == b"end" || signs.iter().any(|sign| line.starts_with(sign))
    };
    if source.extension.eq_ignore_ascii_case("m") && lines.any(is_foreign) {
        return Err(Fault::syntax(0..0, "this does not look like Objective-C"));
    }
    Ok(())
}

/// Whether any string might change. Most files have none, and need no closer look.
fn may_change(source: Source) -> bool {
    let mut has_candidate = false;
    let outcome = source.scan_with(skim, &mut |found| {
        has_candidate |= match found {
            Found::Piece(piece) => spelling::may_change(source, &source.text[piece.span.clone()]),
            // What looks like a comment may be part of a header's name, as in `<sys/*.h>`.
            Found::Comment(span) => {
                source.text[..span.start].iter().rfind(|byte| b"<>* \t\n".contains(byte))
                    == Some(&b'<')
            }
        };
        Ok(())
    });
    has_candidate || outcome.is_err()
}

/// A fast scan that takes directives for code. It finds every string, or else it gives up.
fn skim(scanner: &mut Scanner) -> Result<(), Fault> {
    const QUOTES: Code = Code { stops: Stops::rare(*b"\"'/"), ..CODE };
    while let Some((at, stop)) = scanner.next_stop(&QUOTES)? {
        match (&scanner.text[..at], stop) {
            ([.., b'R' | b'\n' | b'\r'], b'"')
            | ([.., b'0'..=b'9' | b'a'..=b'f' | b'A'..=b'F' | b'\n' | b'\r'], b'\'') => {
                return Err(Fault::syntax(at..at, "this may be in a raw string or in a number"));
            }
            (_, b'"') => scanner.take_piece(at, |_| {})?,
            (_, b'\'') => scanner.skip_character(&QUOTES, at)?,
            _ => {}
        }
    }
    Ok(())
}

/// An escape for a byte above 127 is not the UTF-8 that it was meant as if the string turns out to
/// be wide, or the file is in another encoding.
fn allows(source: Source, piece: &Piece, new: &[u8]) -> bool {
    let is_certain = match Width::of(piece) {
        Width::Narrow => !source.is_transcoded,
        width => width == Width::Wide,
    };
    is_certain || !spells_bytes(new) || spells_bytes(&source.text[piece.span.clone()])
}

/// Whether a string may have an escape for a byte above 127.
fn spells_bytes(string: &[u8]) -> bool {
    let is_high = |three: &[u8; 3]| matches!(three, [b'\\', b'2' | b'3', b'0'..=b'7'] | [b'\\', b'x', b'8' | b'9' | b'a'..=b'f' | b'A'..=b'F']);
    string.array_windows().any(is_high)
}
