//! Replaces escapes by the bytes they stand for.

use std::ops::ControlFlow::{self, Break, Continue};

use super::backend::Backend;
use super::output::Output;
use super::{BLOCK, Block, ByteSet, Window, portable};

/// How many bytes of an escape are compared at once.
const HEAD: usize = 8;

/// A table of the bytes that stand for themselves and the fixed escapes that stand for one byte.
pub(crate) struct Contraction {
    pub(super) special: ByteSet,
    /// For each byte, none if it is plain, or else its row of `shortest`.
    rows: [Option<u8>; 256],
    /// Finds one of the shortest escapes, which are the usual ones, by its first and last bytes:
    /// it gives the place in `escapes` of the only one worth comparing.
    shortest: Vec<[u16; 256]>,
    pub(super) shortest_length: usize,
    /// Ones in those bytes of a head that the shortest escapes fill.
    head_mask: u64,
    longest_length: usize,
    escapes: Vec<Escape>,
    #[cfg(target_arch = "x86_64")]
    pub(super) columns: std::sync::OnceLock<Box<super::avx512::Columns>>,
}

struct Escape {
    spelling: Vec<u8>,
    /// The first bytes of the spelling, padded with zeros.
    head: u64,
    value: u8,
}

impl Contraction {
    /// A byte is copied unless it `is_special` or starts one of the `escapes`.
    /// No escape may be the start of another, and none may depend on what follows it.
    pub fn new<S: AsRef<[u8]>>(
        is_special: impl Fn(u8) -> bool,
        escapes: impl IntoIterator<Item = (S, u8)>,
    ) -> Self {
        let escape = |(spelling, value): (S, u8)| Escape {
            head: head_of(spelling.as_ref()),
            spelling: spelling.as_ref().to_vec(),
            value,
        };
        let mut escapes: Vec<_> = escapes.into_iter().map(escape).collect();
        escapes.sort_by_key(|escape| escape.spelling.len());
        let length = |escape: Option<&Escape>| escape.map_or(1, |escape| escape.spelling.len());
        let (shortest_length, longest_length) = (length(escapes.first()), length(escapes.last()));

        // Row 0 is shared by the special bytes that start none of the shortest escapes.
        let mut rows: [_; 256] = std::array::from_fn(|byte| is_special(byte as u8).then_some(0));
        let mut shortest = vec![[0; 256]];
        for (index, Escape { spelling, .. }) in escapes.iter().enumerate() {
            let row = rows[usize::from(spelling[0])].get_or_insert(0);
            if spelling.len() == shortest_length {
                if *row == 0 {
                    *row = shortest.len() as u8;
                    shortest.push([0; 256]);
                }
                shortest[usize::from(*row)][usize::from(spelling[shortest_length - 1])] =
                    index as u16;
            }
        }
        Self {
            special: ByteSet::new(|byte| rows[usize::from(byte)].is_some()),
            rows,
            shortest,
            shortest_length,
            head_mask: head_of(&[0xff; HEAD][..shortest_length.min(HEAD)]),
            longest_length,
            escapes,
            #[cfg(target_arch = "x86_64")]
            columns: std::sync::OnceLock::new(),
        }
    }

    /// The length of the longest escape.
    pub fn longest(&self) -> usize {
        self.longest_length
    }

    pub fn is_plain(&self, byte: u8) -> bool {
        self.rows[usize::from(byte)].is_none()
    }

    /// The escapes with their values, shortest first and otherwise in the order they were given.
    pub fn escapes(&self) -> impl Iterator<Item = (&[u8], u8)> {
        self.escapes.iter().map(|escape| (escape.spelling.as_slice(), escape.value))
    }

    /// Reads `input` up to the first special byte that starts no whole escape, and returns the
    /// number of bytes used.
    #[inline]
    pub fn run(&self, input: &[u8], out: &mut Vec<u8>) -> usize {
        self.run_on(Backend::chosen(), input, out)
    }

