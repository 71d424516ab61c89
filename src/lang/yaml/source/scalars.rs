//! Finds the scalars and comments of a YAML file from the parser's events.

use std::ops::Range;

use saphyr_parser::{Event, ScalarStyle, Tag};

use super::parse::{MASK, for_each_event, is_masked};
use super::types::may_have_type;
use super::{Place, block_indentation, first_line};
use crate::engine::Fault;
use crate::syntax::source::{Freedom, Piece, Scanner};

/// With escapes, a longer key could pass the 1,024 characters that YAML allows.
const LONGEST_KEY: usize = 160;

/// A sequence or mapping that has not ended.
#[derive(Clone, Copy, Default)]
struct Collection {
    is_mapping: bool,
    awaits_key: bool,
    is_in_brackets: bool,
    is_in_key: bool,
}

pub(super) fn scan(scanner: &mut Scanner) -> Result<(), Fault> {
    let text = scanner.text;
    let (mut outer, mut inner, mut passed) = (Vec::new(), Collection::default(), 0);
    for_each_event(scanner, |scanner, event, Range { start, end }| {
        let start = after_properties(&text[..end], start);
        let around = inner;
        inner.awaits_key = inner.is_mapping && !inner.awaits_key;
        match event {
            Event::MappingStart(..) | Event::SequenceStart(..) => {
                let is_mapping = matches!(event, Event::MappingStart(..));
                outer.push(inner);
                inner = Collection {
                    is_mapping,
                    awaits_key: is_mapping,
                    is_in_brackets: around.is_in_brackets
                        || matches!(text[start..end], [b'[' | b'{', ..]),
                    is_in_key: around.is_in_key || around.awaits_key,
                };
            }
            Event::MappingEnd | Event::SequenceEnd => inner = outer.pop().unwrap_or_default(),
            Event::Scalar(value, style, _, tag) => {
                let piece = match style {
                    ScalarStyle::Plain if value.is_empty() => return Ok(()),
                    ScalarStyle::Plain => unquoted(text, start..end, start, &value),
                    ScalarStyle::Literal | ScalarStyle::Folded => block(text, start..end, &value),
                    _ => scanner.read_within(start..end)?,
                };
                report_comments(scanner, passed..piece.body.start)?;
                passed = piece.span.end;
                if style != ScalarStyle::Plain || is_text(scanner, &piece, around, tag.as_deref()) {
                    scanner.report(&placed(text, piece, around))?;
                }
            }
            _ => {}
        }
        Ok(())
    })?;
    report_comments(scanner, passed..text.len())
}

/// Where the node at `at` starts, after its anchor and its tag.
fn after_properties(text: &[u8], mut at: usize) -> usize {
    loop {
        let rest = &text[at..];
        at += match rest.first() {
            Some(b'&' | b'!') => rest.iter().take_while(|byte| !byte.is_ascii_whitespace()).count(),
            Some(b'#') => first_line(rest).len(),
            Some(byte) if byte.is_ascii_whitespace() => 1,
            _ => return at,
        };
    }
}

/// Reports the comments in a `gap` between scalars.
fn report_comments(scanner: &mut Scanner, mut gap: Range<usize>) -> Result<(), Fault> {
    let text = scanner.text;
    while let Some(distance) = text.get(gap.clone()).and_then(|gap| memchr::memchr(b'#', gap)) {
        let start = gap.start + distance;
        gap.start = start + 1;
        if text[..start].last().is_none_or(u8::is_ascii_whitespace) {
            gap.start = start + first_line(&text[start..]).len();
            scanner.report_comment(start..gap.start)?;
        }
    }
    Ok(())
}

