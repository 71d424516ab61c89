//! Which form of literal a request names.

use super::lex::Opening;
use super::syntax::{Delimiters, Quotes};
use super::unicode;
use crate::engine::Unit;
use crate::error::Error;
use crate::kernel::is_hidden;
use crate::syntax::{Extent, Request};

const PERCENT_STYLES: [(&str, char); 4] =
    [("percent", '('), ("bracket", '['), ("brace", '{'), ("angle", '<')];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Form {
    Quoted(Quotes),
    HereDocument { raw: bool },
    Word,
    Auto,
}

impl Form {
    pub fn of(request: &Request) -> Result<Self, Error> {
        if let Some(opening) = &request.opening {
            return Self::opened_by(opening);
        }
        check_extent(request)?;
        let raw = request.has("raw");
        if let Some(open) = request.delimiter {
            check_delimiter(open, request)?;
            return Ok(Self::Quoted(Quotes::percent(open, raw)));
        }
        let named = request.styles.iter().find_map(|&style| match style {
            "double" if raw => Some(Self::Quoted(Quotes::percent('"', raw))),
            "double" => Some(Self::Quoted(Quotes::DOUBLE)),
            "single" => Some(Self::Quoted(Quotes::SINGLE)),
            "heredoc" => Some(Self::HereDocument { raw }),
            "word" => Some(Self::Word),
            "auto" => Some(Self::Auto),
            _ => (PERCENT_STYLES.iter().find(|(name, _)| *name == style))
                .map(|&(_, open)| Self::Quoted(Quotes::percent(open, raw))),
        });
        Ok(named.unwrap_or_else(|| Self::Quoted(Quotes::percent('(', raw))))
    }

    fn opened_by(opening: &str) -> Result<Self, Error> {
        match Opening::of(opening.as_bytes()) {
            Some(Opening::Quotes(quotes)) => Ok(Self::Quoted(quotes)),
            Some(Opening::HereDocument(document)) => Ok(Self::HereDocument { raw: document.raw }),
            Some(Opening::Word) => Ok(Self::Word),
            None => Err(Error::usage(format!("no Sidef string starts with `{opening}`"))),
        }
    }
}

impl Quotes {
    /// The forms that escgen picks from when the choice is its own, best first.
    pub fn preferred() -> impl Iterator<Item = Self> {
        let percent = |raw| PERCENT_STYLES.map(|(_, open)| Self::percent(open, raw));
        let [default, others @ ..] = percent(false);
        [default, Self::DOUBLE, Self::SINGLE].into_iter().chain(others).chain(percent(true))
    }
}

fn check_extent(request: &Request) -> Result<(), Error> {
    if request.has("auto") && request.extent == Extent::Body {
        return Err(Error::usage("`sidef:auto` picks delimiters, and the inside has none")
            .with_help("name the form of the literal around it, such as sidef:double"));
    }
    Ok(())
}

fn check_delimiter(open: char, request: &Request) -> Result<(), Error> {
    let leaves_choice = |style: &&&str| matches!(**style, "percent" | "raw" | "oneline");
    if let Some(style) = request.styles.iter().find(|style| !leaves_choice(style)) {
        return Err(Error::usage(format!("`sidef:{style}` has delimiters of its own"))
            .with_help("leave out the style or ⟪delimiter⟫"));
    }
    let delimiter = Unit::Char(open);
    if !Delimiters::can_open(open) || is_hidden(open) || !unicode::is_known(open) {
        return Err(Error::usage(format!("{delimiter} can't delimit a Sidef literal"))
            .with_help("pick a bracket or a symbol other than `\\` and `_`, such as `|` or `«`"));
    }
    if request.ascii && !open.is_ascii() {
        return Err(Error::usage(format!("the delimiter {delimiter} is not ASCII"))
            .with_help("leave out ⟪ascii⟫, or pick another delimiter"));
    }
    Ok(())
}
