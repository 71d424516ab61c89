//! Finds the blocks between marker comments, and regenerates them.

mod blocks;
#[cfg(feature = "sync")]
mod layout;
mod markdown;
mod markers;
#[cfg(feature = "sync")]
mod near_misses;
#[cfg(feature = "sync")]
mod refresh;

pub(super) use blocks::find_blocks;
pub(crate) use markdown::Markup;
#[cfg(feature = "cli")]
pub(crate) use markers::{MENTION_LENGTH, find_mention};
#[cfg(feature = "sync")]
pub(crate) use {
    layout::Margin,
    near_misses::survey,
    refresh::{Generated, refresh_blocks},
};
