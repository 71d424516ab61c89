//! Whether a program gives `nl`, `tab`, `dol` or `quot` a meaning of its own.

use crate::lang::curv::{Piece, Token, Version};

/// The character that the standard library gives `name`, in the versions that have it.
pub(super) fn standard_character(name: &str) -> Option<u8> {
    Version::V5.character_named(name)
}

/// A set of ASCII characters.
#[derive(Clone, Copy, Default)]
pub(super) struct Characters(u128);

impl Characters {
    const ALL: Self = Self(u128::MAX);

    pub fn contains(self, byte: u8) -> bool {
        self.0 >> byte & 1 == 1
    }

    fn add(&mut self, others: Self) {
        self.0 |= others.0;
    }
}

/// Watches the tokens for names that may be in a pattern: before `=`, `:=`, `->` or the `in` of a
/// `for`. It knows no scopes, so it errs on the side of finding a binding.
#[derive(Default)]
pub(super) struct Bindings<'a> {
    /// The characters whose names may be bound somewhere.
    pub rebound: Characters,
    innermost: Group,
    outer: Vec<Group>,
    previous: Option<Token<'a>>,
}

/// The names seen between a pair of brackets.
#[derive(Default)]
struct Group {
    in_this_item: Characters,
    in_any_item: Characters,
    follows_for: bool,
}

impl<'a> Bindings<'a> {
    pub fn watch(&mut self, token: Token<'a>) {
        match token {
            Token::Comment => return,
            Token::Name(name) if self.previous != Some(Token::Operator(".")) => {
                self.see(Characters(standard_character(name).map_or(0, |byte| 1 << byte)));
            }
            // What is included is out of sight.
            Token::Operator("include") => self.rebound = Characters::ALL,
            Token::Operator("in") if !self.innermost.follows_for => {}
            Token::Operator("=" | ":=" | "->" | "in") => {
                self.rebound.add(self.innermost.in_this_item);
            }
            Token::Operator("," | ";") => self.innermost.in_this_item = Characters::default(),
            Token::Open(_) | Token::Piece(Piece::Substitution(_)) => {
                let follows_for = self.previous == Some(Token::Operator("for"));
                let group = Group { follows_for, ..Group::default() };
                self.outer.push(std::mem::replace(&mut self.innermost, group));
            }
            Token::Close(_) => {
                let inside = self.innermost.in_any_item;
                self.innermost = self.outer.pop().unwrap_or_default();
                self.see(inside);
            }
            _ => {}
        }
        self.previous = Some(token);
    }

    fn see(&mut self, named: Characters) {
        self.innermost.in_this_item.add(named);
        self.innermost.in_any_item.add(named);
    }
}
