//! The output of a line in which literals give way to their values, and the limits on that.

/// The most layers, or brackets, that may be open at once.
pub(crate) const MAX_NESTING: usize = 256;
/// The most that the open layers of a line may take together, and the most that it may grow to.
const MAX_HELD: usize = 512 << 20;

/// The limit that a line has passed.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Excess {
    Nesting,
    Memory,
}

#[derive(Default)]
pub(crate) struct Nested {
    pub bytes: Vec<u8>,
    /// Each offset at which the depth changes, and the depth from there on, if these are wanted.
    pub depths: Option<Vec<(usize, usize)>>,
    depth: usize,
    max_depth: usize,
    held: usize,
    spare_values: Vec<Vec<u8>>,
}

/// A place in the output that it can be taken back to.
#[derive(Clone, Copy)]
pub(crate) struct Checkpoint {
    bytes: usize,
    depths: usize,
}

impl Nested {
    pub fn new(max_depth: usize, notes_depths: bool) -> Self {
        Self { max_depth, depths: notes_depths.then(Vec::new), ..Self::default() }
    }

    pub fn push(&mut self, bytes: &[u8]) {
        self.bytes.extend_from_slice(bytes);
    }

    pub fn depth(&self) -> usize {
        self.depth
    }

    pub fn may_descend(&self) -> bool {
        self.depth < self.max_depth
    }

    /// An empty buffer, to read a value into and give to [`descend`](Self::descend).
    pub fn new_value(&mut self) -> Vec<u8> {
        self.spare_values.pop().unwrap_or_default()
    }

    /// Has `write` write what stands for `value`, one layer deeper.
    pub fn descend<T>(
        &mut self,
        mut value: Vec<u8>,
        write: impl FnOnce(&mut Self, &[u8]) -> Result<T, Excess>,
    ) -> Result<T, Excess> {
        if self.depth == MAX_NESTING {
            return Err(Excess::Nesting);
        }
        self.check_size(self.held + value.len())?;
        self.held += value.len();
        self.set_depth(self.depth + 1);
        let outcome = write(self, &value);
        self.set_depth(self.depth - 1);
        self.held -= value.len();
        value.clear();
        value.shrink_to(MAX_HELD / MAX_NESTING);
        self.spare_values.push(value);
        outcome
    }

    pub fn check_size(&self, held: usize) -> Result<(), Excess> {
        if held.max(self.bytes.len()) > MAX_HELD { Err(Excess::Memory) } else { Ok(()) }
    }

    pub fn checkpoint(&self) -> Checkpoint {
        Checkpoint { bytes: self.bytes.len(), depths: self.depths.as_ref().map_or(0, Vec::len) }
    }

    pub fn roll_back(&mut self, checkpoint: Checkpoint) {
        self.bytes.truncate(checkpoint.bytes);
        if let Some(depths) = &mut self.depths {
            depths.truncate(checkpoint.depths);
        }
    }

    pub fn clear(&mut self) {
        self.roll_back(Checkpoint { bytes: 0, depths: 0 });
    }

    fn set_depth(&mut self, depth: usize) {
        self.depth = depth;
        if let Some(depths) = &mut self.depths {
            depths.push((self.bytes.len(), depth));
        }
    }
}
