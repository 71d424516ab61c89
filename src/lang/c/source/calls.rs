//! Follows the parentheses of a program, through every branch of its conditionals.

use std::borrow::Cow;
use std::ops::BitOrAssign;

use super::directives::Conditional;
use super::macros::{Macros, is_qualifier};
use super::words::Word;

/// What a call may do to the strings among its arguments.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Effects {
    pub sees_spelling: bool,
    pub may_widen: bool,
}

impl BitOrAssign for Effects {
    fn bitor_assign(&mut self, other: Self) {
        self.sees_spelling |= other.sees_spelling;
        self.may_widen |= other.may_widen;
    }
}

/// A pair of parentheses.
#[derive(Clone, Copy, Default)]
struct Call {
    outer: usize,
    effects: Effects,
}

/// An open `#if`. Any of its branches may be the one that is taken.
struct Branching {
    /// The current call at its start, and what a parenthesis would have had there.
    call: usize,
    coming: Effects,
    /// What the calls have that its earlier branches have left open, and the first of those calls.
    left_open: Effects,
    first_left_open: Option<usize>,
    /// What a parenthesis would have after any of those branches, or after none.
    coming_after: Effects,
}

pub(super) struct Calls<'a> {
    /// In the order they open. The first stands for the file itself.
    calls: Vec<Call>,
    pub current: usize,
    /// The name that a parenthesis would now call.
    callee: Option<Cow<'a, [u8]>>,
    /// What that parenthesis would have for other reasons: the call before it may expand to a
    /// macro's name, or another branch may end with one.
    coming: Effects,
    attribute: Attribute,
    branchings: Vec<Branching>,
}

impl<'a> Calls<'a> {
    pub fn new(everywhere: Effects) -> Self {
        Self {
            calls: vec![Call { outer: 0, effects: everywhere }],
            current: 0,
            callee: None,
            coming: Effects::default(),
            attribute: Attribute::default(),
            branchings: Vec::new(),
        }
    }

    /// Those of the call at this place.
    pub fn effects(&self, call: usize) -> Effects {
        self.calls[call].effects
    }

    pub fn pass(&mut self, word: Word<'a>, macros: &Macros) {
        self.attribute.pass(&word);
        let ends_call = word == Word::Punctuation(b')');
        let call = self.current;
        match &word {
            Word::Name(name) if is_qualifier(name) => return,
            Word::Punctuation(b'(') => {
                self.calls.push(Call { outer: call, effects: self.coming(macros) });
                self.current = self.calls.len() - 1;
            }
            Word::Punctuation(b')' | b',') => {
                // As in `APPLY(STRINGIFY, "text")`.
                if call > 0 && self.callee.as_deref().is_some_and(|name| macros.stringifies(name)) {
                    self.calls[call].effects.sees_spelling = true;
                }
                if ends_call {
                    self.current = self.calls[call].outer;
                }
            }
            _ => {}
        }
        self.callee = if let Word::Name(name) = word { Some(name) } else { None };
        let sees_spelling = ends_call && self.effects(call).sees_spelling;
        self.coming = Effects { sees_spelling, may_widen: false };
    }

    /// What a parenthesis would have if it came next.
    fn coming(&self, macros: &Macros) -> Effects {
        let mut effects = self.coming;
        effects.sees_spelling |= self.attribute.is_open();
        if let Some(name) = self.callee.as_deref() {
            effects.sees_spelling |= macros.sees_spelling(name);
            effects.may_widen |= macros.may_widen(name);
        }
        effects
    }

    pub fn follow(&mut self, conditional: Conditional, macros: &Macros) {
        let (call, coming) = (self.current, self.coming(macros));
        if let Conditional::If = conditional {
            let (left_open, first_left_open, coming_after) = (Effects::default(), None, coming);
            self.branchings.push(Branching {
                call,
                coming,
                left_open,
                first_left_open,
                coming_after,
            });
            return;
        }
        let Some(mut branching) = self.branchings.pop() else { return };
        branching.coming_after |= coming;
        for call in self.open_since(branching.call) {
            branching.left_open |= self.effects(call);
            branching.first_left_open.get_or_insert(call);
        }
        if let Conditional::Else = conditional {
            (self.current, self.coming) = (branching.call, branching.coming);
            self.branchings.push(branching);
            return;
        }
        if self.current <= branching.call && branching.left_open != Effects::default() {
            self.current = branching.first_left_open.unwrap_or(self.current);
        }
        for call in self.open_since(branching.call) {
            self.calls[call].effects |= branching.left_open;
        }
        self.coming = branching.coming_after;
    }

    /// The calls that are open and were opened after the call at the place `start`, innermost first.
    fn open_since(&self, start: usize) -> Vec<usize> {
        let open = std::iter::successors(Some(self.current), |&call| Some(self.calls[call].outer));
        open.take_while(|&call| call > start).collect()
    }

    /// A macro sees the spelling of all that is nested in its arguments.
    pub fn inherit(&mut self) {
        for index in 1..self.calls.len() {
            let sees_spelling = self.effects(self.calls[index].outer).sees_spelling;
            self.calls[index].effects.sees_spelling |= sees_spelling;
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
