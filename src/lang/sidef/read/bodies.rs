//! Reads one body after another, each over any number of chunks.

use std::sync::Arc;

use super::tables::Tables;
use crate::engine::{Cursor, Fault, Role, Stop};
use crate::expr::Substitutions;
use crate::kernel::Contraction;
use crate::lang::sidef::compute::{Computation, Refusal};
use crate::lang::sidef::lex::{BodyPart, Enclosure, Nesting, UnescapeState, Unescaper};

pub(super) struct BodyReader {
    /// None where no code is computed, as in a source file.
    substitutions: Option<Arc<Substitutions>>,
    tables: Tables,
    body: Option<OpenBody>,
}

struct OpenBody {
    enclosure: Enclosure,
    table: Arc<Contraction>,
    progress: UnescapeState,
}

impl BodyReader {
    pub fn new(substitutions: Option<Arc<Substitutions>>) -> Self {
        Self { substitutions, tables: Tables::default(), body: None }
    }

    /// The enclosure of the body being read, if there is one.
    pub fn enclosure(&self) -> Option<&Enclosure> {
        self.body.as_ref().map(|body| &body.enclosure)
    }

    pub fn shortcuts(&self) -> Option<&Arc<Contraction>> {
        self.body.as_ref().filter(|body| body.progress.is_neutral()).map(|body| &body.table)
    }

    /// Starts on the body at `input`.
    pub fn open(&mut self, enclosure: Enclosure, input: &mut Cursor) -> Result<(), Stop> {
        let unescaper = Unescaper::new(&enclosure, *input)?;
        let (progress, table) = (unescaper.progress(), self.tables.get(&enclosure));
        input.advance(unescaper.body.input.offset() - input.offset());
        self.body = Some(OpenBody { enclosure, table, progress });
        Ok(())
    }

    /// Reads the next part, and says what it was. At the end of the body there is none.
    pub fn read_part(
        &mut self,
        input: &mut Cursor,
        out: &mut Vec<u8>,
    ) -> Result<Option<Role>, Stop> {
        let Some(body) = &mut self.body else { return Ok(None) };
        let progress = &mut body.progress;
        if progress.is_neutral() && progress.nesting.take_common(&body.enclosure, input.rest()) {
            input.copy_to(1, out);
            return Ok(Some(Role::Text));
        }
        let (start, written) = (input.offset(), out.len());
        let mut unescaper = Unescaper::resume(&body.enclosure, *input, body.progress);
        let Some(part) = unescaper.next(out)? else { return Ok(None) };
        input.advance(unescaper.body.input.offset() - start);
        let role = match (part, input.since(start)) {
            // Under `\Q` a delimiter with its backslash stands for itself, yet it is no plain text.
            (BodyPart::Escape, _) | (BodyPart::Character, [b'\\', _, ..]) => Role::Escape,
            // Only a source file can have a stray byte.
            (BodyPart::Character, &[stray @ 0x80..=0xff]) => {
                out.splice(written.., [stray]);
                Role::Text
            }
            (BodyPart::Character, source) => Role::of(source, &out[written..]),
            (BodyPart::Substitution { code, recases_text }, source) => {
                let computed = compute(self.substitutions.as_deref(), &code, recases_text)
                    .map_err(|fault| Fault { span: input.span_from(start), ..fault })?;
                out.extend_from_slice(computed.as_deref().unwrap_or(source));
                Role::Substitution
            }
        };
        body.progress = unescaper.progress();
        Ok(Some(role))
    }

    /// Moves past the closing delimiter or the terminator, which is next.
    pub fn close(&mut self, input: &mut Cursor) -> Result<(), Stop> {
        if let Some(OpenBody { enclosure, progress, .. }) = &self.body {
            let after = Unescaper::resume(enclosure, *input, *progress).body.skip_to_end()?;
            input.advance(after.offset() - input.offset());
        }
        self.body = None;
        Ok(())
    }

    /// Stops reading the body, and says what is still open in it.
    pub fn leave(&mut self) -> Nesting {
        self.body.take().map(|body| body.progress.nesting).unwrap_or_default()
    }
}

/// The text of a substitution, or none if it stays as it is written.
fn compute(
    substitutions: Option<&Substitutions>,
    code: &[u8],
    recases_text: bool,
) -> Result<Option<Vec<u8>>, Fault> {
    let Some(substitutions) = substitutions else { return Ok(None) };
    match Computation::new(substitutions).substitute(code, recases_text) {
        Ok(text) => Ok(Some(text)),
        Err(Refusal(fault)) if substitutions.keeps(&fault) => Ok(None),
        Err(Refusal(fault)) => Err(*fault),
    }
}
