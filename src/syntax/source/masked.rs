//! Lets an encoder see the whole text of a piece, though some parts of it are spelt already.
//!
//! An encoder must see the whole to pair brackets, to choose a fence and to lay out lines.

use std::borrow::Cow;

use memchr::memmem;

use super::log::{put_number, take_number};

/// A text in which a word that no encoder changes stands in for each part that is spelt already.
pub(super) struct Masked<'a> {
    pub text: Cow<'a, [u8]>,
    stand_in: String,
    /// Those parts in order, each after its length.
    spelt: Vec<u8>,
}

impl<'a> Masked<'a> {
    /// All of a `value`, with nothing spelt.
    pub fn nowhere(value: &'a [u8]) -> Self {
        Self { text: value.into(), stand_in: String::new(), spelt: Vec::new() }
    }

    /// An empty text, for the parts of `value`. There is none if that has every stand-in.
    pub fn for_parts_of(value: &[u8]) -> Option<Self> {
        let mut words = (0..100).map(|number| format!("Q{number}_"));
        let stand_in = words.find(|word| memmem::find(value, word.as_bytes()).is_none())?;
        Some(Self { stand_in, ..Self::nowhere(b"") })
    }

    pub fn add_value(&mut self, value: &[u8]) {
        self.text.to_mut().extend_from_slice(value);
    }

    pub fn add_spelt(&mut self, spelling: &[u8]) {
        self.text.to_mut().extend_from_slice(self.stand_in.as_bytes());
        put_number(spelling.len(), &mut self.spelt);
        self.spelt.extend_from_slice(spelling);
    }

    /// Puts the parts that were spelt already into what an encoder has made of the text.
    pub fn unmask(&self, encoded: Vec<u8>) -> Option<Vec<u8>> {
        if self.spelt.is_empty() {
            return Some(encoded);
        }
        let (mut whole, mut spelt, mut copied) = (Vec::new(), self.spelt.as_slice(), 0);
        for at in memmem::find_iter(&encoded, &self.stand_in) {
            spelt.first()?;
            let length = take_number(&mut spelt);
            whole.extend_from_slice(&encoded[copied..at]);
            whole.extend_from_slice(spelt.split_off(..length)?);
            copied = at + self.stand_in.len();
        }
        whole.extend_from_slice(&encoded[copied..]);
        Some(whole)
    }
}
