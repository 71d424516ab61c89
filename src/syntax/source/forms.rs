//! Moves a piece to other delimiters: for a style, or because its own form has no escapes.

use super::respeller::is_raw;
use super::writer::{Draft, Written, indentation};
use super::{Change, Freedom, Piece, Respeller, Source};
use crate::engine::{Fault, Role};

/// What matters in comparing two spellings of one value.
#[derive(Default)]
struct Spelling {
    escapes: usize,
    /// Whether an escape gives a number or a name, which its author must have meant.
    has_numbers: bool,
    /// Whether a backslash ends a line, which is a layout that its author has chosen.
    has_continuation: bool,
    raw_line_feeds: usize,
    raw_tabs: usize,
    /// The first raw character, but for a tab, that should be an escape, and its offset.
    unescaped: Option<(usize, char)>,
}

impl Respeller<'_> {
    pub(super) fn change_form(&mut self, piece: &Piece) -> Result<Option<Change>, Fault> {
        let Source { text, preferences, .. } = self.source;
        let is_styled = preferences.styles.as_ref().is_some_and(|styles| !styles.is_empty());
        let may_hide = self.source.to_escape(piece.body.clone(), true).next().is_some();
        let can_move = piece.freedom == Freedom::AnyForm && piece.unknown_escape.is_none();
        if !can_move || !is_styled && !may_hide {
            return Ok(None);
        }
        let old = self.spelling(text, piece)?;
        let has_no_escape =
            |&(_, raw): &(_, char)| self.writer.escape(piece.opening(text), raw).is_none();
        if let Some((at, raw)) = old.unescaped.filter(has_no_escape) {
            let new = nearest(self.candidates(piece, piece.spans_lines(text))?);
            let change =
                |(new, _): (Written, _)| Change::replace(piece.span.clone(), new.text, is_raw(raw));
            return Ok(new.map(|new| Change { at, ..change(new) }));
        }
        if !is_styled || old.escapes == 0 || old.has_numbers || old.has_continuation {
            return Ok(None);
        }
        self.in_style(piece, &old)
    }

    /// The styles `auto`, `raw` and `multiline` all take escapes away, and a tie stays.
    fn in_style(&mut self, piece: &Piece, old: &Spelling) -> Result<Option<Change>, Fault> {
        let Source { text, preferences, .. } = self.source;
        let has_inner_line_feed =
            piece.value.split_last().is_some_and(|(_, rest)| rest.contains(&b'\n'));
        let unfolds = preferences.has("multiline") && has_inner_line_feed;
        let mut candidates = self.candidates(piece, unfolds || piece.spans_lines(text))?;
        candidates.retain(|(new, spelling)| {
            let is_raw = self.writer.escape(new.piece.opening(&new.text), '\x01').is_none();
            let is_laid_out = match unfolds {
                true => spelling.raw_line_feeds > old.raw_line_feeds,
                false => {
                    spelling.raw_line_feeds == old.raw_line_feeds
                        && spelling.raw_tabs == old.raw_tabs
                }
            };
            let is_asked_for = match preferences.has("raw") {
                true => is_raw,
                false => unfolds || preferences.has("auto"),
            };
            is_laid_out && is_asked_for && spelling.escapes < old.escapes && !spelling.has_numbers
        });
        if preferences.has("auto") {
            candidates.sort_by_key(|(_, spelling)| spelling.escapes);
        }
        Ok(candidates.into_iter().next().map(|(new, _)| {
            let reason = format!("{} needs fewer escapes", sketch(&new));
            Change::replace(piece.span.clone(), new.text, reason)
        }))
    }

    /// The piece in each form that may take its place and leaves nothing hidden, best first.
    fn candidates(
        &mut self,
        piece: &Piece,
        keeps_lines: bool,
    ) -> Result<Vec<(Written, Spelling)>, Fault> {
        let (source, syntax) = (self.source, self.source.syntax());
        let (substitutions, margin) =
            (&piece.substitution_ranges(), indentation(source.text, piece));
        let draft = Draft { value: &piece.value, substitutions, keeps_lines, margin };
        let mut candidates = Vec::new();
        for opening in (syntax.openings)(source, piece) {
            let Some(mut new) = self.writer.piece(&opening, draft) else { continue };
            let spelling = self.spelling(&new.text, &new.piece)?;
            if spelling.unescaped.is_none() && (syntax.allows)(source, piece, &new.text) {
                // Every candidate has the same value, which may be large.
                new.piece.value = Vec::new();
                candidates.push((new, spelling));
            }
        }
        Ok(candidates)
    }

    fn spelling(&mut self, text: &[u8], piece: &Piece) -> Result<Spelling, Fault> {
        let (source, mut spelling) = (self.source.with_text(text), Spelling::default());
        self.reader.for_each_part(text, piece, |part| {
            let count = |byte: u8| memchr::memchr_iter(byte, part.written).count();
            match part.role {
                Role::Escape => {
                    spelling.escapes += 1;
                    spelling.has_numbers |= part.written.iter().any(u8::is_ascii_digit)
                        || part.written.iter().filter(|byte| byte.is_ascii_alphabetic()).count()
                            > 1;
                }
                Role::Text => {
                    spelling.raw_tabs += count(b'\t');
                    spelling.unescaped =
                        spelling.unescaped.or_else(|| source.to_escape(part.span, true).next());
                }
                Role::Layout => spelling.has_continuation |= part.written.starts_with(b"\\"),
                _ => {}
            }
            spelling.raw_line_feeds += count(b'\n');
        })?;
        Ok(spelling)
    }
}

/// The first of the `candidates`, or one with delimiters as short that needs fewer escapes.
fn nearest(candidates: Vec<(Written, Spelling)>) -> Option<(Written, Spelling)> {
    let closer_length = |new: &Written| new.text.len() - new.piece.body.end;
    let longest = closer_length(&candidates.first()?.0);
    let alike = candidates.into_iter().filter(|(new, _)| closer_length(new) <= longest);
    alike.min_by_key(|(_, spelling)| spelling.escapes)
}

/// The delimiters of a new piece, as in `r"…"`.
fn sketch(Written { text, piece }: &Written) -> String {
    format!("{}…{}", piece.opening(text), String::from_utf8_lossy(&text[piece.body.end..]))
}
