//! Changes to a script's literals. Only bash's `$'…'` has escapes for characters, and it has no
//! substitutions, so a piece may have to become several.

use std::ops::Range;

use super::super::Shell;
use super::here_documents::Kind;
use crate::engine::Fault;
use crate::syntax::source::{
    self, Change, Changes, Pass, Piece, PieceWriter, Respeller, Source, find_substitutions, is_raw,
};

pub(super) fn propose(pass: Pass, changes: &mut Changes) -> Result<(), Fault> {
    let source = pass.source;
    let (mut respeller, mut writer) = (Respeller::new(source)?, PieceWriter::new(source)?);
    pass.for_each_piece(|piece| {
        let runs = hidden_runs(source, piece);
        if runs.is_empty() {
            return respeller.respell(piece, changes);
        }
        if Shell::of(source) == Shell::Posix || piece.is_frozen() {
            return Ok(());
        }
        let is_simple = piece.substitutions.is_empty()
            && !piece.spans_lines(source.text)
            && source.text[piece.span.start] != b'$';
        for (run, raw) in runs.into_iter().take(if is_simple { 1 } else { usize::MAX }) {
            let value = if is_simple { &piece.value } else { &source.text[run.clone()] };
            let body = writer
                .body("$'", value)
                .filter(|body| !source.is_transcoded || !spells_bytes(body));
            let Some(body) = body else { continue };
            let (span, new) = match is_simple {
                true => (piece.span.clone(), [b"$'", &body[..], b"'"].concat()),
                false => splice(source.text, piece, run.clone(), &body),
            };
            changes.add(Change { at: run.start, ..Change::replace(span, new, is_raw(raw)) });
        }
        Ok(())
    })
}

/// Each run of characters in `piece` that should be escapes, with the first of them.
fn hidden_runs(source: Source, piece: &Piece) -> Vec<(Range<usize>, char)> {
    let text = source.text;
    let keeps_layout = text[piece.span.start] != b'$' || piece.spans_lines(text);
    // The proof can't follow a piece that is cut after a literal nested in it.
    let has_quotes =
        |span: &Range<usize>| memchr::memchr2(b'"', b'\'', &text[span.clone()]).is_some();
    let nesting = piece.substitutions.iter().map(|code| code.span).find(has_quotes);
    let end = nesting.map_or(piece.span.end, |code| code.start);
    let stretches = piece.stretches().take_while(|stretch| stretch.end <= end);
    let mut runs: Vec<(Range<usize>, char)> = Vec::new();
    for (at, raw) in stretches.flat_map(|stretch| source.to_escape(stretch, keeps_layout)) {
        match runs.last_mut() {
            Some((run, _)) if run.end == at => run.end += raw.len_utf8(),
            _ => runs.push((at..at + raw.len_utf8(), raw)),
        }
    }
    runs
}

/// The edit that puts `escapes` in the place of a `run` in `piece`, leaving its quotes for them.
fn splice(
    text: &[u8],
    piece: &Piece,
    mut run: Range<usize>,
    escapes: &[u8],
) -> (Range<usize>, Vec<u8>) {
    let (opening, before) = (piece.opening(text), &text[piece.body.start..run.start]);
    let backslashes = before.iter().rev().take_while(|&&byte| byte == b'\\').count();
    // A backslash that stood for itself would escape what now follows it.
    let mut new = if opening != "'" && backslashes % 2 == 1 { b"\\".to_vec() } else { Vec::new() };
    if opening == "$'" {
        // In some locales, the last byte of a character would swallow a backslash.
        let seam = if before.last().is_none_or(u8::is_ascii) { "" } else { "'$'" };
        return (run, [&new, seam.as_bytes(), escapes].concat());
    }
    match before.is_empty() {
        true => run.start = piece.span.start,
        false => new.extend(opening.bytes()),
    }
    new.extend([b"$'", escapes, b"'"].concat());
    match run.end == piece.body.end {
        true => run.end = piece.span.end,
        false => new.extend(opening.bytes()),
    }
    (run, new)
}

/// Whether `text` may have an escape for a byte above 127, which is UTF-8 whatever the file is in.
pub(super) fn spells_bytes(text: &[u8]) -> bool {
    text.array_windows().any(|pair| matches!(pair, [b'\\', b'2' | b'3']))
}

pub(super) fn put_back(
    source: Source,
    pieces: &[Piece],
    value: &[u8],
    changes: &mut Changes,
) -> Result<(), Fault> {
    let span = pieces[0].span.start..pieces[pieces.len() - 1].span.end;
    let here_document = Kind::of(pieces[0].context);
    let is_double = |piece: &Piece| piece.opening(source.text) == "\"";
    let has_code = pieces.iter().any(|piece| !piece.substitutions.is_empty());
    let hides = source.with_text(value).to_escape(0..value.len(), true).next().is_some();
    if here_document.is_none() && !has_code && (hides || !pieces.iter().all(is_double)) {
        return source::put_back(source, pieces, value, changes);
    }
    let cannot_hold = || Fault::unrepresentable(span.clone(), "a shell can't hold the new value");
    if value.contains(&0) {
        return Err(cannot_hold());
    }
    if here_document.is_some() && !value.ends_with(b"\n") {
        return Err(Fault::unrepresentable(span, "a here-document's value ends with a line break")
            .with_help("end the new value with one"));
    }
    let mut following = source.text[span.end..].split(|&byte| byte == b'\n');
    if let Some(last_line) = following.next().filter(|_| here_document.is_some())
        && value
            .split_inclusive(|&byte| byte == b'\n')
            .any(|line| line.strip_suffix(b"\n") == Some(last_line))
    {
        return Err(Fault::unrepresentable(
            span,
            "a line of the new value would end the here-document",
        )
        .with_help("give the here-document another delimiter first"));
    }
    let (mut writer, mut body, mut start) = (PieceWriter::new(source)?, Vec::new(), 0);
    let end = value.len()..value.len();
    for code in find_substitutions(pieces, value)?.into_iter().chain([end]) {
        match here_document {
            Some(kind) => {
                kind.encode(value, start..code.start, &source.text[span.clone()], &mut body)
            }
            None => body.extend(
                in_double_quotes(&mut writer, &value[start..code.start]).ok_or_else(cannot_hold)?,
            ),
        }
        body.extend(&value[code.clone()]);
        start = code.end;
    }
    let quote: &[u8] = if here_document.is_some() { b"" } else { b"\"" };
    changes.add(Change::replace(span, [quote, &body, quote].concat(), "a new value"));
    Ok(())
}

/// The writer shields `!` from an interactive shell, which a script does not need.
fn in_double_quotes(writer: &mut PieceWriter, text: &[u8]) -> Option<Vec<u8>> {
    let parts = text.split(|&byte| byte == b'!').map(|part| writer.body("\"", part));
    Some(parts.collect::<Option<Vec<_>>>()?.join(&b'!'))
}
