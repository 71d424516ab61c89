//! Writes scalars in place. What a plain one or a block means depends on the lines around it, so
//! the shared respeller gets only the quoted ones.

use super::super::block_writer::chomping;
use super::{Place, block_indentation, first_line, leading_spaces};
use crate::engine::Fault;
use crate::syntax::is_blank;
use crate::syntax::source::{
    self, Change, Changes, Pass, Piece, PieceWriter, Respeller, Source, is_raw,
};

pub(super) fn propose(pass: Pass, changes: &mut Changes) -> Result<(), Fault> {
    let source = pass.source;
    let (mut respeller, mut writer) = (Respeller::new(source)?, PieceWriter::new(source)?);
    let wants_blocks = source.preferences.has("block") || source.preferences.has("multiline");
    pass.for_each_piece(|piece| {
        let scalar = Scalar { source, piece, value: &piece.value };
        if piece.is_frozen() {
            return Ok(());
        }
        if !scalar.is_quoted() {
            if let Some((at, raw)) = source.to_escape(piece.span.clone(), true).next()
                && let Some(quoted) = scalar.in_quotes(&mut writer)
            {
                changes
                    .add(Change { at, ..Change::replace(piece.span.clone(), quoted, is_raw(raw)) });
            }
        } else if wants_blocks && scalar.suits_block() && scalar.needs_no_escape(&mut writer) {
            changes.add(Change::replace(
                piece.span.clone(),
                scalar.in_block("|"),
                "a block needs fewer escapes",
            ));
        } else {
            respeller.respell(piece, changes)?;
        }
        Ok(())
    })
}

pub(super) fn put_back(
    source: Source,
    pieces: &[Piece],
    value: &[u8],
    changes: &mut Changes,
) -> Result<(), Fault> {
    let scalar = Scalar { source, piece: &pieces[0], value };
    if scalar.is_quoted() {
        return source::put_back(source, pieces, value, changes);
    }
    let (span, mut writer) = (scalar.piece.span.clone(), PieceWriter::new(source)?);
    let mut candidates =
        if scalar.needs_no_escape(&mut writer) { scalar.unquoted() } else { Vec::new() };
    candidates
        .extend(scalar.in_quotes(&mut writer).map(|quoted| [&quoted, scalar.comment()].concat()));
    let new = candidates.into_iter().find(|new| scalar.is_read_from(new));
    let cannot_hold = || Fault::unrepresentable(span.clone(), "no scalar holds the new value here");
    changes.add(Change::replace(span.clone(), new.ok_or_else(cannot_hold)?, "a new value"));
    Ok(())
}

/// A value that is to be written in the place of a piece.
struct Scalar<'a> {
    source: Source<'a>,
    piece: &'a Piece,
    value: &'a [u8],
}

