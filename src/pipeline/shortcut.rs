//! Converts a short text by plain replacement. On 30 bytes, a stage spends several times as long
//! on its delimiters and its state as on the text.
//!
//! The replacements are those of the stage's own table, which holds in the middle of a text. Each
//! is kept only if the stage also makes it alone, that is, at both ends.

use super::{Direction, Plan};
use crate::engine::{Cursor, NonAscii, Role, Spans, Stage, Table};
use crate::kernel::{Entry, may_start_hidden};

/// On a longer text the vector loops make up for the stage.
const MAX_TEXT: usize = 256;
/// A text that every form writes as it is, and that no delimiter has.
const SAMPLE: &str = "k";

pub(crate) struct Shortcut {
    /// The delimiters that are taken off the input, and those that are put around the result.
    removed: [String; 2],
    added: [String; 2],
    is_plain: [bool; 256],
    /// By their first byte. Both sides are ASCII.
    replacements: [Vec<[String; 2]>; 128],
    stops_at_hidden: bool,
}

impl Shortcut {
    /// The shortcut for a `plan` of one stage that works by a table.
    pub fn of(plan: &Plan) -> Option<Self> {
        let mut chain = plan.build().ok()?;
        let writing = Plan { direction: Direction::Encode, ..plan.clone() };
        let literal = String::from_utf8(writing.convert(SAMPLE.as_bytes()).ok()?).ok()?;
        let delimiters = <[&str; 2]>::from(literal.split_once(SAMPLE)?).map(str::to_owned);
        let mut shortcut = match plan.direction {
            Direction::Encode => Self::writing(chain.only_stage()?, delimiters)?,
            Direction::Decode => Self::reading(chain.only_stage()?, delimiters)?,
        };
        shortcut.keep_what_is_confirmed(plan)?;
        Some(shortcut)
    }

    /// The result, unless `text` needs the stage itself.
    #[inline]
    pub fn convert(&self, text: &str) -> Option<String> {
        let mut rest = strip(text, &self.removed)?;
        if !(1..=MAX_TEXT).contains(&rest.len()) {
            return None;
        }
        let mut result = String::with_capacity(2 * rest.len() + 8);
        push_short(&mut result, &self.added[0]);
        while let Some(at) = self.find_special(rest.as_bytes()) {
            let special = &rest.as_bytes()[at..];
            let candidates = self.replacements.get(usize::from(special[0]))?;
            let [old, new] = candidates.iter().find(|[old, _]| starts_with(special, old))?;
            result.push_str(&rest[..at]);
            push_short(&mut result, new);
            rest = &rest[at + old.len()..];
        }
        result.push_str(rest);
        push_short(&mut result, &self.added[1]);
        Some(result)
    }

    /// The offset of the first byte that can't be copied.
    #[inline]
    fn find_special(&self, text: &[u8]) -> Option<usize> {
        let is_plain = |byte: &u8| self.is_plain[usize::from(*byte)];
        // One branch for eight bytes is much faster than one for each.
        let is_all_plain =
            |group: &&[u8; 8]| group.iter().fold(true, |all, byte| all & is_plain(byte));
        let start = 8 * text.as_chunks().0.iter().take_while(is_all_plain).count();
        (start..text.len()).find(|&at| !is_plain(&text[at]) && !self.is_visible(&text[at..]))
    }

    /// Whether `text` starts with a character that only looked as if it might be hidden.
    #[inline]
    fn is_visible(&self, text: &[u8]) -> bool {
        self.stops_at_hidden
            && matches!(*text, [first @ 0xc0..=0xff, second, ..] if !may_start_hidden(first, second))
    }

