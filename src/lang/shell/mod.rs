//! One word of the POSIX shell, or of bash.

mod expansion;
mod forms;
mod list;
mod marks;
mod nesting;
mod patterns;
#[cfg(feature = "format")]
mod source;

use crate::lang::{Group, Language, language};
use crate::syntax::style::form;
use crate::syntax::{Dialect, Extent, Form, Joining, Lines, Request, Style};
use forms::{BASH_BARE, BASH_DOUBLE, DOLLAR, RAW, SH_BARE, SH_DOUBLE, SINGLE};

pub(super) use forms::NO_NUL;
pub(super) use list::command;

pub(super) const LANGUAGES: &[&Language] = &[&SH, &BASH];

const SH: Language = Language {
    aliases: &["shell", "dash", "posix"],
    summary: r"'…' with '\'' for a quote: one word of any POSIX shell",
    group: Group::CommandLines,
    styles: &[form("multiline", "'…' with raw line breaks (default)"), RAW_STYLE, DOUBLE, AUTO],
    cannot_hold: "NUL",
    utf8_source: false,
    marks: marks::SH,
    list: Some(list::command),
    #[cfg(feature = "format")]
    source: Some(&source::SH),
    ..language!("sh", sh)
};

const BASH: Language = Language {
    summary: "$'…' with backslashes and three-digit octal",
    group: Group::CommandLines,
    styles: &[
        form("multiline", "$'…' with raw line breaks and tabs"),
        form("bytes", "$'…' with octal for every byte that is not printable ASCII"),
        RAW_STYLE,
        DOUBLE,
        AUTO,
    ],
    marks: marks::BASH,
    cannot_hold: "NUL",
    utf8_source: false,
    list: Some(list::command),
    #[cfg(feature = "format")]
    source: Some(&source::BASH),
    ..language!("bash", bash)
};

const RAW_STYLE: Style = form("raw", "'…' with no escapes, so it can't hold a '");
const DOUBLE: Style = form("double", r#""…" with a backslash before $ ` " and \"#);
const AUTO: Style = form("auto", "the quotes that need the fewest escapes");

#[derive(Clone, Copy, PartialEq, Eq)]
enum Shell {
    Posix,
    Bash,
}

/// A backslash before a line feed joins two lines, outside quotes and in double ones.
const CONTINUATION: &str = "\\\n";

pub(super) const WORD: Joining = Joining { continuations: &[CONTINUATION], ..Joining::WORD };

fn sh(request: &Request) -> Dialect {
    let written: &[Form] = match request.styles[..] {
        ["raw"] => &[RAW],
        ["double"] => &[SH_DOUBLE],
        ["auto"] => &[SINGLE, SH_DOUBLE],
        _ => &[SINGLE],
    };
    Dialect { read: vec![SINGLE, SH_DOUBLE, SH_BARE], joining: WORD, ..Dialect::choosing(written) }
}

fn bash(request: &Request) -> Dialect {
    const ON_ONE_LINE: Form = Form { lines: Lines::Refused, ..DOLLAR };
    let written: &[Form] = match request.styles[..] {
        ["raw"] => &[RAW],
        ["double"] => &[BASH_DOUBLE],
        ["auto"] if request.extent == Extent::Literal => &[SINGLE, BASH_DOUBLE, ON_ONE_LINE],
        ["multiline"] => &[DOLLAR],
        _ => &[ON_ONE_LINE],
    };
    let read = vec![SINGLE, BASH_DOUBLE, DOLLAR, BASH_BARE];
    Dialect { read, joining: WORD, ..Dialect::choosing(written) }
}
