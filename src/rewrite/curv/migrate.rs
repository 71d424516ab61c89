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
    /// warnings about names that it lacks or treats differently.
    fn check_code(&self, program: &Program) -> Result<Vec<Fault>, Fault> {
        let (to, mut warnings) = (self.to, Vec::new());
        for token in tokens(self.from, program.source) {
            let (token, span) = token?;
            let text = &program.source[span.clone()];
            let foreign = |what: &str, help: &'static str| {
                Fault::syntax(span.clone(), format!("{to} has no {what}")).with_help(help)
            };
            match token {
                Token::Operator("'") => {
                    let help = "write a[i] for a'i, which every version reads, and migrate again";
                    return Err(foreign("`'` operator", help));
                }
                _ if matches!(token, Token::Name(_) | Token::Symbol(_) | Token::Character(_))
                    && matches!(text[0], b'\'' | b'#') =>
                {
                    let help = "migrate changes only literals: replace this, and migrate again";
                    return Err(foreign("quoted names, symbols or characters", help));
                }
                Token::Piece(Piece::Variable(name)) if to.is_keyword(name) && text[1] == b'{' => {
                    let help = "it is a keyword there: rename it, and migrate again";
                    return Err(foreign(&format!("variable `{name}`"), help));
                }
                Token::Name("repr") => warnings.push(self.prints_differently(span, "may print")),
                Token::Name(name) if self.loses(name, program, false) => {
                    warnings.push(foreign(&format!("`{name}`"), "define it"));
                }
                Token::Piece(Piece::Variable(name)) if self.loses(name, program, true) => {
                    let help = "this file may define it, so it stays; check that it is in scope";
                    warnings.push(foreign(&format!("`{name}` of its own"), help));
                }
                _ => {}
            }
        }
        Ok(warnings)
    }

    /// Whether `name` is of a character that has none in the new version, and is `rebound` or not.
    fn loses(&self, name: &str, program: &Program, rebound: bool) -> bool {
        standard_character(name).is_some_and(|byte| {
            self.to.name_of(byte).is_none() && program.rebound.contains(byte) == rebound
        })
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
