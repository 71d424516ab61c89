//! What `--trace` shows of a layer.

/// How many bytes of each layer are kept to be shown.
const SHOWN: usize = 1024;

/// The start and the size of what one layer wrote for one text.
#[derive(Clone, Debug)]
pub(crate) struct Trace {
    pub title: String,
    pub start: Vec<u8>,
    pub size: usize,
}

impl Trace {
    pub(super) fn new(title: String) -> Self {
        Self { title, start: Vec::new(), size: 0 }
    }

    pub(super) fn record(&mut self, bytes: &[u8]) {
        self.size += bytes.len();
        self.start.extend_from_slice(&bytes[..bytes.len().min(SHOWN - self.start.len())]);
    }

    /// Hands over what was recorded, and starts afresh.
    pub(super) fn take(&mut self) -> Self {
        std::mem::replace(self, Self::new(self.title.clone()))
    }
}
