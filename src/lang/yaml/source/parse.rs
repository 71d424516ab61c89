//! Runs the parser on a copy of the file in which every token is at its own offset.

use std::ops::Range;

use saphyr_parser::{Event, Parser, StrInput};

use crate::engine::Fault;
use crate::syntax::source::Scanner;

/// The parser counts characters, not bytes. So it is given this in place of each byte that is not
/// plain ASCII, none of which has a meaning in YAML's syntax.
pub(super) const MASK: u8 = 0x7f;
/// How many bytes may be parsed again for the sake of lines that are not indented enough.
const MOST_RETRIED: usize = 64 << 20;

pub(super) fn is_masked(byte: u8) -> bool {
    !matches!(byte, b' '..=b'~' | b'\t' | b'\n' | b'\r')
}

/// Gives each of the file's events to `visit`. The file is parsed once more for that, since all of
/// them would take many times its size. The values of quoted scalars in them are not to be trusted.
pub(super) fn for_each_event(
    scanner: &mut Scanner,
    mut visit: impl FnMut(&mut Scanner, Event, Range<usize>) -> Result<(), Fault>,
) -> Result<(), Fault> {
    let copy = parsable_copy(scanner)?;
    parser(&copy).map_while(Result::ok).try_for_each(|(event, span)| {
        let end = span.end.index().min(copy.len());
        visit(scanner, event, span.start.index().min(end)..end)
    })
}

fn parser(copy: &[u8]) -> Parser<'_, StrInput<'_>> {
    Parser::new_from_str(str::from_utf8(copy).expect("only ASCII is left"))
}

fn parsable_copy(scanner: &mut Scanner) -> Result<Vec<u8>, Fault> {
    let mask = |&byte: &u8| if is_masked(byte) { MASK } else { byte };
    let (mut copy, mut retried): (Vec<_>, _) = (scanner.text.iter().map(mask).collect(), 0);
    loop {
        let Some(error) = parser(&copy).find_map(Result::err) else { return Ok(copy) };
        let at = error.marker().index().min(copy.len());
        retried += at + 1;
        if retried > MOST_RETRIED || !excuse(scanner, error.info(), at, &mut copy) {
            return Err(Fault::syntax(at..at, format!("this does not parse: {}", error.info())));
        }
    }
}

/// Most parsers take any indentation inside brackets and quotes, and many files have a `]` under
/// its key. For this one, such a line is joined to the line before. It says whether it has done so.
fn excuse(scanner: &mut Scanner, error: &str, at: usize, copy: &mut [u8]) -> bool {
    let blanked = match error {
        "invalid indentation in quoted scalar" => {
            scanner.read_within(at..copy.len()).ok().map(|piece| piece.body)
        }
        "invalid indentation" | "invalid indentation in flow construct" => {
            end_of_last_token(&copy[..at]).map(|end| end..at)
        }
        _ => None,
    };
    let blanked = blanked.map(|span| &mut copy[span]).filter(|span| span.contains(&b'\n'));
    blanked.map(|span| span.fill(b' ')).is_some()
}

/// Where `text` ends without its last comments, unless a `#` might be in quotes.
fn end_of_last_token(mut text: &[u8]) -> Option<usize> {
    loop {
        text = text.trim_ascii_end();
        let start = memchr::memrchr(b'\n', text).map_or(0, |line_feed| line_feed + 1);
        let line = &text[start..];
        let follows_blank = |&at: &usize| line[..at].last().is_none_or(u8::is_ascii_whitespace);
        let Some(hash) = memchr::memchr_iter(b'#', line).find(follows_blank) else {
            return Some(text.len());
        };
        let is_open = |quote| memchr::memchr_iter(quote, &line[..hash]).count() % 2 == 1;
        let may_be_open = is_open(b'"') || is_open(b'\'') || line[..hash].contains(&b'\\');
        if may_be_open && memchr::memchr2(b'"', b'\'', &line[hash..]).is_some() {
            return None;
        }
        text = &text[..start + hash];
    }
}