/// A scalar without escapes, whose value has the masked bytes of its body in the same order.
fn unquoted(text: &[u8], span: Range<usize>, body_start: usize, masked_value: &str) -> Piece {
    let body = body_start..span.end;
    let mut originals = text[body.clone()].iter().copied().filter(|&byte| is_masked(byte));
    let unmask = |byte| if byte == MASK { originals.next().unwrap_or(byte) } else { byte };
    Piece { span, body, value: masked_value.bytes().map(unmask).collect(), ..Piece::default() }
}

/// A block reaches from its header to the end of the last line that adds to its value.
fn block(text: &[u8], span: Range<usize>, masked_value: &str) -> Piece {
    let header = first_line(&text[span.clone()]);
    let (indicators, body_start) =
        (header.split(|&byte| byte == b'#').next(), span.start + header.len());
    let keeps_empty_lines = indicators.is_some_and(|indicators| indicators.contains(&b'+'));
    let body = &text[body_start..span.end];
    let indentation = block_indentation(body, masked_value.as_bytes());
    let (mut start, mut end) = (body_start, body_start);
    for line in body.split_inclusive(|&byte| byte == b'\n') {
        let length =
            line.iter().rposition(|byte| !b"\r\n".contains(byte)).map_or(0, |last| last + 1);
        let is_kept = keeps_empty_lines && line.ends_with(b"\n");
        if is_kept || indentation.is_some_and(|indentation| length > indentation) {
            end = start + length;
        }
        start += line.len();
    }
    let mut piece = unquoted(text, span.start..end, body_start, masked_value);
    if end == text.len() {
        // The parser makes up a last line break where the file lacks one, and libyaml does not.
        piece.value.pop_if(|byte| *byte == b'\n');
    }
    if span.end == text.len() && !text.ends_with(b"\n") {
        piece.freedom = Freedom::Frozen("a block that ends the file without a line break");
    } else if header.contains(&b'#') {
        piece.freedom = Freedom::Frozen("a block with a comment in its header");
    }
    piece
}

/// A plain key is a name, and counts only if something in it needs an escape. So the first literal
/// in the line `run: |` is the block.
fn is_text(scanner: &Scanner, plain: &Piece, around: Collection, tag: Option<&Tag>) -> bool {
    if around.awaits_key {
        return scanner.source.to_escape(plain.span.clone(), true).next().is_some();
    }
    tag.is_some_and(|tag| tag.is_yaml_core_schema() && tag.suffix == "str")
        || !may_have_type(&plain.value)
}

fn placed(text: &[u8], piece: Piece, around: Collection) -> Piece {
    let place = match around {
        Collection { awaits_key: true, .. } => Place::Key,
        Collection { is_in_brackets: true, .. } => Place::InBrackets,
        _ => Place::Open,
    };
    let freedom = if around.is_in_key {
        // This is what the `{{ … }}` of a template looks like to the parser.
        Freedom::Frozen("a template, or a key that is a collection")
    } else if place == Place::Key && piece.span.len() > LONGEST_KEY {
        Freedom::Frozen("a key that escapes could make too long")
    } else if has_disputed_break(&text[piece.span.clone()]) {
        Freedom::Frozen("a scalar that YAML 1.1 and 1.2 read differently")
    } else {
        piece.freedom
    };
    Piece { freedom, context: place as u32, ..piece }
}

/// Whether a scalar has a character that only YAML 1.1 takes for a line break, where that matters.
/// In quotes, U+2028 and U+2029 stand for themselves, but 1.1 drops the white space around them.
fn has_disputed_break(scalar: &[u8]) -> bool {
    let is_quoted = matches!(scalar, [b'"' | b'\'', ..]);
    let is_layout = |at: usize| scalar[at].is_ascii_whitespace() || scalar[at] == b'\\';
    memchr::memchr2_iter(0xc2, 0xe2, scalar).any(|at| match scalar[at..] {
        [0xc2, 0x85, ..] => true,
        [0xe2, 0x80, 0xa8 | 0xa9, ..] => !is_quoted || is_layout(at - 1) || is_layout(at + 3),
        _ => false,
    })
}
