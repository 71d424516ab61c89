//! Moves the literals of a program from one version's syntax to another's.

use std::ops::Range;

use super::bindings::standard_character;
use super::foreign::ForeignCode;
use super::program::{Kind, Part, Program};
use super::respell::Respelling;
use crate::engine::Fault;
use crate::lang::curv::{Bracket, Piece, Token, Version, Way, constant, tokens};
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
            Token::Name("repr") => return Some(self.prints_differently(span, "may print")),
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
    fn prove(&self, source: &[u8], changes: &[Change]) -> Result<Vec<Fault>, Fault> {
        let result = apply(source, changes);
        let old = Program::parse(self.from, source)?;
        let new = Program::parse(self.to, &result).map_err(|fault| match changes.first() {
            Some(first) => unscannable(first, fault),
            None => fault,
        })?;
        let warnings = self.check_substitutions(&old, &new)?;
        verify((source, &old.into_scan()), (&result, &new.into_scan()))?;
        Ok(warnings)
    }

    /// Compares what each substitution prints in the `old` program and in the `new`.
    fn check_substitutions(&self, old: &Program, new: &Program) -> Result<Vec<Fault>, Fault> {
        let mut warnings = Vec::new();
        for (before, after) in substitutions(old).zip(substitutions(new)) {
            let Kind::Substitution { bracket, has_one_item } = before.kind else { continue };
            if bracket == Bracket::Curly && !has_one_item && self.from.min(self.to) == Version::V3 {
                let message = "Curv 0.3 prints this as a list, and later versions join its items";
                let help = "write ${[…]} or ${strcat[…]}, and migrate again";
                return Err(Fault::syntax(before.span.clone(), message).with_help(help));
            }
            let value = |program: &Program, part| {
                constant(program.version, program.text_of(part)).filter(|_| old.rebound.is_empty())
            };
            let may_differ = bracket == Bracket::Round
                || self.from.max(self.to) == Version::V5 && is_tuple(old.text_of(before));
            let verb = match (value(old, before), value(new, after)) {
                (Some(before), Some(after)) if before != after => "will print",
                (None, _) | (_, None) if may_differ => "may print",
                _ => continue,
            };
            warnings.push(self.prints_differently(before.span.clone(), verb));
        }
        Ok(warnings)
    }

    fn prints_differently(&self, span: Range<usize>, verb: &str) -> Fault {
        Fault::syntax(span, format!("this {verb} differently in {}", self.to)).with_help(
            "each version shows strings, lists, booleans and large numbers in its own notation",
        )
    }
}

/// Whether a `substitution` looks like `${(a,b)}`: a list, but 0.5 joins its items.
fn is_tuple(substitution: &[u8]) -> bool {
    let code = substitution[2..substitution.len() - 1].trim_ascii();
    matches!(code, [b'(', items @ .., b')'] if items.contains(&b','))
}

fn substitutions<'a>(program: &'a Program) -> impl Iterator<Item = &'a Part<'a>> {
    program.parts.iter().filter(|part| matches!(part.kind, Kind::Substitution { .. }))
}

impl Rewriter for Migration {
    fn propose(&self, source: &[u8]) -> Result<Proposal, Fault> {
        let program = &Program::parse(self.from, source)?;
        if self.from == self.to {
            return Ok(Proposal::default());
        }
        let ForeignCode { masked, mut warnings } = ForeignCode::find(source, self.from, self.to)?;
        warnings.extend(self.check_names(program));
        let wanted = program.parts.iter().map(|part| self.convert(part)).collect();
        let changes = Respelling { program, wanted, to: self.to, aligns_margins: false }.changes();
        warnings.extend(self.prove(&masked, &changes)?);
        Ok(Proposal { changes, warnings })
    }

    fn scan(&self, source: &[u8]) -> Result<Scan, Fault> {
        Program::parse(self.from, source).map(Program::into_scan)
    }

    fn is_migration(&self) -> bool {
        true
    }
}
