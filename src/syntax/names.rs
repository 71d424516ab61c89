//! Characters by their Unicode names, spelt exactly. The look-up beneath forgives letter case, and
//! spaces and hyphens that are missing or extra, which compilers don't.

/// The longest abbreviation is `ZWNBSP`. A name of several words is longer even without its spaces.
const LONGEST_ABBREVIATION: usize = 6;

/// The words that the names of the controls are made of.
const CONTROL_WORDS: &str = "ACKNOWLEDGE ALERT APPLICATION AREA BACKSPACE BACKWARD BLOCK BREAK \
    CANCEL CARRIAGE CHARACTER COMMAND CONTROL DATA DELETE DEVICE DOWN END ENQUIRY ESCAPE FEED FILE \
    FORM FORWARD FOUR GRAPHIC GROUP GUARDED HEADING HERE HIGH HORIZONTAL IDLE IN INDEX INFORMATION \
    INTRODUCER JUSTIFICATION LINE LINK LOCKING-SHIFT MEDIUM MESSAGE NEGATIVE NEW NEXT NO NULL OCTET \
    OF ONE OPERATING OUT PADDING PARTIAL PERMITTED PRESET PRIVACY PRIVATE PROGRAM PROTECTED RECORD \
    RETURN REVERSE SELECTED SEPARATOR SEQUENCE SET SHIFT SINGLE SINGLE-SHIFT-2 SINGLE-SHIFT-3 START \
    STATE STRING SUBSTITUTE SYNCHRONOUS SYSTEM TABULATION TERMINATOR TEXT THREE TRANSMISSION \
    TRANSMIT TWO UNIT UP USE USE-1 USE-2 VERTICAL WAITING WITH ZERO";

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Kind {
    /// The character's own name, that of a control, or a correction.
    Name,
    Abbreviation,
    /// A name that was proposed for a control, but is in no standard.
    Figment,
}

/// The character with this name or alias, which is in upper case.
pub(crate) fn find(name: &str) -> Option<(char, Kind)> {
    let character = unicode_names2::character(name).filter(|_| name == name.to_uppercase())?;
    let own = unicode_names2::name(character).map(|own| own.to_string()).unwrap_or_default();
    let letters = |name: &str| name.replace([' ', '-'], "");
    let is_control_word = |word: &str| CONTROL_WORDS.split(' ').any(|known| known == word);
    let words: Vec<_> = name.split(' ').collect();
    let kind = if letters(&own) == letters(name) {
        (own == name).then_some(Kind::Name)?
    } else if character.is_control() && words.iter().copied().all(is_control_word) {
        if "\u{80}\u{81}\u{99}".contains(character) { Kind::Figment } else { Kind::Name }
    } else if letters(name).len() <= LONGEST_ABBREVIATION {
        (letters(name) == name).then_some(Kind::Abbreviation)?
    } else {
        let is_a_phrase = words.len() >= 3 && !words.contains(&"");
        (is_a_phrase && !character.is_control()).then_some(Kind::Name)?
    };
    Some((character, kind))
}
