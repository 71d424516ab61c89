//! Sidef: strings between almost any delimiters, words and here-documents.
//!
//! [`lex`] follows Sidef's own parser through literals and code, for `read` and for `fmt` alike.

mod compute;
#[cfg(feature = "embed")]
mod embed;
mod form;
mod lex;
mod read;
#[cfg(feature = "format")]
mod source;
mod syntax;
mod unicode;
mod write;

use form::Form;

use crate::lang::{Group, Language};
use crate::syntax::Style;
use crate::syntax::marks::{Marks, Standing};

pub(super) const LANGUAGES: &[&Language] = &[&SIDEF];

pub(crate) static SIDEF: Language = Language {
    aliases: &["sf"],
    group: Group::SmallLanguages,
    summary: "%(…), with balanced parentheses and line feeds left bare",
    styles: &[
        form("percent", "%(…), the default, or with any other delimiter that is asked for"),
        form("bracket", "%[…]"),
        form("brace", "%{…}"),
        form("angle", "%<…>"),
        form("double", "\"…\""),
        form("single", "'…', where only a backslash or a quote is ever escaped"),
        Style { name: "raw", group: "escapes", summary: "%q(…); with heredoc, <<'EOT'" },
        form("heredoc", "<<\"EOT\", for a text that ends in a line feed"),
        form("word", ":word, for letters, digits and underscores"),
        Style { name: "oneline", group: "lines", summary: "\\n and \\t for line feeds and tabs" },
        form("auto", "the form that needs the fewest escapes"),
    ],
    cannot_hold: "bytes that are not UTF-8",
    takes_delimiter: true,
    #[cfg(feature = "embed")]
    embed: &[embed::FORMAT],
    #[cfg(feature = "format")]
    source: Some(&source::SYNTAX),
    marks: Marks { other_openings: &["%(", "%q(", "<<"], ..Marks::quoted(Standing::LastResort) },
    ..Language::new("sidef", write::encoder, read::decoder)
};

const fn form(name: &'static str, summary: &'static str) -> Style {
    Style { name, group: "form", summary }
}