impl Scalar<'_> {
    fn old(&self) -> &[u8] {
        &self.source.text[self.piece.span.clone()]
    }

    fn is_quoted(&self) -> bool {
        matches!(self.old(), [b'"' | b'\'', ..])
    }

    fn is_block(&self) -> bool {
        matches!(self.old(), [b'|' | b'>', ..])
    }

    /// What follows the indicators in a block's header.
    fn comment(&self) -> &[u8] {
        let header = &self.source.text[self.piece.span.start..self.piece.body.start];
        &header[header.iter().position(|&byte| is_blank(byte)).unwrap_or(header.len())..]
    }

    fn needs_no_escape(&self, writer: &mut PieceWriter) -> bool {
        let mut hidden = self.source.with_text(self.value).to_escape(0..self.value.len(), true);
        hidden.next().is_none() && writer.body("|", self.value).is_some()
    }

    /// The indentation for further lines: the block's own, or else one deeper than the key.
    fn margin(&self) -> usize {
        let (text, piece) = (self.source.text, self.piece);
        let own =
            self.is_block().then(|| block_indentation(&text[piece.body.clone()], &piece.value));
        own.flatten().unwrap_or_else(|| {
            let line_start = memchr::memrchr2(b'\n', b'\r', &text[..piece.span.start]);
            let before = &text[line_start.map_or(0, |at| at + 1)..piece.span.start];
            let key_column = before.iter().position(|byte| !b" -?:".contains(byte));
            key_column.map_or(before.len().max(2), |column| column + 2)
        })
    }

    /// In double quotes. The lines of a block go on being lines.
    fn in_quotes(&self, writer: &mut PieceWriter) -> Option<Vec<u8>> {
        let mut text = b"\"".to_vec();
        for (index, line) in self.value.split_inclusive(|&byte| byte == b'\n').enumerate() {
            let body = writer.body("\"", line)?;
            if index > 0 && self.is_block() {
                let (ending, margin) =
                    (self.source.line_ending(), " ".repeat(self.margin().max(1)));
                let shield = if body.starts_with(b" ") { "\\" } else { "" };
                text.extend(format!("\\{ending}{margin}{shield}").bytes());
            }
            text.extend(body);
        }
        text.push(b'"');
        Some(text)
    }

    /// As a block whose header starts with `opening`.
    fn in_block(&self, opening: &str) -> Vec<u8> {
        let (ending, margin) = (self.source.line_ending().as_bytes(), self.margin());
        let mut text =
            [opening.as_bytes(), chomping(self.value).as_bytes(), self.comment()].concat();
        let mut would_fold = false;
        for line in self.value.split_inclusive(|&byte| byte == b'\n').map(first_line) {
            text.extend(ending);
            let Some(&first) = line.first() else { continue };
            let can_fold = opening.starts_with('>') && !is_blank(first);
            if std::mem::replace(&mut would_fold, can_fold) && can_fold {
                text.extend(ending);
            }
            text.resize(text.len() + margin, b' ');
            text.extend(line);
        }
        if self.piece.span.end == self.source.text.len() && self.value.ends_with(b"\n") {
            text.extend(ending);
        }
        text
    }

    /// The spellings without quotes that may be right, the nearest to the old one first.
    fn unquoted(&self) -> Vec<Vec<u8>> {
        let has_any = |bytes: &[u8]| self.value.iter().any(|byte| bytes.contains(byte));
        let is_open = Place::Open.has(self.piece);
        let wants_block = self.is_block() || is_open && has_any(b"\n");
        if !wants_block {
            // In brackets, parsers disagree on `:` and `?`.
            let is_safe = !has_any(if is_open { b"\t" } else { b"\t\n:?" });
            return is_safe.then(|| self.value.to_vec()).into_iter().collect();
        }
        let sign = if self.old()[0] == b'>' { '>' } else { '|' };
        // If the text starts with a blank, the header must say how far it is indented from its key.
        let first = self.value.iter().find(|&&byte| byte != b'\n');
        match first.is_some_and(|&first| is_blank(first)) {
            true => (1..=9).map(|step| self.in_block(&format!("{sign}{step}"))).collect(),
            false => vec![self.in_block(&sign.to_string())],
        }
    }

    /// Whether the file has the value in this place once the piece gives way to `new`.
    fn is_read_from(&self, new: &[u8]) -> bool {
        let (text, span) = (self.source.text, &self.piece.span);
        let (result, mut is_found) =
            ([&text[..span.start], new, &text[span.end..]].concat(), false);
        let outcome = self.source.with_text(&result).for_each_piece(|piece| {
            is_found |= piece.span.start == span.start && piece.value == self.value;
            Ok(())
        });
        outcome.is_ok() && is_found
    }

    /// Whether a quoted scalar has several lines that a simple block would hold and show, and
    /// nothing after it that a block would swallow. Escapes by number are meant, and stay.
    fn suits_block(&self) -> bool {
        let inner = self.value.strip_suffix(b"\n").unwrap_or(self.value);
        let is_simple = inner.contains(&b'\n')
            && inner.trim_ascii().len() == inner.len()
            && !inner.array_windows().any(|pair| matches!(pair, [b' ' | b'\t', b'\n']))
            && !self.old().array_windows().any(|pair| matches!(pair, [b'\\', b'x' | b'u' | b'U']));
        let after = &self.source.text[self.piece.span.end..];
        let next_line = &after[after.iter().take_while(|byte| b"\r\n".contains(byte)).count()..];
        let indentation = leading_spaces(next_line);
        is_simple
            && Place::Open.has(self.piece)
            && next_line.len() < after.len()
            && indentation < self.margin()
            && next_line.get(indentation).map_or(indentation == 0, u8::is_ascii_graphic)
    }
}
