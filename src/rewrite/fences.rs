//! What `fmt` keeps out of: the regions between `escgen:off` and `escgen:on` comments, and the
//! blocks that `sync` generates.

use memchr::memmem;

use super::sync;
use crate::engine::Fault;
use crate::syntax::source::{Found, Regions, Source};

const SWITCH_START: &[u8] = b"escgen:o";

/// What the comments of `source` fence.
pub(super) fn fenced(source: Source) -> Result<Regions, Fault> {
    let mut switches = Vec::new();
    if memmem::find(source.text, SWITCH_START).is_some() {
        source.scan(&mut |found| {
            if let Found::Comment(span) = found {
                switches
                    .extend(switch(&source.text[span.clone()]).map(|switch| (span.start, switch)));
            }
            Ok(())
        })?;
    }
    Ok(between(switches, source.text.len()))
}

/// The same for a text whose comments are not known, where any line may be one.
pub(super) fn fenced_by_lines(text: &[u8]) -> Regions {
    let mut end = 0;
    let switches = text.split_inclusive(|&byte| byte == b'\n').filter_map(|line| {
        end += line.len();
        Some((end - line.len(), switch(line)?))
    });
    between(switches.collect(), text.len())
}

pub(super) fn generated(text: &[u8]) -> Result<Regions, Fault> {
    let blocks = sync::find_blocks(text, sync::Markup::Code)?;
    Ok(Regions(blocks.into_iter().map(|block| block.content).collect()))
}

/// A fence that is never closed runs to the `end`.
fn between(mut switches: Vec<(usize, Switch)>, end: usize) -> Regions {
    switches.push((end, Switch::On));
    switches.sort_by_key(|&(at, _)| at);
    let (mut regions, mut open) = (Vec::new(), None);
    for (at, switch) in switches {
        match switch {
            Switch::Off => open = open.or(Some(at)),
            Switch::On => regions.extend(open.take().map(|start| start..at)),
        }
    }
    Regions(regions)
}

enum Switch {
    Off,
    On,
}

/// A switch is the first word on a line of its comment, so that prose can mention one.
fn switch(comment: &[u8]) -> Option<Switch> {
    memmem::find(comment, SWITCH_START)?;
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
