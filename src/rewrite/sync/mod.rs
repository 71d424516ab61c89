//! Regenerates the lines between marker comments.

mod markers;

pub(super) use markers::{Layout, find_blocks};
