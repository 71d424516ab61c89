//! What a form tells the reader beyond its delimiters and escapes.

use super::substitution::{self, SkipCode};
use super::{Characters, Step, is_blank};
use crate::engine::{Fault, Role, Stop, Unit};

/// What a hook has read. With none, whatever it did is undone and the reader goes on without it.
/// In a piece, `Role::Closing` and `Role::Between` end that piece.
pub(crate) type Outcome = Result<Option<Role>, Stop>;

/// Reads something of a language's own, from the byte that `step.input` is at.
pub(super) type Hook = fn(&mut Step) -> Outcome;

/// Characters that don't stand for themselves. Fixed and numeric escapes are read first.
#[derive(Clone, Copy)]
pub(crate) struct Special {
    pub(super) characters: Characters,
    pub(super) scope: Scope,
    reading: Reading,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Scope {
    Everywhere,
    Start,
    Bodies,
}

#[derive(Clone, Copy)]
enum Reading {
    Refuse { reason: &'static str, help: &'static str },
    Substitution { opener: &'static str, skip_code: SkipCode },
    Hook(Hook),
}

impl Special {
    /// The `reason` follows the character and a space, as in "`*` repeats what is before it".
    pub const fn refuse(
        characters: &'static str,
        reason: &'static str,
        help: &'static str,
    ) -> Self {
        Self::new(Characters::Listed(characters), Reading::Refuse { reason, help })
    }

    /// Code between an ASCII `opener` and the one byte that `skip_code` stops after. A plain name
    /// in it may be given a value; all else is refused or kept, as the user asked.
    pub const fn substitution(opener: &'static str, skip_code: SkipCode) -> Self {
        let first = Characters::One(opener.as_bytes()[0] as char);
        Self::new(first, Reading::Substitution { opener, skip_code })
    }

    pub const fn hook(characters: &'static str, hook: Hook) -> Self {
        Self::new(Characters::Listed(characters), Reading::Hook(hook))
    }

    const fn new(characters: Characters, reading: Reading) -> Self {
        Self { characters, scope: Scope::Everywhere, reading }
    }

    /// The same for other characters.
    pub const fn among(self, characters: Characters) -> Self {
        Self { characters, ..self }
    }

    /// The same, but only as the first thing in the first piece. That costs no speed.
    pub const fn at_start(self) -> Self {
        Self { scope: Scope::Start, ..self }
    }

    /// The same, but only for `unescape`.
    pub const fn in_bodies(self) -> Self {
        Self { scope: Scope::Bodies, ..self }
    }

    /// Reads from `unit`, which is one of its characters and comes next.
    pub(super) fn read(&self, unit: Unit, step: &mut Step) -> Outcome {
        match self.reading {
            Reading::Refuse { reason, help } => {
                let span = step.start..step.start + unit.len();
                Err(Fault::syntax(span, format!("{unit} {reason}")).with_help(help).into())
            }
            Reading::Substitution { opener, skip_code } => {
                substitution::read(opener, skip_code, step)
            }
            Reading::Hook(hook) => hook(step),
        }
    }
}

/// Hooks for a form whose white space has rules of its own. They serve whole literals only.
pub(crate) struct Layout {
    /// Reads what belongs to the opening delimiter after its quote, and may set the margin.
    pub open: fn(&mut Step) -> Result<(), Stop>,
    /// The bytes that the table must leave to `read`.
    pub stops_at: fn(u8) -> bool,
    /// It is asked before anything else, whatever byte comes next.
    pub read: Option<Hook>,
    /// How much to undo of the source that the table has just read, since what stopped the table
    /// may change its meaning. A line break drops the blanks before it, for example.
    pub take_back: Option<fn(&[u8]) -> TakenBack>,
    /// Completes the value when the input ends in a form that has no closing delimiter.
    pub end: fn(&mut Step),
}

#[derive(Default)]
pub(crate) struct TakenBack {
    pub source: usize,
    pub value: usize,
}

impl TakenBack {
    /// The blanks at the end of what was `read`.
    pub fn last_blanks(read: &[u8]) -> Self {
        let count = read.iter().rev().take_while(|&&byte| is_blank(byte)).count();
        Self { source: count, value: count }
    }
}

impl Layout {
    pub const NONE: Self =
        Self { open: |_| Ok(()), stops_at: |_| false, read: None, take_back: None, end: |_| {} };
}
