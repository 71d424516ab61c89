//! What gives a language's literals away when nobody has said which language they are in.

use memchr::memmem;

use crate::engine::{Role, Spans};

/// How `auto` and `expand` recognise a language.
#[derive(Debug)]
pub(crate) struct Marks {
    pub standing: Standing,
    /// Spellings that mean something here and seldom occur elsewhere. No other reading of a text
    /// that has one wins in silence.
    pub own: &'static [Mark],
    /// How the programs that write the language spell a value.
    pub habits: &'static [Habit],
    /// Whether a text looks like a whole literal. That the language can read it is not enough:
    /// a shell reads `word`, which is no sign that anything was quoted.
    pub looks: fn(&[u8]) -> Looks,
    /// How those literals start that have no quote at their start.
    pub other_openings: &'static [&'static str],
    /// Whether a value is a document in this language. A wrong reading would have spoilt it.
    pub is_document: fn(&[u8]) -> bool,
}

impl Marks {
    /// Those of a language that is read only when it is named.
    pub const NONE: Self = Self {
        standing: Standing::OnlyWithMarks,
        own: &[],
        habits: &[],
        looks: |_| Looks::Doubtful,
        other_openings: &[],
        is_document: |_| false,
    };

    /// Those of a language whose literals end in a quote.
    pub const fn quoted(standing: Standing) -> Self {
        Self { standing, looks: Looks::by_last_quote, ..Self::NONE }
    }

    /// Whether `text` has any. It `is_wrapped` if it came out of a layer of another language.
    pub fn are_in(&self, text: &[u8], is_wrapped: bool) -> bool {
        self.own.iter().any(|mark| match *mark {
            Mark::Text(mark) => contains(text, mark),
            Mark::Opening(opening) => text.trim_ascii_start().starts_with(opening.as_bytes()),
            Mark::Test(is_in) => is_in(text),
            Mark::Faint(is_in) => !is_wrapped && is_in(text),
        })
    }

    pub fn judge(&self, text: &[u8]) -> Looks {
        let opens = |opening: &&str| text.trim_ascii_start().starts_with(opening.as_bytes());
        if self.other_openings.iter().any(opens) { Looks::Quoted } else { (self.looks)(text) }
    }
}

/// When a language is asked. Of several that agree on a value, the first in this order is named.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Standing {
    /// It wins whenever it has an escape to show and leaves no other language's marks undecoded.
    Default,
    /// Logs are full of it, so `expand` tries its habits unasked. Lower numbers come first.
    Everyday(u8),
    Ordinary,
    Rare,
    /// It reads nearly any quotes in a way of its own. So it counts only where it has marks or
    /// habits to show, or where no other language reads the text.
    LastResort,
    OnlyWithMarks,
}

#[derive(Debug)]
pub(crate) enum Mark {
    /// These bytes, anywhere in the text.
    Text(&'static str),
    /// These bytes, at its start.
    Opening(&'static str),
    Test(fn(&[u8]) -> bool),
    /// The same, for what turns up by chance too often to count inside another language's layer.
    Faint(fn(&[u8]) -> bool),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Looks {
    Plain,
    /// It passes for a literal only if the user has named the language.
    Doubtful,
    Quoted,
}

impl Looks {
    pub fn by_last_quote(text: &[u8]) -> Self {
        // Raw strings end in `"#`, and joined pieces may end in `")`.
        let last = text.trim_ascii().iter().rfind(|byte| !b"#)".contains(byte));
        if last.is_some_and(is_quote) { Self::Quoted } else { Self::Plain }
    }
}

/// The spelling of one everyday writer, which always writes a literal in one piece.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Habit {
    /// Its opening delimiters, with spaces between them.
    pub openings: &'static str,
    /// Its escapes, with spaces between them. `.` stands for any byte and a last `*` for any rest.
    /// `h` and `H` stand for a hex digit in lower and upper case, in the number of anything but an
    /// ASCII letter or digit.
    pub escapes: &'static str,
    /// Which of the backslash and the line feed it may leave as they are.
    pub bare: &'static [u8],
    /// What else holds for all that it writes.
    pub when: fn(&[u8]) -> bool,
}

impl Habit {
    /// Several lines between double quotes, with nothing to escape.
    pub const PLAIN_LINES: Self = Self {
        bare: b"\n",
        when: |literal| contains(literal.trim_ascii(), "\n") && !contains(literal, "$"),
        ..Self::new("\"", "")
    };

    pub const fn new(openings: &'static str, escapes: &'static str) -> Self {
        Self { openings, escapes, bare: b"", when: |_| true }
    }

    pub fn opens_with(&self, opening: &[u8]) -> bool {
        self.openings.split(' ').any(|known| known.as_bytes() == opening)
    }

    /// Whether this writer would have written all of `text`, which `spans` is about to read.
    /// Only what is read before a fault is judged.
    pub fn fits(&self, text: &[u8], mut spans: Spans) -> bool {
        // Without an escape, only a writer that leaves some awkward byte bare has anything to show.
        let (mut value, mut is_closed, mut is_telling) = (Vec::new(), false, !self.bare.is_empty());
        while let Ok(Some((role, span))) = spans.next(&mut value) {
            let written = &text[span];
            let is_usual = match role {
                _ if is_closed || role == Role::Between => written.trim_ascii().is_empty(),
                Role::Opening => self.opens_with(written),
                Role::Text => {
                    b"\\\n".iter().all(|byte| self.bare.contains(byte) || !written.contains(byte))
                }
                Role::Escape => self.writes(written, &value),
                Role::Layout => self.bare.contains(&b'\n'),
                _ => role == Role::Closing,
            };
            if !is_usual {
                return false;
            }
            is_closed |= role == Role::Closing;
            is_telling |= role == Role::Escape;
            value.clear();
        }
        is_telling && (self.when)(text)
    }

    fn writes(&self, escape: &[u8], value: &[u8]) -> bool {
        let may_be_numbered = !value.iter().all(u8::is_ascii_alphanumeric);
        let agrees = |(&expected, &byte): (&u8, &u8)| match expected {
            b'.' => true,
            b'h' => may_be_numbered && matches!(byte, b'0'..=b'9' | b'a'..=b'f'),
            b'H' => may_be_numbered && matches!(byte, b'0'..=b'9' | b'A'..=b'F'),
            _ => byte == expected,
        };
        self.escapes.split(' ').any(|pattern| {
            let start = pattern.trim_end_matches('*').as_bytes();
            let has_rest = start.len() < pattern.len();
            (escape.len() == start.len() || has_rest && escape.len() > start.len())
                && start.iter().zip(escape).all(agrees)
        })
    }
}

pub(crate) fn contains(text: &[u8], part: &str) -> bool {
    memmem::find(text, part.as_bytes()).is_some()
}

/// The offset after each `part` of `text`.
pub(crate) fn ends_of<'a>(text: &'a [u8], part: &'a str) -> impl Iterator<Item = usize> + 'a {
    memmem::find_iter(text, part).map(|start| start + part.len())
}

/// Whether a line of `text` other than the first starts with `start` after its spaces.
pub(crate) fn has_continuation(text: &[u8], start: &str) -> bool {
    let mut lines = text.split(|&byte| byte == b'\n').skip(1);
    lines.any(|line| line.trim_ascii_start().starts_with(start.as_bytes()))
}

pub(crate) fn is_quote(byte: &u8) -> bool {
    b"\"'`".contains(byte)
}
