//! Puts a form's exclusions, rules and replacements before its ordinary way of writing.

use super::RAW_HELP;
use crate::engine::{Cursor, Fault, NonAscii, Rules, Spelling, Stop, Unit};
use crate::syntax::rule::Action;
use crate::syntax::{Characters, Extent, FirstBreak, Form, Request, Rule, When};

pub(super) struct Ruled<R> {
    ordinary: R,
    form: Form,
    rules: Vec<Rule>,
    /// Whether the rules and replacements concern ASCII alone, as they nearly always do.
    is_ascii: bool,
}

impl<R: Rules> Ruled<R> {
    pub fn new(ordinary: R, form: &Form, request: &Request) -> Self {
        let excluded = form.excluded.iter().map(|exclusion| {
            Rule::among(exclusion.characters).refuse(exclusion.reason, exclusion.help)
        });
        let rules: Vec<_> = excluded
            .chain(form.rules.iter().copied())
            .chain(implied_rules(form, request.extent))
            .collect();
        let is_ascii = rules.iter().all(|rule| rule.characters.is_ascii())
            && form.replacements.iter().all(|(_, value)| value.is_ascii());
        Self { ordinary, form: *form, rules, is_ascii }
    }

    fn rules_for(&self, character: char) -> impl Iterator<Item = &Rule> {
        self.rules.iter().filter(move |rule| rule.characters.contains(character))
    }

    /// What `action` writes for `character`, as far as that is fixed.
    fn spelling(&self, action: Action, character: char) -> Spelling {
        let escapes = || self.form.escapes().expect("only a form with escapes has such a rule");
        match action {
            Action::Keep => Spelling::Raw,
            Action::Escape => escapes().before(character),
            Action::Encode => escapes().spell(Unit::Char(character)).unwrap_or(Spelling::Raw),
            Action::Write(text) => Spelling::text(text),
            Action::Refuse { reason, help } => Spelling::Refused { reason, help },
            Action::Hook(_) => Spelling::Contextual,
        }
    }

    /// How `character` is written where no rule applies.
    fn spell_unruled(&self, character: char) -> Spelling {
        let mut replacements = self.form.replacements.iter();
        match replacements.find(|(_, value)| value.starts_with(character)) {
            Some((text, value)) if value.len() == character.len_utf8() => Spelling::text(*text),
            Some(_) => Spelling::Contextual,
            None => self.ordinary.spell(Unit::Char(character)),
        }
    }

    /// Writes the `character` that `input` has just moved past, and says whether a rule or a
    /// replacement had a way to.
    fn write(&self, character: char, input: &mut Cursor, out: &mut Vec<u8>) -> Result<bool, Stop> {
        let unit = Unit::Char(character);
        for rule in self.rules_for(character) {
            match rule.action {
                _ if !rule.when.holds(character, input)? => continue,
                Action::Hook(hook) => hook(unit, input, out)?,
                Action::Refuse { reason, help } => {
                    return Err(refusal_here(unit, input, reason, help));
                }
                action => _ = self.spelling(action, character).write(unit, out),
            }
            return Ok(true);
        }
        for (text, value) in self.form.replacements {
            if let Some(rest) = value.strip_prefix(character)
                && input.eat(rest)?
            {
                out.extend_from_slice(text.as_bytes());
                return Ok(true);
            }
        }
        Ok(false)
    }
}

/// The rules that follow from other things that the form says of itself.
fn implied_rules(form: &Form, extent: Extent) -> impl Iterator<Item = Rule> {
    let first_line_feed = Rule::of("\n").when(When::First);
    let first_break = match (form.first_break, extent) {
        (FirstBreak::Text, _) | (FirstBreak::Customary, Extent::Literal) => None,
        (FirstBreak::Dropped, Extent::Literal) => Some(first_line_feed.write("\n\n")),
        (_, Extent::Body) if form.is_raw() => Some(
            first_line_feed.refuse("a line break after the opening quotes is dropped", RAW_HELP),
        ),
        (_, Extent::Body) => Some(first_line_feed.encode()),
    };
    let terminator = form.terminator.map(|character| Rule::among(Characters::One(character)));
    let terminator = terminator.map(|rule| match form.is_raw() {
        true => rule.refuse("it would end the text", form.remedy),
        false => rule.escape(),
    });
    let last_break =
        (form.is_bare() && form.keeps_lines() && extent == Extent::Literal).then(|| {
            Rule::of("\n")
                .when(When::Last)
                .refuse("it would be read as the end of the line", form.remedy)
        });
    [first_break, terminator, last_break].into_iter().flatten()
}

