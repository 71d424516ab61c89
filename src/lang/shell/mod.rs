//! One word of the POSIX shell, or of bash.

mod dollar_quotes;
mod expansion;
mod marks;
mod nesting;
mod reader;
mod writer;

use std::ops::Range;

use crate::engine::{Decoder, Fault, Spelling};
use crate::lang::{Group, Language};
use crate::syntax::{Request, Style};

pub(super) const LANGUAGES: &[&Language] = &[&SH, &BASH];

const SH: Language = Language {
    aliases: &["shell", "dash", "posix"],
    group: Group::CommandLines,
    summary: r"'…' with '\'' for a quote: one word of any POSIX shell",
    styles: &[form("multiline", "'…' with raw line breaks (default)"), RAW, DOUBLE, AUTO],
    cannot_hold: "NUL",
    utf8_source: false,
    marks: marks::SH,
    ..Language::new(
        "sh",
        |request| writer::stage(Shell::Posix, request),
        |request| Ok(Box::new(Decoder(reader::Reader::new(Shell::Posix, request)))),
    )
};

const BASH: Language = Language {
    name: "bash",
    aliases: &[],
    summary: "$'…' with backslashes and three-digit octal",
    styles: &[
        form("multiline", "$'…' with raw line breaks and tabs"),
        form("bytes", "$'…' with octal for every byte that is not printable ASCII"),
        RAW,
        DOUBLE,
        AUTO,
    ],
    marks: marks::BASH,
    encoder: |request| writer::stage(Shell::Bash, request),
    decoder: |request| Ok(Box::new(Decoder(reader::Reader::new(Shell::Bash, request)))),
    ..SH
};

const RAW: Style = form("raw", "'…' with no escapes, so it can't hold a '");
const DOUBLE: Style = form("double", r#""…" with a backslash before $ ` " and \"#);
const AUTO: Style = form("auto", "the quotes that need the fewest escapes");

const fn form(name: &'static str, summary: &'static str) -> Style {
    Style { name, group: "form", summary }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Shell {
    Posix,
    Bash,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Quotes {
    Single,
    Double,
    /// Bash's `$'…'`.
    Dollar,
}

/// A backslash before a line feed joins two lines, outside quotes and in double ones.
const CONTINUATION: &str = "\\\n";

const NUL_REASON: &str = "a shell would drop it, or end the word there";
const NUL_HELP: &str = "pass such data in a file or a pipe, not in a word";
const REFUSED_NUL: Spelling = Spelling::Refused { reason: NUL_REASON, help: NUL_HELP };

fn nul_in_word(span: Range<usize>) -> Fault {
    Fault::unrepresentable(span, format!("this is a NUL: {NUL_REASON}")).with_help(NUL_HELP)
}

impl Quotes {
    /// The quotes that the style of `request` names, or else the shell's usual ones.
    fn of(shell: Shell, request: &Request) -> Self {
        match shell {
            _ if request.has("double") => Self::Double,
            Shell::Bash if !request.has("raw") => Self::Dollar,
            _ => Self::Single,
        }
    }

    fn opener(self) -> &'static str {
        if self == Self::Dollar { "$'" } else { self.closer() }
    }

    fn closer(self) -> &'static str {
        if self == Self::Double { "\"" } else { "'" }
    }

    /// What can't stand for itself in these quotes. Where a character has two spellings, the first
    /// is the one that is written.
    fn escapes(self) -> &'static [(&'static str, u8)] {
        match self {
            Self::Single => &[(r"'\''", b'\''), (r#"'"'"'"#, b'\'')],
            // An interactive bash expands `!` here, and `\!` would keep its backslash.
            Self::Double => {
                &[(r"\\", b'\\'), (r#"\""#, b'"'), (r"\$", b'$'), (r"\`", b'`'), (r#""'!'""#, b'!')]
            }
            Self::Dollar => &[(r"\\", b'\\'), (r"\'", b'\'')],
        }
    }

    fn escape(self, byte: u8) -> Option<&'static str> {
        self.escapes().iter().find(|(_, value)| *value == byte).map(|(escape, _)| *escape)
    }

    fn spell(self, character: char) -> Spelling {
        let escape = u8::try_from(character).ok().and_then(|byte| self.escape(byte));
        escape.map_or(Spelling::Raw, Spelling::text)
    }
}
