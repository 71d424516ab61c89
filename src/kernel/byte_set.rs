//! A set of bytes, in the shapes that the back ends test it in.

/// A run of consecutive bytes.
#[derive(Clone, Copy)]
pub(super) struct Span {
    pub first: u8,
    pub extra: u8,
}

pub(super) struct ByteSet {
    /// `bitmap[byte >> 7][byte & 15]` has the bit `byte >> 4 & 7` of each member set,
    /// which is the layout that byte shuffles can look up.
    pub bitmap: [[u8; 16]; 2],
    pub spans: Vec<Span>,
}

impl ByteSet {
    pub fn new(is_member: impl Fn(u8) -> bool) -> Self {
        let mut set = Self { bitmap: [[0; 16]; 2], spans: Vec::new() };
        for byte in (0..=u8::MAX).filter(|&byte| is_member(byte)) {
            set.bitmap[usize::from(byte >> 7)][usize::from(byte & 15)] |= 1 << (byte >> 4 & 7);
            match set.spans.last_mut() {
                Some(span) if span.first + span.extra + 1 == byte => span.extra += 1,
                _ => set.spans.push(Span { first: byte, extra: 0 }),
            }
        }
        set
    }
}
