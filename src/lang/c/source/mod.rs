//! The literals of C and C++ sources, and of the languages that share their tokens.

mod context;
mod lexer;
mod macros;
mod spelling;
mod splices;
mod words;

use context::{Quoted, Width};
use lexer::{Kind, Lexer};

use crate::engine::Fault;
use crate::syntax::source::{Freedom, Piece, Scanner, Source, SourceSyntax};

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
    let mut strings = context::strings(scanner.text)?.into_iter();
    let mut lexer = Lexer::new(scanner.text);
    while let Some(token) = lexer.next()? {
        match token.kind {
            Kind::Comment => scanner.report_comment(token.span)?,
            Kind::String(prefix) if lexer.is_enabled() => {
                let Quoted { continues, frozen, width } =
                    strings.next().expect("both passes see it");
                let start = prefix.start(scanner.text, token.span.start);
                let span = start..token.span.end;
                let mut piece = match scanner.read_within(span.clone()) {
                    // What is never respelled need not be understood.
                    Err(_) if frozen.is_some() => {
                        let body = token.span.start + 1..span.end - 1;
                        Piece { span, body, unknown_escape: Some(start), ..Piece::default() }
                    }
                    outcome => outcome?,
                };
                if width == Width::Widened && spells_bytes(&scanner.text[token.span]) {
                    piece.unknown_escape = Some(start);
                }
                let freedom = frozen.map_or(Freedom::AnyForm, |why| Freedom::Frozen(why.place()));
                let (type_name, context) = (prefix.encoding, width as u32);
                scanner.report(&Piece { continues, freedom, type_name, context, ..piece })?;
            }
            _ => {}
        }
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
    let has_candidate = |mut lexer: Lexer| {
        while let Some(token) = lexer.next()? {
            let is_string = matches!(token.kind, Kind::String(_)) && lexer.is_in_program();
            if is_string && spelling::may_change(source, &source.text[token.span]) {
                return Ok(true);
            }
        }
        Ok::<_, Fault>(false)
    };
    [Lexer::skimming, Lexer::new]
        .iter()
        .all(|lexer| has_candidate(lexer(source.text)).unwrap_or(true))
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
