//! The layer that is a command or a list, rather than one literal.

mod join;
mod split;

use self::join::Join;
use self::split::Split;
use super::{Direction, Separator};
use crate::engine::Stage;
use crate::error::Error;
use crate::lang::{Language, languages};
use crate::syntax::{Extent, Request};

/// The stage between words that end in `separator` and their list in `language`.
pub(super) fn stage(
    direction: Direction,
    language: &Language,
    request: &Request,
    separator: Separator,
) -> Result<Box<dyn Stage>, Error> {
    let list = language.list.ok_or_else(|| has_no_list(language))?(request);
    if request.extent == Extent::Body {
        return Err(Error::usage("a list of words is made of whole literals")
            .with_help("use ⟪escgen quote⟫ or ⟪escgen unquote⟫"));
    }
    if direction == Direction::Decode {
        return Ok(Box::new(Split::new(list, (language.decoder)(request)?, separator)));
    }
    if request.width.is_some() {
        return Err(
            Error::usage("a list of words is written on one line").with_help("leave out ⟪width⟫")
        );
    }
    let encoder = (language.encoder)(&Request { indent: 0, ..request.clone() })?;
    Ok(Box::new(Join::new(list, encoder, separator, request.margin())))
}

fn has_no_list(language: &Language) -> Error {
    let with_lists = languages().filter(|language| language.list.is_some());
    let names: Vec<_> = with_lists.map(|language| language.name).collect();
    Error::usage(format!("{} has no list of words", language.name))
        .with_help(format!("with ⟪words⟫, the innermost layer is one of {}", names.join(", ")))
}
