//! Reads a run of insert and search commands, or a bare integer.

use std::sync::Arc;

use super::delimiter::{SLASH, is_portable};
use super::{SEARCH, nul_refusal, search};
use crate::engine::{Cursor, Fault, Grammar, Role, Stop, Unit};
use crate::expr::{Failure, Substitutions};
use crate::kernel::Contraction;
use crate::syntax::{Extent, Request};

const ESC: u8 = 0x1b;

#[derive(Clone, Copy, PartialEq, Eq)]
enum State {
    BeforeCommands,
    BetweenCommands,
    /// In the text of an insert, which ends at this byte.
    Insert(u8),
    Search(OpenSearch),
    /// After two ESCs in a row, which end a macro.
    Ended,
}

/// A search whose text is being read.
#[derive(Clone, Copy, PartialEq, Eq)]
struct OpenSearch {
    /// The offset of its command.
    start: usize,
    closer: u8,
    /// The number of bytes in its value so far.
    length: usize,
}

/// The state after a step, and what the step read.
type Stepped = Result<(State, Role), Stop>;

pub(super) struct Commands {
    first_state: State,
    state: State,
    extent: Extent,
    substitutions: Arc<Substitutions>,
}

impl Commands {
    pub fn new(request: &Request) -> Self {
        let state = match request.extent {
            Extent::Literal => State::BeforeCommands,
            Extent::Body if request.has(SEARCH.name) => {
                State::Search(OpenSearch { start: 0, closer: SLASH, length: 0 })
            }
            Extent::Body => State::Insert(SLASH),
        };
        Self {
            first_state: state,
            state,
            extent: request.extent,
            substitutions: Arc::clone(&request.substitutions),
        }
    }

    fn insert(&self, input: &mut Cursor, closer: u8, out: &mut Vec<u8>) -> Stepped {
        let (at, rest) = (input.offset(), input.rest());
        match memchr::memchr2(closer, 0, rest) {
            Some(0) if rest[0] == 0 => Err(nul_refusal(at).into()),
            Some(0) => {
                input.advance(1);
                if self.extent == Extent::Body && !starts_insert(*input)? {
                    return Err(Fault::bare_delimiter(at..at + 1).into());
                }
                Ok((State::BetweenCommands, Role::Closing))
            }
            length => {
                input.copy_to(length.unwrap_or(rest.len()), out);
                Ok((self.state, Role::Text))
            }
        }
    }

    fn between(&self, input: &mut Cursor, out: &mut Vec<u8>) -> Stepped {
        let follows_escape = input.previous() == Some(ESC);
        if input.skip_some(is_blank) {
            Ok((self.state, Role::Between))
        } else if self.state != State::BeforeCommands && input.eat([ESC])? {
            Ok((if follows_escape { State::Ended } else { self.state }, Role::Between))
        } else if self.state == State::Ended {
            Err(Fault::text_after_literal(input.offset()).into())
        } else {
            self.command(input, out)
        }
    }

    fn command(&self, input: &mut Cursor, out: &mut Vec<u8>) -> Stepped {
        // A tab is a command that inserts itself and the text after it.
        if input.starts_with("\t")? {
            return Ok((State::Insert(ESC), Role::Opening));
        }
        let start = input.offset();
        let number = read_integer(input)?;
        if let (Some(number), State::BeforeCommands, None) = (number, self.state, input.peek()?) {
            let decimal = number.to_string();
            out.extend(decimal.bytes());
            return Ok((State::Ended, Role::of(input.since(start), decimal.as_bytes())));
        }
        let is_delimited = input.eat("@")?;
        let letter = input.next_byte()?.map(|letter| letter.to_ascii_uppercase());
        if !matches!((letter, number), (Some(b'I'), _) | (Some(b'S'), None)) {
            return Err(self.unknown_command(start, input).into());
        }
        let closer = if is_delimited { read_delimiter(input)? } else { ESC };
        Ok(match number {
            Some(code) => {
                out.push(inserted_byte(code, closer, start, input)?);
                (State::BetweenCommands, Role::Escape)
            }
            None if letter == Some(b'S') => {
                (State::Search(OpenSearch { start, closer, length: 0 }), Role::Opening)
            }
            None => (State::Insert(closer), Role::Opening),
        })
    }

