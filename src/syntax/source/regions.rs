//! Parts of a source that must stay as they are.

use std::ops::Range;

/// In order and apart.
#[derive(Clone, Debug, Default)]
pub(crate) struct Regions(pub Vec<Range<usize>>);

impl Regions {
    pub fn meet(&self, span: &Range<usize>) -> bool {
        let next = self.0.partition_point(|region| region.end <= span.start);
        self.0.get(next).is_some_and(|region| region.start < span.end.max(span.start + 1))
    }
}
