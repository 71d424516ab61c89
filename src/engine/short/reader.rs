//! Reads a short body.

use std::sync::Arc;

use crate::kernel::{CodeUnits, Contraction};

/// Reads what a [`Decoder`](crate::engine::Decoder) reads between its delimiters.
pub(crate) struct ShortReader {
    pub table: Arc<Contraction>,
    pub code_units: Option<CodeUnits>,
}

impl ShortReader {
    /// Whether `body` is its own value.
    #[inline]
    pub fn is_plain(&self, body: &str) -> bool {
        // With no branch for each byte, this is faster than `all`.
        body.bytes().fold(true, |all, byte| all & self.table.is_plain(byte))
    }

    pub fn read(&self, body: &str) -> Option<String> {
        let (mut rest, mut value) = (body.as_bytes(), Vec::with_capacity(body.len()));
        loop {
            rest = &rest[self.table.run(rest, &mut value)..];
            if let Some(code_units) = self.code_units
                && let used @ 1.. = code_units.read_adjacent(rest, &mut value)
            {
                rest = &rest[used..];
            } else {
                return rest.is_empty().then(|| String::from_utf8(value).ok())?;
            }
        }
    }
}
