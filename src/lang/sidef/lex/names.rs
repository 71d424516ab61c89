//! The names in `\N{…}`, which Sidef matches letter for letter.

use crate::lang::sidef::unicode;
use crate::syntax::names::{self, Kind};

/// Perl still takes the names that these controls had in the first Unicode.
const OLD_NAMES: [(&str, char); 4] = [
    ("LINE FEED (LF)", '\n'),
    ("FORM FEED (FF)", '\x0c'),
    ("CARRIAGE RETURN (CR)", '\r'),
    ("NEXT LINE (NEL)", '\u{85}'),
];

/// The aliases that every Perl has, but for abbreviations and the names of controls. Unicode adds
/// to them for old characters too, so a character's age does not tell.
const ALIASES: &str = "BYTE ORDER MARK,LATIN CAPITAL LETTER GHA,LATIN SMALL LETTER GHA,\
    SYRIAC SUBLINEAR COLON SKEWED LEFT,KANNADA LETTER LLLA,LAO LETTER FO FON,LAO LETTER FO FAY,\
    LAO LETTER RO,LAO LETTER LO,TIBETAN MARK BKA- SHOG GI MGO RGYAN,WEIERSTRASS ELLIPTIC FUNCTION,\
    MICR ON US SYMBOL,MICR DASH SYMBOL,YI SYLLABLE ITERATION MARK,\
    PRESENTATION FORM FOR VERTICAL RIGHT WHITE LENTICULAR BRACKET,\
    BYZANTINE MUSICAL SYMBOL FTHORA SKLIRON CHROMA VASIS";

/// The character with exactly this name, alias or `U+` number, if Perl 5.36 has the name.
pub(super) fn character(name: &str) -> Option<char> {
    if let Some(digits) = name.strip_prefix("U+") {
        let is_number = digits.bytes().all(|digit| digit.is_ascii_hexdigit());
        return u32::from_str_radix(digits, 16).ok().filter(|_| is_number)?.try_into().ok();
    } else if let Some(&(_, control)) = OLD_NAMES.iter().find(|(old, _)| *old == name) {
        return Some(control);
    } else if !name.starts_with(|first: char| first.is_ascii_uppercase()) {
        return None;
    }
    let (found, kind) = names::find(name)?;
    let is_in_perl = match kind {
        // This one abbreviation is younger than Perl 5.36.
        Kind::Abbreviation => name != "EM",
        _ if found.is_control() || ALIASES.split(',').any(|alias| alias == name) => true,
        _ => unicode_names2::name(found).is_some_and(|own| own.to_string() == name),
    };
    (is_in_perl && unicode::is_known(found)).then_some(found)
}
