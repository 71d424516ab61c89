//! Respells a piece one element at a time, where a character has several kinds of spelling.

use std::cell::LazyCell;
use std::ops::{Deref, Range};

use super::elements::split_text;
use super::{
    Change, Changes, Element, ElementKind, Habits, Interpretation, Log, Pass, Piece, Respeller,
    find_substitutions,
};
use crate::engine::{Fault, Unit};
use crate::syntax::SpellingKind;

/// What a language decides when it reads a source as `I` and writes its characters anew.
pub(crate) trait Speller<I> {
    /// The kind of spelling that a character should have.
    fn choose(&self, reading: I, character: Character) -> SpellingKind;

    /// The new text of an element, or none if it stays as it is.
    fn spell(&self, reading: I, choice: &Choice) -> Option<String>;

    /// The finding for an element that becomes `new`.
    fn reason(&self, choice: &Choice, new: &str) -> String {
        choice.usual_reason(new)
    }
}

/// A character for which there is a choice of spellings.
#[derive(Clone, Copy)]
pub(crate) struct Character<'a, 't> {
    pub byte: u8,
    pub spelling: SpellingKind,
    pub element: &'a Element<'t>,
    /// How its piece was written before any change. That is found out only if it is asked for.
    pub habits: &'a dyn Deref<Target = Habits<'t>>,
}

/// An element with what it and its neighbours are to become.
pub(crate) struct Choice<'a> {
    pub element: &'a Element<'a>,
    pub wanted: ElementKind,
    /// Whether raw text will come just before it on its line.
    pub follows_raw_text: bool,
    /// What the next element is, and what that is to become.
    pub next: ElementKind,
    pub next_wanted: ElementKind,
    /// For a line break, the indentation that lines up with its piece.
    pub indentation: Option<&'a str>,
}

impl Choice<'_> {
    pub fn usual_reason(&self, new: &str) -> String {
        let old = String::from_utf8_lossy(self.element.written());
        match (self.element.kind, new.starts_with('\n')) {
            (ElementKind::LINE_BREAK, true) => {
                "the next line's margin is not under the opening quote".to_owned()
            }
            (ElementKind::LINE_BREAK, false) => format!("a line break should be {new}"),
            (ElementKind::Character(byte, SpellingKind::Raw), _) => {
                format!("raw {} in a literal should be {new}", Unit::from_byte(byte))
            }
            (_, true) => format!("{old} should be a line break"),
            (_, false) => format!("{old} should be {new}"),
        }
    }
}

impl<'a> Respeller<'a> {
    /// Adds the changes that all the `readings` call for. The first must be the one that the
    /// language's scan chooses, since its pieces go into the proof.
    pub fn respell_alike<I: Interpretation>(
        &mut self,
        pass: Pass,
        readings: &[I],
        speller: &impl Speller<I>,
        changes: &mut Changes,
    ) -> Result<(), Fault> {
        let mut agreed: Option<Log> = None;
        for &other in &readings[1..] {
            let mut is_agreed = agreement(agreed.as_ref());
            let admit = move |piece: &Piece, choice: &Choice, new: &str| {
                is_agreed(piece, &choice.element.span, new).then(String::new)
            };
            let common = self.gather(other, speller, admit)?;
            if agreed.insert(common).is_empty() {
                return pass.for_each_piece_as(readings[0], |_| Ok(()));
            }
        }
        let mut is_agreed = agreement(agreed.as_ref());
        let mut admit = |piece: &Piece, choice: &Choice, new: &str| {
            is_agreed(piece, &choice.element.span, new).then(|| speller.reason(choice, new))
        };
        self.reader = readings[0].reader()?;
        pass.for_each_piece_as(readings[0], |piece| {
            self.respell_elements(readings[0], speller, piece, &mut admit, changes)
        })
    }

    /// The edits that one `reading` calls for.
    pub fn edits<I: Interpretation>(
        &mut self,
        reading: I,
        speller: &impl Speller<I>,
    ) -> Result<Log, Fault> {
        self.gather(reading, speller, |_, choice, new| Some(speller.reason(choice, new)))
    }

    fn gather<I: Interpretation>(
        &mut self,
        reading: I,
        speller: &impl Speller<I>,
        mut admit: impl FnMut(&Piece, &Choice, &str) -> Option<String>,
    ) -> Result<Log, Fault> {
        self.reader = reading.reader()?;
        let mut changes = Changes::new(self.source.text);
        self.source.for_each_piece_as(reading, |piece| {
            self.respell_elements(reading, speller, piece, &mut admit, &mut changes)
        })?;
        Ok(changes.into_log())
    }

