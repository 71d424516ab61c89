//! The literals of Curv sources: tidied by `fmt`, and moved between versions by `migrate`.

mod bindings;
mod foreign;
mod format;
mod interim;
mod migrate;
mod program;
mod respell;
mod substitutions;

pub(crate) use migrate::Migration;

use crate::rewrite::Formatter;

pub(crate) const FORMATTER: Formatter =
    Formatter { language: "curv", extensions: &["curv"], rewriter: format::rewriter };
