//! Which form of literal a request names.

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

    /// Whether it has neither substitutions nor escapes for characters.
    #[cfg(feature = "format")]
    pub fn is_raw(self) -> bool {
        match self {
            Self::Quoted(Quotes { raw, .. }) | Self::HereDocument { raw } => raw,
            Self::Word => true,
            Self::Auto => false,
        }
    }

    #[cfg(feature = "format")]
    pub fn delimiters(self) -> Option<Delimiters> {
        if let Self::Quoted(quotes) = self { Some(quotes.delimiters) } else { None }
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