    #[inline]
    pub(super) fn run_on(&self, backend: Backend, input: &[u8], out: &mut Vec<u8>) -> usize {
        match backend {
            _ if input.len() < 2 * BLOCK => self.contract_bytes(input, &mut Output::new(out)),
            Backend::Portable => self.contract(input, out, |window, rest, out| {
                self.contract_block(window, rest, out, portable::members, |_, _| None)
            }),
            #[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
            Backend::Shuffles(shuffles) => shuffles.contract(self, input, out),
            #[cfg(target_arch = "x86_64")]
            Backend::Avx512(avx512) => avx512.contract(self, input, out),
        }
    }

    /// `step` reads the start of the rest of the input, which is a window, and says how much.
    #[inline(always)]
    pub(super) fn contract(
        &self,
        input: &[u8],
        out: &mut Vec<u8>,
        mut step: impl FnMut(Window, &[u8], &mut Output) -> ControlFlow<usize, usize>,
    ) -> usize {
        let out = &mut Output::new(out);
        let mut used = 0;
        while let Some(window) = Window::at(input, used) {
            match step(window, &input[used..], out) {
                Continue(taken) => used += taken,
                Break(taken) => return used + taken,
            }
        }
        used + self.contract_bytes(&input[used..], out)
    }

    /// Reads the first block of `input`, and the end of an escape that starts in it.
    /// `read_other` is asked about each special byte first, and gives the length of what it read.
    #[inline(always)]
    pub(super) fn contract_block(
        &self,
        window: Window,
        input: &[u8],
        out: &mut Output,
        members: impl Fn(&ByteSet, &Block) -> u64,
        mut read_other: impl FnMut(&[u8; 16], &mut Output) -> Option<usize>,
    ) -> ControlFlow<usize, usize> {
        let mut special = members(&self.special, window.bytes(0));
        let mut done = 0;
        while special != 0 {
            let at = special.trailing_zeros() as usize;
            out.put(window.bytes::<BLOCK>(done), at - done);
            if let Some(length) = read_other(window.bytes(at), out) {
                done = at + length;
            } else if let Some((value, length)) = self.read_escape(window.bytes(at), &input[at..]) {
                out.put(&[value], 1);
                done = at + length;
            } else {
                return Break(at);
            }
            if done >= BLOCK {
                return Continue(done);
            }
            special &= u64::MAX << done;
        }
        out.put(window.bytes::<BLOCK>(done), BLOCK - done);
        Continue(BLOCK)
    }

    #[inline(always)]
    fn contract_bytes(&self, input: &[u8], out: &mut Output) -> usize {
        let mut used = 0;
        while let Some(&byte) = input.get(used) {
            let rest = &input[used..];
            let read = if self.is_plain(byte) {
                Some((byte, 1))
            } else {
                self.read_escape(&head_of(rest).to_le_bytes(), rest)
            };
            let Some((value, length)) = read else { break };
            out.put(&[value], 1);
            used += length;
        }
        used
    }

    /// The value and length of the escape or plain byte that starts `text`, as `head` does.
    #[inline(always)]
    fn read_escape(&self, head: &[u8; HEAD], text: &[u8]) -> Option<(u8, usize)> {
        let Some(row) = self.rows[usize::from(head[0])] else { return Some((head[0], 1)) };
        let (row, length) = (&self.shortest[usize::from(row)], self.shortest_length);
        let likely = self.escapes.get(usize::from(row[usize::from(*text.get(length - 1)?)]))?;
        let head_matches = u64::from_le_bytes(*head) & self.head_mask == likely.head;
        if head_matches && (length <= HEAD || text.starts_with(&likely.spelling)) {
            return Some((likely.value, length));
        }
        self.search(text)
    }

    #[cold]
    fn search(&self, text: &[u8]) -> Option<(u8, usize)> {
        // Two bytes tell that a shortest escape of two was ruled out already.
        let ruled_out = self
            .escapes
            .partition_point(|escape| escape.spelling.len() <= 2.min(self.shortest_length));
        let found =
            self.escapes[ruled_out..].iter().find(|escape| text.starts_with(&escape.spelling))?;
        Some((found.value, found.spelling.len()))
    }
}

#[inline(always)]
fn head_of(bytes: &[u8]) -> u64 {
    match bytes.first_chunk() {
        Some(head) => u64::from_le_bytes(*head),
        None => bytes.iter().rev().fold(0, |head, &byte| head << 8 | u64::from(byte)),
    }
}
