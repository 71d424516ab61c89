//! Finds the literals in lines of any shape, and puts their values in their place.

mod guess;
mod literal;
mod named;
mod prose;

use self::guess::Guesser;
use self::literal::Literal;
use self::named::Named;
use crate::engine::{Excess, Nested};
use crate::error::Error;
use crate::pipeline::Target;

/// Finds the literals of one language, or of all the everyday ones.
pub(crate) struct Finder(Languages);

enum Languages {
    Everyday(Guesser),
    Named(Box<Named>),
}

/// How far the search of a line has come.
#[derive(Default)]
struct Search {
    next: usize,
    /// For each byte that opens literals, the offset that a failed attempt from it has reached.
    /// None starts before that, which keeps the time linear.
    tried: Vec<(u8, usize)>,
}

impl Search {
    fn has_tried(&self, opener: u8, offset: usize) -> bool {
        self.tried.iter().any(|&(tried, end)| tried == opener && offset < end)
    }

    fn give_up(&mut self, opener: u8, end: usize) {
        self.tried.retain(|&(tried, _)| tried != opener);
        self.tried.push((opener, end));
    }
}

impl Finder {
    pub fn new(target: Option<&Target>) -> Result<Self, Error> {
        Ok(Self(match target {
            Some(target) => Languages::Named(Box::new(Named::new(target)?)),
            None => Languages::Everyday(Guesser::new()),
        }))
    }

    /// A quick test that most text fails.
    pub fn may_find_in(&self, text: &[u8]) -> bool {
        match &self.0 {
            Languages::Everyday(guesser) => guesser.may_find_in(text),
            Languages::Named(_) => true,
        }
    }

    /// Writes `line`, which may have its line break, with its literals expanded.
    pub fn line(&mut self, line: &[u8], out: &mut Nested) -> Result<(), Excess> {
        let mut copied = 0;
        if out.may_descend() && self.may_find_in(line) {
            let text = line.strip_suffix(b"\n").unwrap_or(line);
            let text = text.strip_suffix(b"\r").unwrap_or(text);
            let (mut search, mut value) = (Search::default(), out.new_value());
            while let Some(Literal { body, .. }) = self.next(text, &mut search, &mut value) {
                out.push(&line[copied..body.start]);
                out.descend(value, |out, value| {
                    let mut lines = value.split_inclusive(|&byte| byte == b'\n');
                    lines.try_for_each(|line| self.line(line, out))
                })?;
                (copied, value) = (body.end, out.new_value());
            }
        }
        out.push(&line[copied..]);
        Ok(())
    }

    /// The next literal of `line` that has an escape. Its value is left in `value`.
    fn next(&mut self, line: &[u8], search: &mut Search, value: &mut Vec<u8>) -> Option<Literal> {
        let literal = match &mut self.0 {
            Languages::Everyday(guesser) => guesser.next(line, search, value),
            Languages::Named(named) => named.next(line, search, value),
        }?;
        search.next = literal.end;
        Some(literal)
    }
}
