//! Code of one version that another can't read. A migration leaves it as it is.

use std::ops::Range;

use super::interim;
use super::reading::Reading;
use crate::engine::Fault;
use crate::lang::curv::{Piece, Token, Version, tokens};
use crate::syntax::source::Changes;

/// A token that every version scans, and that joins with no other.
const STAND_IN: u8 = b'@';

/// One token that the new version lacks.
struct Obstacle {
    lacking: &'static str,
    remedy: &'static str,
    /// What the new version may take it for. If nothing, it rejects the program.
    misreading: Option<&'static str>,
}

/// Warns of the code that the version `to` rejects, and refuses what it may run with another
/// meaning. It returns the source with stand-ins for that code, which both versions can scan.
pub(super) fn mask_foreign_code(
    reading: Reading,
    to: Version,
    is_interim: bool,
    changes: &mut Changes,
) -> Result<Vec<u8>, Fault> {
    let (mut masked, mut previous) = (reading.text.to_vec(), Token::End);
    for token in tokens(reading.version, reading.text) {
        let (token, span) = token?;
        let rest = &reading.text[span.start..];
        let obstacle = match token {
            Token::Comment => continue,
            Token::Name(word @ ("local" | "test"))
                if is_interim && interim::is_keyword(previous, rest) =>
            {
                Obstacle::keyword(word, to)
            }
            Token::Operator("+") if is_interim && rest.starts_with(b"++") => {
                (to != Version::V5).then_some(Obstacle::CONCATENATION)
            }
            _ => Obstacle::at([previous, token], rest, to),
        };
        if let Some(obstacle) = obstacle {
            changes.warn(obstacle.report(span.clone(), to)?);
            mask(&mut masked[span]);
        }
        previous = token;
    }
    Ok(masked)
}

fn mask(token: &mut [u8]) {
    match token {
        [b'$', b'{', code @ .., b'}'] => code.fill(STAND_IN),
        [b'$', ..] => {}
        code => code.fill(STAND_IN),
    }
}

impl Obstacle {
    const CONCATENATION: Self =
        Self { lacking: "`++` operator", remedy: "write concat[a,b]", misreading: Some("a sum") };

    fn keyword(word: &str, to: Version) -> Option<Self> {
        let obstacle = Self { lacking: "such keyword", remedy: "do without it", misreading: None };
        (!to.is_keyword(word)).then_some(obstacle)
    }

    /// `rest` is the source from the start of `token` on.
    fn at([previous, token]: [Token; 2], rest: &[u8], to: Version) -> Option<Self> {
        let (lacking, remedy, misreading) = match token {
            Token::Operator("'") => (
                "`'` operator",
                "write a[i] for a'i",
                (to == Version::V5 && is_quoted_word(rest)).then_some("a quoted name"),
            ),
            Token::Operator("++") => return Some(Self::CONCATENATION),
            Token::Operator("::") if to == Version::V3 => ("`::` operator", "do without it", None),
            Token::Operator(word) if Version::V5.is_keyword(word) => {
                return Self::keyword(word, to);
            }
            Token::Operator("+") if to == Version::V5 && rest.starts_with(b"++") => (
                "sum written with `++`",
                "write a + +b to add, or concat[a,b] to join",
                Some("a concatenation"),
            ),
            Token::Name(_) | Token::Symbol(_)
                if to == Version::V5 && matches!(rest, [b'\'' | b'#', ..]) =>
            {
                return None;
            }
            Token::Name(_) if rest.starts_with(b"'") => (
                "quoted names",
                "use a plain name, or a string for a field",
                (to == Version::V3 && ends_operand(previous)).then_some("indexing"),
            ),
            Token::Symbol(_) => ("symbols", "write a string", None),
            Token::Character(_) => ("character literals", "write a string", None),
            Token::Name(name) | Token::Piece(Piece::Variable(name)) if to.is_keyword(name) => {
                ("such name, which is a keyword there", "rename it", None)
            }
            _ => return None,
        };
        Some(Self { lacking, remedy, misreading })
    }

    /// A warning, or an error if the new version may not notice.
    fn report(self, span: Range<usize>, to: Version) -> Result<Fault, Fault> {
        let Self { lacking, remedy, misreading } = self;
        let fault = |consequence: &str| {
            Fault::syntax(span, format!("{to} has no {lacking}, and {consequence}"))
        };
        match misreading {
            None => Ok(fault("will reject this")
                .with_help(format!("only literals are migrated; {remedy}"))),
            Some(misreading) => Err(fault(&format!("may take this for {misreading}"))
                .with_help(format!("{remedy}, and migrate again"))),
        }
    }
}

/// Whether `text` starts like the `'i'` of `m'i'j`. Any other name between two apostrophes is one
/// that an older program can't have defined.
fn is_quoted_word(text: &[u8]) -> bool {
    let is_in_word = |byte: &&u8| byte.is_ascii_alphanumeric() || **byte == b'_';
    let length = text[1..].iter().take_while(is_in_word).count();
    text.get(1 + length) == Some(&b'\'') && !text[1].is_ascii_digit()
}

fn ends_operand(token: Token) -> bool {
    !matches!(
        token,
        Token::End | Token::Operator(_) | Token::Open(_) | Token::Piece(Piece::Substitution(_))
    )
}
