//! Finds the literals of a language that the user has named. Its reader says where each one ends.

use super::literal::{self, Literal};
use super::{Search, prose};
use crate::discover::reader::Reader;
use crate::error::Error;
use crate::pipeline::{Direction, Plan, Target};
use crate::syntax::Extent;
use crate::syntax::marks::is_quote;

/// How much of a line a reader is shown at first. A reader may search all that it is shown for the
/// end of a substitution and then fail at the start, so it gets more only as it advances.
const FIRST_WINDOW: usize = 512;

pub(super) struct Named(Reader);

impl Named {
    pub fn new(target: &Target) -> Result<Self, Error> {
        Plan::new(Direction::Decode, Extent::Literal, vec![target.clone()]).build()?;
        let mut reader = literal::reader_of(target.clone());
        let mut reads = |text: &[u8]| literal::read(&mut reader, text, 0, &mut Vec::new()).is_ok();
        if !reads(b"\"a\"") && !reads(b"'a'") && target.language.marks.other_openings.is_empty() {
            let message = format!("{target} has no quotes by which to find it in a line");
            return Err(Error::usage(message)
                .with_help("⟪escgen unescape⟫ with ⟪lenient⟫ decodes escapes wherever they are"));
        }
        Ok(Self(reader))
    }

    pub fn next(
        &mut self,
        line: &[u8],
        search: &mut Search,
        value: &mut Vec<u8>,
    ) -> Option<Literal> {
        while let Some(&opener) = line.get(search.next) {
            let offset = search.next;
            search.next += 1;
            let opens = |opening: &&str| line[offset..].starts_with(opening.as_bytes());
            let start = match opener {
                _ if is_quote(&opener) => prose::start_of_literal(line, offset),
                _ => self.0.marks().other_openings.iter().any(opens).then_some(offset),
            };
            let Some(start) = start.filter(|_| !search.has_tried(opener, offset)) else { continue };
            match self.read(line, start, value) {
                Err(reached) => search.give_up(opener, reached),
                Ok(found) if found.is_cut_off && !prose::is_really_cut_off(line, start, &found) => {
                    search.give_up(opener, found.end);
                }
                Ok(found)
                    if !found.is_cut_off && prose::opens_rather_than_closes(line, found.end) =>
                {
                    search.give_up(opener, found.body.end);
                }
                Ok(found) if line[found.body.clone()] == value[..] => search.next = found.end,
                Ok(found) => return Some(found),
            }
        }
        None
    }

    fn read(&mut self, line: &[u8], start: usize, value: &mut Vec<u8>) -> Result<Literal, usize> {
        let mut window = FIRST_WINDOW;
        loop {
            let text = &line[..line.len().min(start + window)];
            let outcome = literal::read(&mut self.0, text, start, value);
            let reached = outcome.as_ref().map_or_else(|&reached| reached, |found| found.end);
            if text.len() == line.len() || reached < start + window / 2 {
                return outcome;
            }
            window *= 4;
        }
    }
}
