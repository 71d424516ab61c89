//! Table-driven loops over bytes. They know no language, only the tables they are given.

mod contraction;
mod expansion;
mod hidden;

pub(crate) use contraction::Contraction;
pub(crate) use expansion::{Entry, Expansion};
pub(crate) use hidden::{find_hidden, is_hidden};

/// Once this much output is waiting, a loop returns so that it can be passed on.
pub(crate) const OUTPUT_BATCH: usize = 128 * 1024;
