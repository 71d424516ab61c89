//! What the user said about substitutions.

use std::collections::BTreeMap;

use super::Value;
use crate::engine::Fault;
use crate::error::ErrorKind;

#[derive(Clone, Debug, Default)]
pub(crate) struct Substitutions {
    /// The texts given with `--var`. They are never scanned for escapes.
    pub variables: BTreeMap<String, String>,
    /// Whether a substitution that can't be computed is left as written.
    pub keep: bool,
}

impl Substitutions {
    /// Whether the substitution that has this `fault` is left as written.
    pub fn keeps(&self, fault: &Fault) -> bool {
        self.keep && fault.kind == ErrorKind::Substitution
    }

    pub fn lookup(&self, name: &str) -> Option<Value> {
        self.variables.get(name).map(|text| Value::text(text.as_bytes()))
    }
}
