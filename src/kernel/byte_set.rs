//! A set of bytes, in the shapes that the back ends test it in.

use super::portable::Span;

/// A back end may find more members above 127 than there are: a table has the last word.
pub(super) struct ByteSet {
    #[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
    pub grid: super::grid::Grid,
    pub spans: Vec<Span>,
}

impl ByteSet {
    pub fn new(is_member: impl Fn(u8) -> bool) -> Self {
        let members: Vec<_> = (0..=u8::MAX).filter(|&byte| is_member(byte)).collect();
        let runs = members.chunk_by(|byte, next| byte + 1 == *next);
        Self {
            #[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
            grid: super::grid::Grid::new(is_member),
            spans: runs.map(|run| Span::new(run[0], run[run.len() - 1])).collect(),
        }
    }
}
