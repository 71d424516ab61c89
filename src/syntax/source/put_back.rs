//! Gives a literal a new value, and disturbs as little of its source as it can.

use std::ops::Range;

use super::layout::indentation;
use super::writer::{Draft, Written};
use super::{Change, Changes, Edit, Freedom, Layout, Piece, PieceWriter, Source};
use crate::engine::Fault;

/// Writes `value` in the form of the `pieces` if that can hold it, or else in the nearest that can.
pub(crate) fn put_back(
    source: Source,
    pieces: &[Piece],
    value: &[u8],
    changes: &mut Changes,
) -> Result<(), Fault> {
    put_back_if(source, pieces, value, changes, &|_| true)
}

/// The same where the source is code inside another literal, which `accepts` only some spellings.
pub(crate) fn put_back_if(
    source: Source,
    pieces: &[Piece],
    value: &[u8],
    changes: &mut Changes,
    accepts: &dyn Fn(&[u8]) -> bool,
) -> Result<(), Fault> {
    let text = source.text;
    let gaps = || pieces.array_windows().map(|[one, next]| &text[one.span.end..next.span.start]);
    let usual_gap = gaps().find(|gap| is_blank(gap) && gap.contains(&b'\n'));
    let mut writer = PieceWriter::new(source)?;
    let (stale, value) = stale_pieces(pieces, value);
    let span = stale[0].span.start..stale[stale.len() - 1].span.end;
    if stale.array_windows().any(|[one, next]| !is_blank(&text[one.span.end..next.span.start])) {
        return Err(Fault::syntax(span, "a comment between these pieces would be lost")
            .with_help("move the comment, or change one piece at a time"));
    }
    let model = stale.iter().find(|piece| !piece.substitutions.is_empty()).unwrap_or(&stale[0]);
    let substitutions = find_substitutions(stale, value)?;

    // Each line gets a piece where the literal had several, or had no line break to show its way.
    let may_split = source.syntax().joins_across_lines
        && !model.is_frozen()
        && !model.value.split_last().is_some_and(|(_, rest)| rest.contains(&b'\n'));
    let new_gap =
        changes.margin(span.start).map(|margin| source.line_ending().to_owned() + &margin);
    let gap = usual_gap.or(new_gap.as_ref().map(String::as_bytes).filter(|_| may_split));
    let gap = gap.filter(|_| !model.spans_lines(text));

    let keeps_lines = model.spans_lines(text) && !model.is_split();
    let layout = Layout { keeps_lines, margin: indentation(text, model) };
    let (mut written, mut start) = (Vec::new(), 0);
    for end in piece_ends(value, &substitutions, gap.is_some()) {
        let inside = substitutions.iter().filter(|code| (start..end).contains(&code.start));
        let inside: Vec<_> = inside.map(|code| code.start - start..code.end - start).collect();
        let draft = Draft { value: &value[start..end], substitutions: &inside, layout };
        let cannot_hold = || {
            let message = "no literal that can stand here holds the new value";
            Fault::unrepresentable(span.clone(), message)
                .with_help("⟪escgen targets⟫ says what each language can't hold")
        };
        let new =
            nearest_form(source, &mut writer, model, draft, accepts).ok_or_else(cannot_hold)?;
        let continued = with_first_continuation(text, model, &new);
        written.push(continued.and_then(|text| writer.check(text, draft)).unwrap_or(new));
        start = end;
    }
    let edits = match written.pop_if(|_| model.is_split()) {
        Some(new) => new.replacing(text, model),
        None => {
            let texts: Vec<_> = written.into_iter().map(|new| new.text).collect();
            vec![Edit::new(span.clone(), texts.join(gap.unwrap_or_default()))]
        }
    };
    changes.add(Change { at: span.start, reason: "a new value".into(), edits });
    Ok(())
}

/// The `new` piece with a backslash and a line break before its text, if the `model` starts so.
fn with_first_continuation(text: &[u8], model: &Piece, new: &Written) -> Option<Vec<u8>> {
    let starts_body = |start: &&[u8]| text[model.body.clone()].starts_with(start);
    let continuation = [&b"\\\n"[..], b"\\\r\n"].into_iter().find(starts_body)?;
    let (opening, rest) = new.text.split_at(new.piece.body.start);
    Some([opening, continuation, rest].concat())
}

