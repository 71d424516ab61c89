//! Replaces bytes by strings.

use std::mem;
use std::ops::ControlFlow::{self, Break, Continue};

use super::backend::Backend;
use super::output::{Output, Slots};
use super::{BLOCK, Block, ByteSet, OUTPUT_BATCH, Window, portable};

/// With more replacements than this in a block, looking up every byte beats copying between them.
const DENSE: u32 = 12;
/// Less input than this is copied and padded to whole blocks.
const TAIL: usize = 4 * BLOCK;
/// Less input than this goes a byte at a time.
const SHORT_TAIL: usize = 12;

/// What an [`Expansion`] does with one byte.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Entry {
    Keep,
    Replace(Vec<u8>),
    /// Leaves the byte to the caller.
    Stop,
}

/// A table that says what each byte becomes.
pub(crate) struct Expansion {
    entries: Vec<Entry>,
    /// The slot of a byte that is `awkward` is empty.
    pub(super) slots: Slots,
    changed: ByteSet,
    /// The bytes that stop the loop, or whose spelling fits no slot.
    awkward: ByteSet,
    /// A byte that is kept, to pad with.
    filler: Option<u8>,
    #[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
    pub(super) pairs: Option<super::shuffles::Pairs>,
    #[cfg(target_arch = "x86_64")]
    pub(super) planes: std::sync::OnceLock<Box<super::avx512::Planes>>,
}

impl Expansion {
    pub fn new(entry: impl FnMut(u8) -> Entry) -> Self {
        let entries: Vec<_> = (0..=u8::MAX).map(entry).collect();
        let mut slots = Slots::empty();
        for (byte, entry) in (0..=u8::MAX).zip(&entries) {
            match entry {
                Entry::Keep => slots.set(byte, &[byte]),
                Entry::Replace(spelling) => slots.set(byte, spelling),
                Entry::Stop => {}
            }
        }
        Self {
            changed: ByteSet::new(|byte| entries[usize::from(byte)] != Entry::Keep),
            awkward: ByteSet::new(|byte| slots.get(byte).1 == 0),
            filler: (0..=u8::MAX).find(|&byte| entries[usize::from(byte)] == Entry::Keep),
            #[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
            pairs: super::shuffles::Pairs::new(&slots),
            entries,
            slots,
            #[cfg(target_arch = "x86_64")]
            planes: std::sync::OnceLock::new(),
        }
    }

    pub fn entry(&self, byte: u8) -> &Entry {
        &self.entries[usize::from(byte)]
    }

    /// Expands `input` up to its first [`Entry::Stop`], and returns the number of bytes used.
    /// It may return sooner, once `out` holds [`OUTPUT_BATCH`] bytes, but not without progress.
    #[inline]
    pub fn run(&self, input: &[u8], out: &mut Vec<u8>) -> usize {
        self.run_on(Backend::chosen(), input, out)
    }

    #[inline]
    pub(super) fn run_on(&self, backend: Backend, input: &[u8], out: &mut Vec<u8>) -> usize {
        let stops_at =
            |at: usize| input.get(at).is_none_or(|&byte| *self.entry(byte) == Entry::Stop);
        if stops_at(0) {
            return 0;
        }
        let used = if input.len() < TAIL { 0 } else { self.run_blocks(backend, input, out) };
        let tail = &input[used..];
        if tail.len() >= TAIL || stops_at(used) {
            return used;
        }
        let Some(filler) = self.filler.filter(|_| tail.len() >= SHORT_TAIL) else {
            return used + self.expand_bytes(tail, &mut Output::new(out));
        };
        let mut padded = [filler; TAIL + BLOCK];
        padded[..tail.len()].copy_from_slice(tail);
        let taken =
            self.run_blocks(backend, &padded[..tail.len().next_multiple_of(BLOCK) + BLOCK], out);
        out.truncate(out.len() - taken.saturating_sub(tail.len()));
        used + taken.min(tail.len())
    }