    /// A new spelling is added to the `changes` if `admit` gives a reason for it.
    fn respell_elements<I: Interpretation>(
        &mut self,
        reading: I,
        speller: &impl Speller<I>,
        piece: &Piece,
        mut admit: impl FnMut(&Piece, &Choice, &str) -> Option<String>,
        changes: &mut Changes,
    ) -> Result<(), Fault> {
        let text = self.source.text;
        let habits = LazyCell::new(|| Habits::of(reading, text, piece));
        let mut indentation = None;
        let take = choices(reading, speller, &habits, |choice| {
            if choice.wanted == ElementKind::LINE_BREAK {
                indentation.get_or_insert_with(|| changes.margin(piece.span.start));
            }
            let indentation = indentation.as_ref().and_then(Option::as_deref);
            let choice = Choice { indentation, ..choice };
            if let Some(new) = speller.spell(reading, &choice)
                && new.as_bytes() != choice.element.written()
                && let Some(reason) = admit(piece, &choice, &new)
            {
                changes.add(Change::replace(choice.element.span.clone(), new, reason));
            }
        });
        self.reader.for_each_element(reading, text, piece, take)
    }

    /// Gives `piece` a new `value` between the same delimiters. Its substitutions stay as they are.
    pub fn put_back_as<I: Interpretation>(
        &self,
        reading: I,
        speller: &impl Speller<I>,
        piece: &Piece,
        value: &[u8],
        changes: &mut Changes,
    ) -> Result<(), Fault> {
        let habits = &Habits::of(reading, self.source.text, piece);
        let under_opening = changes.margin(piece.span.start);
        let indentation = habits.indentation.or(under_opening.as_deref());

        let (mut body, mut written, end) = (Vec::new(), 0, value.len());
        let mut take = choices(reading, speller, &habits, |choice| {
            let new = speller.spell(reading, &Choice { indentation, ..choice });
            body.extend(new.as_ref().map_or(choice.element.written(), String::as_bytes));
        });
        for code in find_substitutions(std::slice::from_ref(piece), value)? {
            split_text::<I>(value, written..code.start, &mut take);
            written = code.end;
            take(Element::new(ElementKind::Substitution, value, code));
        }
        split_text::<I>(value, written..end, &mut take);
        take(Element::new(ElementKind::Closing, value, end..end));
        drop(take);
        changes.add(Change::replace(piece.body.clone(), body, "a new value"));
        Ok(())
    }
}

/// Tells whether the replacement of a span in a piece is among the edits that are `agreed`.
fn agreement(agreed: Option<&Log>) -> impl FnMut(&Piece, &Range<usize>, &str) -> bool {
    // A nested piece comes after all of the one that it is in, so the questions are in order only
    // within one depth.
    let mut edits_by_depth = Vec::new();
    move |piece, span, new| {
        let Some(agreed) = agreed else { return true };
        while edits_by_depth.len() <= piece.depth {
            edits_by_depth.push(agreed.edits().peekable());
        }
        let edits = &mut edits_by_depth[piece.depth];
        while edits.next_if(|edit| edit.span.start < span.start).is_some() {}
        edits.peek().is_some_and(|edit| edit.span == *span && edit.replacement == new.as_bytes())
    }
}

/// Takes the elements of one piece, and gives each to `visit` once the next one is known.
fn choices<'a, I: Interpretation>(
    reading: I,
    speller: &impl Speller<I>,
    habits: &impl Deref<Target = Habits<'a>>,
    mut visit: impl FnMut(Choice),
) -> impl FnMut(Element<'a>) {
    let (mut waiting, mut follows_raw_text) = (None, false);
    move |newest| {
        let (next, mut next_wanted) = (newest.kind, newest.kind);
        if let ElementKind::Character(byte, spelling) = next {
            let character = Character { byte, spelling, element: &newest, habits };
            next_wanted = ElementKind::Character(byte, speller.choose(reading, character));
        }
        let earlier = waiting.replace((newest, next_wanted));
        // Nothing comes after the closing delimiter, so it does not wait.
        let last = waiting.take_if(|_| next == ElementKind::Closing);
        for &(ref element, wanted) in [&earlier, &last].into_iter().flatten() {
            let indentation = None;
            visit(Choice { element, wanted, follows_raw_text, next, next_wanted, indentation });
            follows_raw_text = wanted.is_raw_text();
        }
    }
}
