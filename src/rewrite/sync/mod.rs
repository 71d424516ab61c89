//! Regenerates the lines between marker comments.

mod inputs;
mod layout;
mod markers;
mod session;

pub(crate) use inputs::Inputs;
pub(crate) use layout::Margin;
pub(super) use markers::{Markup, find_blocks};
pub(crate) use session::{Host, refresh};

use crate::error::Error;

/// Carries out the command in a marker, and gives the lines of its block.
pub(crate) type Generator = fn(&str, Margin, &Inputs) -> Result<Vec<u8>, Error>;
