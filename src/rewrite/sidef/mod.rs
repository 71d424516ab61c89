//! The literals of Sidef sources.

use super::{Formatter, Preferences, Proposal, Rewriter, Scan};
use crate::engine::Fault;
use crate::error::Error;

pub(super) const FORMATTER: Formatter =
    Formatter { language: "sidef", extensions: &["sf", "sm"], rewriter };

fn rewriter(_preferences: &Preferences) -> Result<Box<dyn Rewriter>, Error> {
    Ok(Box::new(Sidef))
}

struct Sidef;

impl Rewriter for Sidef {
    fn propose(&self, _source: &[u8]) -> Result<Proposal, Fault> {
        Ok(Proposal::default())
    }

    fn scan(&self, _source: &[u8]) -> Result<Scan, Fault> {
        Ok(Scan::default())
    }
}
