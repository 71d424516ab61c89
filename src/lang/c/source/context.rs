//! Which strings may be respelled, and how wide their characters are.

use std::ops::Range;

use super::lexer::{Directive, Prefix};
use super::macros::{Macros, is_qualifier};
use super::words::{Word, Words};

/// After these, a string is a linkage's or a header's name.
const NAMING_KEYWORDS: [&str; 3] = ["extern", "import", "operator"];
/// The names before a string that can't be a macro for another string.
const EXPRESSION_KEYWORDS: [&str; 7] =
    ["return", "co_return", "co_yield", "throw", "sizeof", "else", "do"];

/// One pair of quotes, and what is between them.
pub(super) struct Piece {
    pub span: Range<usize>,
    pub prefix: Prefix,
    pub width: Width,
}

/// What a numeric escape stands for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Width {
    /// A byte of UTF-8.
    Narrow,
    /// A character.
    Wide,
    /// Either, since a macro may make the string wide.
    Unknown,
}

impl Piece {
    pub fn body(&self) -> Range<usize> {
        self.span.start + 1..self.span.end - 1
    }
}

/// The pieces whose spelling means nothing to the program, in order.
pub(super) fn free_pieces(words: &Words) -> Vec<Piece> {
    let macros = Macros::new(&words.definitions);
    let mut nesting = Nesting::default();
    let program: Vec<_> =
        words.program.iter().filter_map(|word| nesting.pass(word, &macros)).collect();
    nesting.inherit();

    let is_string = |(word, _): &(&Word, usize)| matches!(word, Word::String(..));
    let (mut pieces, mut start) = (Vec::new(), 0);
    for run in program.chunk_by(|left, right| is_string(left) && is_string(right)) {
        let before = program[..start].last().map(|&(word, _)| word);
        start += run.len();
        let after = program.get(start).map(|&(word, _)| word);
        let call = nesting.calls[run[0].1];
        if is_string(&run[0]) && !call.sees_spelling && !is_among(&NAMING_KEYWORDS, before) {
            let may_be_widened = call.may_widen || may_join_macro(before, after);
            pieces.extend(pieces_of(run, may_be_widened));
        }
    }
    pieces
}

/// The pieces of a `run` of adjacent strings. One that is wide makes the others so.
fn pieces_of(run: &[(&Word, usize)], may_be_widened: bool) -> impl Iterator<Item = Piece> {
    let strings = run.iter().filter_map(|(word, _)| match word {
        Word::String(span, prefix) => Some((span.clone(), *prefix)),
        _ => None,
    });
    let has_wide = strings.clone().any(|(_, prefix)| own_width(prefix) == Some(Width::Wide));
    let usual = if may_be_widened || has_wide { Width::Unknown } else { Width::Narrow };
    strings.map(move |(span, prefix)| Piece {
        span,
        prefix,
        width: own_width(prefix).unwrap_or(usual),
    })
}

fn is_among(keywords: &[&str], word: Option<&Word>) -> bool {
    word.and_then(Word::name).is_some_and(|name| keywords.contains(&name))
}

fn own_width(prefix: Prefix) -> Option<Width> {
    match prefix.encoding {
        "" => None,
        "u8" => Some(Width::Narrow),
        _ => Some(Width::Wide),
    }
}

/// Whether the words around a run of strings may expand to more of it.
fn may_join_macro(before: Option<&Word>, after: Option<&Word>) -> bool {
    let follows_macro = match before {
        Some(Word::Name(_)) => !is_among(&EXPRESSION_KEYWORDS, before),
        other => matches!(other, Some(Word::Punctuation(b')' | b'@'))),
    };
    follows_macro || after.and_then(Word::name).is_some()
}

/// A pair of parentheses.
#[derive(Clone, Copy, Default)]
struct Call {
    outer: usize,
    sees_spelling: bool,
    may_widen: bool,
}

/// Follows the parentheses of a program, through every branch of its conditionals.
struct Nesting<'a> {
    /// In the order they open. The first stands for the file itself.
    calls: Vec<Call>,
    current: usize,
    /// The name that a parenthesis would now call.
    callee: Option<&'a str>,
    /// Whether that parenthesis would follow a call that may expand to a stringifying macro's name.
    may_call_result: bool,
    attribute: Attribute,
    /// The current call at each open `#if`.
    at_conditionals: Vec<usize>,
}

impl Default for Nesting<'_> {
    fn default() -> Self {
        Self {
            calls: vec![Call::default()],
            current: 0,
            callee: None,
            may_call_result: false,
            attribute: Attribute::default(),
            at_conditionals: Vec::new(),
        }
    }
}

impl<'a> Nesting<'a> {
    /// Gives back any word but a directive, with the call that it is in.
    fn pass(&mut self, word: &'a Word, macros: &Macros) -> Option<(&'a Word<'a>, usize)> {
        self.attribute.pass(word);
        let ends_call = *word == Word::Punctuation(b')');
        let call = self.current;
        match word {
            Word::Directive(directive) => {
                self.follow(*directive);
                return None;
            }
            Word::Name(name) if is_qualifier(name) => return Some((word, self.current)),
            Word::Punctuation(b'(') => self.open(macros),
            Word::Punctuation(b')' | b',') => {
                // As in `APPLY(STRINGIFY, "text")`.
                if self.current > 0 && self.callee.is_some_and(|name| macros.stringifies(name)) {
                    self.calls[self.current].sees_spelling = true;
                }
                if ends_call {
                    self.current = self.calls[self.current].outer;
                }
            }
            _ => {}
        }
        self.callee = word.name();
        self.may_call_result = ends_call && self.calls[call].sees_spelling;
        Some((word, self.current))
    }

    fn open(&mut self, macros: &Macros) {
        self.calls.push(Call {
            outer: self.current,
            sees_spelling: self.attribute.is_open()
                || self.may_call_result
                || self.callee.is_some_and(|name| macros.sees_spelling(name)),
            may_widen: self.callee.is_some_and(|name| macros.may_widen(name)),
        });
        self.current = self.calls.len() - 1;
    }

    fn follow(&mut self, directive: Directive) {
        match (directive, self.at_conditionals.last()) {
            (Directive::If, _) => self.at_conditionals.push(self.current),
            (Directive::Else, Some(&call)) => self.current = call,
            (Directive::EndIf, _) => drop(self.at_conditionals.pop()),
            _ => {}
        }
    }

    /// A macro sees the spelling of all that is nested in its arguments.
    fn inherit(&mut self) {
        for index in 1..self.calls.len() {
            self.calls[index].sees_spelling |= self.calls[self.calls[index].outer].sees_spelling;
        }
    }
}

/// Follows the brackets of `[[…]]`.
#[derive(Default)]
struct Attribute {
    open_brackets: usize,
    follows_bracket: bool,
}

impl Attribute {
    fn is_open(&self) -> bool {
        self.open_brackets > 0
    }

    fn pass(&mut self, word: &Word) {
        match word {
            Word::Punctuation(b'[') if self.is_open() => self.open_brackets += 1,
            Word::Punctuation(b'[') if self.follows_bracket => self.open_brackets = 2,
            Word::Punctuation(b']') if self.is_open() => self.open_brackets -= 1,
            _ => {}
        }
        self.follows_bracket = *word == Word::Punctuation(b'[');
    }
}
