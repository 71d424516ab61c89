//! What `fmt` changes.

use memchr::memmem;

use super::literal::{Literal, for_each_literal};
use super::spelling::{NewCodes, Speller, Spelt};
use crate::engine::Fault;
use crate::lang::sidef::Form;
use crate::lang::sidef::lex::BodyPart;
use crate::syntax::Request;
use crate::syntax::source::{Change, Changes, Source, is_raw};

#[derive(Clone, Copy)]
struct Style {
    /// None if no style names one.
    form: Option<Form>,
    raw: bool,
    oneline: bool,
}

pub(super) fn propose(source: Source, changes: &mut Changes) -> Result<(), Fault> {
    let help = "if Sidef accepts this, write it more plainly or pass the file over with ⟪exclude⟫";
    let outcome = Style::of(source).format(source, 0, changes);
    outcome.map_err(|fault| if fault.help.is_some() { fault } else { fault.with_help(help) })
}

impl Style {
    fn of(Source { text, preferences, .. }: Source) -> Self {
        let names_form = preferences.styles.as_ref().filter(|styles| **styles != ["oneline"]);
        let form = names_form.and_then(|styles| {
            Form::of(&Request { styles: styles.clone(), ..Request::default() }).ok()
        });
        // Where a program can see its line numbers, no code may move to another line.
        let may_move = memmem::find(text, b"__LINE__").is_none();
        Self {
            form: form.filter(|form| may_move || !matches!(form, Form::HereDocument { .. })),
            raw: preferences.has("raw"),
            oneline: may_move && preferences.has("oneline"),
        }
    }

    fn format(self, source: Source, depth: usize, changes: &mut Changes) -> Result<(), Fault> {
        for_each_literal(source.text, depth, |literal| self.format_one(source, literal, changes))
    }

    fn format_one(
        self,
        source: Source,
        literal: &Literal,
        changes: &mut Changes,
    ) -> Result<(), Fault> {
        let rest = &source.text[literal.rest.clone()];
        let keeps_layout = literal.is_here_document() || (!self.oneline && rest.contains(&b'\n'));
        let is_plain = !literal.may_escape_delimiter()
            && memmem::find(rest, b"#{").is_none()
            && source.to_escape(literal.rest.clone(), keeps_layout).next().is_none();
        if is_plain && self.form.is_none() {
            return Ok(());
        }
        let piece = &literal.read()?;
        if piece.is_frozen() {
            return Ok(());
        }
        // Not every nested literal can be written inside every outer one, so the old code is tried too.
        let (mut formatted, unchanged) = (NewCodes::new(), NewCodes::new());
        if !piece.substitutions.is_empty() {
            formatted = self.format_codes(source, literal)?;
        }
        let codes = [&formatted].into_iter().chain((!formatted.is_empty()).then_some(&unchanged));
        let spellers = codes.map(|codes| Speller::new(source, literal, piece, codes, keeps_layout));
        let spellers = spellers.collect::<Result<Vec<_>, _>>()?;
        let styled = spellers.iter().find_map(|speller| speller.in_style(self.form?, self.raw));
        let is_styled = styled.is_some();
        let new = match styled.or_else(|| spellers.iter().find_map(Speller::tidied)) {
            None => return Ok(()),
            Some(Spelt::InPlace) => return spellers[0].escape_in_place(changes),
            Some(Spelt::Anew(new)) => new,
        };
        let to_escape = spellers[0].first_to_escape;
        let reason = match to_escape {
            Some((_, raw)) => is_raw(raw),
            None if new.form == literal.form => "a literal nested in this one changes".into(),
            None if is_styled => format!("the style asks for {}", new.sketch()),
            None => format!("{} needs fewer escapes", new.sketch()),
        };
        let at = to_escape.map_or(literal.opening.start, |(at, _)| at);
        changes.add(Change { at, reason: reason.into(), edits: new.replace(literal) });
        Ok(())
    }

    /// Formats the code in the substitutions of `literal`.
    fn format_codes(self, source: Source, literal: &Literal) -> Result<NewCodes, Fault> {
        let mut formatted = NewCodes::new();
        literal.for_each_part(|part| {
            let BodyPart::Substitution { code, .. } = &part.kind else { return Ok(()) };
            let mut changes = Changes::new(code);
            self.format(source.with_text(code), literal.depth + 1, &mut changes)?;
            let log = changes.into_log();
            formatted.extend((!log.is_empty()).then(|| (part.span.start, log.apply(code))));
            Ok(())
        })?;
        Ok(formatted)
    }
}
