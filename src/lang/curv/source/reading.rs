//! A source as one version of Curv reads it.

use std::ops::Range;

use super::bindings::{Bindings, Characters, standard_character};
use crate::engine::Fault;
use crate::lang::curv::Version;
use crate::lang::curv::lexer::{Spanned, tokens};
use crate::lang::curv::read::{constant, decoder};
use crate::syntax::Comments;
use crate::syntax::source::{Code, Interpretation, Piece, PieceReader, Scanner};

const CODE: Code = Code::new(b"\"'#/", Comments::SLASHES);

/// A source that is known to scan as its `version`.
#[derive(Clone, Copy)]
pub(super) struct Reading<'a> {
    pub version: Version,
    pub text: &'a [u8],
    pub rebound: Characters,
}

impl<'a> Reading<'a> {
    /// Each token is shown to `watch`.
    pub fn new(
        version: Version,
        text: &'a [u8],
        mut watch: impl FnMut(Spanned<'a>),
    ) -> Result<Self, Fault> {
        let mut bindings = Bindings::default();
        for token in tokens(version, text) {
            let (token, span) = token?;
            bindings.watch(token);
            watch((token, span));
        }
        Ok(Self { version, text, rebound: bindings.rebound })
    }

    pub fn has_crlf(self) -> bool {
        memchr::memmem::find(self.text, b"\r\n").is_some()
    }
}

impl Interpretation for Reading<'_> {
    fn reader(self) -> Result<PieceReader, Fault> {
        PieceReader::of(self.version.target(), |request| Ok(decoder(self.version, request)))
    }

    fn scan(self, scanner: &mut Scanner) -> Result<(), Fault> {
        while let Some((at, stop)) = scanner.next_stop(&CODE)? {
            if stop == b'"' {
                scanner.take_piece_as(self, at)?;
            } else if let Some(Ok((_, token))) = tokens(self.version, &self.text[at..]).next() {
                // A quoted name or a character may hold a quote, or what looks like a comment.
                scanner.at = at + token.end;
            }
        }
        Ok(())
    }

    fn has_escape(byte: u8) -> bool {
        byte.is_ascii_control() || matches!(byte, b'$' | b'"')
    }

    /// `${dol}` and the like are the characters they name, unless the program may bind them.
    fn character_named(self, substitution: &[u8]) -> Option<u8> {
        standard_character(variable(substitution)?).filter(|&byte| !self.rebound.contains(byte))
    }

    fn add_substitution(self, piece: &mut Piece, span: Range<usize>) {
        let written = &self.text[span.clone()];
        match is_list_of_codes(written).then(|| constant(self.version, written)).flatten() {
            Some(text) => piece.value.extend(text),
            None => piece.add_substitution(self.text, span, variable(written).map(str::as_bytes)),
        }
    }
}

/// The name in `$name` or `${name}`.
fn variable(substitution: &[u8]) -> Option<&str> {
    let ([b'$', b'{', name @ .., b'}'] | [b'$', name @ ..]) = substitution else { return None };
    let is_word = name.iter().all(|&byte| byte.is_ascii_alphanumeric() || byte == b'_');
    str::from_utf8(is_word.then_some(name)?).ok()
}

/// Whether a `substitution` is no more than an escape, like `$[13,10]`.
fn is_list_of_codes(substitution: &[u8]) -> bool {
    let is_plain = |byte: &u8| byte.is_ascii_hexdigit() || b"x, \t\r\n".contains(byte);
    matches!(substitution, [b'$', b'[', codes @ .., b']'] if codes.iter().all(is_plain))
}