    /// Takes the blocks that have another after them.
    fn run_blocks(&self, backend: Backend, input: &[u8], out: &mut Vec<u8>) -> usize {
        match backend {
            Backend::Portable => self.expand_by_members(
                input,
                out,
                #[expect(
                    clippy::redundant_closure,
                    reason = "only a closure can be inlined by force"
                )]
                #[inline(always)]
                |set, block| portable::members(set, block),
            ),
            #[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
            Backend::Shuffles(shuffles) => shuffles.expand(self, input, out),
            #[cfg(target_arch = "x86_64")]
            Backend::Avx512(avx512) => avx512.expand(self, input, out),
        }
    }

    /// `expand_block` takes the first block of a window, or breaks off with how much of it it took.
    #[inline(always)]
    pub(super) fn expand(
        &self,
        input: &[u8],
        out: &mut Vec<u8>,
        mut expand_block: impl FnMut(Window, &mut Output) -> ControlFlow<usize>,
    ) -> usize {
        let out = &mut Output::new(out);
        let mut rest = input;
        while let Some(window) = rest.first_chunk().map(Window) {
            if let Break(taken) = expand_block(window, out) {
                return input.len() - rest.len() + taken;
            }
            rest = &rest[BLOCK..];
            if out.len() >= OUTPUT_BATCH {
                break;
            }
        }
        input.len() - rest.len()
    }

    /// The portable loop. Each block is tested a turn early, so that when the CPU guesses wrongly how
    /// many replacements it has, it needn't wait for the test to find that out.
    #[inline(always)]
    fn expand_by_members(
        &self,
        input: &[u8],
        out: &mut Vec<u8>,
        members: impl Fn(&ByteSet, &Block) -> u64 + Copy,
    ) -> usize {
        let mut next = input.first_chunk().map_or(0, |block| members(&self.changed, block));
        self.expand(
            input,
            out,
            #[inline(always)]
            |window, out| {
                let changed = mem::replace(&mut next, members(&self.changed, window.bytes(BLOCK)));
                self.expand_changed(window, changed, out, members)
            },
        )
    }

    #[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
    #[inline(always)]
    pub(super) fn expand_block(
        &self,
        window: Window,
        out: &mut Output,
        members: impl Fn(&ByteSet, &Block) -> u64,
    ) -> ControlFlow<usize> {
        self.expand_changed(window, members(&self.changed, window.bytes(0)), out, members)
    }

    /// Expands the first block of `window`, given a bit for each of its bytes that is `changed`.
    #[inline(always)]
    fn expand_changed(
        &self,
        window: Window,
        mut changed: u64,
        out: &mut Output,
        members: impl Fn(&ByteSet, &Block) -> u64,
    ) -> ControlFlow<usize> {
        let block = window.bytes(0);
        if changed == 0 {
            out.put(block, BLOCK);
            return Continue(());
        }
        if changed.count_ones() > DENSE {
            if members(&self.awkward, block) == 0 {
                out.put_slots(block, &self.slots);
                return Continue(());
            }
            let used = self.expand_bytes(block, out);
            return if used == BLOCK { Continue(()) } else { Break(used) };
        }
        let mut done = 0;
        while changed != 0 {
            let at = changed.trailing_zeros() as usize;
            out.put(window.bytes::<BLOCK>(done), at - done);
            self.expand_byte(block[at], out).map_break(|()| at)?;
            (done, changed) = (at + 1, changed & (changed - 1));
        }
        out.put(window.bytes::<BLOCK>(done), BLOCK - done);
        Continue(())
    }

    #[inline(always)]
    fn expand_bytes(&self, input: &[u8], out: &mut Output) -> usize {
        input.iter().position(|&byte| self.expand_byte(byte, out).is_break()).unwrap_or(input.len())
    }

    #[inline(always)]
    fn expand_byte(&self, byte: u8, out: &mut Output) -> ControlFlow<()> {
        match self.slots.get(byte) {
            (slot, length @ 1..) => out.put(slot, length),
            _ => match self.entry(byte) {
                Entry::Replace(spelling) => out.put_slice(spelling),
                Entry::Keep | Entry::Stop => return Break(()),
            },
        }
        Continue(())
    }
}
