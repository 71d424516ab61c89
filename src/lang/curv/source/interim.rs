//! The Curv of May 2019 to December 2020, which had the strings of 0.4 and much of 0.5's code.

use crate::lang::curv::{Bracket, Piece, Token, Version, tokens};

/// No definition has a longer left side, in tokens.
const MAX_PATTERN: usize = 256;

/// Whether `source`, which has the strings of 0.4, also has code that came after that release.
pub(super) fn is_interim(source: &[u8]) -> bool {
    let mut previous = Token::End;
    code_tokens(source).any(|(token, start)| {
        let rest = &source[start..];
        let is_later = match (previous, token) {
            (_, Token::Symbol(_)) => true,
            (_, Token::Name(_)) if rest.starts_with(b"'") => true,
            // After `let`, this defines a function called `local`.
            (Token::Operator("let"), Token::Name("local")) => false,
            (_, Token::Name("local")) => {
                starts_item(previous) && (is_definition(rest) || second(rest) == INCLUDE)
            }
            (_, Token::Name("test")) => is_keyword(previous, rest) && second(rest) == ASSERT,
            // Strings have no sum, so `++` beside one can only join.
            (Token::Operator("+"), Token::OpeningQuote) => {
                source[..start].trim_ascii_end().ends_with(b"++")
            }
            (Token::Piece(_), Token::Operator("+")) => {
                previous == CLOSING_QUOTE && rest.starts_with(b"++")
            }
            _ => false,
        };
        previous = token;
        is_later
    })
}

const INCLUDE: Token = Token::Operator("include");
const ASSERT: Token = Token::Name("assert");
const CLOSING_QUOTE: Token = Token::Piece(Piece::ClosingQuote);

/// Whether the `local` or `test` that `rest` starts with is a keyword, in a program of that time.
/// Each was a plain name until some day in those years, so its place has to decide.
pub(super) fn is_keyword(previous: Token, rest: &[u8]) -> bool {
    let starts_phrase = match second(rest) {
        Token::Name(_) | Token::Open(_) => true,
        Token::Operator(word) => ["include", "do", "for", "if", "let", "while"].contains(&word),
        _ => false,
    };
    match code_tokens(rest).next() {
        Some((Token::Name("local"), _)) => starts_phrase,
        Some((Token::Name("test"), _)) => {
            let is_call = matches!(previous, Token::Operator("in") | Token::Open(Bracket::Square));
            starts_phrase && starts_item(previous) && !is_call && !is_definition(rest)
        }
        _ => false,
    }
}

/// Whether a statement or a definition may come after `token`.
fn starts_item(token: Token) -> bool {
    matches!(
        token,
        Token::End
            | Token::Open(_)
            | Token::Close(Bracket::Round)
            | Token::Name("local")
            | Token::Operator(";" | "," | "do" | "let" | "in" | "else")
    )
}

/// Whether the word that `text` starts with is followed by a pattern and `=`.
fn is_definition(text: &[u8]) -> bool {
    let mut depth = 0_usize;
    for (index, (token, _)) in code_tokens(text).skip(1).take(MAX_PATTERN).enumerate() {
        match token {
            Token::Open(_) | Token::Piece(Piece::Substitution(_)) => depth += 1,
            Token::Close(_) => depth -= 1,
            Token::Operator(operator) if depth == 0 && operator != "::" => {
                return operator == "=" && index > 0;
            }
            _ => {}
        }
    }
    false
}

fn second(text: &[u8]) -> Token<'_> {
    code_tokens(text).nth(1).map_or(Token::End, |(token, _)| token)
}

/// The tokens other than comments, each with its start, as far as `text` scans.
fn code_tokens(text: &[u8]) -> impl Iterator<Item = (Token<'_>, usize)> {
    let all = tokens(Version::V4, text).map_while(Result::ok);
    all.filter(|(token, _)| *token != Token::Comment).map(|(token, span)| (token, span.start))
}
