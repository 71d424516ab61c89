//! The limits on one computation, and the ways it can fail.

use std::borrow::Cow;
use std::ops::Range;

use crate::engine::Fault;
use crate::error::ErrorKind;

pub(crate) const MAX_NESTING: usize = 256;
const MAX_VALUE_BYTES: usize = 64 << 20;
/// Room for a value of the largest size and the parts it was made from.
const MAX_TOTAL_BYTES: usize = 2 * MAX_VALUE_BYTES + (1 << 20);
const MAX_STEPS: usize = 4_000_000;
/// A token is scanned again whenever a chunk runs out before its substitution ends.
const STEPS_PER_TOKEN: usize = 4;

/// Why an expression has no value.
#[derive(Clone, Debug)]
pub(crate) enum Failure {
    /// The real language would refuse it too.
    Invalid(Cow<'static, str>),
    /// It lies outside the subset that escgen computes.
    Unsupported(Cow<'static, str>),
    /// A variable that no `--var` gives.
    Unbound(String),
    Limit(&'static str),
}

impl Failure {
    pub const OVERFLOW: Self = Self::Limit("the number is too large");

    pub fn invalid(reason: impl Into<Cow<'static, str>>) -> Self {
        Self::Invalid(reason.into())
    }

    pub fn unsupported(reason: impl Into<Cow<'static, str>>) -> Self {
        Self::Unsupported(reason.into())
    }

    pub fn more_than_a_name() -> Self {
        Self::unsupported("it is more than the name of a variable")
    }

    /// Only a fault of the kind `Substitution` is excused by `--keep-substitutions`.
    pub fn at(self, span: Range<usize>) -> Fault {
        let cannot_compute = |kind: ErrorKind, reason: &str| {
            Fault::new(kind, span.clone(), format!("can't compute this: {reason}"))
        };
        match self {
            Self::Invalid(reason) => cannot_compute(ErrorKind::Syntax, &reason),
            Self::Limit(reason) => cannot_compute(ErrorKind::Limit, reason),
            Self::Unsupported(reason) => cannot_compute(ErrorKind::Substitution, &reason)
                .with_help("⟪keep-substitutions⟫ leaves it as written"),
            Self::Unbound(name) => {
                cannot_compute(ErrorKind::Substitution, &format!("`{name}` has no value"))
                    .with_help(format!(
                        "give it with ⟪var {name}=TEXT⟫, or leave it with ⟪keep-substitutions⟫"
                    ))
            }
        }
    }
}

/// What one outermost expression has spent. Everything is paid for before it is done.
#[derive(Debug, Default)]
pub(crate) struct Budget {
    nesting: usize,
    bytes: usize,
    steps: usize,
}

impl Budget {
    /// Goes one level deeper; [`leave`](Self::leave) comes back.
    pub fn enter(&mut self) -> Result<(), Failure> {
        self.nesting += 1;
        within(self.nesting, MAX_NESTING, "it nests more than 256 deep")
    }

    pub fn leave(&mut self) {
        self.nesting -= 1;
    }

    pub fn spend_steps(&mut self, steps: usize) -> Result<(), Failure> {
        self.steps = self.steps.saturating_add(steps);
        within(self.steps, MAX_STEPS, "it takes too many steps")
    }

    /// Pays for a token on the way to the end of a substitution.
    pub fn scan_token(&mut self) -> Result<(), Failure> {
        self.spend_steps(STEPS_PER_TOKEN)
    }

    /// Pays for `added` bytes on a value that holds `held` already.
    pub fn grow(&mut self, held: usize, added: usize) -> Result<(), Failure> {
        within(held.saturating_add(added), MAX_VALUE_BYTES, "the value is larger than 64 MiB")?;
        self.bytes += added;
        within(self.bytes, MAX_TOTAL_BYTES, "it takes too much memory")
    }

    /// Appends `piece` to a string under construction.
    pub fn append(&mut self, text: &mut Vec<u8>, piece: &[u8]) -> Result<(), Failure> {
        self.grow(text.len(), piece.len())?;
        text.extend_from_slice(piece);
        Ok(())
    }
}

fn within(amount: usize, limit: usize, reason: &'static str) -> Result<(), Failure> {
    if amount <= limit { Ok(()) } else { Err(Failure::Limit(reason)) }
}
