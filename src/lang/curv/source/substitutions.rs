//! Whether a substitution prints the same text in another version.

use std::ops::Range;

use super::bindings::{Characters, standard_character};
use crate::engine::Fault;
use crate::lang::curv::lexer::skip_literal;
use crate::lang::curv::read::constant;
use crate::lang::curv::{Bracket, Piece, Token, Version, tokens};
use crate::syntax::source::Changes;

/// The standard names that are statements, and so have no value.
const ACTIONS: [&str; 5] = ["assert", "assert_error", "exec", "print", "warning"];

/// Compares the substitutions of a program before and after its migration.
pub(super) struct Comparison {
    pub from: Version,
    pub to: Version,
    /// Whether the old program is from between 0.4 and 0.5, when printing changed step by step.
    pub is_interim: bool,
    pub rebound: Characters,
}

impl Comparison {
    /// Warns of each substitution that is not known to print alike, and refuses those that must be
    /// written in another way.
    pub fn check(&self, old: &[u8], new: &[u8], changes: &mut Changes) -> Result<(), Fault> {
        for (span, new_span) in substitutions(self.from, old).zip(substitutions(self.to, new)) {
            let (before, after) = (&old[span.clone()], &new[new_span]);
            if let Some((message, help)) = self.obstacle(before) {
                return Err(Fault::syntax(span, message).with_help(help));
            }
            let verb = match (self.value(self.from, before), self.value(self.to, after)) {
                (Some(before), Some(after)) if before == after => continue,
                (Some(_), Some(_)) if !self.is_interim => "will",
                (None, _) if self.is_harmless(before) => continue,
                _ => "may",
            };
            changes.warn(prints_differently(span, verb, self.to));
        }
        Ok(())
    }

    /// In 0.3, `${…}` holds one expression. Later it holds the items of a list, which are joined.
    fn obstacle(&self, substitution: &[u8]) -> Option<(&'static str, &'static str)> {
        if self.from.min(self.to) != Version::V3 || !substitution.starts_with(b"${") {
            return None;
        }
        let shape = Shape::read(&mut code(self.from, substitution));
        if shape.is_list {
            let message = "Curv 0.3 prints this as a list, and later versions join its items";
            Some((message, "write ${[…]} or ${strcat[…]}, and migrate again"))
        } else if shape.is_generator && self.to == Version::V3 {
            let message = "Curv 0.3 rejects this, since it takes only an expression in ${…}";
            Some((message, "write ${strcat[…]}, and migrate again"))
        } else {
            None
        }
    }

    fn value(&self, version: Version, substitution: &[u8]) -> Option<Vec<u8>> {
        let is_rebound = |token| match token {
            Token::Name(name) | Token::Piece(Piece::Variable(name)) => {
                standard_character(name).is_some_and(|byte| self.rebound.contains(byte))
            }
            _ => false,
        };
        constant(version, substitution).filter(|_| !code(version, substitution).any(is_rebound))
    }

    /// Whether a substitution needs no warning although its value is unknown.
    fn is_harmless(&self, substitution: &[u8]) -> bool {
        let mut code = code(self.from, substitution);
        let is_harmless_alone = match (Bracket::opened_by(substitution[1]), code.next()) {
            // Codes are the same in every version.
            (Some(Bracket::Square), _) => return true,
            (_, Some(Token::Symbol(_))) | (Some(Bracket::Curly), Some(Token::Name(_))) => true,
            // The substitutions in a nested literal are judged on their own.
            (Some(Bracket::Curly), Some(Token::OpeningQuote)) => skip_literal(&mut code),
            _ => false,
        };
        is_harmless_alone && matches!(code.next(), Some(Token::Close(_)))
    }
}

pub(super) fn prints_differently(span: Range<usize>, verb: &str, to: Version) -> Fault {
    Fault::syntax(span, format!("this {verb} print differently in {to}")).with_help(
        "each version shows strings, lists, booleans and large numbers in its own notation",
    )
}

/// The spans of the substitutions that hold code, in the order of their ends.
fn substitutions(version: Version, source: &[u8]) -> impl Iterator<Item = Range<usize>> {
    let mut starts = Vec::new();
    tokens(version, source).map_while(Result::ok).filter_map(move |(token, span)| {
        match token {
            Token::Piece(Piece::Substitution(_)) => starts.push(Some(span.start)),
            Token::Open(_) => starts.push(None),
            Token::Close(_) => return starts.pop().flatten().map(|start| start..span.end),
            _ => {}
        }
        None
    })
}

/// The tokens of a substitution after its opening bracket, without comments.
fn code(version: Version, substitution: &[u8]) -> impl Iterator<Item = Token<'_>> {
    let all = tokens(version, &substitution[1..]).map_while(Result::ok).map(|(token, _)| token);
    all.skip(1).filter(|token| *token != Token::Comment)
}

/// What kind of phrase is between two brackets. One that is neither kind is an expression.
#[derive(Default)]
struct Shape {
    /// Whether it is empty, or has commas.
    is_list: bool,
    /// Whether it may give any number of values, as `for`, `...` and `a;b` do.
    is_generator: bool,
}

impl Shape {
    /// Reads up to a closing bracket. The lexer limits the depth of this recursion.
    fn read(code: &mut dyn Iterator<Item = Token<'_>>) -> Self {
        let (mut shape, mut previous) = (Self::default(), Token::End);
        let (mut open_lets, mut open_ifs) = (0_usize, 0_isize);
        while let Some(token) = code.next().filter(|token| !matches!(token, Token::Close(_))) {
            match token {
                Token::Open(_) | Token::Piece(Piece::Substitution(_)) => {
                    let inner = Self::read(code);
                    let only_groups = token == Token::Open(Bracket::Round)
                        && open_lets == 0
                        && previous != Token::Operator("where");
                    shape.is_generator |= only_groups && inner.is_generator && !inner.is_list;
                }
                Token::Operator("let" | "do" | "parametric") => open_lets += 1,
                Token::Operator("in") => open_lets = open_lets.saturating_sub(1),
                _ if open_lets > 0 => {}
                Token::Operator(",") => shape.is_list = true,
                Token::Operator(";" | "..." | "for" | "while") => shape.is_generator = true,
                Token::Name(name) if previous != Token::Operator(".") => {
                    shape.is_generator |= ACTIONS.contains(&name);
                }
                Token::Operator("if") => open_ifs += 1,
                Token::Operator("else") => open_ifs -= 1,
                _ => {}
            }
            previous = token;
        }
        shape.is_list |= previous == Token::End;
        shape.is_generator |= open_ifs > 0;
        shape
    }
}
