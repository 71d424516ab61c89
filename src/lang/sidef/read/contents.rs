//! Reads one body after another, each over any number of chunks.

use std::sync::Arc;

use super::compute::{Computation, Refusal};
use super::tables::Tables;
use crate::engine::{Cursor, Fault, Stop};
use crate::error::ErrorKind;
use crate::expr::Substitutions;
use crate::kernel::Contraction;
use crate::lang::sidef::lex::{Enclosure, Nesting, Piece, Pieces, Progress};

pub(super) struct Contents {
    substitutions: Arc<Substitutions>,
    tables: Tables,
    body: Option<OpenBody>,
}

struct OpenBody {
    enclosure: Enclosure,
    table: Arc<Contraction>,
    progress: Progress,
}

impl Contents {
    pub fn new(substitutions: Arc<Substitutions>) -> Self {
        Self { substitutions, tables: Tables::default(), body: None }
    }

    /// That of the body being read, if there is one.
    pub fn enclosure(&self) -> Option<&Enclosure> {
        self.body.as_ref().map(|body| &body.enclosure)
    }

    pub fn shortcuts(&self) -> Option<&Arc<Contraction>> {
        self.body.as_ref().filter(|body| body.progress.is_neutral()).map(|body| &body.table)
    }

    /// Starts on the body at `input`.
    pub fn open(&mut self, enclosure: Enclosure, input: &mut Cursor) -> Result<(), Stop> {
        let pieces = Pieces::new(&enclosure, *input)?;
        let (progress, table) = (pieces.progress(), self.tables.get(&enclosure));
        input.advance(pieces.body.input.offset() - input.offset());
        self.body = Some(OpenBody { enclosure, table, progress });
        Ok(())
    }

    /// Reads the next piece, and says whether there was one before the end of the body.
    pub fn read_piece(&mut self, input: &mut Cursor, out: &mut Vec<u8>) -> Result<bool, Stop> {
        let Some(body) = &mut self.body else { return Ok(false) };
        let progress = &mut body.progress;
        if progress.is_neutral() && progress.nesting.take_common(&body.enclosure, input.rest()) {
            out.push(input.rest()[0]);
            input.advance(1);
            return Ok(true);
        }
        let start = input.offset();
        let mut pieces = Pieces::resume(&body.enclosure, *input, body.progress);
        let Some(piece) = pieces.next(out)? else { return Ok(false) };
        input.advance(pieces.body.input.offset() - start);
        if let Piece::Substitution { code, disturbs } = piece {
            let computed = Computation::new(&self.substitutions).substitute(&code, disturbs, out);
            match computed
                .map_err(|Refusal(fault)| Fault { span: input.span_from(start), ..*fault })
            {
                Err(fault) if self.substitutions.keep && fault.kind == ErrorKind::Substitution => {
                    out.extend_from_slice(input.since(start));
                }
                outcome => outcome?,
            }
        }
        body.progress = pieces.progress();
        Ok(true)
    }

    /// Moves past the closing delimiter or the terminator, which is next.
    pub fn close(&mut self, input: &mut Cursor) -> Result<(), Stop> {
        if let Some(OpenBody { enclosure, progress, .. }) = &self.body {
            let after = Pieces::resume(enclosure, *input, *progress).body.skip_to_end()?;
            input.advance(after.offset() - input.offset());
        }
        self.body = None;
        Ok(())
    }

    /// Gives the body up where it is, and says how that leaves it.
    pub fn leave(&mut self) -> Nesting {
        self.body.take().map(|body| body.progress.nesting).unwrap_or_default()
    }
}
