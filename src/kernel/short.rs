//! Replaces characters in a short text, where vectors don't pay, and where a check that the result
//! is UTF-8 would take as long as making it.

use super::output::{Output, SLOT, Slots};

/// How many bytes are looked up before any is written, so that no load waits for a store.
const GROUP: usize = 4;

/// What each ASCII character becomes. All others are copied.
pub(crate) struct AsciiTable(Slots);

impl AsciiTable {
    /// The spare capacity that [`push`](Self::push) needs beyond what it keeps.
    pub const SPARE_ROOM: usize = GROUP * SLOT;

    pub fn unchanged() -> Self {
        let mut slots = Slots::empty();
        (0..=u8::MAX).for_each(|byte| slots.set(byte, &[byte]));
        Self(slots)
    }

    /// Says whether the spelling is short enough to be taken.
    pub fn set(&mut self, byte: u8, spelling: &str) -> bool {
        assert!(byte.is_ascii());
        self.0.set(byte, spelling.as_bytes());
        spelling.len() < SLOT
    }

    #[inline]
    pub fn push(&self, text: &str, out: &mut String) {
        // SAFETY: Only ASCII is replaced, and by whole strings. Nothing unwinds halfway through a
        // character, since a vector that can't grow aborts long before its capacity could overflow.
        let out = &mut Output::new(unsafe { out.as_mut_vec() });
        let slot = |&byte: &u8| u64::from_le_bytes(*self.0.get(byte).0);
        let piece = |slot: u64| (slot.to_le_bytes(), (slot >> 56) as usize % SLOT);
        let (groups, tail) = text.as_bytes().as_chunks::<GROUP>();
        for group in groups {
            let slots = group.each_ref().map(slot);
            out.put_each::<SLOT, GROUP>(|index| piece(slots[index]));
        }
        let slots: [_; GROUP - 1] =
            std::array::from_fn(|index| tail.get(index).map(slot).unwrap_or_default());
        out.put_each::<SLOT, { GROUP - 1 }>(|index| piece(slots[index]));
    }
}
