//! Samizdat: the full language of 2015, and the Layer 0 of 2013 with its string functions.

mod full;
mod layer0;
mod text;
mod values;

use crate::lang::{Group, Language};
use crate::syntax::Style;
use crate::syntax::marks::{Habit, Marks, Standing};

pub(super) const LANGUAGES: &[&Language] = &[&SAMIZDAT, &LAYER_0];

const SAMIZDAT: Language = Language {
    group: Group::SmallLanguages,
    summary: r#""…" with backslashes and \xHEX;"#,
    styles: &[MULTILINE],
    cannot_hold: "bytes that are not UTF-8",
    marks: Marks { habits: &[Habit::PLAIN_LINES], ..Marks::quoted(Standing::Rare) },
    ..Language::new("samizdat", full::encoder, |request| Ok(full::decoder(request)))
};

const LAYER_0: Language = Language {
    name: "samizdat-0",
    aliases: &["samizdat0"],
    summary: "Layer 0: \"…\" with six escapes, joined with stringAdd and charFromInt where needed",
    encoder: layer0::encoder,
    decoder: |request| Ok(layer0::decoder(request)),
    ..SAMIZDAT
};

const MULTILINE: Style =
    Style { name: "multiline", group: "lines", summary: "line breaks and tabs stay raw" };

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::Spans;
    use crate::syntax::Request;

    #[test]
    fn each_byte_has_its_role() {
        let roles = |language: &Language, text| {
            Spans::roles((language.decoder)(&Request::default()).unwrap().as_mut(), text)
        };
        assert_eq!(roles(&SAMIZDAT, "(\"a\\/\n \\(1)\")"), "BOTEELLSSSSCB");
        assert_eq!(roles(&LAYER_0, r#""a\n";"#), "OTEECB");
    }
}
