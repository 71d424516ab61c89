//! The strings of JSON documents, keys included. There may be comments, and several documents.

use crate::engine::Fault;
use crate::syntax::Comments;
use crate::syntax::source::{Code, Scanner, SourceSyntax};

pub(super) const SYNTAX: SourceSyntax = SourceSyntax {
    extensions: &["json", "jsonc", "jsonl", "ndjson", "geojson"],
    styles: &[],
    declared_encoding: |_| Some("utf-8"),
    ..SourceSyntax::new("json", scan)
};

const CODE: Code = Code { other_line_ends: &["\r"], ..Code::new(b"\"'/", Comments::SLASHES) };

fn scan(scanner: &mut Scanner) -> Result<(), Fault> {
    while let Some((at, stop)) = scanner.next_stop(&CODE)? {
        match stop {
            b'"' => scanner.take_piece(at, |_| {})?,
            b'\'' => return Err(Fault::syntax(at..at + 1, "JSON has no single quotes")),
            _ => {}
        }
    }
    Ok(())
}