/// Whether a gap between pieces has nothing but white space and continuations.
fn is_blank(gap: &[u8]) -> bool {
    gap.iter().all(|&byte| byte.is_ascii_whitespace() || byte == b'\\')
}

/// Leaves out the pieces at either end that are still right, and their share of the new `value`.
fn stale_pieces<'a>(mut pieces: &'a [Piece], mut value: &'a [u8]) -> (&'a [Piece], &'a [u8]) {
    // A piece stays only if something is left for the others, so that none becomes empty.
    while let [first, rest @ ..] = pieces
        && let Some(after) = value.strip_prefix(first.value.as_slice())
        && !rest.is_empty()
        && !after.is_empty()
    {
        (pieces, value) = (rest, after);
    }
    while let [rest @ .., last] = pieces
        && let Some(before) = value.strip_suffix(last.value.as_slice())
        && !rest.is_empty()
        && !before.is_empty()
    {
        (pieces, value) = (rest, before);
    }
    (pieces, value)
}

/// Where each new piece ends in `value`.
fn piece_ends(value: &[u8], substitutions: &[Range<usize>], by_lines: bool) -> Vec<usize> {
    let line_ends = memchr::memchr_iter(b'\n', value).map(|line_feed| line_feed + 1);
    let is_cut = |end: &usize| {
        by_lines
            && *end < value.len()
            && !substitutions.iter().any(|code| code.contains(&(end - 1)))
    };
    line_ends.filter(is_cut).chain([value.len()]).collect()
}

fn nearest_form(
    source: Source,
    writer: &mut PieceWriter,
    model: &Piece,
    draft: Draft,
    accepts: &dyn Fn(&[u8]) -> bool,
) -> Option<Written> {
    let syntax = source.syntax();
    let mut openings = vec![model.opening(source.text).to_owned()];
    if model.freedom != Freedom::SameForm {
        openings.extend((syntax.openings)(source, model));
    }
    let written = openings.iter().filter_map(|opening| writer.piece(opening, draft));
    let allowed =
        written.filter(|new| (syntax.allows)(source, model, &new.text) && accepts(&new.text));
    // A form that leaves a character hidden is the last resort.
    allowed.min_by_key(|new| {
        source.with_text(&new.text).to_escape(new.piece.body.clone(), true).next().is_some()
    })
}

/// Where the substitutions of the `pieces` are in their new `value`. None may be lost, and none may
/// look like text that the pieces have, since the two could not be told apart.
pub(crate) fn find_substitutions(
    pieces: &[Piece],
    value: &[u8],
) -> Result<Vec<Range<usize>>, Fault> {
    let substitutions = || {
        pieces.iter().flat_map(|piece| {
            piece.substitutions.iter().map(|code| (&piece.value[code.value], code.span))
        })
    };
    let codes: Vec<_> = substitutions().map(|(code, _)| code).collect();
    for piece in pieces {
        if occurrences(&codes, &piece.value) != piece.substitution_ranges() {
            let message = "this literal has text that looks like one of its substitutions";
            return Err(Fault::syntax(piece.span.clone(), message)
                .with_help("change it in the source, where the two differ"));
        }
    }
    let found = occurrences(&codes, value);
    match substitutions().find(|(code, _)| found.iter().all(|range| value[range.clone()] != **code))
    {
        Some((_, span)) => Err(Fault::syntax(span, "the new value lacks this substitution")
            .with_help(
                "keep each substitution as it is written, and change its code in the source",
            )),
        None => Ok(found),
    }
}

/// Where one of the `codes` stands in `value`. The longest wins, and a name must be whole.
fn occurrences(codes: &[&[u8]], value: &[u8]) -> Vec<Range<usize>> {
    let is_word =
        |byte: Option<&u8>| byte.is_some_and(|&byte| byte.is_ascii_alphanumeric() || byte == b'_');
    let (mut found, mut at) = (Vec::new(), 0);
    while at < value.len() && !codes.is_empty() {
        let matches = codes.iter().filter(|code| {
            let after = value[at..].strip_prefix(**code);
            after.is_some_and(|after| !(is_word(code.last()) && is_word(after.first())))
        });
        let length = matches.map(|code| code.len()).max();
        found.extend(length.map(|length| at..at + length));
        at += length.unwrap_or(1);
    }
    found
}