    fn search(&self, input: &mut Cursor, mut open: OpenSearch, out: &mut Vec<u8>) -> Stepped {
        let (at, written) = (input.offset(), out.len());
        if !input.eat([open.closer])? {
            let role = search::read_part(input, open.closer, &self.substitutions, out)?;
            open.length += out.len() - written;
            search::check_length(open.length, input.span_from(at))?;
            Ok((State::Search(open), role))
        } else if self.extent == Extent::Body {
            Err(Fault::bare_delimiter(input.span_from(at)).into())
        } else if open.length == 0 {
            Err(search::empty_search(input.span_from(open.start)).into())
        } else {
            Ok((State::BetweenCommands, Role::Closing))
        }
    }

    fn unknown_command(&self, start: usize, input: &Cursor) -> Fault {
        if self.state == State::BeforeCommands && input.offset() == start + 1 {
            return no_literal(start);
        }
        Fault::syntax(input.span_from(start), "this is no insert or search of a fixed text")
            .with_help("escgen reads I, nI and S, with or without @, and decimal integers")
    }
}

impl Grammar for Commands {
    fn shortcuts(&self) -> Option<&Arc<Contraction>> {
        None
    }

    fn step(&mut self, input: &mut Cursor, out: &mut Vec<u8>) -> Result<Role, Stop> {
        let (state, role) = match self.state {
            State::Insert(closer) => self.insert(input, closer, out)?,
            State::Search(open) => self.search(input, open, out)?,
            _ => self.between(input, out)?,
        };
        self.state = state;
        Ok(role)
    }

    fn finish(&mut self, end: usize, _out: &mut Vec<u8>) -> Result<(), Fault> {
        match (std::mem::replace(&mut self.state, self.first_state), self.extent) {
            (State::Search(_), Extent::Body) => Ok(()),
            (state, Extent::Body) if state == self.first_state => Ok(()),
            (_, Extent::Body) => Err(Fault::bare_delimiter(end..end)),
            (State::BeforeCommands, _) => Err(no_literal(end)),
            (State::Insert(closer) | State::Search(OpenSearch { closer, .. }), _) => {
                Err(unterminated(end, closer))
            }
            _ => Ok(()),
        }
    }
}

fn is_blank(byte: u8) -> bool {
    matches!(byte, b' ' | b'\r' | b'\n')
}

/// Whether an `@I` comes next, as it does where a body leaves its insert and starts another.
fn starts_insert(mut input: Cursor) -> Result<bool, Stop> {
    input.take_while(|byte| is_blank(byte) || byte.is_ascii_digit())?;
    input.starts_with("@I")
}

/// Reads a signed decimal integer, if one comes next, and the blanks after it.
fn read_integer(input: &mut Cursor) -> Result<Option<i32>, Stop> {
    let mut ahead = *input;
    ahead.take_up_to(1, |byte| matches!(byte, b'+' | b'-'))?;
    if ahead.take_while(|byte| byte.is_ascii_digit())?.is_empty() {
        return Ok(None);
    }
    let number = String::from_utf8_lossy(ahead.since(input.offset())).parse().map_err(|_| {
        Failure::OVERFLOW.at(ahead.span_from(input.offset())).with_help("keep it within 32 bits")
    })?;
    ahead.take_while(is_blank)?;
    *input = ahead;
    Ok(Some(number))
}

fn read_delimiter(input: &mut Cursor) -> Result<u8, Stop> {
    let at = input.offset();
    match input.next_byte()? {
        Some(delimiter) if is_portable(delimiter) => Ok(delimiter),
        _ => Err(Fault::syntax(input.span_from(at), "expected a delimiter that every TECO takes")
            .with_help("use a visible ASCII character that is no bracket")
            .into()),
    }
}

/// Completes the `nI` that began at `start`. TECO takes its `code` modulo 256.
fn inserted_byte(code: i32, closer: u8, start: usize, input: &mut Cursor) -> Result<u8, Stop> {
    let fault = match (input.next_byte()?, code as u8) {
        (None, _) => unterminated(input.offset(), closer),
        (Some(next), _) if next != closer => {
            Fault::syntax(input.span_from(start), "an insert takes a number or a text, not both")
                .with_help("write two inserts, as in 65@I//@I/text/")
        }
        (_, 0) => nul_refusal(start),
        (_, byte) => return Ok(byte),
    };
    Err(fault.into())
}

fn no_literal(at: usize) -> Fault {
    Fault::no_literal(at, "@I/text/")
}

fn unterminated(end: usize, closer: u8) -> Fault {
    match closer {
        ESC => Fault::unterminated(end, "ESC"),
        _ => Fault::unterminated(end, &Unit::from_byte(closer).to_string()),
    }
}
