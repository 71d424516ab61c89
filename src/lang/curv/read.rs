//! Reads Curv literals.

use std::sync::{Arc, OnceLock};

use super::Version;
use super::compute;
use super::indexed::Indexed;
use super::lexer::{Lexer, is_space, skip_comment};
use super::piece::{Bracket, Piece, PieceContext, is_special};
use crate::engine::{Cursor, Decoder, Fault, Grammar, Role, Stage, Stop};
use crate::expr::Substitutions;
use crate::kernel::Contraction;
use crate::syntax::{Extent, Request};

pub(super) fn decoder(version: Version, request: &Request) -> Box<dyn Stage> {
    let decoder = Decoder(Reader {
        version,
        extent: request.extent,
        is_in_source: request.is_in_source,
        substitutions: Arc::clone(&request.substitutions),
        table: table(version),
        phase: Phase::first(request.extent),
        text_start: 0,
        open_parentheses: 0,
    });
    if request.extent == Extent::Body { Box::new(decoder) } else { Box::new(Indexed::new(decoder)) }
}

/// The value of the inside of a literal, if it has one whatever the program around it.
#[cfg(feature = "format")]
pub(super) fn constant(version: Version, body: &[u8]) -> Option<Vec<u8>> {
    let request = Request { extent: Extent::Body, ..Request::default() };
    crate::engine::convert(decoder(version, &request).as_mut(), body).ok()
}

/// The escapes that the default form writes, and no others.
fn table_escapes(version: Version) -> impl Iterator<Item = (&'static str, u8)> {
    version.escapes().into_iter().chain(version.has_margins().then_some(("\n|", b'\n')))
}

fn table(version: Version) -> &'static Arc<Contraction> {
    static TABLES: [OnceLock<Arc<Contraction>>; 3] = [const { OnceLock::new() }; 3];
    TABLES[version as usize].get_or_init(|| {
        let stops = |byte| is_special(byte) && (byte != b'\n' || version.has_margins());
        Arc::new(Contraction::new(stops, table_escapes(version)))
    })
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Phase {
    Before,
    Inside,
    After,
}

impl Phase {
    fn first(extent: Extent) -> Self {
        if extent == Extent::Body { Self::Inside } else { Self::Before }
    }
}

pub(super) struct Reader {
    pub version: Version,
    extent: Extent,
    /// In a program even `${nl}` may mean anything, so no substitution is computed there.
    is_in_source: bool,
    pub substitutions: Arc<Substitutions>,
    table: &'static Arc<Contraction>,
    phase: Phase,
    /// The end of the last thing that was neither text nor read by the table.
    text_start: usize,
    /// How many parentheses are open around the literal.
    open_parentheses: usize,
}

impl Reader {
    /// Whether raw text comes just before the cursor. The table reads its escapes unseen, so this
    /// looks back to rule them out.
    fn follows_text(&self, input: &Cursor) -> bool {
        let length = input.offset() - self.text_start;
        let ends_here =
            |(escape, _): (&str, u8)| length >= escape.len() && input.follows(escape.as_bytes());
        length > 0 && !table_escapes(self.version).any(ends_here)
    }

    fn read_piece(&mut self, input: &mut Cursor, out: &mut Vec<u8>) -> Result<Role, Stop> {
        let start = input.offset();
        let follows_text = self.follows_text(input);
        let context = PieceContext { version: self.version, extent: self.extent, follows_text };
        let piece = context.next_piece(input)?;
        match piece {
            Piece::Text => {
                out.extend_from_slice(input.since(start));
                return Ok(Role::Text);
            }
            Piece::Escape(byte) | Piece::Code(byte) => out.push(byte),
            Piece::LineBreak => out.push(b'\n'),
            Piece::ClosingQuote => self.phase = Phase::After,
            Piece::Variable(_) if self.is_in_source => out.extend_from_slice(input.since(start)),
            Piece::Variable(name) => {
                if let Err(failure) =
                    compute::variable(name, self.version, &self.substitutions, out)
                {
                    self.keep(failure.at(input.span_from(start)), input, start, out)?;
                }
            }
            Piece::Substitution(bracket) => self.substitute(bracket, input, start, out)?,
        }
        self.text_start = input.offset();
        Ok(match piece {
            Piece::Text => Role::Text,
            Piece::Escape(_) | Piece::Code(_) => Role::Escape,
            Piece::LineBreak => Role::Layout,
            Piece::Variable(_) | Piece::Substitution(_) => Role::Substitution,
            Piece::ClosingQuote => Role::Closing,
        })
    }

    fn substitute(
        &self,
        bracket: Bracket,
        input: &mut Cursor,
        start: usize,
        out: &mut Vec<u8>,
    ) -> Result<(), Stop> {
        // Finding the end first means that nothing is computed twice when a chunk runs out.
        let inside = *input;
        let lexer = || Lexer::in_substitution(self.version, inside, bracket);
        *input = lexer()?.skip_substitution(!self.is_in_source)?;
        if self.is_in_source {
            out.extend_from_slice(input.since(start));
            return Ok(());
        }
        match compute::substitution(lexer()?, bracket, start, &self.substitutions) {
            Ok(text) => out.extend_from_slice(&text),
            Err(Stop::Fault(fault)) => self.keep(*fault, input, start, out)?,
            Err(stop) => return Err(stop),
        }
        Ok(())
    }

    /// Leaves the substitution from `start` as written, if that was asked for and `fault` only
    /// says that escgen can't compute it.
    fn keep(
        &self,
        fault: Fault,
        input: &Cursor,
        start: usize,
        out: &mut Vec<u8>,
    ) -> Result<(), Stop> {
        if !self.substitutions.keeps(&fault) {
            return Err(fault.into());
        }
        out.extend_from_slice(input.since(start));
        Ok(())
    }
}

const EXAMPLE: &str = "\"text\"";

impl Grammar for Reader {
    fn shortcuts(&self) -> Option<&Arc<Contraction>> {
        (self.phase == Phase::Inside).then_some(self.table)
    }

    fn step(&mut self, input: &mut Cursor, out: &mut Vec<u8>) -> Result<Role, Stop> {
        match self.phase {
            Phase::Inside => self.read_piece(input, out),
            Phase::Before if input.eat("\"")? => {
                (self.phase, self.text_start) = (Phase::Inside, input.offset());
                Ok(Role::Opening)
            }
            _ if input.skip_some(is_space) || skip_comment(input)? => Ok(Role::Between),
            Phase::Before if input.eat("(")? => {
                self.open_parentheses += 1;
                Ok(Role::Between)
            }
            Phase::After if self.open_parentheses > 0 && input.eat(")")? => {
                self.open_parentheses -= 1;
                Ok(Role::Between)
            }
            Phase::Before => Err(Fault::no_literal(input.offset(), EXAMPLE).into()),
            Phase::After => Err(Fault::text_after_literal(input.offset()).into()),
        }
    }

    fn finish(&mut self, end: usize, _out: &mut Vec<u8>) -> Result<(), Fault> {
        self.text_start = 0;
        let is_balanced = std::mem::take(&mut self.open_parentheses) == 0;
        match (std::mem::replace(&mut self.phase, Phase::first(self.extent)), self.extent) {
            (Phase::Before, _) => Err(Fault::no_literal(end, EXAMPLE)),
            (Phase::Inside, Extent::Literal) => Err(Fault::unterminated(end, "\"")),
            _ if is_balanced => Ok(()),
            _ => Err(Fault::syntax(end..end, "a parenthesis before the literal is never closed")
                .with_help("close it with )")),
        }
    }
}
