//! Runs the parser, which recurses without a limit, on a stack that is large enough for the text.

use std::borrow::Cow;
use std::ops::Range;
use std::thread;

use oxc_allocator::Allocator;
use oxc_parser::Parser;
use oxc_span::SourceType;

use super::literals::outlines;
use super::nesting::{MAX_OPEN_TOKENS, check_nesting};
use crate::engine::Fault;
use crate::syntax::source::Outline;

/// The most stack that one token can cost, with room to spare, even without optimization.
const STACK_PER_TOKEN: usize = 16 << 10;
/// The stack is made for this many, since their count is an estimate. Only what is used takes memory.
const MAX_STACKED_TOKENS: usize = 3 * MAX_OPEN_TOKENS;

pub(super) struct Parsed {
    pub comments: Vec<Range<usize>>,
    pub outlines: Vec<Outline>,
}

pub(super) fn parse(text: &[u8], extension: &str) -> Result<Parsed, Fault> {
    let dialect = SourceType::from_extension(&extension.to_ascii_lowercase());
    let dialect = dialect.unwrap_or(SourceType::unambiguous());
    check_nesting(text, dialect.is_typescript())?;
    let stack = text.len().clamp(64, MAX_STACKED_TOKENS) * STACK_PER_TOKEN;
    thread::scope(|scope| {
        let parse = || parse_here(&without_stray_bytes(text), dialect);
        let parser = thread::Builder::new().stack_size(stack).spawn_scoped(scope, parse);
        let failed = |why: String| Fault::syntax(0..0, format!("the parser could not run: {why}"));
        let outcome = parser.map_err(|error| failed(error.to_string()))?.join();
        outcome.map_err(|_| failed("it gave up on this text".to_owned()))?
    })
}

/// A mistake that the parser gets past, such as a constant without a value, moves no literal.
fn parse_here(text: &str, dialect: SourceType) -> Result<Parsed, Fault> {
    let allocator = Allocator::default();
    let parsed = Parser::new(&allocator, text, dialect.with_jsx(dialect.is_javascript())).parse();
    if parsed.panicked {
        let error = parsed.diagnostics.last();
        let label = error.and_then(|error| error.labels.first());
        let at = label.map_or(0, |label| label.offset() as usize);
        let cause = error.map_or("", |error| &error.message);
        return Err(Fault::syntax(at..at, format!("this does not parse: {cause}")));
    }
    let comments = parsed.program.comments.iter().map(|comment| comment.span);
    Ok(Parsed {
        comments: comments.map(|span| span.start as usize..span.end as usize).collect(),
        outlines: outlines(&parsed.program),
    })
}

/// The parser needs UTF-8, so each stray byte gives way to one that can stand almost anywhere.
fn without_stray_bytes(text: &[u8]) -> Cow<'_, str> {
    simdutf8::basic::from_utf8(text).map(Cow::Borrowed).unwrap_or_else(|_| {
        let mend = |chunk: std::str::Utf8Chunk| {
            chunk.valid().to_owned() + &"_".repeat(chunk.invalid().len())
        };
        text.utf8_chunks().map(mend).collect()
    })
}
