//! What the user is told when a text does not settle its own chain.

use std::fmt::Write;

use super::candidates::Reading;
use super::name_of;
use crate::engine::{Fault, is_continuation};
use crate::error::{Error, visible};
use crate::pipeline::Target;
use crate::syntax::marks::is_quote;

/// How many bytes of a reading are shown before the place where the readings part, and after it.
const SHOWN: usize = 40;

/// The `readings` of `text`, which is what `chain` left, differ.
pub(super) fn which_reading(chain: &[Target], text: &[u8], readings: &[Reading]) -> Error {
    let shared = |other: &Reading| {
        readings[0].value.iter().zip(&other.value).take_while(|(one, other)| one == other).count()
    };
    let parting = readings.iter().map(shared).min().unwrap_or(0);
    let names: Vec<_> =
        readings.iter().map(|reading| name_of(chain.iter().chain([&reading.target]))).collect();
    let width = names.iter().map(String::len).max().unwrap_or(0);

    let mut help = "say which is meant:".to_owned();
    for (name, reading) in names.iter().zip(readings) {
        let (padding, value) = (width - name.len(), excerpt(&reading.value, parting));
        let _ = write!(help, "\n⟪from {name}⟫{:padding$}  gives  {value}", "");
        if !reading.also.is_empty() {
            let _ = write!(help, "  (also {})", reading.also.join(", "));
        }
    }
    about_layer(chain, text, "the languages that read this disagree on its value", help)
}

/// `chain` left `text`, which is no layer, short of the `depth` that was asked for.
pub(super) fn no_layer(chain: &[Target], depth: usize, text: &[u8]) -> Error {
    if let Some(slip) = slip_in(text).filter(|_| chain.is_empty()) {
        return slip.locate(text);
    }
    let problem = format!("expected layer {} of {depth}, but this is plain text", chain.len() + 1);
    let mut help =
        "⟪all-layers⟫ stops when no layer is left; ⟪from TARGET⟫ says what is wrong with one"
            .to_owned();
    if text.contains(&b'\\') && text.iter().any(is_quote) {
        help += "\n⟪escgen expand⟫ decodes the literals in other text, such as JSON or a log";
    }
    about_layer(chain, text, &problem, help)
}

/// The fault that any language would find with a literal that was copied with its comma or
/// semicolon, or through a word processor.
fn slip_in(text: &[u8]) -> Option<Fault> {
    let (start, end) = (text.len() - text.trim_ascii_start().len(), text.trim_ascii_end().len());
    match text.trim_ascii() {
        [first, .., last, b',' | b';'] if first == last && is_quote(first) => {
            Some(Fault::text_after_literal(end - 1))
        }
        // All the curly quotes start with these two bytes.
        [0xe2, 0x80, 0x98..=0x9a | 0x9c..=0x9e, ..] => Some(Fault::no_literal(start, "\"text\"")),
        _ => None,
    }
}

/// An error about the whole of `text`, which is what `chain` left.
fn about_layer(chain: &[Target], text: &[u8], problem: &str, help: String) -> Error {
    let message = match chain {
        [] => problem.to_owned(),
        _ => format!("after ⟪from {}⟫: {problem}", name_of(chain)),
    };
    let start = text.len() - text.trim_ascii_start().len();
    Fault::syntax(start..start + text.trim_ascii().len(), message).with_help(help).locate(text)
}

/// The part of `value` around the offset `middle`, in whole characters.
fn excerpt(value: &[u8], middle: usize) -> String {
    let boundary = |from: usize| {
        (from..value.len()).take(4).find(|&at| !is_continuation(value[at])).unwrap_or(from)
    };
    let start = if middle > SHOWN { boundary(middle - SHOWN) } else { 0 };
    let end = boundary(value.len().min(middle + SHOWN));
    let ellipsis = |is_cut: bool| if is_cut { "…" } else { "" };
    format!("{}{}{}", ellipsis(start > 0), visible(&value[start..end]), ellipsis(end < value.len()))
}
