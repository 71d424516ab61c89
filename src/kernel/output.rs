//! Appending to a vector by stores of a fixed width, of which only a part is kept.

use std::ops::ControlFlow::{self, Break, Continue};

use super::Block;

/// The end of a vector, held in registers while a loop writes to it.
pub(super) struct Output<'a> {
    vector: &'a mut Vec<u8>,
    /// `start..next` is the vector's content, and `next..limit` is its spare capacity.
    start: *mut u8,
    next: *mut u8,
    limit: *mut u8,
}

impl<'a> Output<'a> {
    #[inline(always)]
    pub fn new(vector: &'a mut Vec<u8>) -> Self {
        let [start, next, limit] = bounds(vector);
        Self { vector, start, next, limit }
    }

    /// The length of the whole vector.
    #[inline(always)]
    pub fn len(&self) -> usize {
        self.next.addr() - self.start.addr()
    }

    /// Appends the first `keep` of `bytes`.
    #[inline(always)]
    pub fn put<const N: usize>(&mut self, bytes: &[u8; N], keep: usize) {
        assert!(keep <= N);
        self.make_room(N);
        // SAFETY: there is room for `N` bytes, and `keep` is no more.
        unsafe { self.put_unchecked(bytes, keep) }
    }

    /// Appends `COUNT` pieces, each as [`put`](Self::put) would.
    #[inline(always)]
    pub fn put_each<const N: usize, const COUNT: usize>(
        &mut self,
        mut piece: impl FnMut(usize) -> ([u8; N], usize),
    ) {
        self.make_room(N * COUNT);
        for index in 0..COUNT {
            let (bytes, keep) = piece(index);
            assert!(keep <= N);
            // SAFETY: there is room for `N` bytes for each piece, and `keep` is no more.
            unsafe { self.put_unchecked(&bytes, keep) }
        }
    }

    /// Appends a piece for the place of each of `bits`, or breaks off at one that has none.
    #[inline(always)]
    pub fn put_for_bits<'p, const N: usize>(
        &mut self,
        mut bits: u64,
        piece: impl Fn(usize) -> Option<(&'p [u8; N], usize)>,
    ) -> ControlFlow<usize> {
        self.make_room(N * u64::BITS as usize);
        while bits != 0 {
            let place = bits.trailing_zeros() as usize;
            let Some((bytes, keep)) = piece(place) else { return Break(place) };
            assert!(keep <= N);
            // SAFETY: there is room for `N` bytes for each bit, and `keep` is no more.
            unsafe { self.put_unchecked(bytes, keep) }
            bits &= bits - 1;
        }
        Continue(())
    }

    /// Appends the pieces of `count` blocks until one has none, and returns how many had.
    /// The loop makes no call, so the vectors that `pieces` uses can stay in registers.
    #[cfg(target_arch = "x86_64")]
    #[inline(always)]
    pub fn put_blocks<const COUNT: usize>(
        &mut self,
        count: usize,
        mut pieces: impl FnMut(usize) -> Option<[(Block, usize); COUNT]>,
    ) -> usize {
        // A product that wrapped would reserve too little; one that saturates fails to reserve.
        self.make_room(count.saturating_mul(size_of::<[Block; COUNT]>()));
        for index in 0..count {
            let Some(pieces) = pieces(index) else { return index };
            for (bytes, keep) in pieces {
                // SAFETY: there is room for a block for each piece, and no more is kept.
                unsafe { self.put_unchecked(&bytes, keep.min(bytes.len())) }
            }
        }
        count
    }

    /// Appends the slot of each of `bytes`.
    #[inline(always)]
    pub fn put_slots(&mut self, bytes: &Block, slots: &Slots) {
        self.make_room(bytes.len() * SLOT);
        for group in bytes.as_chunks::<8>().0 {
            for slot in group.map(|byte| u64::from_le_bytes(slots.0[usize::from(byte)])) {
                // SAFETY: there is room for a whole slot for each byte, and no length is more.
                unsafe { self.put_unchecked(&slot.to_le_bytes(), (slot >> 56) as usize) }
            }
        }
    }

    #[inline(always)]
    pub fn put_slice(&mut self, bytes: &[u8]) {
        self.make_room(bytes.len());
        // SAFETY: there is room, and `bytes` can't lie in a vector that is borrowed mutably.
        unsafe {
            self.next.copy_from_nonoverlapping(bytes.as_ptr(), bytes.len());
            self.next = self.next.add(bytes.len());
        }
    }

    /// # Safety
    /// There must be room for `N` bytes, and `keep` must be at most `N`.
    #[inline(always)]
    unsafe fn put_unchecked<const N: usize>(&mut self, bytes: &[u8; N], keep: usize) {
        // SAFETY: the store is within the capacity, and initialises all that `next` moves over.
        unsafe {
            self.next.cast::<[u8; N]>().write(*bytes);
            self.next = self.next.add(keep);
        }
    }

    #[inline(always)]
    fn make_room(&mut self, room: usize) {
        if self.limit.addr() - self.next.addr() < room {
            self.commit();
            [self.start, self.next, self.limit] = grow(self.vector, room);
        }
    }

    #[inline(always)]
    fn commit(&mut self) {
        // SAFETY: the bytes before `next` are initialised and within the capacity.
        unsafe { self.vector.set_len(self.len()) }
    }
}

impl Drop for Output<'_> {
    #[inline(always)]
    fn drop(&mut self) {
        self.commit();
    }
}

#[inline(always)]
fn bounds(vector: &mut Vec<u8>) -> [*mut u8; 3] {
    let start = vector.as_mut_ptr();
    [start, start.wrapping_add(vector.len()), start.wrapping_add(vector.capacity())]
}

#[cold]
fn grow(vector: &mut Vec<u8>, room: usize) -> [*mut u8; 3] {
    vector.reserve(room);
    bounds(vector)
}

/// The width of the one store that writes a short spelling.
pub(super) const SLOT: usize = 8;

/// A short spelling for each byte, with its length, which is less than [`SLOT`], in the last place.
pub(super) struct Slots([[u8; SLOT]; 256]);

impl Slots {
    pub fn empty() -> Self {
        Self([[0; SLOT]; 256])
    }

    /// Leaves the slot empty if the spelling is too long for it.
    pub fn set(&mut self, byte: u8, spelling: &[u8]) {
        if spelling.len() < SLOT {
            let slot = &mut self.0[usize::from(byte)];
            slot[..spelling.len()].copy_from_slice(spelling);
            slot[SLOT - 1] = spelling.len() as u8;
        }
    }

    #[inline(always)]
    pub fn get(&self, byte: u8) -> (&[u8; SLOT], usize) {
        let slot = &self.0[usize::from(byte)];
        (slot, usize::from(slot[SLOT - 1]) % SLOT)
    }

    #[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
    pub fn keeps(&self, byte: u8) -> bool {
        matches!(self.get(byte), (spelling, 1) if spelling[0] == byte)
    }
}

#[cfg(all(test, target_arch = "x86_64"))]
mod tests {
    use super::*;

    #[test]
    #[should_panic = "capacity overflow"]
    fn room_for_too_many_blocks_does_not_wrap_to_none() {
        let count = usize::MAX / size_of::<Block>() + 1;
        Output::new(&mut Vec::new()).put_blocks::<1>(count, |_| None);
    }
}
