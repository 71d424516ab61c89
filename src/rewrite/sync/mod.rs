//! Finds the blocks between marker comments, and regenerates them.

mod blocks;
#[cfg(feature = "cli")]
mod layout;
mod markdown;
mod markers;
#[cfg(feature = "cli")]
mod near_misses;
#[cfg(feature = "cli")]
mod refresh;

pub(super) use blocks::find_blocks;
pub(crate) use markdown::Markup;
#[cfg(feature = "cli")]
pub(crate) use {
    layout::Margin,
    markers::{MENTION_LENGTH, find_mention},
    near_misses::survey,
    refresh::{Generated, refresh_blocks},
};
