//! Node's dotenv. Its only escapes are `\n` and `\r` in double quotes. A backslash keeps a quote
//! from closing the value, but stays in it.

use super::{BARE, LAST_BACKSLASH, LAST_BLANKS, LINE_BREAKS, REMEDY, SINGLE};
use crate::engine::Role;
use crate::syntax::{Form, Rule, Special, When};

pub(super) const FORMS: [Form; 4] = [
    Form { also_read: &[(r"\'", r"\'")], ..SINGLE },
    Form {
        quote: "\"",
        replacements: LINE_BREAKS,
        also_read: &[(r#"\""#, r#"\""#)],
        rules: &[
            Rule::of("\\")
                .when(When::Before(&["n", "r"]))
                .refuse("it would be read as a line break", REMEDY),
            LAST_BACKSLASH,
        ],
        ..SINGLE
    },
    Form { quote: "`", also_read: &[(r"\`", r"\`")], ..SINGLE },
    Form { specials: &[COMMENT, LAST_BLANKS], ..BARE },
];

const COMMENT: Special = Special::hook("#", |step| {
    step.input.take_while(|byte| byte != b'\n' && byte != b'\r')?;
    Ok(Some(Role::Between))
});
