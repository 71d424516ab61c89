//! What a language's hook may see and do while a literal is read.

use std::any::Any;
use std::cell::RefCell;
use std::sync::Arc;

use super::LiteralReader;
use crate::engine::{Cursor, Fault, Grammar, Role, Spans, Stop};
use crate::expr::Failure;
use crate::syntax::{Dialect, Extent, Form, Input, Outcome, substitution};

/// How deeply calls may nest, since each takes some of the stack.
const MAX_NESTING: usize = 64;

pub(crate) struct Step<'s, 'a> {
    /// The source as it is written. A hook passes `Stop::NeedMore` on, and is then asked again.
    pub input: Cursor<'a>,
    /// The value so far, or the end of it.
    pub out: &'s mut Vec<u8>,
    /// The offset that `input` was at when the hook was called.
    pub start: usize,
    /// How many blanks each further line of the piece loses.
    pub margin: usize,
    reader: &'s LiteralReader,
}

/// What hooks remember while one literal is read.
#[derive(Default)]
pub(super) struct Notes(RefCell<Option<Box<dyn Any + Send>>>);

impl Notes {
    pub fn clear(&mut self) {
        *self.0.get_mut() = None;
    }
}

impl<'s, 'a> Step<'s, 'a> {
    pub(super) fn new(reader: &'s LiteralReader, input: Cursor<'a>, out: &'s mut Vec<u8>) -> Self {
        let margin = reader.piece.map_or(0, |piece| piece.margin);
        Self { input, out, start: input.offset(), margin, reader }
    }

    /// The form of the piece that is open.
    pub fn form(&self) -> &'s Form {
        self.reader.form(self.reader.piece.expect("only a hook inside a piece asks for its form"))
    }

    /// Whether an operand must come next, as at the start and after an operator.
    pub fn awaits_piece(&self) -> bool {
        self.reader.expression.awaits_piece()
    }

    /// What was last [noted](Self::note) of this literal. A language has one type of notes.
    pub fn notes<T: Any + Copy + Default>(&self) -> T {
        let notes = self.reader.notes.0.borrow();
        notes.as_ref().and_then(|notes| notes.downcast_ref().copied()).unwrap_or_default()
    }

    /// Remembers `notes`. That is not undone, so do it after the last look at the input.
    pub fn note<T: Any + Send>(&self, notes: T) {
        let mut slot = self.reader.notes.0.borrow_mut();
        match slot.as_mut().and_then(|old| old.downcast_mut()) {
            Some(old) => *old = notes,
            None => *slot = Some(Box::new(notes)),
        }
    }

    /// The outcome of a hook that has read white space, if any, with the value `out[written..]`.
    pub fn layout_since(&self, written: usize) -> Option<Role> {
        let source = self.input.since(self.start);
        let role = if *source == self.out[written..] { Role::Text } else { Role::Layout };
        (!source.is_empty()).then_some(role)
    }

    /// The value that the user gave for a variable.
    pub fn variable(&self, name: &str) -> Result<&'s str, Failure> {
        let value = self.reader.substitutions.variables.get(name);
        value.map(String::as_str).ok_or_else(|| Failure::Unbound(name.to_owned()))
    }

    /// Takes all that the hook has read for a substitution with this `value`.
    pub fn substitute(&mut self, value: Result<&str, Failure>) -> Outcome {
        let (written, span) = (self.input.since(self.start), self.input.span_from(self.start));
        let substitutions = &self.reader.substitutions;
        substitution::append(substitutions, value.map(str::as_bytes), written, span, self.out)?;
        Ok(Some(Role::Substitution))
    }

    /// Reads bytes of two hex digits each, and says whether there were any.
    pub fn read_hex_pairs(&mut self) -> Result<bool, Stop> {
        let has_any = super::numbers::read_hex_pairs(&mut self.input, self.out);
        self.input.peek_at(1).map(|_| has_any)
    }

    /// The same for the variable with this `name`.
    pub fn substitute_variable(&mut self, name: &[u8]) -> Outcome {
        self.substitute(self.variable(&String::from_utf8_lossy(name)))
    }

    /// Appends the value of each of the `bodies` of `form`, which come with their offsets.
    pub(in crate::syntax) fn read_bodies<'b>(
        &mut self,
        form: Form,
        bodies: impl Iterator<Item = Result<(usize, &'b [u8]), Fault>>,
    ) -> Result<(), Fault> {
        let substitutions = Arc::clone(&self.reader.substitutions);
        let mut reader = LiteralReader::new(Dialect::of(form), Extent::Body, substitutions);
        for body in bodies {
            let (offset, text) = body?;
            let mut spans = Spans::new(&mut reader, text, 0);
            while spans.skim(self.out).map_err(|fault| fault.shifted(offset))?.is_some() {}
        }
        Ok(())
    }

    /// Reads a whole string expression, up to the comma or parenthesis that ends it.
    pub fn read_argument(&mut self) -> Result<Vec<u8>, Stop> {
        let (outer, at) = (self.reader, self.input.offset());
        if outer.nesting == MAX_NESTING {
            return Err(Failure::Limit("it nests more than 64 deep").at(at..at + 1).into());
        }
        let substitutions = Arc::clone(&outer.substitutions);
        let mut reader = LiteralReader::new(outer.dialect.clone(), Extent::Literal, substitutions);
        reader.nesting = outer.nesting + 1;
        let mut value = Vec::new();
        while let Some(next) = self.input.peek()? {
            if b",)".contains(&next) && reader.piece.is_none() && reader.expression.is_complete() {
                break;
            }
            reader.step(&mut self.input, &mut value)?;
        }
        reader.finish(self.input.offset(), &mut value)?;
        Ok(value)
    }
}

impl LiteralReader {
    /// Lets `hook` read. If it reads nothing, it leaves no trace.
    pub(super) fn ask(
        &mut self,
        input: &mut Input,
        out: &mut Vec<u8>,
        hook: impl FnOnce(&mut Step) -> Outcome,
    ) -> Outcome {
        let written = out.len();
        let mut step = Step::new(self, input.cursor, out);
        let Some(role) = hook(&mut step)? else {
            out.truncate(written);
            return Ok(None);
        };
        let margin = step.margin;
        input.cursor = step.input;
        match &mut self.piece {
            Some(_) if matches!(role, Role::Closing | Role::Between) => self.piece = None,
            Some(piece) => piece.margin = margin,
            None => {}
        }
        Ok(Some(role))
    }
}
