//! Moves the literals of a program from one version's syntax to another's.

use std::ops::Range;

use super::bindings::standard_character;
use super::format::Format;
use super::program::{Kind, Part, Program};
use super::respell::Respelling;
use crate::engine::Fault;
use crate::lang::curv::{Bracket, Piece, Token, Version, Way, constant, tokens};
use crate::rewrite::proposal::apply;
use crate::rewrite::{Proposal, Rewriter, Scan};

pub(crate) struct Migration {
    from: Version,
    to: Version,
    successor: Format,
}

impl Migration {
    pub fn new(from: Version, to: Version) -> Self {
        Self { from, to, successor: Format::of(to) }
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

    /// Refuses the code that would stop the new version from finding the literals, and returns
    /// warnings about the names that it lacks or treats differently.
    fn check_code(&self, program: &Program) -> Result<Vec<Fault>, Fault> {
        let mut warnings = Vec::new();
        for token in tokens(self.from, program.source) {
            let (token, span) = token?;
            if let Some((what, help)) = self.obstacle(token, &program.source[span.clone()]) {
                let message = format!("{} has no {what}", self.to);
                return Err(
                    Fault::syntax(span, message).with_help(format!("{help}, and migrate again"))
                );
            }
            warnings.extend(self.warning(token, span, program));
        }
        Ok(warnings)
    }

    /// What the new version lacks to read the `token` written as `text`, and the remedy.
    fn obstacle(&self, token: Token, text: &[u8]) -> Option<(&'static str, &'static str)> {
        match (token, text) {
            (Token::Operator("'"), _) => {
                Some(("`'` operator", "write a[i] for a'i, which every version reads"))
            }
            (Token::Name(_), [b'\'', ..]) | (Token::Symbol(_) | Token::Character(_), _) => Some((
                "quoted names, symbols or characters",
                "only literals are migrated: replace this",
            )),
            (Token::Piece(Piece::Variable(name)), [_, b'{', ..]) if self.to.is_keyword(name) => {
                Some(("variable of this name, which is a keyword there", "rename it"))
            }
            _ => None,
        }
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
            let verb = match (value(old, before), value(new, after)) {
                (Some(before), Some(after)) if before != after => "will print",
                (None, _) | (_, None) if bracket == Bracket::Round => "may print",
                _ => continue,
            };
            warnings.push(self.prints_differently(before.span.clone(), verb));
        }
        Ok(warnings)
    }

    fn prints_differently(&self, span: Range<usize>, verb: &str) -> Fault {
        Fault::syntax(span, format!("this {verb} differently in {}", self.to))
            .with_help("each version shows strings, booleans and large numbers in its own notation")
    }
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
        let mut warnings = self.check_code(program)?;
        let wanted = program.parts.iter().map(|part| self.convert(part)).collect();
        let changes = Respelling { program, wanted, to: self.to, aligns_margins: false }.changes();
        // A result that does not scan is reported when it is verified.
        if let Ok(result) = Program::parse(self.to, &apply(source, &changes)) {
            warnings.extend(self.check_substitutions(program, &result)?);
        }
        Ok(Proposal { changes, warnings })
    }

    fn scan(&self, source: &[u8]) -> Result<Scan, Fault> {
        Program::parse(self.from, source).map(Program::into_scan)
    }

    fn migrates_to(&self) -> Option<&dyn Rewriter> {
        Some(&self.successor)
    }
}
