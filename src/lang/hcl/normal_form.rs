//! HCL brings every string into Unicode's normal form NFC, however the string is spelt.

use encoding_rs::Encoding;
use unicode_normalization::char::{canonical_combining_class, decompose_compatible};
use unicode_normalization::{IsNormalized, UnicodeNormalization, is_nfc, is_nfc_quick};

use crate::engine::{Cursor, Fault, Grammar, Stage, Unit};

/// Go, in which HCL is written, puts a joiner after 30 marks. A letter may count for three.
const MOST_MARKS: usize = 27;

/// Makes `writer` refuse a text that HCL would change.
pub(super) fn checking(writer: Box<dyn Stage>) -> Box<dyn Stage> {
    Box::new(Checking { writer, cluster: String::new() })
}

/// Makes `reader` give the value that HCL does.
pub(super) fn normalizing(reader: Box<dyn Stage>) -> Box<dyn Stage> {
    Box::new(Normalizing { reader, value: Vec::new() })
}

/// Whether `character` may combine or change places with what comes before it.
fn is_mark(character: char) -> bool {
    let mut first = None;
    decompose_compatible(character, |part| _ = first.get_or_insert(part));
    first.is_some_and(|first| {
        canonical_combining_class(first) != 0
            || is_nfc_quick([first].into_iter()) == IsNormalized::Maybe
    })
}

struct Checking {
    writer: Box<dyn Stage>,
    /// The last character that is no mark, and the marks after it.
    cluster: String,
}

impl Checking {
    /// Checks the characters that start between `input` and the offset `end`.
    fn check(&mut self, mut input: Cursor, end: usize) -> Result<(), Fault> {
        while input.offset() < end {
            // Of a run of ASCII, only the last character can take a mark.
            let ascii = Encoding::ascii_valid_up_to(&input.rest()[..end - input.offset()]);
            input.advance(ascii.saturating_sub(1));
            let start = input.offset();
            match input.next_unit() {
                Ok(Some(Unit::Char(character))) => self.add(character, start)?,
                Ok(Some(Unit::Byte(_))) => {}
                Ok(None) | Err(_) => break,
            }
        }
        Ok(())
    }

    fn add(&mut self, character: char, at: usize) -> Result<(), Fault> {
        if !is_mark(character) {
            self.cluster.clear();
        }
        self.cluster.push(character);
        let (reason, help) = if !is_nfc(&self.cluster) {
            (
                "HCL would change it, since it normalises text to NFC",
                "normalise the text first, or pass its bytes with Terraform's filebase64()",
            )
        } else if self.cluster.chars().skip(1).count() > MOST_MARKS {
            (
                "HCL would put a joiner among so many combining characters",
                "pass the text's bytes with Terraform's filebase64()",
            )
        } else {
            return Ok(());
        };
        Err(Fault::cannot_write(Unit::Char(character), at, reason, help))
    }
}

impl Stage for Checking {
    fn run(&mut self, input: &mut Cursor, out: &mut Vec<u8>) -> Result<(), Fault> {
        let before = *input;
        let outcome = self.writer.run(input, out);
        self.check(before, input.offset()).and(outcome)
    }

    fn finish(&mut self, end: &Cursor, out: &mut Vec<u8>) -> Result<(), Fault> {
        self.cluster.clear();
        self.writer.finish(end, out)
    }

    fn usual_spelling(&self, byte: u8) -> Option<&[u8]> {
        self.writer.usual_spelling(byte)
    }
}

struct Normalizing {
    reader: Box<dyn Stage>,
    /// The end of the value, which marks that are still to come could change.
    value: Vec<u8>,
}

impl Normalizing {
    /// Gives the value up to the place that `end_of` picks in its whole characters.
    /// A fault is placed at the offset `at`.
    fn release(
        &mut self,
        end_of: fn(&str) -> usize,
        at: usize,
        out: &mut Vec<u8>,
    ) -> Result<(), Fault> {
        let whole = &self.value[..Encoding::utf8_valid_up_to(&self.value)];
        let text = simdutf8::basic::from_utf8(whole).unwrap_or_default();
        let text = &text[..end_of(text)];
        let is_too_long = |marks: &str| marks.chars().count() > MOST_MARKS;
        if !text.is_ascii() && text.split(|character| !is_mark(character)).any(is_too_long) {
            let message = "HCL may put a joiner among so many combining characters";
            return Err(Fault::unrepresentable(at..at, message));
        }
        if text.is_ascii() || is_nfc(text) {
            out.extend_from_slice(text.as_bytes());
        } else {
            out.extend_from_slice(text.nfc().collect::<String>().as_bytes());
        }
        self.value.drain(..text.len());
        Ok(())
    }
}

impl Stage for Normalizing {
    fn run(&mut self, input: &mut Cursor, out: &mut Vec<u8>) -> Result<(), Fault> {
        let outcome = self.reader.run(input, &mut self.value);
        let before_marks = |text: &str| text.rfind(|character| !is_mark(character)).unwrap_or(0);
        outcome.and(self.release(before_marks, input.offset(), out))
    }

    fn finish(&mut self, end: &Cursor, out: &mut Vec<u8>) -> Result<(), Fault> {
        let outcome = self.reader.finish(end, &mut self.value);
        let released = self.release(str::len, end.offset(), out);
        out.append(&mut self.value);
        outcome.and(released)
    }

    fn grammar(&mut self) -> Option<&mut dyn Grammar> {
        self.reader.grammar()
    }
}
