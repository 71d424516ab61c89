//! The common ways of giving a reader something other than one literal, or the inside of one.

use super::Fault;
use crate::error::Location;

const SEE_EXPAND: &str =
    "⟪escgen expand⟫ decodes the literals in other text, such as JSON or a log";

/// A kind of fault that is best described once the text at its place is known.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Mistake {
    NoLiteral,
    TextAfterLiteral,
    BareDelimiter,
}

impl Mistake {
    /// Rewords `fault` for what stands at its `location`.
    pub(super) fn explain(self, fault: &mut Fault, location: &Location) {
        let found = &location.culprit[..];
        let (message, help) = match self {
            Self::NoLiteral if starts_with_curly_quote(found) => (
                "curly quotes don't make a literal",
                "put straight quotes in their place: a word processor may have changed them",
            ),
            Self::TextAfterLiteral if found == b"," => {
                ("a comma after the literal", "give one literal alone, without the comma")
            }
            Self::TextAfterLiteral if found == b";" => {
                ("a semicolon after the literal", "give the literal alone, without the semicolon")
            }
            Self::NoLiteral if found == b"{" || found == b"[" => {
                fault.help = Some(SEE_EXPAND.into());
                return;
            }
            Self::BareDelimiter if !may_open_literal(location) => {
                let help = format!("{SEE_EXPAND}\n⟪lenient⟫ passes this delimiter through");
                fault.help = Some(help.into());
                return;
            }
            _ => return,
        };
        (fault.message, fault.help) = (message.into(), Some(help.into()));
    }
}

/// Whether no more than white space and a prefix, such as `u8`, comes before this place.
fn may_open_literal(location: &Location) -> bool {
    let prefix = location.before.trim_ascii_start();
    location.line == 1
        && prefix.len() <= 3
        && prefix.iter().all(|byte| byte.is_ascii_alphanumeric() || b"$@".contains(byte))
}

fn starts_with_curly_quote(text: &[u8]) -> bool {
    ["“", "”", "„", "‘", "’", "‚"].iter().any(|quote| text.starts_with(quote.as_bytes()))
}
