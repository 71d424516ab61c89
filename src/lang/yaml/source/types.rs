//! Which plain scalars are something other than a string.

const WORDS: &str = "~ null true false yes no y n on off << = .nan .inf +.inf -.inf";

/// Whether a schema of YAML 1.1 or 1.2 could give this plain scalar another type.
pub(super) fn may_have_type(scalar: &[u8]) -> bool {
    let Some(text) = str::from_utf8(scalar).ok().filter(|text| text.is_ascii()) else {
        return false;
    };
    WORDS.split(' ').any(|word| word.eq_ignore_ascii_case(text)) || is_number(text) || is_date(text)
}

fn is_number(text: &str) -> bool {
    let unsigned = text.strip_prefix(['+', '-']).unwrap_or(text);
    if !unsigned.starts_with(|first: char| first.is_ascii_digit() || first == '.') {
        return false;
    }
    let number = unsigned.replace('_', "").to_ascii_lowercase();
    let has_radix = [("0x", 16), ("0o", 8), ("0b", 2)].into_iter().any(|(prefix, radix)| {
        number
            .strip_prefix(prefix)
            .is_some_and(|digits| digits.chars().all(|one| one.is_digit(radix)))
    });
    // YAML 1.1 has numbers in base 60, such as 22:22.
    has_radix || number.split(':').all(|part| part.parse::<f64>().is_ok())
}

fn is_date(text: &str) -> bool {
    let is_in_date = |byte: u8| byte.is_ascii_digit() || b"-+:.TtZ \t".contains(&byte);
    text.find('-') == Some(4) && text.len() >= "2000-1-1".len() && text.bytes().all(is_in_date)
}
