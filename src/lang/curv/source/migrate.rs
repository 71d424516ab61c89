//! Moves the literals of a program from one version's syntax to another's.

use std::ops::Range;

use super::bindings::standard_character;
use super::foreign::ForeignCode;
use super::interim::is_interim;
use super::program::{Kind, Part, Program};
use super::respell::Respelling;
use super::substitutions::{Comparison, prints_differently};
use crate::engine::Fault;
use crate::lang::curv::{Piece, Token, Version, Way, tokens};
use crate::rewrite::proposal::apply;
use crate::rewrite::scan::{unscannable, verify};
use crate::rewrite::{Change, Proposal, Rewriter, Scan};

pub(crate) struct Migration {
    from: Version,
    to: Version,
}

impl Migration {
    pub fn new(from: Version, to: Version) -> Self {
        Self { from, to }
    }

    /// What a part must become for the new version to read it as the old one does.
    fn convert<'a>(&self, part: &Part<'a>) -> Kind<'a> {
        match part.kind {
            Kind::Character(b'$', Way::Raw) => Kind::Character(b'$', Way::Compact),
            Kind::Character(byte, Way::Name) if self.to.name_of(byte).is_none() => {
                Kind::Character(byte, Way::Compact)
            }
            kind => kind,
        }
    }

    /// Warns of the standard names that the new version lacks or treats differently.
    fn check_names(&self, program: &Program) -> Vec<Fault> {
        let tokens = tokens(self.from, program.source).map_while(Result::ok);
        tokens.filter_map(|(token, span)| self.warning(token, span, program)).collect()
    }

    fn warning(&self, token: Token, span: Range<usize>, program: &Program) -> Option<Fault> {
        let (name, is_in_code) = match token {
            Token::Name("repr") => return Some(prints_differently(span, "may", self.to)),
            Token::Name(name) => (name, true),
            Token::Piece(Piece::Variable(name)) => (name, false),
            _ => return None,
        };
        let byte = standard_character(name).filter(|&byte| self.to.name_of(byte).is_none())?;
        let help = match (is_in_code, program.rebound.contains(byte)) {
            (true, false) => "define it",
            (false, true) => "this file may define it, so it stays; check that it is in scope",
            _ => return None,
        };
        Some(Fault::syntax(span, format!("{} has no `{name}`", self.to)).with_help(help))
    }

    /// Proves that the new version reads the changed `source` as the old one reads `source`, and
    /// warns of the substitutions that it prints differently.
    fn prove(
        &self,
        source: &[u8],
        changes: &[Change],
        is_interim: bool,
    ) -> Result<Vec<Fault>, Fault> {
        let result = apply(source, changes);
        let old = Program::parse(self.from, source)?;
        let new = Program::parse(self.to, &result).map_err(|fault| match changes.first() {
            Some(first) => unscannable(first, fault),
            None => fault,
        })?;
        let warnings =
            Comparison { from: self.from, to: self.to, is_interim, rebound: old.rebound }
                .check(source, &result)?;
        verify((source, &old.into_scan()), (&result, &new.into_scan()))?;
        Ok(warnings)
    }
}

impl Rewriter for Migration {
    fn propose(&self, source: &[u8]) -> Result<Proposal, Fault> {
        let program = &Program::parse(self.from, source)?;
        if self.from == self.to {
            return Ok(Proposal::default());
        }
        let is_interim = self.from == Version::V4 && is_interim(source);
        let ForeignCode { masked, mut warnings } =
            ForeignCode::find(source, self.from, self.to, is_interim)?;
        warnings.extend(self.check_names(program));
        let wanted = program.parts.iter().map(|part| self.convert(part)).collect();
        let changes = Respelling { program, wanted, to: self.to, aligns_margins: false }.changes();
        warnings.extend(self.prove(&masked, &changes, is_interim)?);
        Ok(Proposal { changes, warnings })
    }

    fn scan(&self, source: &[u8]) -> Result<Scan, Fault> {
        Program::parse(self.from, source).map(Program::into_scan)
    }

    fn is_migration(&self) -> bool {
        true
    }
}
