//! Converts a short text without a chain, where the plan has one stage that offers a way to.

use super::{Chain, Direction, Plan};
use crate::engine::{Role, SHORT_TEXT, ShortReader, ShortWriter, Spans};
use crate::error::Error;

/// A text that nearly every form writes as it is, so that its literal shows the delimiters.
const SAMPLE: &str = "k";

pub(crate) struct Shortcut {
    open: String,
    close: String,
    body: Body,
}

enum Body {
    Writing(Box<ShortWriter>),
    /// With the bytes that mean something else beside a delimiter, such as a first line feed.
    Reading(ShortReader, Box<[bool; 256]>),
}

impl Shortcut {
    pub fn of(plan: &Plan) -> Option<Self> {
        let mut chain = plan.build().ok()?;
        let stage = chain.only_stage()?;
        let writing = Plan { direction: Direction::Encode, ..plan.clone() };
        let literal = String::from_utf8(writing.convert(SAMPLE.as_bytes()).ok()?).ok()?;
        let (open, close) =
            literal.split_once(SAMPLE).filter(|(_, close)| !close.contains(SAMPLE))?;
        let body = match plan.direction {
            Direction::Encode => Body::Writing(Box::new(stage.short_writer()?)),
            Direction::Decode => {
                let mut spans = Spans::new(stage.grammar()?, literal.as_bytes(), 0);
                if !open.is_empty() {
                    let first = spans.skim(&mut Vec::new()).ok()?;
                    first.filter(|first| *first == (Role::Opening, 0..open.len()))?;
                }
                let reader = stage.short_reader()?;
                let odd_edges = odd_edges(plan, &reader, open, close);
                Body::Reading(reader, odd_edges)
            }
        };
        Some(Self { open: open.to_owned(), close: close.to_owned(), body })
    }

    /// Converts `text`, or has `by_chain` do so. To return an `Option` instead would cost a copy of
    /// the result, which takes a quarter of the time.
    #[inline]
    pub fn convert(
        &self,
        text: &str,
        by_chain: impl FnOnce() -> Result<String, Error>,
    ) -> Result<String, Error> {
        match &self.body {
            _ if !(1..SHORT_TEXT).contains(&text.len()) => by_chain(),
            Body::Writing(writer) => {
                let mut literal = String::with_capacity(ShortWriter::room_for(text));
                push_delimiter(&self.open, &mut literal);
                if writer.write(text, &mut literal).is_none() {
                    return by_chain();
                }
                push_delimiter(&self.close, &mut literal);
                Ok(literal)
            }
            Body::Reading(reader, odd_edges) => match self.body_of(text, odd_edges) {
                Some(body) if reader.is_plain(body) => Ok(body.to_owned()),
                body => body.and_then(|body| reader.read(body)).map_or_else(by_chain, Ok),
            },
        }
    }

    /// What `literal` has between its delimiters, unless that is empty or has an odd edge.
    #[inline]
    fn body_of<'t>(&self, literal: &'t str, odd_edges: &[bool; 256]) -> Option<&'t str> {
        let body = match (self.open.as_bytes(), literal.as_bytes(), self.close.as_bytes()) {
            // This spares two calls of `memcmp`.
            ([open], [first, .., last], [close]) if (first, last) == (open, close) => {
                &literal[1..literal.len() - 1]
            }
            _ => literal.strip_prefix(&self.open)?.strip_suffix(&self.close)?,
        };
        let edges = [body.bytes().next()?, body.bytes().next_back()?];
        edges.iter().all(|&edge| !odd_edges[usize::from(edge)]).then_some(body)
    }
}

/// Most delimiters are one byte, which needs no call of `memcpy`.
#[inline]
fn push_delimiter(delimiter: &str, out: &mut String) {
    match *delimiter.as_bytes() {
        [only @ 0..0x80] => out.push(only.into()),
        _ => out.push_str(delimiter),
    }
}

/// A table holds in the middle of a body. This tries each thing that `reader` knows as a whole
/// body, and marks its first and last bytes if the chain then reads something else.
fn odd_edges(plan: &Plan, reader: &ShortReader, open: &str, close: &str) -> Box<[bool; 256]> {
    let plain: Vec<_> = (0..0x80).filter(|&byte| reader.table.is_plain(byte)).collect();
    let (mut is_odd, mut chain) = (Box::new([false; 256]), None::<Chain>);
    for (body, value) in plain.chunks(1).map(|byte| (byte, byte[0])).chain(reader.table.escapes()) {
        let literal = [open.as_bytes(), body, close.as_bytes()].concat();
        // A chain that has failed can't be used again.
        chain = chain.or_else(|| plan.build().ok()).and_then(|mut chain| {
            chain.convert_whole(&literal).is_ok_and(|read| read == [value]).then_some(chain)
        });
        for edge in [body[0], body[body.len() - 1]] {
            is_odd[usize::from(edge)] |= chain.is_none();
        }
    }
    is_odd
}
