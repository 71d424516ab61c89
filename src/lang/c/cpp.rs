//! C++: C, with raw strings and the escapes of C++23.

use super::raw::{RAW, piece_writer};
use crate::engine::{Fault, Stage};
use crate::error::Error;
use crate::lang::{Language, c};
use crate::syntax::names::{self, Kind};
use crate::syntax::style::{AUTO, raw};
use crate::syntax::{Dialect, Escapes, Extent, Meaning, Number, Outcome, Request, Step};

pub(crate) const LANGUAGE: Language = Language {
    aliases: &["c++", "cxx"],
    summary: "\"…\" as in C",
    styles: &[raw("R\"(…)\", or R\"x(…)x\" if need be"), c::MULTILINE, c::HEX, c::BYTES, AUTO],
    utf8_source: false,
    #[cfg(feature = "format")]
    source: Some(&c::source::CPP),
    #[cfg(feature = "embed")]
    embed: super::embed::CPP_FORMATS,
    marks: c::marks::CPP,
    ..Language::new("cpp", encoder, |request| dialect(request).decoder(request))
};

const ESCAPES: Escapes = Escapes {
    numbers: &[
        c::GREEDY_HEX,
        Number::between("x{", "}", Meaning::Element),
        Number { radix: 8, ..Number::between("o{", "}", Meaning::Element) },
        Number::SHORT_UNIVERSAL,
        Number::between("u{", "}", Meaning::Character),
        Number::LONG_UNIVERSAL,
    ],
    names: Some(character_named),
    ..c::ESCAPES
};

fn dialect(request: &Request) -> Dialect {
    let mut dialect = c::dialect(request, &ESCAPES, &[RAW]);
    if !request.is_in_source {
        dialect.joining.suffixes = &["sv", "s"];
        dialect.joining.other = Some(refuse_suffix);
    }
    dialect
}

fn encoder(request: &Request) -> Result<Box<dyn Stage>, Error> {
    match request.width {
        Some(width) if request.has("raw") && request.extent == Extent::Literal => {
            piece_writer(dialect(request), request, width)
        }
        _ => dialect(request).encoder(request),
    }
}

/// C++ takes a name only in upper case, and no abbreviation.
fn character_named(name: &str) -> Option<char> {
    names::find(name).filter(|&(_, kind)| kind == Kind::Name).map(|(character, _)| character)
}

/// A word that touches a closing quote is its suffix, even if it could be the next piece's prefix.
fn refuse_suffix(step: &mut Step) -> Outcome {
    let follows_piece =
        !step.awaits_piece() && step.input.previous().is_some_and(|byte| b"\"sv".contains(&byte));
    if follows_piece && step.input.peek()?.is_some_and(|next| next.is_ascii_alphabetic()) {
        let fault = Fault::syntax(step.start..step.start + 1, "this suffix is not `s` or `sv`");
        return Err(fault
            .with_help("leave it out, or put a space before it if it is a prefix")
            .into());
    }
    Ok(None)
}
