//! TECO, whose texts have no escapes: each ends at a delimiter of the writer's choosing.

mod delimiter;
mod insert;
mod read;
mod search;

use crate::engine::{Decoder, Fault, Stage};
use crate::error::Error;
use crate::lang::{Group, Language};
use crate::syntax::marks::{Marks, Standing};
use crate::syntax::{Request, Style};

pub(super) const LANGUAGES: &[&Language] = &[&TECO];

const TECO: Language = Language {
    group: Group::SmallLanguages,
    summary: "@I/…/ with a delimiter that the text lacks, and several inserts if it has them all",
    styles: &[SEARCH],
    cannot_hold: "NUL",
    utf8_source: false,
    marks: Marks { other_openings: &["@I"], ..Marks::quoted(Standing::Rare) },
    ..Language::new("teco", encoder, |request| Ok(Box::new(Decoder(read::Commands::new(request)))))
};

const SEARCH: Style = Style {
    name: "search",
    group: "command",
    summary: "@S/…/ with pattern characters made literal",
};

fn encoder(request: &Request) -> Result<Box<dyn Stage>, Error> {
    if request.has(SEARCH.name) {
        Ok(Box::new(search::Search::new(request)?))
    } else {
        Ok(Box::new(insert::Inserts::new(request)))
    }
}

fn nul_refusal(at: usize) -> Fault {
    Fault::unrepresentable(at..at + 1, "a TECO string can't hold NUL")
        .with_help("remove it, or split the input there with ⟪null-data⟫")
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::Spans;

    #[test]
    fn each_byte_has_its_role() {
        let mut decoder = (TECO.decoder)(&Request::default()).unwrap();
        let roles = Spans::roles(decoder.as_mut(), "@I/a/ 65@I//@S|b^A|");
        assert_eq!(roles, "OOOTCBEEEEEEOOOTEEC");
    }
}
