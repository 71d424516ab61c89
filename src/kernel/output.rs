//! Appending to a vector by stores of a fixed width, of which only a part is kept.

/// The end of a vector, held in registers while a loop writes to it.
pub(super) struct Output<'a> {
    vector: &'a mut Vec<u8>,
    /// The vector's bytes before `next` are initialised, and `next..limit` is its spare capacity.
    next: *mut u8,
    limit: *mut u8,
}

impl<'a> Output<'a> {
    #[inline(always)]
    pub fn new(vector: &'a mut Vec<u8>) -> Self {
        let (next, limit) = spare_capacity(vector);
        Self { vector, next, limit }
    }

    /// The length of the whole vector.
    #[inline(always)]
    pub fn len(&self) -> usize {
        self.next.addr() - self.vector.as_ptr().addr()
    }

    /// Appends the first `keep` of `bytes`.
    #[inline(always)]
    pub fn put<const N: usize>(&mut self, bytes: &[u8; N], keep: usize) {
        assert!(keep <= N);
        self.make_room(N);
        // SAFETY: there is room for `N` bytes, and `keep` is no more.
        unsafe { self.put_unchecked(bytes, keep) }
    }

    /// Appends the slot of each of `bytes`.
    #[inline(always)]
    pub fn put_slots(&mut self, bytes: &[u8], slots: &Slots) {
        self.make_room(bytes.len() * SLOT);
        for &byte in bytes {
            let (slot, length) = slots.get(byte);
            // SAFETY: there is room for a whole slot for each byte, and no length is more than that.
            unsafe { self.put_unchecked(slot, length) }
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
            (self.next, self.limit) = grow(self.vector, room);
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
fn spare_capacity(vector: &mut Vec<u8>) -> (*mut u8, *mut u8) {
    let start = vector.as_mut_ptr();
    (start.wrapping_add(vector.len()), start.wrapping_add(vector.capacity()))
}

#[cold]
fn grow(vector: &mut Vec<u8>, room: usize) -> (*mut u8, *mut u8) {
    vector.reserve(room);
    spare_capacity(vector)
}

/// The width of the one store that writes a short spelling.
pub(super) const SLOT: usize = 8;

/// A short spelling for each byte. No length is more than [`SLOT`].
pub(super) struct Slots {
    bytes: [[u8; SLOT]; 256],
    lengths: [u8; 256],
}

impl Slots {
    pub fn empty() -> Self {
        Self { bytes: [[0; SLOT]; 256], lengths: [0; 256] }
    }

    pub fn set(&mut self, byte: u8, spelling: &[u8]) {
        self.bytes[usize::from(byte)][..spelling.len()].copy_from_slice(spelling);
        self.lengths[usize::from(byte)] = spelling.len() as u8;
    }

    #[inline(always)]
    pub fn get(&self, byte: u8) -> (&[u8; SLOT], usize) {
        (&self.bytes[usize::from(byte)], usize::from(self.lengths[usize::from(byte)]))
    }
}
