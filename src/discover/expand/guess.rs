//! Finds literals when no language is named. A filter can't stop to ask, so of the everyday
//! languages that read a literal, the first whose writers would have spelt it so is believed.

use std::ops::Range;

use memchr::memmem::Finder;

use super::literal::{self, Literal};
use super::{Search, prose};
use crate::discover::by_standing;
use crate::discover::reader::Reader;
use crate::syntax::marks::{Habit, Mark, Standing};

/// No writer's spelling, but still a sign of escaping: each backslash starts a well-known escape.
/// An escaped double quote between single ones belongs to a literal inside.
const BY_HAND: [Habit; 2] = [
    Habit::new("' b'", r"\\ \' \a \b \f \n \r \t \v \0* \1.. \2.. \3.. \x.* \u.* \U.*"),
    Habit::new(r#"" b""#, r#"\\ \' \" \/ \a \b \f \n \r \t \v \0* \1* \2* \3* \x.* \u.* \U.*"#),
];

pub(super) struct Guesser {
    /// In the order of their standing.
    readers: Vec<Reader>,
    /// The escapes that start with a quote, as the shell's `'\''` does.
    marks: Vec<Finder<'static>>,
}

/// How well a language explains a literal, from worst to best.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Fit {
    ByHand,
    /// A writer would spell it so, but its value is not UTF-8.
    AsBytes,
    AsText,
}

impl Guesser {
    pub fn new() -> Self {
        let mut everyday = by_standing();
        everyday.retain(|target| target.language.marks.standing < Standing::Ordinary);
        let marks = everyday.iter().flat_map(|target| target.language.marks.own);
        let finder =
            |mark: &Mark| if let Mark::Text(text) = *mark { Some(Finder::new(text)) } else { None };
        Self {
            marks: marks.filter_map(finder).collect(),
            readers: everyday.into_iter().map(literal::reader_of).collect(),
        }
    }

    pub fn may_find_in(&self, text: &[u8]) -> bool {
        let mut others = self.marks.iter().filter(|mark| !mark.needle().contains(&b'\\'));
        memchr::memchr(b'\\', text).is_some() || others.any(|mark| mark.find(text).is_some())
    }

    pub fn next(
        &mut self,
        line: &[u8],
        search: &mut Search,
        value: &mut Vec<u8>,
    ) -> Option<Literal> {
        loop {
            let quote = search.next + memchr::memchr2(b'"', b'\'', &line[search.next..])?;
            search.next = quote + 1;
            let Some(start) = prose::start_of_literal(line, quote).filter(|&start| {
                !search.has_tried(line[quote], quote) && self.is_opening(&line[start..=quote])
            }) else {
                continue;
            };
            let (end, has_escapes) = self.find_end(line, quote);
            match end {
                Some(end) if prose::opens_rather_than_closes(line, end) => {
                    search.give_up(line[quote], end - 1);
                    continue;
                }
                Some(end) if !has_escapes => search.next = end,
                _ if has_escapes
                    && let Some(found) = self.read(line, start..quote + 1, end, value) =>
                {
                    return Some(found);
                }
                _ => {}
            }
            // Other quotes inside may still make a literal.
            search.give_up(line[quote], end.unwrap_or(line.len()));
        }
    }

    fn is_opening(&self, opening: &[u8]) -> bool {
        opening.len() == 1 || self.readers.iter().any(|reader| opens_with(reader, opening))
    }

    /// The offset after the partner of the `quote` at that offset, and whether there may be an
    /// escape between them. This spares most literals the readers, which have the last word.
    fn find_end(&self, line: &[u8], quote: usize) -> (Option<usize>, bool) {
        let (mut next, mut has_escapes) = (quote + 1, false);
        while let Some(found) =
            line.get(next..).and_then(|rest| memchr::memchr2(line[quote], b'\\', rest))
        {
            let rest = &line[next + found..];
            let mut marks = self.marks.iter().map(Finder::needle);
            let length = match rest[0] {
                b'\\' => 2,
                _ if let Some(mark) = marks.find(|mark| rest.starts_with(mark)) => mark.len(),
                _ => return (Some(next + found + 1), has_escapes),
            };
            (next, has_escapes) = (next + found + length, true);
        }
        (None, has_escapes)
    }

    /// The best reading of what has this `opening`, and this `end` unless it is cut off.
    fn read(
        &mut self,
        line: &[u8],
        opening: Range<usize>,
        end: Option<usize>,
        value: &mut Vec<u8>,
    ) -> Option<Literal> {
        let (start, text) = (opening.start, &line[..end.unwrap_or(line.len())]);
        if prose::has_windows_path(&text[opening.end..end.map_or(text.len(), |end| end - 1)]) {
            return None;
        }
        let mut best: Option<(Fit, usize)> = None;
        for (index, reader) in self.readers.iter_mut().enumerate() {
            let is_whole = |found: &Literal| match end {
                Some(end) => !found.is_cut_off && found.end == end,
                None => found.is_cut_off && prose::is_really_cut_off(line, start, found),
            };
            if opens_with(reader, &line[opening.clone()])
                && let Ok(found) = literal::read(reader, text, start, value)
                && is_whole(&found)
                && line[found.body.clone()] != value[..]
                && let Some(fit) = fit(reader, &text[start..], value)
            {
                if fit == Fit::AsText {
                    return Some(found);
                }
                best = best.filter(|&(other, _)| other >= fit).or(Some((fit, index)));
            }
        }
        literal::read(&mut self.readers[best?.1], text, start, value).ok()
    }
}

fn opens_with(reader: &Reader, opening: &[u8]) -> bool {
    reader.marks().habits.iter().any(|habit| habit.opens_with(opening))
}

fn fit(reader: &mut Reader, literal: &[u8], value: &[u8]) -> Option<Fit> {
    if reader.marks().standing == Standing::Default {
        Some(Fit::AsText)
    } else if reader.finds_usual(literal) {
        Some(if simdutf8::basic::from_utf8(value).is_ok() { Fit::AsText } else { Fit::AsBytes })
    } else {
        reader.fits_any(&BY_HAND, literal).then_some(Fit::ByHand)
    }
}
