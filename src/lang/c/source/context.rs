//! Which strings may be respelled, and how wide their characters are.

use std::borrow::Cow;

use super::directives::{Conditional, Directive, Item, for_each_item};
use super::macros::{Macros, is_qualifier};
use super::words::{Prefix, Word, is_one_of};
use crate::engine::Fault;
use crate::syntax::source::{Piece, Scanner};

/// After these, a string is a linkage's or a header's name.
const NAMING_KEYWORDS: [&str; 3] = ["extern", "import", "operator"];
/// The names before a string that can't be a macro for another string.
const EXPRESSION_KEYWORDS: [&str; 7] =
    ["return", "co_return", "co_yield", "throw", "sizeof", "else", "do"];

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
    let outermost = Nesting::default();
    for_each_item(scanner, false, |item| match item {
        Item::Word(word) => has_others |= matches!(word, Word::String(..)),
        Item::Directive(directive) => {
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
    let (mut nesting, mut run, mut found) = (Nesting::default(), Run::default(), Vec::new());
    for_each_item(scanner, true, |item| match item {
        Item::Word(word) => {
            run.pass(word.clone(), &nesting, None, &mut found);
            nesting.pass(word, &macros);
        }
        Item::Directive(directive) => {
            nesting.follow(&directive);
            // The strings on either side may be in different branches.
            run.last = None;
            add_strings(&directive, &nesting, &mut found);
        }
    })?;
    run.pass(Word::Other, &nesting, None, &mut found);
    nesting.inherit();
    for quoted in found.iter_mut().filter(|it| nesting.calls[it.call as usize].sees_spelling) {
        quoted.frozen.get_or_insert(Frozen::Argument);
    }
    Ok(found)
}

fn add_strings(directive: &Directive, nesting: &Nesting, found: &mut Vec<Quoted>) {
    if !directive.is_disabled && directive.words.iter().any(|word| matches!(word, Word::String(..)))
    {
        let mut run = Run::default();
        for word in directive.words.iter().cloned().chain([Word::Other]) {
            run.pass(word, nesting, Some(Frozen::Directive), found);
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
}

impl<'a> Run<'a> {
    fn pass(
        &mut self,
        word: Word<'a>,
        nesting: &Nesting,
        frozen: Option<Frozen>,
        found: &mut Vec<Quoted>,
    ) {
        let Word::String(start, prefix) = word else {
            if !self.plain.is_empty() {
                let width = self.width(&word, nesting);
                self.plain.drain(..).for_each(|index| found[index as usize].width = width);
            }
            (self.before, self.last, self.has_wide) = (Some(word), None, false);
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
            call: nesting.current as u32,
        };
        found.push(quoted);
    }

    /// That of the strings without a prefix, once the word `after` the run is known.
    fn width(&self, after: &Word, nesting: &Nesting) -> Width {
        if self.has_wide {
            Width::Widened
        } else if nesting.calls[nesting.current].may_widen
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
    callee: Option<Cow<'a, [u8]>>,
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
    fn pass(&mut self, word: Word<'a>, macros: &Macros) {
        self.attribute.pass(&word);
        let ends_call = word == Word::Punctuation(b')');
        let call = self.current;
        match &word {
            Word::Name(name) if is_qualifier(name) => return,
            Word::Punctuation(b'(') => self.open(macros),
            Word::Punctuation(b')' | b',') => {
                // As in `APPLY(STRINGIFY, "text")`.
                if self.current > 0
                    && self.callee.as_deref().is_some_and(|name| macros.stringifies(name))
                {
                    self.calls[self.current].sees_spelling = true;
                }
                if ends_call {
                    self.current = self.calls[self.current].outer;
                }
            }
            _ => {}
        }
        self.callee = if let Word::Name(name) = word { Some(name) } else { None };
        self.may_call_result = ends_call && self.calls[call].sees_spelling;
    }

    fn open(&mut self, macros: &Macros) {
        self.calls.push(Call {
            outer: self.current,
            sees_spelling: self.attribute.is_open()
                || self.may_call_result
                || self.callee.as_deref().is_some_and(|name| macros.sees_spelling(name)),
            may_widen: self.callee.as_deref().is_some_and(|name| macros.may_widen(name)),
        });
        self.current = self.calls.len() - 1;
    }

    fn follow(&mut self, directive: &Directive) {
        match (directive.conditional(), self.at_conditionals.last()) {
            (Some(Conditional::If), _) => self.at_conditionals.push(self.current),
            (Some(Conditional::Else), Some(&call)) => self.current = call,
            (Some(Conditional::End), _) => drop(self.at_conditionals.pop()),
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
