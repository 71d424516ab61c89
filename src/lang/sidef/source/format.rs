//! Which form `fmt` gives each string.

use memchr::memmem;

use super::code::codes;
use super::first_pass::FirstPass;
use super::place::openings;
use super::scan::may_recase;
use crate::engine::Fault;
use crate::lang::sidef::Form;
use crate::lang::sidef::syntax::{HereDocument, Quotes};
use crate::syntax::Request;
use crate::syntax::source::{
    Change, Changes, Layout, Log, Pass, Piece, Respeller, Source, Written, is_raw,
};

const NESTED: &str = "a literal nested in this one changes";

struct Style {
    /// The openings that it picks from, best first. Only `auto` has several.
    openings: Vec<String>,
    oneline: bool,
}

/// One string, and all that its spelling depends on.
pub(super) struct Speller<'a> {
    pub source: Source<'a>,
    pub piece: &'a Piece,
    pub first_pass: FirstPass<'a>,
    /// The substitutions whose code changes, as yet with no delimiter escaped.
    new_codes: Log,
    /// Whether raw line endings and tabs stay.
    pub keeps_lines: bool,
    /// The first raw character that should be an escape, and its offset.
    to_escape: Option<(usize, char)>,
}

enum Spelt {
    /// Each character that should be an escape is a small edit, so a large string is never copied.
    InPlace,
    Anew(Box<Written>),
}

pub(super) fn propose(pass: Pass, changes: &mut Changes) -> Result<(), Fault> {
    let help = "if Sidef accepts this, write it more plainly or pass the file over with ⟪exclude⟫";
    let (source, style) = (pass.source, Style::of(pass.source));
    let outcome = pass.for_each_piece(|piece| match piece.depth {
        0 => style.format(source, piece, changes),
        _ => Ok(()),
    });
    outcome.map_err(|fault| if fault.help.is_some() { fault } else { fault.with_help(help) })
}

impl Style {
    fn of(Source { text, preferences, .. }: Source) -> Self {
        let styles = preferences.styles.clone().filter(|styles| *styles != ["oneline"]);
        let form =
            styles.and_then(|styles| Form::of(&Request { styles, ..Request::default() }).ok());
        // Where a program can see its line numbers, no code may move to another line.
        let may_move = memmem::find(text, b"__LINE__").is_none();
        let openings = match form {
            Some(Form::Quoted(quotes)) => vec![quotes.to_string()],
            Some(Form::HereDocument { raw }) if may_move => {
                vec![HereDocument::usual(raw).to_string()]
            }
            Some(Form::Word) => vec![":".to_owned()],
            Some(Form::Auto) => Quotes::preferred().map(|quotes| quotes.to_string()).collect(),
            _ => Vec::new(),
        };
        Self { openings, oneline: may_move && preferences.has("oneline") }
    }

    fn format(&self, source: Source, piece: &Piece, changes: &mut Changes) -> Result<(), Fault> {
        if piece.is_frozen() {
            return Ok(());
        }
        let (speller, own) = (self.speller(source, piece)?, piece.opening(source.text));
        let styled = speller.in_style(&self.openings);
        let is_styled = styled.is_some();
        let new = match styled.or_else(|| speller.tidied()) {
            Some(Spelt::Anew(new)) => new,
            Some(Spelt::InPlace) if speller.to_escape.is_some() => {
                // The writer of a here-document takes only whole lines, and quotes have its escapes.
                let opening = if speller.first_pass.is_here_document() { "\"" } else { own };
                let mut respeller = Respeller::new(source)?;
                return respeller
                    .escape_characters(piece, changes, |writer, raw| writer.escape(opening, raw));
            }
            _ => return Ok(()),
        };
        let reason = match speller.to_escape {
            Some((_, raw)) => is_raw(raw),
            None if new.opening() == own && !speller.new_codes.is_empty() => NESTED.into(),
            None if is_styled => format!("the style asks for {}", new.sketch()),
            None => format!("{} needs fewer escapes", new.sketch()),
        };
        let at = speller.to_escape.map_or(piece.span.start, |(at, _)| at);
        changes.add(Change { at, reason: reason.into(), edits: new.replacing(source.text, piece) });
        Ok(())
    }

