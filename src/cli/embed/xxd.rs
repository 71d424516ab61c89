//! How xxd spells its options, so that a command brought over from it means the same.

use std::ffi::OsString;

use crate::error::Error;

/// xxd's long options have one dash. Left so, `-name x` would be read as `-n ame` and a file.
const LONG_OPTIONS: [&str; 3] = ["-name", "-cols", "-capitalize"];

/// Gives those options their second dash, if the `arguments` are those of `escgen embed`.
pub(in crate::cli) fn accept_long_options(arguments: &mut [OsString]) {
    let [_, command, rest @ ..] = arguments else { return };
    if command != "embed" {
        return;
    }
    for argument in rest.iter_mut().take_while(|argument| *argument != "--") {
        let is_long = |text: &&str| LONG_OPTIONS.iter().any(|option| text.starts_with(option));
        if let Some(option) = argument.to_str().filter(is_long) {
            *argument = format!("-{option}").into();
        }
    }
}

/// In place of xxd, `010` is octal and `0x10` is hexadecimal, as they are there.
pub(super) fn parse_columns(count: &str, target: &str) -> Result<usize, Error> {
    let style = target.rsplit(':').next().unwrap_or_default();
    let lowercase = count.strip_prefix('+').unwrap_or(count).to_ascii_lowercase();
    let (digits, radix, help) = match lowercase.strip_prefix("0x") {
        _ if !style.trim().eq_ignore_ascii_case("xxd") => (count, 10, "use decimal digits"),
        Some(digits) => (digits, 16, "use hexadecimal digits after 0x"),
        None if lowercase.starts_with('0') => (count, 8, "as for xxd, a leading 0 means octal"),
        None => (count, 10, "use decimal digits"),
    };
    usize::from_str_radix(digits, radix).map_err(|_| {
        Error::usage(format!("`{count}`, given to ⟪columns⟫, is not a number")).with_help(help)
    })
}
