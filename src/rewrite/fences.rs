//! The regions between `escgen:off` and `escgen:on` comments.

use std::ops::Range;

use memchr::memmem;

use super::Change;

/// Parts of a source, in order and apart.
pub(super) struct Regions(pub Vec<Range<usize>>);

impl Regions {
    /// What the `comments` fence. A fence that is never closed runs to the end.
    pub fn fenced(source: &[u8], comments: &[Range<usize>]) -> Self {
        let mut switches: Vec<_> = comments
            .iter()
            .filter_map(|comment| Some((comment.start, switch(&source[comment.clone()])?)))
            .collect();
        switches.push((source.len(), Switch::On));
        switches.sort_by_key(|&(at, _)| at);
        let (mut regions, mut open) = (Vec::new(), None);
        for (at, switch) in switches {
            match switch {
                Switch::Off => open = open.or(Some(at)),
                Switch::On => regions.extend(open.take().map(|start| start..at)),
            }
        }
        Self(regions)
    }

    pub fn meet(&self, span: &Range<usize>) -> bool {
        let next = self.0.partition_point(|region| region.end <= span.start);
        self.0.get(next).is_some_and(|region| region.start < span.end.max(span.start + 1))
    }

    pub fn forbid(&self, change: &Change) -> bool {
        change.edits.iter().any(|edit| self.meet(&edit.span))
    }
}

enum Switch {
    Off,
    On,
}

/// A switch is the first word on a line of its comment, so that prose can mention one.
fn switch(comment: &[u8]) -> Option<Switch> {
    memmem::find(comment, b"escgen:o")?;
    comment.rsplit(|&byte| byte == b'\n').find_map(|line| {
        let mut words = line.split(|&byte| !byte.is_ascii_alphanumeric() && byte != b':');
        let word = words.find(|word| !word.is_empty())?;
        match word.strip_suffix(b":").unwrap_or(word) {
            b"escgen:off" => Some(Switch::Off),
            b"escgen:on" => Some(Switch::On),
            _ => None,
        }
    })
}