/// The refusal of a `unit` that `input` has just moved past, and that could stand elsewhere.
pub(super) fn refusal_here(unit: Unit, input: &Cursor, reason: &str, help: &'static str) -> Stop {
    let span = input.span_from(input.offset() - unit.len());
    Fault::unrepresentable(span, format!("can't write {unit} here: {reason}"))
        .with_help(help)
        .into()
}

impl<R: Rules> Rules for Ruled<R> {
    fn spell(&self, unit: Unit) -> Spelling {
        let character = match unit {
            Unit::Char(character) if character.is_ascii() || !self.is_ascii => character,
            _ => return self.ordinary.spell(unit),
        };
        let is_at_an_edge =
            |rule: &&Rule| matches!(rule.when, When::First | When::Last | When::Empty);
        let mut rules = self.rules_for(character).filter(|rule| !is_at_an_edge(rule));
        match rules.next().map(|rule| (rule.when, rule.action)) {
            None => self.spell_unruled(character),
            Some((When::Always, action)) => self.spelling(action, character),
            Some((When::AfterItself, Action::Write(text))) => Spelling::WhenRepeated(text),
            // A seam must see every byte that may be escaped, so there the table stops at it.
            Some((When::Before(texts) | When::BeforeInAnyCase(texts), _))
                if character.is_ascii()
                    && self.form.seam.is_none()
                    && rules.next().is_none()
                    && matches!(self.spell_unruled(character), Spelling::Raw) =>
            {
                let nexts = texts.iter().map(|text| text.as_bytes()[0]);
                let in_any_case = nexts.flat_map(|next| [next, next.to_ascii_uppercase()]);
                Spelling::RawUnlessBefore(in_any_case.collect())
            }
            Some(_) => Spelling::Contextual,
        }
    }

    fn non_ascii(&self) -> NonAscii {
        let ordinary = self.ordinary.non_ascii();
        let is_asked_anyway =
            |rule: &Rule| matches!(rule.when, When::First) || rule.characters.is_ascii_or_hidden();
        let is_enough = self.is_ascii
            || ordinary == NonAscii::HiddenCharacters
                && self.rules.iter().all(is_asked_anyway)
                && self.form.replacements.iter().all(|(_, value)| value.is_ascii());
        if is_enough { ordinary } else { NonAscii::AllCharacters }
    }

    fn minds_first(&self) -> bool {
        self.rules.iter().any(|rule| matches!(rule.when, When::First))
    }

    fn spell_last(&self, character: char) -> Option<Spelling> {
        match self.rules_for(character).any(|rule| matches!(rule.when, When::Last)) {
            true => Some(Spelling::Contextual),
            false => self.ordinary.spell_last(character),
        }
    }

    fn spell_line_start(&self, unit: Unit) -> Option<Spelling> {
        self.ordinary.spell_line_start(unit)
    }

    fn spell_in_context(
        &mut self,
        unit: Unit,
        input: &mut Cursor,
        out: &mut Vec<u8>,
    ) -> Result<(), Stop> {
        if matches!(unit, Unit::Char(character) if self.write(character, input, out)?) {
            return Ok(());
        }
        match self.ordinary.spell(unit) {
            Spelling::Refused { reason, help } => {
                Err(Fault::cannot_write(unit, input.offset() - unit.len(), reason, help).into())
            }
            fixed if fixed.write(unit, out) => Ok(()),
            _ => self.ordinary.spell_in_context(unit, input, out),
        }
    }

    fn seam(&self) -> Option<&'static str> {
        self.form.seam
    }

    fn write_end(&mut self, end: &Cursor, out: &mut Vec<u8>) -> Result<(), Fault> {
        let applies = |rule: &&Rule| end.offset() == 0 && matches!(rule.when, When::Empty);
        match self.rules.iter().find(applies).map(|rule| rule.action) {
            Some(Action::Write(text)) => out.extend_from_slice(text.as_bytes()),
            Some(Action::Refuse { reason, help }) => {
                let message = format!("can't write an empty text: {reason}");
                return Err(Fault::unrepresentable(0..0, message).with_help(help));
            }
            _ => {}
        }
        Ok(())
    }

    fn reset(&mut self) {
        self.ordinary.reset();
    }
}
