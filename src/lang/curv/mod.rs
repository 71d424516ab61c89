//! Curv, which changed its escapes in 0.4 and again in 0.5.

mod compute;
#[cfg(feature = "embed")]
mod embed;
mod indexed;
mod lexer;
mod marks;
mod piece;
mod read;
#[cfg(feature = "format")]
mod source;
mod version;
mod write;

#[cfg(feature = "format")]
use lexer::{Token, tokens};
#[cfg(feature = "format")]
use piece::{Bracket, Piece};
use version::Version;

use crate::lang::{Group, Language};
use crate::syntax::Style;

pub(super) const LANGUAGES: &[&Language] = &[&CURV_0_4, &CURV_0_5, &CURV_0_3];

const CURV_0_4: Language = Language {
    aliases: &["curv-0.4"],
    group: Group::SmallLanguages,
    summary: "Curv 0.4: \"…\" with $. and $=, and a | after each line break",
    styles: &[MULTILINE, ONELINE, NAMED, PORTABLE],
    cannot_hold: "NUL",
    utf8_source: false,
    #[cfg(feature = "embed")]
    embed: &[embed::FORMAT],
    #[cfg(feature = "sync")]
    fit_block: Some(|file, block| source::fit_block(Version::V4, file, block)),
    marks: marks::CURV_0_4,
    #[cfg(feature = "format")]
    source: Some(&source::SYNTAX),
    ..Language::new(
        Version::V4.target(),
        |request| write::encoder(Version::V4, request),
        |request| Ok(read::decoder(Version::V4, request)),
    )
};

const CURV_0_5: Language = Language {
    name: Version::V5.target(),
    aliases: &[],
    summary: "Curv 0.5 and later: \"…\" with $_ and \"_, and a | after each line break",
    marks: marks::CURV_0_5,
    encoder: |request| write::encoder(Version::V5, request),
    decoder: |request| Ok(read::decoder(Version::V5, request)),
    #[cfg(feature = "sync")]
    fit_block: Some(|file, block| source::fit_block(Version::V5, file, block)),
    ..CURV_0_4
};

const CURV_0_3: Language = Language {
    name: Version::V3.target(),
    aliases: &[],
    summary: "Curv 0.3: \"…\" with $$ and \"\", and raw line breaks",
    styles: &[ONELINE, PORTABLE],
    marks: marks::CURV_0_3,
    encoder: |request| write::encoder(Version::V3, request),
    decoder: |request| Ok(read::decoder(Version::V3, request)),
    #[cfg(feature = "sync")]
    fit_block: Some(|file, block| source::fit_block(Version::V3, file, block)),
    ..CURV_0_4
};

const MULTILINE: Style = Style {
    name: "multiline",
    group: "lines",
    summary: "line breaks stay, each with a | after it (the default)",
};
const ONELINE: Style = Style { name: "oneline", group: "lines", summary: "${nl} for a line break" };
const NAMED: Style = Style { name: "named", group: "escapes", summary: "${dol} and ${quot}" };
const PORTABLE: Style = Style {
    name: "portable",
    group: "escapes",
    summary: "$[36], $[34] and $[10], which every version reads",
};
