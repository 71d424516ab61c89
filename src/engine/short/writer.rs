//! Writes a short body. One pass without a branch finds what kinds of thing the text has, and a
//! second copies it or replaces its characters.

use crate::engine::seam::Seam;
use crate::engine::{NonAscii, Rules, Spelling, Unit};
use crate::kernel::{AsciiTable, HIDDEN, is_hidden};

/// A bit for each kind of thing that a text may have. Each takes at most three bytes to tell.
type Kinds = u32;

/// A character that the table replaces.
const REPLACED: Kinds = 1;
/// A character that only the stage can write.
const UNKNOWN: Kinds = 1 << 1;
/// Two characters that are special side by side.
const PAIR: Kinds = 1 << 2;
/// A digit or an escape after non-ASCII text.
const SEAM: Kinds = 1 << 3;
/// The first of the bits for the ranges of hidden characters. With one each, few others pass for them.
const FIRST_HIDDEN: Kinds = 1 << 4;

/// What a byte can be as the first, second and third of a thing, if it can start none.
const ORDINARY: [Kinds; 3] = [0, REPLACED | UNKNOWN, REPLACED | UNKNOWN | PAIR | SEAM];
const BUCKETS: usize = 128;

/// Writes what an [`Encoder`](crate::engine::Encoder) writes between its delimiters.
pub(crate) struct ShortWriter {
    table: AsciiTable,
    /// For each byte, the kinds of thing that it can be the first, second and third byte of.
    places: [[Kinds; 3]; 256],
    /// Whether each ASCII character has another spelling at the end of a text.
    is_ending: [bool; 256],
    /// Those spellings and the ones of hidden characters, in buckets by the character's number.
    exceptions: [Vec<(char, String)>; BUCKETS],
}

impl ShortWriter {
    pub(in crate::engine) fn new(rules: &dyn Rules, has_seam: bool) -> Self {
        let mut writer = Self {
            table: AsciiTable::unchanged(),
            places: [ORDINARY; _],
            is_ending: [false; _],
            exceptions: [const { Vec::new() }; _],
        };
        (0..0x80).for_each(|byte| writer.add_ascii(byte, rules));
        let is_raw = |byte| matches!(rules.spell(Unit::Byte(byte)), Spelling::Raw);
        match rules.non_ascii() {
            NonAscii::Bytes if (0x80..=0xff).all(is_raw) => {}
            NonAscii::HiddenCharacters => writer.add_hidden(rules),
            _ => (0x80..=0xff).for_each(|byte| writer.mark(UNKNOWN, 0, byte)),
        }
        if has_seam {
            (0x80..=0xff).for_each(|byte| writer.mark(SEAM, 0, byte));
            // An exception is written with no look at what came before it.
            writer.exceptions.fill(Vec::new());
        }
        writer
    }

    /// The same, but it gives up on a text that has `character`.
    pub fn without(mut self, character: &str) -> Self {
        self.mark(UNKNOWN, 0, character.as_bytes()[0]);
        self
    }

    /// The capacity in which all but the densest texts are written.
    #[inline]
    pub fn room_for(text: &str) -> usize {
        2 * text.len() + AsciiTable::SPARE_ROOM
    }

    #[inline]
    pub fn write(&self, text: &str, out: &mut String) -> Option<()> {
        let has_ending = self.is_ending[usize::from(*text.as_bytes().last()?)];
        match self.kinds_in(text) {
            0 if !has_ending => out.push_str(text),
            REPLACED if !has_ending => self.table.push(text, out),
            kinds => self.write_with_exceptions(text, kinds, has_ending, out)?,
        }
        Some(())
    }

    #[inline]
    fn kinds_in(&self, text: &str) -> Kinds {
        // What the last byte, and the last two, may have started.
        let (mut found, mut after_one, mut after_two) = (0, 0, 0);
        for byte in text.bytes() {
            let [first, second, third] = self.places[usize::from(byte)];
            (found, after_one, after_two) = (found | after_two & third, first, after_one & second);
        }
        found | after_two | after_one & ORDINARY[1]
    }

