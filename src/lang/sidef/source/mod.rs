//! The literals of Sidef sources.

mod code;
mod first_pass;
mod format;
mod place;
mod put_back;
mod scan;
mod spelling;

use crate::syntax::source::SourceSyntax;

pub(super) static SYNTAX: SourceSyntax = SourceSyntax {
    default_extensions: &["sf", "sm"],
    interpreters: &["sidef"],
    styles: &[
        "percent", "bracket", "brace", "angle", "double", "single", "raw", "heredoc", "word",
        "oneline", "auto",
    ],
    may_change: |_| true,
    propose: format::propose,
    openings: place::openings,
    allows: place::allows,
    put_back: put_back::put_back,
    ..SourceSyntax::new("sidef", scan::scan)
};
