//! Reads `'…'`, `X'…'` and `char(…)`, alone or joined with `||`, in any parentheses.

use std::sync::{Arc, LazyLock};

use super::wants_blob;
use crate::engine::{Cursor, Fault, Grammar, Role, Stop, push_char};
use crate::kernel::Contraction;
use crate::syntax::{Extent, Request};

static QUOTED: LazyLock<Arc<Contraction>> =
    LazyLock::new(|| Arc::new(Contraction::new(|byte| byte == 0, [("''", b'\'')])));

pub(super) struct Reader {
    first: State,
    state: State,
    open_groups: usize,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum State {
    BeforePiece,
    Quoted,
    Blob,
    AfterPiece,
}

impl Reader {
    pub fn new(request: &Request) -> Self {
        let first = match request.extent {
            Extent::Literal => State::BeforePiece,
            Extent::Body if wants_blob(request) => State::Blob,
            Extent::Body => State::Quoted,
        };
        Self { first, state: first, open_groups: 0 }
    }

    fn before_piece(&mut self, input: &mut Cursor, out: &mut Vec<u8>) -> Result<State, Stop> {
        let start = input.offset();
        if input.eat("(")? {
            self.open_groups += 1;
            Ok(State::BeforePiece)
        } else if input.eat("'")? {
            Ok(State::Quoted)
        } else if input.eat("X'")? || input.eat("x'")? {
            Ok(State::Blob)
        } else if input.starts_with("\"")? {
            let fault = Fault::syntax(start..start + 1, "in SQL, double quotes enclose a name");
            Err(fault.with_help("write a string in single quotes").into())
        } else if input.take_up_to(4, |byte| byte.is_ascii())?.eq_ignore_ascii_case(b"char")
            && eat_token(input, "(")?
        {
            read_codes(input, out).map(|()| State::AfterPiece)
        } else {
            Err(Fault::no_literal(start, "'text'").into())
        }
    }

    /// Reads what the table leaves: a closing quote or a NUL.
    fn in_quotes(&self, input: &mut Cursor) -> Result<State, Stop> {
        if input.starts_with("'")? {
            return self.close_piece(input);
        }
        let fault = Fault::syntax(input.offset()..input.offset() + 1, "SQL source can't hold NUL");
        Err(fault.with_help("write it as char(0), or in X'…'").into())
    }

    fn in_blob(&self, input: &mut Cursor, out: &mut Vec<u8>) -> Result<State, Stop> {
        let start = input.offset();
        match input.peek()? {
            Some(b'\'') => return self.close_piece(input),
            Some(b'\r' | b'\n') if self.first == State::Blob => input.copy_to(1, out),
            _ => match input.take_digits(16, 2)? {
                (byte, 2) => out.push(byte as u8),
                _ => {
                    let fault = Fault::syntax(start..start + 1, "expected two hexadecimal digits");
                    return Err(fault.with_help("X'…' has two for each byte, and no more").into());
                }
            },
        }
        Ok(State::Blob)
    }

    /// Takes a closing quote. A body may have one only where a join follows.
    fn close_piece(&self, input: &mut Cursor) -> Result<State, Stop> {
        let start = input.offset();
        input.advance(1);
        if self.first != State::BeforePiece {
            let mut ahead = *input;
            ahead.take_while(|byte| byte == b')' || byte.is_ascii_whitespace())?;
            if !ahead.starts_with("||")? {
                return Err(Fault::bare_delimiter(input.span_from(start)).into());
            }
        }
        Ok(State::AfterPiece)
    }

    fn after_piece(&mut self, input: &mut Cursor) -> Result<State, Stop> {
        if input.eat("||")? {
            return Ok(State::BeforePiece);
        }
        if self.open_groups > 0 && input.eat(")")? {
            self.open_groups -= 1;
            return Ok(State::AfterPiece);
        }
        let fault = Fault::text_after_literal(input.offset());
        Err(match input.peek()? {
            Some(b'\'') => {
                fault.with_help("join literals with ||, or read one a line with --lines")
            }
            _ => fault,
        }
        .into())
    }
}

/// Moves past white space, and then past `token` if it comes next.
fn eat_token(input: &mut Cursor, token: &str) -> Result<bool, Stop> {
    input.take_while(|byte| byte.is_ascii_whitespace())?;
    input.eat(token)
}

/// Reads the arguments of `char`, and their closing parenthesis.
fn read_codes(input: &mut Cursor, out: &mut Vec<u8>) -> Result<(), Stop> {
    let mut is_first = true;
    while !eat_token(input, ")")? {
        let is_separated = std::mem::take(&mut is_first) || input.eat(",")?;
        let radix = if eat_token(input, "0x")? || input.eat("0X")? { 16 } else { 10 };
        let start = input.offset();
        let (code, digits) = input.take_digits(radix, usize::MAX)?;
        match char::from_u32(code) {
            Some(character) if is_separated && digits > 0 => push_char(character, out),
            _ => {
                let span = start..start + digits.max(1);
                let fault = Fault::syntax(span, "expected the code of a character");
                return Err(fault.with_help("write Unicode scalar values: char(13, 10)").into());
            }
        }
    }
    Ok(())
}

impl Grammar for Reader {
    fn shortcuts(&self) -> Option<&Arc<Contraction>> {
        (self.state == State::Quoted).then(|| &*QUOTED)
    }

    fn step(&mut self, input: &mut Cursor, out: &mut Vec<u8>) -> Result<Role, Stop> {
        let (start, written, before) = (input.offset(), out.len(), self.state);
        self.state = match self.state {
            State::Quoted => self.in_quotes(input)?,
            State::Blob => self.in_blob(input, out)?,
            between if input.skip_some(|byte| byte.is_ascii_whitespace()) => between,
            State::BeforePiece => self.before_piece(input, out)?,
            State::AfterPiece => self.after_piece(input)?,
        };
        let is_inside = |state| matches!(state, State::Quoted | State::Blob);
        let sides = [before, self.state].map(is_inside);
        Ok(Role::of_step(sides, input.since(start), &out[written..]))
    }

    fn finish(&mut self, end: usize, _out: &mut Vec<u8>) -> Result<(), Fault> {
        let last = if self.first == State::BeforePiece { State::AfterPiece } else { self.first };
        match std::mem::replace(&mut self.state, self.first) {
            state if state == last && self.open_groups == 0 => Ok(()),
            state if state == last => Err(Fault::unterminated(end, ")")),
            State::BeforePiece | State::AfterPiece => Err(Fault::no_literal(end, "'text'")),
            State::Quoted | State::Blob => Err(Fault::unterminated(end, "'")),
        }
    }
}
