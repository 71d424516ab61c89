//! Finds literals and blocks in source files, and computes the edits to them.
//!
//! A language takes part by implementing [`Rewriter`], and joins `fmt` with a [`Formatter`].
//! [`revise`] does the rest: it heeds fences and generated blocks, applies the changes, and proves
//! by scanning again that the program is the same.
//!
//! A source is bytes without a byte-order mark: UTF-8 as a rule (UTF-16 has been converted), but
//! with whatever stray bytes the file has. Every span counts in those bytes.

#[cfg(feature = "cli")]
mod fences;
mod formatters;
pub(crate) mod proposal;
mod revise;
pub(crate) mod scan;
pub(crate) mod sync;

#[cfg(feature = "cli")]
pub(crate) use formatters::{Formatter, Formatters, Preferences};
pub(crate) use proposal::{Change, Edit, Proposal};
pub(crate) use revise::{Finding, Revision, revise};
pub(crate) use scan::{Literal, Scan};

use crate::engine::Fault;

/// What one language does to its sources in one run. A fault from any method leaves the file
/// alone, and is shown with its place.
pub(crate) trait Rewriter: Send + Sync {
    /// What should change in `source`. If nothing, this is all that the file costs.
    fn propose(&self, source: &[u8]) -> Result<Proposal, Fault>;

    /// Every literal of `source` that a change could touch, with its value, and every comment.
    fn scan(&self, source: &[u8]) -> Result<Scan, Fault>;

    /// A migration gets one proposal, and proves it itself, since the result has another syntax.
    /// Any other rewriter is asked again about its own result until it proposes nothing, and a
    /// change that overlaps an earlier one waits for the next round.
    fn is_migration(&self) -> bool {
        false
    }
}