    fn speller<'a>(&self, source: Source<'a>, piece: &'a Piece) -> Result<Speller<'a>, Fault> {
        let mut changes = Changes::new(source.text);
        for code in codes(source, piece) {
            if let Some(new) =
                code.revise(|code, nested, changes| self.format(code, nested, changes))?
            {
                changes.add(Change::replace(code.written.span, new, NESTED));
            }
        }
        let new_codes = changes.into_log();
        let first_pass = FirstPass::of(source.text, piece);
        let keeps_lines =
            first_pass.is_here_document() || piece.spans_lines(source.text) && !self.oneline;
        let mut spans = piece.substitutions.iter().map(|code| code.span).peekable();
        let to_escape = source.to_escape(piece.body.clone(), keeps_lines).find(|(at, _)| {
            while spans.next_if(|code| code.end <= *at).is_some() {}
            spans.peek().is_none_or(|code| !code.contains(at))
        });
        Ok(Speller { source, piece, first_pass, new_codes, keeps_lines, to_escape })
    }
}

impl Speller<'_> {
    /// The string in the best of the forms that a style has, if it can have one.
    fn in_style(&self, openings: &[String]) -> Option<Spelt> {
        let (is_auto, only_raw) = (openings.len() > 1, self.source.preferences.has("raw"));
        let own = is_auto.then(|| self.piece.opening(self.source.text));
        let openings = own.into_iter().chain(openings.iter().map(String::as_str));
        let openings = openings.filter(|&opening| {
            !self.first_pass.is_here_document()
                && (!only_raw || FirstPass::new(opening, "").is_raw())
        });
        self.best(
            openings,
            |_, body| if is_auto { memchr::memchr_iter(b'\\', body).count() } else { 0 },
        )
    }

    /// The string in its own form, unless that lacks escapes it needs, or other delimiters would
    /// need fewer.
    fn tidied(&self) -> Option<Spelt> {
        if self.first_pass.escaped_delimiters(self.body()) == 0 && self.can_stay() {
            return Some(Spelt::InPlace);
        }
        let (own, others) =
            (self.piece.opening(self.source.text), openings(self.source, self.piece));
        let raw = self.first_pass.is_raw() && self.to_escape.is_none();
        let alike = [own].into_iter().chain(others.iter().map(String::as_str)).filter(|opening| {
            let other = FirstPass::new(opening, "");
            other.is_raw() == raw && other.is_here_document() == self.first_pass.is_here_document()
        });
        Some(match self.best(alike, |to, body| to.escaped_delimiters(body))? {
            Spelt::Anew(new) if new.opening() == own && self.can_stay() => Spelt::InPlace,
            other => other,
        })
    }

    /// The string with the first of the `openings` that takes its new code and has the lowest `cost`.
    fn best<'o>(
        &self,
        openings: impl Iterator<Item = &'o str>,
        cost: impl Fn(&FirstPass, &[u8]) -> usize,
    ) -> Option<Spelt> {
        let mut openings = openings.filter(|opening| self.may_have(opening)).peekable();
        let is_own = *openings.peek()? == self.piece.opening(self.source.text);
        if is_own && cost(&self.first_pass, self.body()) == 0 && self.can_stay() {
            return Some(Spelt::InPlace);
        }
        let (mut respeller, margin) = (Respeller::new(self.source).ok()?, self.first_pass.margin);
        let (layout, mut is_perfect) = (Layout { keeps_lines: self.keeps_lines, margin }, false);
        let spellings = openings.filter_map(|opening| {
            let to = (!is_perfect).then(|| FirstPass::new(opening, margin))?;
            let mut new_codes = self.new_codes.edits().peekable();
            let new = respeller.move_to(self.piece, opening, layout, |part| {
                let new_code = new_codes.next_if(|code| code.span == part.span);
                self.keep(part, new_code.map(|code| code.replacement), &to)
            })?;
            let loses_code = self.new_codes.edits().any(|code| to.undo(code.replacement).is_none());
            let rank = (loses_code, cost(&to, &new.text[new.piece.body.clone()]));
            is_perfect = rank == (false, 0);
            Some((rank, new))
        });
        spellings.min_by_key(|(rank, _)| *rank).map(|(_, new)| Spelt::Anew(Box::new(new)))
    }

    /// Whether no more is needed than to put an escape in the place of some characters.
    fn can_stay(&self) -> bool {
        let (text, piece) = (self.source.text, self.piece);
        let is_simple = || !may_recase(text, piece) && self.keeps_lines == piece.spans_lines(text);
        self.new_codes.is_empty()
            && self.may_have(piece.opening(text))
            && (self.to_escape.is_none() || is_simple())
    }

    fn may_have(&self, opening: &str) -> bool {
        (opening.is_ascii() || !self.source.preferences.ascii || self.first_pass.is_here_document())
            && (self.to_escape.is_none() || !FirstPass::new(opening, "").is_raw())
    }

    fn body(&self) -> &[u8] {
        &self.source.text[self.piece.body.clone()]
    }
}
