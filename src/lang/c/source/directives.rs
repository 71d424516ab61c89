//! A source as its directives and the words of its program.

use std::borrow::Cow;

use super::words::{Word, next_word, touches};
use crate::engine::Fault;
use crate::syntax::source::{Scanner, Stops};

const NOT_IN_PLAIN_LINE: Stops = Stops::new(b"\"'/#%\\\n\r");

pub(super) enum Item<'a> {
    /// A word that is in no directive, and not under `#if 0`.
    Word(Word<'a>),
    Directive(Directive<'a>),
}

#[derive(Default)]
pub(super) struct Directive<'a> {
    /// The word after the `#`, or nothing if that is no name.
    pub name: Cow<'a, [u8]>,
    pub words: Vec<Word<'a>>,
    /// Whether a parenthesis touches the first of the words, as it does a macro with parameters.
    pub has_parameters: bool,
    /// Whether it is under `#if 0`.
    pub is_disabled: bool,
}

/// The part that a directive has in a conditional.
#[derive(Clone, Copy)]
pub(super) enum Conditional {
    If,
    Else,
    End,
}

impl<'a> Directive<'a> {
    /// Reads the line after a `#`.
    fn read(scanner: &mut Scanner<'a>) -> Result<Self, Fault> {
        let mut directive = Self::default();
        while let Some(word) = next_word(scanner, directive.awaits_header())? {
            match (word, directive.words.is_empty()) {
                (Word::Name(name), true) if directive.name.is_empty() => directive.name = name,
                (word, is_first) => {
                    directive.has_parameters |= is_first && touches(scanner, b'(')?;
                    directive.words.push(word);
                }
            }
        }
        Ok(directive)
    }

    fn awaits_header(&self) -> bool {
        matches!(&*self.name, b"include" | b"include_next" | b"import" | b"embed")
            && self.words.last().is_none_or(|word| *word == Word::Other)
    }

    pub fn conditional(&self) -> Option<Conditional> {
        match &*self.name {
            b"if" | b"ifdef" | b"ifndef" => Some(Conditional::If),
            b"else" | b"elif" | b"elifdef" | b"elifndef" => Some(Conditional::Else),
            b"endif" => Some(Conditional::End),
            _ => None,
        }
    }
}

/// Unless it `wants_all`, it passes over the lines that can have no string, comment or directive.
pub(super) fn for_each_item<'a>(
    scanner: &mut Scanner<'a>,
    wants_all: bool,
    mut visit: impl FnMut(Item<'a>),
) -> Result<(), Fault> {
    let mut branches = Branches::default();
    while !scanner.rest().is_empty() {
        if !wants_all
            && let Some(stop) = NOT_IN_PLAIN_LINE.find(scanner.text, scanner.at)
            && matches!(scanner.text[stop], b'\n' | b'\r')
        {
            scanner.at = stop + 1;
            continue;
        }
        let mut next = next_word(scanner, false)?;
        if next.take_if(|word| *word == Word::Punctuation(b'#')).is_some() {
            let directive = Directive::read(scanner)?;
            branches.follow(&directive);
            visit(Item::Directive(Directive { is_disabled: branches.is_disabled(), ..directive }));
        }
        while let Some(word) = next {
            match word {
                _ if branches.is_disabled() => {}
                // Any branch may be one that is never taken, and have prose with an apostrophe.
                Word::Unclosed(at) if scanner.text[at] == b'"' || branches.0.is_empty() => {
                    let message = "this literal is not closed on its line";
                    return Err(Fault::syntax(at..scanner.at, message));
                }
                _ => visit(Item::Word(word)),
            }
            next = next_word(scanner, false)?;
        }
    }
    Ok(())
}

/// For each conditional that is open, whether its present branch is under `#if 0`.
#[derive(Default)]
struct Branches(Vec<bool>);

impl Branches {
    fn is_disabled(&self) -> bool {
        self.0.last() == Some(&true)
    }

    fn follow(&mut self, directive: &Directive) {
        if let Some(Conditional::Else | Conditional::End) = directive.conditional() {
            self.0.pop();
        }
        if let Some(Conditional::If | Conditional::Else) = directive.conditional() {
            let is_zero = *directive.name == *b"if" && directive.words == [Word::Name(b"0".into())];
            self.0.push(is_zero || self.is_disabled());
        }
    }
}
