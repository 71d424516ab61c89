//! What `fmt` does to a string: escapes, trigraphs, and a piece for each line.

use super::context::Width;
use crate::engine::{Fault, Role};
use crate::lang::c::splices::is_splice_blank;
use crate::syntax::source::{
    Change, Changes, Part, Pass, Piece, PieceWriter, Respeller, Restyled, Source,
};

/// What follows `??` in a trigraph.
const TRIGRAPH_ENDS: &[u8] = b"=/'()!<>-";
/// C has no universal character name below this.
const FIRST_NAMED: char = '\u{a0}';
const GOES_ON: &str = "the literal goes on after a line break in its value";

/// Whether `string` has something other than a hidden character that [`propose`] might change.
pub(super) fn may_change(source: Source, string: &[u8]) -> bool {
    let is_suspect = |pair: &[u8; 2]| match pair {
        [b'?', b'?'] => true,
        [b'\\', _] => source.preferences.styles.is_some(),
        [byte, _] => byte.is_ascii_control(),
    };
    string.array_windows().any(is_suspect) || source.preferences.ascii && !string.is_ascii()
}

pub(super) fn propose(pass: Pass, changes: &mut Changes) -> Result<(), Fault> {
    let source = pass.source;
    let mut respeller = Respeller::new(source)?;
    pass.for_each_piece(|piece| {
        if piece.is_frozen() {
            return Ok(());
        }
        if let Some(change) = restyle(source, &mut respeller, piece)? {
            changes.add(change);
            return Ok(());
        }
        if source.preferences.has("multiline") {
            break_lines(source, &mut respeller, piece, changes)?;
        }
        defuse_trigraphs(source.text, piece, changes);
        respeller.escape_characters(piece, changes, |writer, raw| {
            match escape(source, piece, raw)? {
                Restyled::Value(bytes) => writer.bytes(&[], &bytes),
                Restyled::Verbatim(name) => Some(name),
            }
        })
    })
}

/// How a raw character can be escaped: as bytes, or by a universal character name, which means the
/// same in a string of any width and in a file of any encoding.
fn escape(source: Source, piece: &Piece, raw: char) -> Option<Restyled> {
    let is_utf8 = Width::of(piece) == Width::Narrow && !source.is_transcoded;
    let name = |name: String| Some(Restyled::Verbatim(name.into_bytes()));
    match raw {
        _ if raw.is_ascii() || is_utf8 => Some(Restyled::Value(raw.to_string().into_bytes())),
        FIRST_NAMED..='\u{ffff}' => name(format!("\\u{:04x}", u32::from(raw))),
        '\u{10000}'.. => name(format!("\\U{:08x}", u32::from(raw))),
        _ => (Width::of(piece) == Width::Wide).then(|| Restyled::Value(vec![raw as u8])),
    }
}

/// Spells all of `piece` anew, but for its universal character names and readable text.
fn restyle(
    source: Source,
    respeller: &mut Respeller,
    piece: &Piece,
) -> Result<Option<Change>, Fault> {
    let styles: &[_] = match source.preferences.styles.as_deref() {
        // A layout leaves escapes as they are.
        None | Some(["multiline"]) => return Ok(None),
        Some([]) => &[],
        Some(_) => &["hex"],
    };
    // Next to a splice or an unknown escape, a character could become part of an escape.
    let body = &source.text[piece.body.clone()];
    if piece.unknown_escape.is_some() || memchr::memchr2(b'\n', b'\r', body).is_some() {
        return Ok(None);
    }
    let classify = |part: &Part, take: &mut dyn FnMut(Restyled)| match part.role {
        Role::Text => classify_text(source, piece, part, take),
        _ => take(element(part).map_or_else(
            || Restyled::Verbatim(part.written.to_vec()),
            |byte| Restyled::Value(vec![byte]),
        )),
    };
    respeller.restyle(piece, classify, |writer: &mut PieceWriter, run| writer.bytes(styles, run))
}

fn classify_text(source: Source, piece: &Piece, part: &Part, take: &mut dyn FnMut(Restyled)) {
    let take_plain = |text: &[u8], take: &mut dyn FnMut(Restyled)| {
        for run in text.chunk_by(|one, next| one.is_ascii() == next.is_ascii()) {
            take(if run.is_ascii() {
                Restyled::Value(run.to_vec())
            } else {
                Restyled::Verbatim(run.to_vec())
            });
        }
    };
    let mut done = part.span.start;
    for (at, raw) in source.to_escape(part.span.clone(), false) {
        if let Some(escaped) = escape(source, piece, raw) {
            take_plain(&source.text[done..at], take);
            take(escaped);
            done = at + raw.len_utf8();
        }
    }
    take_plain(&source.text[done..part.span.end], take);
}

/// The number that an escape gives to one element of its string, if that fits in a byte.
fn element(escape: &Part) -> Option<u8> {
    match (escape.value?, escape.written) {
        (&[byte], _) => Some(byte),
        (_, [_, b'u' | b'U' | b'N', ..]) => None,
        (wide, _) => u8::try_from(str::from_utf8(wide).ok()?.chars().next()?).ok(),
    }
}

fn defuse_trigraphs(text: &[u8], piece: &Piece, changes: &mut Changes) {
    for (at, three) in (piece.body.start..).zip(text[piece.body.clone()].array_windows()) {
        if let [b'?', b'?', last] = *three
            && TRIGRAPH_ENDS.contains(&last)
        {
            let reason = format!("the trigraph ??{} in a literal", char::from(last));
            changes.add(Change { at, ..Change::replace(at + 1..at + 2, *b"\\?", reason) });
        }
    }
}

/// Starts a new piece after each line feed in the value, lined up under the first.
fn break_lines(
    source: Source,
    respeller: &mut Respeller,
    piece: &Piece,
    changes: &mut Changes,
) -> Result<(), Fault> {
    let new_line =
        source.line_ending().to_owned() + &changes.margin(piece.span.start).unwrap_or_default();
    let mut follows_line_feed = false;
    respeller.reader.for_each_part(source.text, piece, |Part { role, span, value, .. }| {
        match role {
            _ if !follows_line_feed => {}
            Role::Layout => {}
            Role::Closing => {
                let blanks = source.text[span.end..]
                    .iter()
                    .take_while(|&&byte| is_splice_blank(byte))
                    .count();
                if starts_string(&source.text[span.end + blanks..]) {
                    changes.add(Change::replace(
                        span.end..span.end + blanks,
                        new_line.clone(),
                        GOES_ON,
                    ));
                }
            }
            _ => {
                let line_break = format!("\"{new_line}{}\"", piece.type_name);
                changes.add(Change::replace(span.start..span.start, line_break, GOES_ON));
            }
        }
        follows_line_feed = role == Role::Escape && value == Some(b"\n");
    })
}

fn starts_string(code: &[u8]) -> bool {
    ["\"", "L\"", "u\"", "U\"", "u8\""].iter().any(|opening| code.starts_with(opening.as_bytes()))
}
