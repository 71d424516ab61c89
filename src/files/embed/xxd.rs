//! How xxd spells its options, so that a command brought over from it means the same.

use std::ffi::OsString;

use super::Embedder;
use crate::error::Error;

const STYLE: &str = "xxd";
/// xxd's long options have one dash. Left so, `-name x` would be read as `-n ame` and a file.
const LONG_OPTIONS: [&str; 3] = ["-name", "-cols", "-capitalize"];

/// Gives those options their second dash, if the `words` that follow `embed` ask for xxd's style.
/// With any other target, `-namerica` means `-n america`.
pub(crate) fn accept_long_options(words: &mut [OsString]) {
    if !words.iter().filter_map(|word| word.to_str()).any(names_style) {
        return;
    }
    for word in words.iter_mut().take_while(|word| *word != "--") {
        let is_long = |text: &&str| LONG_OPTIONS.iter().any(|option| text.starts_with(option));
        if let Some(option) = word.to_str().filter(is_long) {
            *word = format!("-{option}").into();
        }
    }
}

/// Whether `word` ends with a target in xxd's style.
fn names_style(word: &str) -> bool {
    word.rsplit_once(':').is_some_and(|(_, style)| style.trim().eq_ignore_ascii_case(STYLE))
}

impl Embedder {
    /// As [`columns`](Self::columns), for a `count` as it was typed. In place of xxd, `010` is
    /// octal and `0x10` is hexadecimal, as they are there.
    pub(crate) fn typed_columns(self, count: &str) -> Result<Self, Error> {
        let lowercase = count.strip_prefix('+').unwrap_or(count).to_ascii_lowercase();
        let (digits, radix, help) = match lowercase.strip_prefix("0x") {
            _ if self.recipe.target.style != Some(STYLE) => (count, 10, "use decimal digits"),
            Some(digits) => (digits, 16, "use hexadecimal digits after 0x"),
            None if lowercase.starts_with('0') => (count, 8, "as for xxd, a leading 0 means octal"),
            None => (count, 10, "use decimal digits"),
        };
        let count = usize::from_str_radix(digits, radix).map_err(|_| {
            Error::usage(format!("`{count}`, given to ⟪columns⟫, is not a number")).with_help(help)
        })?;
        Ok(self.columns(count))
    }
}
