//! Which strings may be respelled, and how wide their characters are.

use super::calls::{Calls, Effects};
use super::directives::{Directive, Item, for_each_item};
use super::macros::Macros;
use super::words::{Prefix, Word, is_one_of};
use crate::engine::Fault;
use crate::syntax::source::{Piece, Scanner};

/// After these, a string is a linkage's or a header's name.
const NAMING_KEYWORDS: [&str; 3] = ["extern", "import", "operator"];
/// The names before a string that can't be a macro for another string.
const EXPRESSION_KEYWORDS: [&str; 7] =
    ["return", "co_return", "co_yield", "throw", "sizeof", "else", "do"];

/// In code, it starts a universal character name.
const BACKSLASH: Word = Word::Punctuation(b'\\');

/// A string, and what its surroundings make of it.
pub(super) struct Quoted {
    pub start: usize,
    pub prefix: Prefix,
    /// Whether it is joined to the string before it.
    pub continues: bool,
    pub frozen: Option<Frozen>,
    pub width: Width,
    /// The place, among all calls, of the innermost that it is in.
    call: u32,
}

/// Why a string must keep its spelling.
#[derive(Clone, Copy)]
pub(super) enum Frozen {
    Directive,
    Raw,
    Name,
    Argument,
}

impl Frozen {
    pub fn place(self) -> &'static str {
        match self {
            Self::Directive => "a directive",
            Self::Raw => "a raw string, which has no escapes",
            Self::Name => "a name that is taken as it is written",
            Self::Argument => "an argument whose spelling the program sees",
        }
    }
}

/// What a numeric escape stands for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Width {
    /// A byte of UTF-8.
    Narrow,
    /// A character.
    Wide,
    /// The same, though only because the string is joined to a wide one.
    Widened,
    /// Either, since a macro may make the string wide.
    Unknown,
}

impl Width {
    pub fn of(piece: &Piece) -> Self {
        [Self::Narrow, Self::Wide, Self::Widened, Self::Unknown][piece.context as usize]
    }
}

/// Each string outside `#if 0`, in order.
pub(super) fn strings(scanner: &mut Scanner) -> Result<Vec<Quoted>, Fault> {
    // A macro may be defined after its use, so the definitions need a pass of their own.
    let (mut definitions, mut in_directives, mut has_others) = (Vec::new(), Vec::new(), false);
    let (outermost, mut has_escaped_name) = (Calls::new(Effects::default()), false);
    for_each_item(scanner, false, |item| match item {
        Item::Word(word) => {
            has_others |= matches!(word, Word::String(..));
            has_escaped_name |= word == BACKSLASH;
        }
        Item::Directive(directive) => {
            has_escaped_name |=
                *directive.name == *b"define" && directive.words.contains(&BACKSLASH);
            add_strings(&directive, &outermost, &mut in_directives);
            definitions.extend((*directive.name == *b"define").then_some(directive));
        }
    })?;
    if !has_others {
        return Ok(in_directives);
    }
    drop(in_directives);
    scanner.rewind();

    let macros = Macros::new(&definitions);
    // A name with `\u00e9` in it may be any macro's, since that can also be written with `é`.
    let sees_spelling = has_escaped_name && macros.any_stringifies();
    let everywhere = Effects { sees_spelling, may_widen: false };
    let (mut calls, mut run, mut found) = (Calls::new(everywhere), Run::default(), Vec::new());
    for_each_item(scanner, true, |item| match item {
        Item::Word(word) => {
            run.pass(word.clone(), &calls, None, &mut found);
            calls.pass(word, &macros);
        }
        Item::Directive(directive) => {
            if let Some(conditional) = directive.conditional() {
                calls.follow(conditional, &macros);
                run.meets_branch = true;
            }
            // The strings on either side may be in different branches.
            run.last = None;
            add_strings(&directive, &calls, &mut found);
        }
    })?;
    run.pass(Word::Other, &calls, None, &mut found);
    calls.inherit();
    for quoted in found.iter_mut().filter(|it| calls.effects(it.call as usize).sees_spelling) {
        quoted.frozen.get_or_insert(Frozen::Argument);
    }
    Ok(found)
}

fn add_strings(directive: &Directive, calls: &Calls, found: &mut Vec<Quoted>) {
    if !directive.is_disabled && directive.words.iter().any(|word| matches!(word, Word::String(..)))
    {
        let mut run = Run::default();
        for word in directive.words.iter().cloned().chain([Word::Other]) {
            run.pass(word, calls, Some(Frozen::Directive), found);
        }
    }
}

/// Follows a run of adjacent strings. One that is wide makes the others so.
#[derive(Default)]
struct Run<'a> {
    before: Option<Word<'a>>,
    /// The places, among all strings, of those without a prefix.
    plain: Vec<u32>,
    /// The place of its last string.
    last: Option<usize>,
    has_wide: bool,
    /// Whether it touches a conditional, so that another branch may give it other neighbours.
    meets_branch: bool,
}

impl<'a> Run<'a> {
    fn pass(
        &mut self,
        word: Word<'a>,
        calls: &Calls,
        frozen: Option<Frozen>,
        found: &mut Vec<Quoted>,
    ) {
        let Word::String(start, prefix) = word else {
            if !self.plain.is_empty() {
                let width = self.width(&word, calls);
                self.plain.drain(..).for_each(|index| found[index as usize].width = width);
            }
            (self.before, self.last) = (Some(word), None);
            (self.has_wide, self.meets_branch) = (false, false);
            return;
        };
        let width = own_width(prefix);
        self.has_wide |= width == Some(Width::Wide);
        self.plain.extend(width.is_none().then_some(found.len() as u32));
        let is_name = is_among(&NAMING_KEYWORDS, self.before.as_ref());
        let quoted = Quoted {
            start,
            prefix,
            continues: self.last.replace(found.len()).is_some_and(|last| last + 1 == found.len()),
            frozen: frozen
                .or(prefix.is_raw().then_some(Frozen::Raw))
                .or(is_name.then_some(Frozen::Name)),
            width: width.unwrap_or(Width::Narrow),
            call: calls.current as u32,
        };
        found.push(quoted);
    }

    /// That of the strings without a prefix, once the word `after` the run is known.
    fn width(&self, after: &Word, calls: &Calls) -> Width {
        if self.has_wide {
            Width::Widened
        } else if self.meets_branch
            || calls.effects(calls.current).may_widen
            || may_join_macro(self.before.as_ref(), after)
        {
            Width::Unknown
        } else {
            Width::Narrow
        }
    }
}

fn is_among(keywords: &[&str], word: Option<&Word>) -> bool {
    word.and_then(Word::name).is_some_and(|name| is_one_of(keywords, name))
}

fn own_width(prefix: Prefix) -> Option<Width> {
    match prefix.encoding() {
        "" => None,
        "u8" => Some(Width::Narrow),
        _ => Some(Width::Wide),
    }
}

/// Whether the words around a run of strings may expand to more of it.
fn may_join_macro(before: Option<&Word>, after: &Word) -> bool {
    let follows_macro = match before {
        Some(Word::Name(_)) => !is_among(&EXPRESSION_KEYWORDS, before),
        other => matches!(other, Some(Word::Punctuation(b')' | b'@'))),
    };
    follows_macro || after.name().is_some()
}