    fn write_with_exceptions(
        &self,
        text: &str,
        kinds: Kinds,
        has_ending: bool,
        out: &mut String,
    ) -> Option<()> {
        if kinds & (UNKNOWN | PAIR | SEAM) != 0 {
            return None;
        }
        let mut done = 0;
        let mut write_up_to = |at: usize, character: char| {
            let mut bucket = self.exceptions[character as usize % BUCKETS].iter();
            self.table.push(&text[done..at], out);
            out.push_str(&bucket.find(|(known, _)| *known == character)?.1);
            done = at + character.len_utf8();
            Some(())
        };
        if kinds >= FIRST_HIDDEN {
            let may_be_hidden = |byte| self.places[usize::from(byte)][0] & kinds >= FIRST_HIDDEN;
            for (at, _) in text.bytes().enumerate().filter(|&(_, byte)| may_be_hidden(byte)) {
                if let Some(hidden) = text[at..].chars().next().filter(|&it| is_hidden(it)) {
                    write_up_to(at, hidden)?;
                }
            }
        }
        if has_ending {
            return write_up_to(text.len() - 1, text.chars().next_back()?);
        }
        self.table.push(&text[done..], out);
        Some(())
    }

    fn add_ascii(&mut self, byte: u8, rules: &dyn Rules) {
        let character = char::from(byte);
        let spelling = rules.spell(Unit::Char(character));
        let text = fixed_text(character, &spelling);
        let is_escape =
            |text: &String| Seam::would_swallow(text.as_bytes()) && text.as_bytes() != [byte];
        if byte.is_ascii_digit() || text.as_ref().is_none_or(is_escape) {
            self.mark(SEAM, 1, byte);
        }
        match spelling {
            Spelling::Raw => {}
            Spelling::WhenRepeated(_) => self.add_pairs(byte, &[byte]),
            Spelling::RawUnlessBefore(seconds) => self.add_pairs(byte, &seconds),
            _ if text.is_some_and(|text| self.table.set(byte, &text)) => {
                self.mark(REPLACED, 0, byte)
            }
            _ => self.mark(UNKNOWN, 0, byte),
        }
        if let Some(spelling) = rules.spell_last(character) {
            self.is_ending[usize::from(byte)] = true;
            self.add_exception(character, &spelling);
        }
    }

    fn add_pairs(&mut self, first: u8, seconds: &[u8]) {
        self.mark(PAIR, 0, first);
        seconds.iter().for_each(|&second| self.mark(PAIR, 1, second));
    }

    fn add_hidden(&mut self, rules: &dyn Rules) {
        for (index, range) in HIDDEN.into_iter().enumerate() {
            let kind = FIRST_HIDDEN << index;
            if range.start().len_utf8() == 2 {
                (0..=u8::MAX).for_each(|anything| self.mark(kind, 2, anything));
            }
            for character in range {
                for (place, byte) in character.encode_utf8(&mut [0; 4]).bytes().take(3).enumerate()
                {
                    self.mark(kind, place, byte);
                }
                // The thousands above U+FFFF are left to the stage.
                if character <= '\u{ffff}' {
                    self.add_exception(character, &rules.spell(Unit::Char(character)));
                }
            }
        }
    }

    fn mark(&mut self, kind: Kinds, place: usize, byte: u8) {
        self.places[usize::from(byte)][place] |= kind;
    }

    fn add_exception(&mut self, character: char, spelling: &Spelling) {
        let exception = fixed_text(character, spelling).map(|text| (character, text));
        self.exceptions[character as usize % BUCKETS].extend(exception);
    }
}

fn fixed_text(character: char, spelling: &Spelling) -> Option<String> {
    let mut bytes = Vec::new();
    spelling.write(Unit::Char(character), &mut bytes).then(|| String::from_utf8(bytes).ok())?
}
