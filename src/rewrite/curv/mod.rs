//! The literals of Curv sources.

use super::{Formatter, Preferences, Proposal, Rewriter, Scan};
use crate::engine::Fault;
use crate::error::Error;

pub(crate) const FORMATTER: Formatter =
    Formatter { language: "curv", extensions: &["curv"], rewriter };

fn rewriter(_preferences: &Preferences) -> Result<Box<dyn Rewriter>, Error> {
    Ok(Box::new(Curv))
}

struct Curv;

impl Rewriter for Curv {
    fn propose(&self, _source: &[u8]) -> Result<Proposal, Fault> {
        Ok(Proposal::default())
    }

    fn scan(&self, _source: &[u8]) -> Result<Scan, Fault> {
        Ok(Scan::default())
    }
}
