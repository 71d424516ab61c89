//! From a language's proposal to a result that is proved to be the same program.

use std::borrow::Cow;

use super::fences::Regions;
use super::proposal::apply;
use super::scan::{unscannable, verify};
use super::{Change, Proposal, Rewriter, Scan, sync};
use crate::engine::{Fault, Position};
use crate::error::Error;
use crate::syntax::banner::is_generated;

/// Each round settles at least one level of nesting, of which there are at most 256.
const MAX_ROUNDS: usize = 260;
/// More of a line than a message shows.
const EXCERPT: usize = 256;

/// What is to become of one source.
#[derive(Debug, Default)]
pub(crate) struct Revision {
    /// None if nothing changes.
    pub result: Option<Vec<u8>>,
    pub findings: Vec<Finding>,
    pub warnings: Vec<Error>,
}

/// A place that changes, and why.
#[derive(Debug)]
pub(crate) struct Finding {
    pub line: u64,
    pub column: u64,
    pub reason: Cow<'static, str>,
}

/// Makes the changes that `rewriter` proposes, or says why `source` must be left alone.
pub(crate) fn revise(rewriter: &dyn Rewriter, source: &[u8]) -> Result<Revision, Error> {
    let outcome = if rewriter.is_migration() {
        migrate(rewriter, source)
    } else if is_generated(source) {
        return Ok(Revision::default());
    } else {
        format(rewriter, source)
    };
    let (proposal, result) = outcome.map_err(|fault| fault.locate(source))?;
    Ok(Revision::new(source, proposal, result))
}

impl Revision {
    /// The `proposal`'s changes must be in order.
    pub(super) fn new(source: &[u8], mut proposal: Proposal, result: Option<Vec<u8>>) -> Self {
        let advance = |position: &mut Position, to: usize| {
            position.advance(&source[position.offset()..to]);
            &source[to..source.len().min(to + EXCERPT)]
        };
        let mut position = Position::default();
        let findings = proposal.changes.into_iter().map(|Change { at, reason, .. }| {
            advance(&mut position, at);
            let location = position.locate(b"", at..at);
            Finding { line: location.line, column: location.column, reason }
        });
        let findings = findings.collect();

        position.restart();
        proposal.warnings.sort_by_key(|warning| warning.span.start);
        let warnings = proposal.warnings.into_iter().map(|warning| {
            let excerpt = advance(&mut position, warning.span.start);
            warning.locate_after(&position, excerpt)
        });
        Self { result, findings, warnings: warnings.collect() }
    }
}

fn format(rewriter: &dyn Rewriter, source: &[u8]) -> Result<(Proposal, Option<Vec<u8>>), Fault> {
    let (proposal, Some(scan)) = permitted(rewriter, source)? else {
        return Ok((Proposal::default(), None));
    };
    let Some(first) = proposal.changes.first() else { return Ok((proposal, None)) };
    let mut result = apply(source, &proposal.changes);
    for _ in 0..MAX_ROUNDS {
        let unscannable = |fault| unscannable(first, fault);
        let (further, rescan) = permitted(rewriter, &result).map_err(unscannable)?;
        if further.changes.is_empty() {
            let rescan = rescan.map_or_else(|| rewriter.scan(&result), Ok).map_err(unscannable)?;
            verify((source, &scan), (&result, &rescan))?;
            return Ok((proposal, Some(result)));
        }
        result = apply(&result, &further.changes);
    }
    Err(Fault::syntax(first.at..first.at, "each rewriting of this file calls for another"))
}

/// What is proposed outside fences and generated blocks, and the scan if it took one to know.
fn permitted(rewriter: &dyn Rewriter, source: &[u8]) -> Result<(Proposal, Option<Scan>), Fault> {
    let mut proposal = ordered_proposal(rewriter, source)?;
    if proposal.changes.is_empty() && proposal.warnings.is_empty() {
        return Ok((proposal, None));
    }
    let scan = rewriter.scan(source)?;
    for regions in [Regions::fenced(source, &scan.comments), generated(source)?] {
        proposal.changes.retain(|change| !regions.forbid(change));
        proposal.warnings.retain(|warning| !regions.meet(&warning.span));
    }
    Ok((proposal, Some(scan)))
}

/// A literal that is left out of a migration changes its value, so none may be.
fn migrate(rewriter: &dyn Rewriter, source: &[u8]) -> Result<(Proposal, Option<Vec<u8>>), Fault> {
    let mut proposal = ordered_proposal(rewriter, source)?;
    let scan = rewriter.scan(source)?;
    let fenced = Regions::fenced(source, &scan.comments);
    if let Some(Change { at, .. }) = proposal.changes.iter().find(|change| fenced.forbid(change)) {
        let message = "this must change to keep its meaning, but `escgen:off` fences it";
        return Err(Fault::syntax(*at..at + 1, message).with_help("take the fence away"));
    }
    proposal.warnings.extend(generated(source)?.0.iter().map(|block| {
        Fault::syntax(block.start..block.start, "`escgen sync` generates this block")
            .with_help("name the new version in its marker")
    }));
    let result = (!proposal.changes.is_empty()).then(|| apply(source, &proposal.changes));
    Ok((proposal, result))
}

fn ordered_proposal(rewriter: &dyn Rewriter, source: &[u8]) -> Result<Proposal, Fault> {
    let mut proposal = rewriter.propose(source)?;
    proposal.changes.retain(|change| change.alters(source));
    proposal.changes.sort_by_key(|change| change.at);
    Ok(proposal)
}

fn generated(source: &[u8]) -> Result<Regions, Fault> {
    let blocks = sync::find_blocks(source, sync::Markup::Code)?;
    Ok(Regions(blocks.into_iter().map(|block| block.content).collect()))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::rewrite::Formatters;

    /// Scans as C does, but blindly replaces one text by another.
    struct Careless(&'static str, &'static str);

    impl Rewriter for Careless {
        fn propose(&self, source: &[u8]) -> Result<Proposal, Fault> {
            let places = memchr::memmem::find_iter(source, self.0);
            let changes = places.map(|at| Change::replace(at..at + self.0.len(), self.1, "a whim"));
            Ok(Proposal { changes: changes.collect(), ..Proposal::default() })
        }

        fn scan(&self, source: &[u8]) -> Result<Scan, Fault> {
            Formatters::new(&[], false).unwrap().choose("a.c".as_ref()).unwrap().scan(source)
        }
    }

    #[test]
    fn only_a_harmless_proposal_is_carried_out() {
        let source = br#"f("a", x); // y"#;
        let harmless = revise(&Careless("a", r"\141"), source).unwrap();
        assert_eq!(harmless.result.unwrap(), br#"f("\141", x); // y"#);
        for (careless, message) in [
            (Careless("a", "b"), "would change the value"),
            (Careless("f", "g"), "would change the code"),
            (Careless("y", "z"), "would change the code"),
            (Careless("x", "\"\""), "would change the code"),
            (Careless("a", "\""), "would not scan"),
            (Careless("x", "x "), "calls for another"),
        ] {
            let error = revise(&careless, source).unwrap_err().to_string();
            assert!(error.contains(message), "{error}");
        }
    }
}
