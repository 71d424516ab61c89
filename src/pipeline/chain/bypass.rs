//! Takes ordinary text past several layers of one language in a single pass, by a table composed
//! from theirs. Whatever that table does not know takes the detour through the layers themselves.
//!
//! Faults keep their true places. A language refuses nothing of what it wrote itself, so only the
//! first of the writers needs to know its place. Readers are passed by whole lines only, and only
//! if each line of theirs is a line of the value, so all have moved down by the same number.

use std::sync::Arc;

use memchr::{memchr, memrchr};

use crate::engine::{NonAscii, Table};
use crate::kernel::{Contraction, Entry, Expansion, OUTPUT_BATCH, find_hidden};

/// Less input than this waits for more, or at the end of a text takes the detour.
pub(super) const MIN_INPUT: usize = 1024;
/// A spelling that composes to more than this is left to the layers.
const MAX_SPELLING: usize = 4096;

pub(super) struct Bypass {
    pub skipped_links: usize,
    /// None until all the layers have been in their bodies at once.
    composed: Option<Composed>,
    /// The least length of the next detour. It doubles while the table gets nowhere.
    least_detour: usize,
    /// Whether the composed table was found to hold, and no layer has run since.
    holds: bool,
}

enum Composed {
    Writing {
        table: Box<Expansion>,
        stops_at_hidden: bool,
    },
    /// `parts` are the tables it was composed from, which must still be the layers' own.
    Reading {
        table: Box<Contraction>,
        parts: Vec<Arc<Contraction>>,
    },
    Impossible,
}

impl Bypass {
    pub fn new(skipped_links: usize) -> Self {
        Self { skipped_links, composed: None, least_detour: 1, holds: false }
    }

    /// How much of `text` should go through the layers before the next try: up to a line feed,
    /// where none of them is likely to be in the middle of an escape.
    pub fn detour(&mut self, text: &[u8]) -> usize {
        let text = &text[..text.len().min(OUTPUT_BATCH)];
        let least = self.least_detour.min(text.len());
        self.least_detour = OUTPUT_BATCH.min(2 * self.least_detour);
        memchr(b'\n', &text[least..]).map_or(text.len(), |newline| least + newline)
    }

    /// Notes that text takes the detour, which may change the state of any layer.
    pub fn note_detour(&mut self) {
        self.holds = false;
    }

    /// Converts a prefix of `text` as the layers with these `tables` would, and returns its length.
    pub fn run<'a>(
        &mut self,
        tables: impl Iterator<Item = Option<Table<'a>>>,
        text: &[u8],
        out: &mut Vec<u8>,
    ) -> usize {
        self.holds = self.holds || self.compose_or_confirm(tables);
        let text = &text[..text.len().min(OUTPUT_BATCH)];
        let used = match self.composed.as_ref().filter(|_| self.holds) {
            Some(Composed::Writing { table, stops_at_hidden }) => {
                let all_but_last = &text[..text.len() - 1];
                let hidden = stops_at_hidden.then(|| find_hidden(all_but_last)).flatten();
                table.run(&all_but_last[..hidden.unwrap_or(all_but_last.len())], out)
            }
            Some(Composed::Reading { table, .. }) => read_whole_lines(table, text, out),
            Some(Composed::Impossible) | None => 0,
        };
        if used >= MIN_INPUT {
            self.least_detour = 1;
        }
        used
    }

    /// Whether the composed table does the work of these `tables`.
    fn compose_or_confirm<'a>(&mut self, tables: impl Iterator<Item = Option<Table<'a>>>) -> bool {
        let Some(tables) = tables.collect::<Option<Vec<_>>>() else { return false };
        match self.composed.get_or_insert_with(|| Composed::compose(&tables)) {
            Composed::Writing { .. } => true,
            Composed::Reading { parts, .. } => {
                readers(&tables).map(Arc::as_ptr).eq(parts.iter().map(Arc::as_ptr))
            }
            Composed::Impossible => false,
        }
    }
}

impl Composed {
    fn compose(tables: &[Table]) -> Self {
        let (writers, treatments): (Vec<_>, Vec<_>) = writers(tables).unzip();
        if writers.len() == tables.len() {
            let table = Box::new(Expansion::new(|byte| write_through(&writers, byte)));
            return Self::Writing {
                table,
                stops_at_hidden: treatments.contains(&NonAscii::HiddenCharacters),
            };
        }
        let parts: Vec<_> = readers(tables).cloned().collect();
        compose_readers(&parts)
            .map_or(Self::Impossible, |table| Self::Reading { table: Box::new(table), parts })
    }
}

fn writers<'a>(tables: &[Table<'a>]) -> impl Iterator<Item = (&'a Expansion, NonAscii)> {
    tables.iter().filter_map(|table| {
        if let &Table::Writing(table, non_ascii) = table { Some((table, non_ascii)) } else { None }
    })
}

fn readers<'a>(tables: &[Table<'a>]) -> impl Iterator<Item = &'a Arc<Contraction>> {
    tables
        .iter()
        .filter_map(|table| if let &Table::Reading(table) = table { Some(table) } else { None })
}

fn write_through(layers: &[&Expansion], byte: u8) -> Entry {
    if layers.iter().all(|layer| *layer.entry(byte) == Entry::Keep) {
        return Entry::Keep;
    }
    let spelling = layers.iter().try_fold(vec![byte], |text, layer| {
        let mut spelling = Vec::new();
        (layer.run(&text, &mut spelling) == text.len() && spelling.len() <= MAX_SPELLING)
            .then_some(spelling)
    });
    spelling.map_or(Entry::Stop, Entry::Replace)
}

/// Knows the innermost layer's escapes, as the outer layers most simply spell them.
fn compose_readers(layers: &[Arc<Contraction>]) -> Option<Contraction> {
    let (innermost, outer) = layers.split_last()?;
    let wrap = |(spelling, value): (&[u8], u8)| {
        let wrapped =
            outer.iter().rev().try_fold(spelling.to_vec(), |text, layer| spell(layer, &text))?;
        let line_feeds = wrapped.iter().filter(|&&byte| byte == b'\n').count();
        let keeps_lines =
            if value == b'\n' { line_feeds == 1 && wrapped[0] == b'\n' } else { line_feeds == 0 };
        keeps_lines.then_some((wrapped, value))
    };
    let is_special = |byte: u8| layers.iter().any(|layer| !layer.is_plain(byte));
    let table = Contraction::new(is_special, innermost.escapes().filter_map(wrap));
    let reads_lines = table.is_plain(b'\n') || table.escapes().any(|(_, value)| value == b'\n');
    reads_lines.then_some(table)
}

/// What `layer` would read as `text`.
fn spell(layer: &Contraction, text: &[u8]) -> Option<Vec<u8>> {
    let mut spelling = Vec::new();
    for &byte in text {
        if layer.is_plain(byte) {
            spelling.push(byte);
        } else {
            spelling.extend_from_slice(layer.escapes().find(|&(_, value)| value == byte)?.0);
        }
    }
    (spelling.len() <= MAX_SPELLING).then_some(spelling)
}

/// Stops before the last line feed that it could read, where every layer will start a new line.
fn read_whole_lines(table: &Contraction, text: &[u8], out: &mut Vec<u8>) -> usize {
    let written = out.len();
    let used = table.run(text, out);
    out.truncate(written + memrchr(b'\n', &out[written..]).unwrap_or(0));
    memrchr(b'\n', &text[..used]).unwrap_or(0)
}
