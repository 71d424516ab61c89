//! Targets, chains and depth, over chunks of bytes.

mod affix;
mod chain;
mod feed;
mod growth;
mod held;
mod lenient;
mod links;
mod plain;
mod plan;
mod records;
mod shortcut;
mod sink;
mod target;
mod trace;
mod words;

pub(crate) use chain::Chain;
pub(crate) use feed::Feed;
pub(crate) use growth::MAX_GROWTH;
pub(crate) use held::hold;
pub use plain::Newline;
pub(crate) use plain::require_utf8;
pub(crate) use plan::{Direction, MAX_DEPTH, Plan};
pub(crate) use records::{Records, Separator};
pub(crate) use shortcut::Shortcut;
pub(crate) use sink::Sink;
pub(crate) use target::Target;
#[cfg(any(feature = "embed", feature = "format"))]
pub(crate) use target::find_language;
pub(crate) use trace::Trace;
