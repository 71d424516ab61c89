//! Where parentheses go in a long run of `||`.
//!
//! SQLite refuses an expression more than 1,000 deep, and each `||` of a flat run adds a level.
//! So the first hundred pieces stand alone, the next ones go in a hundred groups of a hundred,
//! the next in a hundred groups of such groups, and so on. That needs no look at what is to come,
//! and a billion pieces are under 600 deep.

const GROUP: u64 = 100;

/// The place of one piece in the run.
#[derive(Clone, Copy, Default)]
pub(super) struct PieceNumber {
    depth: u32,
    /// How many pieces of this depth come before it.
    index: u64,
}

impl PieceNumber {
    /// How many groups the piece is in.
    pub fn depth(self) -> usize {
        self.depth as usize
    }

    pub fn next(self) -> Self {
        if self.index + 1 == GROUP.pow(self.depth + 1) {
            Self { depth: self.depth + 1, index: 0 }
        } else {
            Self { index: self.index + 1, ..self }
        }
    }

    pub fn groups_opened(self) -> usize {
        self.boundaries_at(self.index)
    }

    pub fn groups_closed(self) -> usize {
        self.boundaries_at(self.index + 1)
    }

    fn boundaries_at(self, index: u64) -> usize {
        (1..=self.depth).take_while(|&level| index.is_multiple_of(GROUP.pow(level))).count()
    }
}
