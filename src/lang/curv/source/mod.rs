//! The literals of Curv sources: tidied by `fmt`, and moved between versions by `migrate`.

mod bindings;
#[cfg(feature = "sync")]
mod block;
mod foreign;
mod format;
mod interim;
mod migrate;
mod put_back;
mod reading;
mod spelling;
mod substitutions;
mod versions;

#[cfg(feature = "sync")]
pub(super) use block::fit_block;

use crate::syntax::source::SourceSyntax;
use versions::Versions;

pub(super) const SYNTAX: SourceSyntax = SourceSyntax {
    default_extensions: &["curv"],
    styles: &["multiline", "oneline", "named", "portable"],
    // Any literal of several lines may have a margin to move.
    may_change: |_| true,
    propose: format::propose,
    put_back: put_back::put_back,
    migrate: Some(migrate::migrate),
    ..SourceSyntax::new("curv", |scanner| {
        scanner.scan_as(Versions::of(scanner.source)?.likeliest())
    })
};