    fn writing(stage: &mut dyn Stage, delimiters: [String; 2]) -> Option<Self> {
        stage.run(&mut Cursor::new(b"", 0, None, false), &mut Vec::new()).ok()?;
        let Table::Writing(table, non_ascii) = stage.table()? else { return None };
        let stops_at_hidden = non_ascii == NonAscii::HiddenCharacters;
        let is_suspect =
            |first| stops_at_hidden && (0x80..0xc0).any(|second| may_start_hidden(first, second));
        let mut shortcut = Self {
            added: delimiters,
            stops_at_hidden,
            ..Self::copying(|byte| *table.entry(byte) == Entry::Keep && !is_suspect(byte))
        };
        for byte in 0..128 {
            if let Entry::Replace(spelling) = table.entry(byte) {
                shortcut.add_replacement(&[byte], spelling);
            }
        }
        Some(shortcut)
    }

    fn reading(stage: &mut dyn Stage, delimiters: [String; 2]) -> Option<Self> {
        let (grammar, opener) = (stage.grammar()?, &delimiters[0]);
        if !opener.is_empty() {
            let sample = delimiters.join(SAMPLE);
            let first = Spans::new(grammar, sample.as_bytes(), 0).skim(&mut Vec::new()).ok()?;
            first.filter(|first| *first == (Role::Opening, 0..opener.len()))?;
        }
        let table = grammar.shortcuts()?;
        let mut shortcut =
            Self { removed: delimiters, ..Self::copying(|byte| table.is_plain(byte)) };
        table.escapes().for_each(|(escape, byte)| shortcut.add_replacement(escape, &[byte]));
        Some(shortcut)
    }

    fn copying(is_plain: impl Fn(u8) -> bool) -> Self {
        Self {
            removed: Default::default(),
            added: Default::default(),
            is_plain: std::array::from_fn(|byte| is_plain(byte as u8)),
            replacements: std::array::from_fn(|_| Vec::new()),
            stops_at_hidden: false,
        }
    }

    fn add_replacement(&mut self, old: &[u8], new: &[u8]) {
        if old.is_ascii() && new.is_ascii() {
            let pair = [old, new].map(|side| String::from_utf8_lossy(side).into_owned());
            self.replacements[usize::from(old[0])].push(pair);
        }
    }

    fn keep_what_is_confirmed(&mut self, plan: &Plan) -> Option<()> {
        let mut chain = plan.build().ok();
        let mut confirms = |old: &str, new: &str| {
            let text = self.removed.join(old);
            match chain.as_mut().map(|chain| chain.convert_whole(text.as_bytes())) {
                Some(Ok(result)) => result == self.added.join(new).as_bytes(),
                _ => {
                    chain = plan.build().ok();
                    false
                }
            }
        };
        for byte in 0..128_u8 {
            let (index, itself) = (usize::from(byte), char::from(byte).to_string());
            self.is_plain[index] = self.is_plain[index] && confirms(&itself, &itself);
            self.replacements[index].retain(|[old, new]| confirms(old, new));
        }
        confirms(SAMPLE, SAMPLE).then_some(())
    }
}

/// The inside of `text`, if it has these delimiters.
#[inline]
fn strip<'a>(text: &'a str, [open, close]: &[String; 2]) -> Option<&'a str> {
    let (inside, end) = text.split_at_checked(text.len().checked_sub(close.len())?)?;
    let has_both = starts_with(inside.as_bytes(), open) && starts_with(end.as_bytes(), close);
    has_both.then(|| &inside[open.len()..])
}

/// For a byte or two of ASCII, this is faster than the call of `memcpy` that `push_str` makes.
#[inline(always)]
fn push_short(result: &mut String, text: &str) {
    match *text.as_bytes() {
        [only @ 0..0x80] => result.push(only.into()),
        [first @ 0..0x80, second @ 0..0x80] => {
            result.push(first.into());
            result.push(second.into());
        }
        [] => {}
        _ => result.push_str(text),
    }
}

/// Likewise, this spares a call of `memcmp`.
#[inline]
fn starts_with(text: &[u8], start: &str) -> bool {
    text.len() >= start.len() && text.iter().zip(start.bytes()).all(|(&one, other)| one == other)
}
