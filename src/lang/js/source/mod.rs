//! The literals of JavaScript and TypeScript sources, with or without JSX.

mod jsx;
mod literals;
mod nesting;
mod parse;

use crate::engine::Fault;
use crate::syntax::source::{Changes, Piece, Scanner, Source, SourceSyntax, put_back};

pub(super) const SYNTAX: SourceSyntax = SourceSyntax {
    extensions: &["js", "jsx", "mjs", "cjs", "ts", "tsx", "mts", "cts"],
    interpreters: &["node", "nodejs"],
    openings,
    allows,
    put_back: |source, pieces, value, changes: &mut Changes| match pieces {
        [piece] if Place::JsxAttribute.has(piece.context) => {
            jsx::put_back(source, piece, value, changes);
            Ok(())
        }
        _ => put_back(source, pieces, value, changes),
    },
    ..SourceSyntax::new("js", scan)
};

/// Where a literal stands, which decides the forms that it may take.
#[derive(Clone, Copy)]
enum Place {
    /// Any expression would do here, even one with `String.raw`.
    Anywhere,
    /// A template would do, but `String.raw` would change a type or mean something else.
    NoCall,
    /// A key, a module's name, a type, or the start of a statement.
    NoTemplate,
    AfterTag,
    JsxAttribute,
}

impl Place {
    fn has(self, context: u32) -> bool {
        self as u32 == context
    }
}

fn scan(scanner: &mut Scanner) -> Result<(), Fault> {
    let parsed = parse::parse(scanner.text, scanner.source.extension)?;
    parsed.comments.into_iter().try_for_each(|comment| scanner.report_comment(comment))?;
    scanner.report_outlines(parsed.outlines, |outline, scanner| {
        match Place::JsxAttribute.has(outline.context) {
            true => outline.decode(scanner.text, |body| jsx::decode(&scanner.text[body])),
            false => outline.read(scanner),
        }
    })
}

/// A template stays one if it can, which leaves the choice of quotes to prettier. `String.raw` is a
/// call, so only the style `raw` brings it in.
fn openings(source: Source, piece: &Piece) -> Vec<String> {
    let openings: &[&str] = match source.text[piece.span.start] {
        _ if piece.is_frozen() => &[],
        _ if Place::NoTemplate.has(piece.context) => &["\"", "'"],
        _ if Place::Anywhere.has(piece.context) && source.preferences.has("raw") => {
            &["`", "\"", "'", "String.raw`"]
        }
        b'"' | b'\'' => &["\"", "'", "`"],
        _ => &["`", "\"", "'"],
    };
    openings.iter().map(|&opening| opening.to_owned()).collect()
}

fn allows(source: Source, piece: &Piece, new: &[u8]) -> bool {
    if Place::AfterTag.has(piece.context) {
        let mut old = piece.stretches().map(|stretch| &source.text[stretch]);
        return old.all(has_only_needed_escapes) && has_only_needed_escapes(new);
    }
    !piece.would_fuse(source.text, new)
}

/// A tag may read the text as it is written, so `edit` must not add or drop any other escape.
fn has_only_needed_escapes(text: &[u8]) -> bool {
    let mut bytes = text.iter();
    while bytes.any(|&byte| byte == b'\\') {
        if !matches!(bytes.next(), Some(b'\\' | b'`' | b'$')) {
            return false;
        }
    }
    true
}
