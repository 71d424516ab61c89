//! python-dotenv, which expands `${NAME}` in any quotes and has no escape for that.
//!
//! No variable has an empty name, so `${:-TEXT}` always gives its default, TEXT.

use super::{BARE, LAST_BLANKS, SINGLE};
use crate::syntax::{Escapes, Form, Inside, Notations, Rule, Special, Unknown, When};

/// Only the first is written.
pub(super) const FORMS: [Form; 3] = [
    Form {
        quote: "\"",
        inside: Inside::Escaped(&escapes("abfnrtv", "abfnrtv\\'\"")),
        rules: &[
            Rule::of("\n\t").encode(),
            // Older versions read on after `\\"`, into the next lines of the file.
            Rule::of("\\").when(When::Last).write(r"\\${:-}"),
        ],
        ..expanding(SINGLE)
    },
    Form { inside: Inside::Escaped(&escapes("", "\\'")), ..expanding(SINGLE) },
    Form { specials: &[VARIABLE, LAST_BLANKS], ..expanding(BARE) },
];

const VARIABLE: Special = Special::substitution("${", |input| {
    input.take_while(|byte| !b"}\"'\n".contains(&byte))?;
    input.eat("}")
});

const fn expanding(form: Form) -> Form {
    Form {
        replacements: &[("${:-$}{", "${")],
        also_read: &[("${:-}", "")],
        specials: &[VARIABLE],
        ..form
    }
}

const fn escapes(written: &'static str, letters: &'static str) -> Escapes {
    Escapes { unknown: Unknown::Kept, ..Escapes::new(written, letters, Notations::NONE) }
}
