//! The names in `\N{…}`, which Sidef matches letter for letter.

use crate::lang::sidef::unicode;

/// No alias of more than one word is this short.
const LONGEST_ABBREVIATION: usize = 6;

/// The longer aliases that every Perl has: names for the controls, and corrections of other names.
const ALIASES: &str = "START OF HEADING,START OF TEXT,END OF TEXT,END OF TRANSMISSION,ENQUIRY,\
    ACKNOWLEDGE,BACKSPACE,CHARACTER TABULATION,HORIZONTAL TABULATION,LINE FEED,NEW LINE,\
    END OF LINE,LINE TABULATION,VERTICAL TABULATION,FORM FEED,CARRIAGE RETURN,SHIFT OUT,\
    LOCKING-SHIFT ONE,SHIFT IN,LOCKING-SHIFT ZERO,DATA LINK ESCAPE,DEVICE CONTROL ONE,\
    DEVICE CONTROL TWO,DEVICE CONTROL THREE,DEVICE CONTROL FOUR,NEGATIVE ACKNOWLEDGE,\
    SYNCHRONOUS IDLE,END OF TRANSMISSION BLOCK,END OF MEDIUM,SUBSTITUTE,\
    INFORMATION SEPARATOR FOUR,FILE SEPARATOR,INFORMATION SEPARATOR THREE,GROUP SEPARATOR,\
    INFORMATION SEPARATOR TWO,RECORD SEPARATOR,INFORMATION SEPARATOR ONE,UNIT SEPARATOR,\
    PADDING CHARACTER,HIGH OCTET PRESET,BREAK PERMITTED HERE,NO BREAK HERE,NEXT LINE,\
    START OF SELECTED AREA,END OF SELECTED AREA,CHARACTER TABULATION SET,\
    HORIZONTAL TABULATION SET,CHARACTER TABULATION WITH JUSTIFICATION,\
    HORIZONTAL TABULATION WITH JUSTIFICATION,LINE TABULATION SET,VERTICAL TABULATION SET,\
    PARTIAL LINE FORWARD,PARTIAL LINE DOWN,PARTIAL LINE BACKWARD,PARTIAL LINE UP,\
    REVERSE LINE FEED,REVERSE INDEX,SINGLE SHIFT TWO,SINGLE-SHIFT-2,SINGLE SHIFT THREE,\
    SINGLE-SHIFT-3,DEVICE CONTROL STRING,PRIVATE USE ONE,PRIVATE USE-1,PRIVATE USE TWO,\
    PRIVATE USE-2,SET TRANSMIT STATE,CANCEL CHARACTER,MESSAGE WAITING,START OF GUARDED AREA,\
    START OF PROTECTED AREA,END OF GUARDED AREA,END OF PROTECTED AREA,START OF STRING,\
    SINGLE GRAPHIC CHARACTER INTRODUCER,SINGLE CHARACTER INTRODUCER,CONTROL SEQUENCE INTRODUCER,\
    STRING TERMINATOR,OPERATING SYSTEM COMMAND,PRIVACY MESSAGE,APPLICATION PROGRAM COMMAND,\
    BYTE ORDER MARK,LINE FEED (LF),FORM FEED (FF),CARRIAGE RETURN (CR),NEXT LINE (NEL),\
    LATIN CAPITAL LETTER GHA,LATIN SMALL LETTER GHA,SYRIAC SUBLINEAR COLON SKEWED LEFT,\
    KANNADA LETTER LLLA,LAO LETTER FO FON,LAO LETTER FO FAY,LAO LETTER RO,LAO LETTER LO,\
    TIBETAN MARK BKA- SHOG GI MGO RGYAN,WEIERSTRASS ELLIPTIC FUNCTION,MICR ON US SYMBOL,\
    MICR DASH SYMBOL,YI SYLLABLE ITERATION MARK,\
    PRESENTATION FORM FOR VERTICAL RIGHT WHITE LENTICULAR BRACKET,\
    BYZANTINE MUSICAL SYMBOL FTHORA SKLIRON CHROMA VASIS";

/// The character with exactly this name, alias or `U+` number, if Perl 5.36 has the name.
pub(super) fn character(name: &str) -> Option<char> {
    if let Some(digits) = name.strip_prefix("U+") {
        let is_number = digits.bytes().all(|digit| digit.is_ascii_hexdigit());
        return u32::from_str_radix(digits, 16).ok().filter(|_| is_number)?.try_into().ok();
    }
    if !name.starts_with(|first: char| first.is_ascii_uppercase()) {
        return None;
    }
    // The look-up ignores letter case, spaces and hyphens, so its answer needs checking.
    let found = unicode_names2::character(name.split(" (").next()?)?;
    let proper = unicode_names2::name(found).map(|name| name.to_string()).unwrap_or_default();
    let is_abbreviation = name.len() <= LONGEST_ABBREVIATION
        && name.bytes().all(|byte| byte.is_ascii_uppercase() || byte.is_ascii_digit())
        && name != proper.replace([' ', '-'], "");
    let is_exact = name == proper || ALIASES.split(',').any(|alias| alias == name);
    // The abbreviation EM is younger than its character, and than Perl 5.36.
    ((is_exact || is_abbreviation) && name != "EM" && unicode::is_known(found)).then_some(found)
}
