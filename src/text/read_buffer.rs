//! The bytes that have been read from a stream and not yet used.

use std::io::{self, Read, Write};

/// The first read is small, so that a short input touches little memory.
const FIRST_READ: usize = 4096;
const LATER_READS: usize = 64 * 1024;
/// On some CPUs the system copies to any other address at a half or a quarter of the speed.
const ALIGNMENT: usize = 64;

#[derive(Default)]
pub(crate) struct ReadBuffer {
    bytes: Vec<u8>,
    /// `bytes[start..end]` is the rest.
    start: usize,
    end: usize,
    has_filled_a_read: bool,
}

impl ReadBuffer {
    pub fn rest(&self) -> &[u8] {
        &self.bytes[self.start..self.end]
    }

    /// Moves past the first `count` bytes of the rest, and returns them.
    pub fn take(&mut self, count: usize) -> &[u8] {
        self.start += count;
        &self.bytes[self.start - count..self.start]
    }

    /// Adds what one read of `source` gives, and returns its length, which is zero at the end.
    pub fn read_from(&mut self, source: &mut impl Read) -> io::Result<usize> {
        let size = if self.has_filled_a_read { LATER_READS } else { FIRST_READ };
        let room = self.make_room(size);
        let count = loop {
            match source.read(room) {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                outcome => break outcome?,
            }
        };
        self.end += count;
        self.has_filled_a_read |= count == size;
        Ok(count)
    }

    /// Moves the rest to the front, so that it ends at an aligned place with `size` bytes after it.
    fn make_room(&mut self, size: usize) -> &mut [u8] {
        let kept = self.end - self.start;
        self.bytes.resize(self.bytes.len().max(kept + ALIGNMENT + size), 0);
        let start = self.bytes[kept..].as_ptr().addr().wrapping_neg() % ALIGNMENT;
        self.bytes.copy_within(self.start..self.end, start);
        (self.start, self.end) = (start, start + kept);
        &mut self.bytes[self.end..][..size]
    }
}

impl Write for ReadBuffer {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.make_room(bytes.len()).copy_from_slice(bytes);
        self.end += bytes.len();
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
