//! Moves a piece to other delimiters: for a style, or because its own form has no escapes.

use super::hidden::character_at;
use super::layout::indentation;
use super::masked::Masked;
use super::respeller::is_raw;
use super::writer::{Draft, Written};
use super::{Change, Freedom, Layout, Part, Piece, Respeller, Source};
use crate::engine::{Fault, Role, is_continuation};
use crate::kernel::is_hidden;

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
            let reason = format!("{} needs fewer escapes", new.sketch());
            Change::replace(piece.span.clone(), new.text, reason)
        }))
    }

    /// The `piece` in the form with this `opening`, if that may take its place. `keep` is asked
    /// about each character, escape and substitution. The writer spells those for which it has no
    /// spelling.
    pub fn move_to(
        &mut self,
        piece: &Piece,
        opening: &str,
        layout: Layout,
        mut keep: impl FnMut(&Part) -> Option<Vec<u8>>,
    ) -> Option<Written> {
        let (source, mut masked) = (self.source, Masked::for_parts_of(&piece.value)?);
        let mut add = |part: &Part| match keep(part) {
            Some(spelling) => masked.add_spelt(&spelling),
            None if source.stays_invisible(part, layout.keeps_lines) => {
                masked.add_spelt(part.written)
            }
            None => masked.add_value(part.value.unwrap_or_default()),
        };
        let outcome = self.reader.for_each_part(source.text, piece, |part| match part.role {
            Role::Opening | Role::Closing => {}
            Role::Text => characters(&part).for_each(|character| add(&character)),
            _ => add(&part),
        });
        outcome.ok()?;
        // How a substitution is written may change with the form, so only the rest is compared.
        let is_right = |new: &Piece| new.texts().eq(piece.texts());
        let mut new = self.writer.masked(opening, &masked, layout, is_right)?;
        new.piece.value = Vec::new();
        (source.syntax().allows)(source, piece, &new.text).then_some(new)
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
        let draft =
            Draft { value: &piece.value, substitutions, layout: Layout { keeps_lines, margin } };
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

impl Source<'_> {
    /// Whether `part` is a raw character that a writer would escape, though it has a job to do.
    fn stays_invisible(self, part: &Part, keeps_lines: bool) -> bool {
        part.role == Role::Text
            && !matches!(part.written, [b'\t' | b'\n' | b' '..=b'~'])
            && character_at(part.written, 0).is_some_and(is_hidden)
            && self.to_escape(part.span.clone(), keeps_lines).next().is_none()
    }
}

/// Each character of a run of `text`, as a part of its own.
fn characters<'a>(text: &Part<'a>) -> impl Iterator<Item = Part<'a>> {
    let mut end = text.span.start;
    text.written.chunk_by(|_, &next| is_continuation(next)).map(move |written| {
        end += written.len();
        Part { role: Role::Text, span: end - written.len()..end, written, value: Some(written) }
    })
}

/// The first of the `candidates`, or one with delimiters as short that needs fewer escapes.
fn nearest(candidates: Vec<(Written, Spelling)>) -> Option<(Written, Spelling)> {
    let closer_length = |new: &Written| new.text.len() - new.piece.body.end;
    let longest = closer_length(&candidates.first()?.0);
    let alike = candidates.into_iter().filter(|(new, _)| closer_length(new) <= longest);
    alike.min_by_key(|(_, spelling)| spelling.escapes)
}
