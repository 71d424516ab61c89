//! What the test programs share.
//!
//! Each program declares this module `pub`, so that the helpers it leaves unused draw no warning.
#![allow(missing_docs, reason = "these are public only to the tests")]

mod commands;
mod converters;
mod fixtures;
mod folder;
mod judges;
mod locales;
mod texts;
mod transcripts;

pub use commands::*;
pub use converters::*;
pub use fixtures::*;
pub use folder::*;
pub use judges::*;
pub use locales::*;
pub use texts::*;
pub use transcripts::*;
