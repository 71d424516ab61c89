//! What `edit` changes to give a literal a new value.

use std::collections::HashMap;

use super::literal::{Literal, for_each_literal, meaning};
use super::new_literal::{NewLiteral, protect};
use super::spelling::{NewCodes, Speller, Spelt, escaped};
use crate::engine::Fault;
use crate::lang::sidef::Form;
use crate::lang::sidef::lex::{BodyPart, Enclosure};
use crate::lang::sidef::syntax::{HereDocument, Quotes};
use crate::lang::sidef::write::unused_name;
use crate::syntax::source::{
    Change, Changes, Edit, Piece, Source, Substitution, find_substitutions,
};

pub(super) fn put_back(
    source: Source,
    pieces: &[Piece],
    value: &[u8],
    changes: &mut Changes,
) -> Result<(), Fault> {
    let meanings: HashMap<_, _> = (pieces.iter())
        .flat_map(|piece| piece.substitutions.iter().map(move |code| (piece, code)))
        .map(|(piece, code)| (&piece.value[code.value], code.meaning))
        .collect();
    let substitutions = find_substitutions(pieces, value)?.into_iter().map(|range| Substitution {
        span: 0..0,
        meaning: meanings[&value[range.clone()]],
        value: range,
    });
    let wanted =
        Piece { value: value.to_vec(), substitutions: substitutions.collect(), ..Piece::default() };
    let span = pieces[0].span.clone();
    let edits =
        find_edits(source, 0, span.start, &wanted, &mut |_| Ok(true))?.ok_or_else(|| {
            let message = "no literal that can stand here holds the new value";
            Fault::unrepresentable(span.clone(), message).with_help("a Sidef string is UTF-8 text")
        })?;
    changes.add(Change { at: span.start, reason: "a new value".into(), edits });
    Ok(())
}

/// Says whether the literals around some code can hold that code after these edits.
type Accept<'a> = &'a mut dyn FnMut(&[Edit]) -> Result<bool, Fault>;

/// The edits that make the literal at the offset `start` hold what is `wanted`, in the nearest form
/// that `accept` takes.
fn find_edits(
    source: Source,
    depth: usize,
    start: usize,
    wanted: &Piece,
    accept: Accept,
) -> Result<Option<Vec<Edit>>, Fault> {
    let mut found = None;
    for_each_literal(source.text, depth, |literal| {
        if literal.opening.start == start {
            let new = NewValue::new(source, literal, wanted)?;
            for edits in nearest_forms(literal).filter_map(|form| new.edits(form)) {
                if accept(&edits)? {
                    found = Some(edits);
                    break;
                }
            }
        } else if literal.rest.contains(&start) {
            found = find_nested_edits(source, literal, start, wanted, accept)?;
        }
        Ok(())
    })?;
    Ok(found)
}

/// The same for a literal in a substitution of `outer`, which keeps its form.
fn find_nested_edits(
    source: Source,
    outer: &Literal,
    start: usize,
    wanted: &Piece,
    accept: Accept,
) -> Result<Option<Vec<Edit>>, Fault> {
    let (mut piece, mut found, depth) = (outer.read()?, None, outer.depth + 1);
    outer.for_each_part(|part| {
        let BodyPart::Substitution { code, .. } = &part.kind else { return Ok(()) };
        let Some(start) = part.code_offsets().iter().position(|&at| at == start) else {
            return Ok(());
        };
        let mut fits_outer = |edits: &[Edit]| {
            let mut code = code.clone();
            for Edit { span, replacement } in edits.iter().rev() {
                code.splice(span.clone(), replacement.iter().copied());
            }
            let new_meaning = meaning(&code, depth)?;
            let substitutions = piece.substitutions.iter().map(|old| match old.span == part.span {
                true => Substitution { meaning: Some(&new_meaning), ..old },
                false => old,
            });
            piece.substitutions = substitutions.collect();
            let codes = NewCodes::from([(part.span.start, code)]);
            let speller = Speller::new(source, outer, &piece, &codes, true)?;
            let Some(Spelt::Anew(new)) = speller.spell(outer.form) else { return Ok(false) };
            let edits = new.replace(outer);
            found = accept(&edits)?.then_some(edits);
            Ok(found.is_some())
        };
        find_edits(source.with_text(code), depth, start, wanted, &mut fits_outer).map(drop)
    })?;
    Ok(found)
}

/// The form of `literal`, then those most like it that can stand in its place.
fn nearest_forms(literal: &Literal) -> impl Iterator<Item = Form> {
    let alike = match literal.form {
        Form::HereDocument { .. } => Form::HereDocument { raw: false },
        Form::Quoted(Quotes { prefix: "%q", delimiters, .. }) => {
            Form::Quoted(Quotes::percent(delimiters.open, false))
        }
        _ => Form::Quoted(Quotes::DOUBLE),
    };
    let others = [Quotes::DOUBLE].into_iter().chain(Quotes::preferred()).map(Form::Quoted);
    let is_as_before = |form| matches!(form, Form::HereDocument { .. }) || form == literal.form;
    let forms = [literal.form, alike].into_iter().chain(others);
    forms.filter(move |&form| is_as_before(form) || literal.can_become(form))
}

struct NewValue<'a> {
    source: Source<'a>,
    literal: &'a Literal<'a>,
    wanted: &'a Piece,
    /// Each substitution as it is written, and without the backslashes before delimiters.
    codes: HashMap<&'a [u8], String>,
}

impl<'a> NewValue<'a> {
    fn new(source: Source<'a>, literal: &'a Literal, wanted: &'a Piece) -> Result<Self, Fault> {
        let mut codes = HashMap::new();
        literal.for_each_part(|part| {
            if let BodyPart::Substitution { .. } = part.kind {
                codes.insert(&literal.code[part.span], part.spelling.to_owned());
            }
            Ok(())
        })?;
        Ok(Self { source, literal, wanted, codes })
    }

    fn edits(&self, form: Form) -> Option<Vec<Edit>> {
        let (literal, new) = (self.literal, self.in_form(form)?);
        if matches!(new.form, Form::HereDocument { .. }) || !literal.is_here_document() {
            return Some(new.replace(literal));
        }
        // A string between delimiters takes the place of the opening, and the lines go.
        let after = &literal.code[literal.rest.end..];
        let line_end = [&b"\r\n"[..], b"\n"].into_iter().find(|end| after.starts_with(end));
        let lines = literal.rest.start..literal.rest.end + line_end.map_or(0, <[u8]>::len);
        Some(vec![Edit::new(literal.opening.clone(), new.text), Edit::new(lines, "")])
    }

    fn in_form(&self, form: Form) -> Option<NewLiteral> {
        let body = self.body(form)?;
        let holds = |new: &NewLiteral| new.holds(self.wanted, self.literal.depth);
        let (Form::HereDocument { raw }, Enclosure::Lines { document, .. }) =
            (form, &self.literal.enclosure)
        else {
            return NewLiteral::around(form, protect(body, form.delimiters())?.text).filter(holds);
        };
        let Literal { code, opening, rest, .. } = self.literal;
        let last_line = str::from_utf8(code[rest.clone()].rsplit(|&byte| byte == b'\n').next()?);
        let margin = last_line.ok()?.strip_suffix(&document.name)?;
        // Sidef does not see an indented terminator on the first line.
        let margin = if body.is_empty() { "" } else { margin };
        let indent = |line| [if matches!(line, "\n" | "\r\n") { "" } else { margin }, line];
        let lines: String = body.split_inclusive('\n').flat_map(indent).collect();
        [document.name.clone(), unused_name(body.as_bytes())].into_iter().find_map(|name| {
            let new = HereDocument { name, raw, ..document.clone() };
            let opening = match new == *document {
                true => String::from_utf8_lossy(&code[opening.clone()]).into_owned(),
                false => new.to_string(),
            };
            let text = format!("{opening}\n{lines}{margin}{}", new.name);
            Some(NewLiteral { form, text, opening_length: opening.len() }).filter(holds)
        })
    }

    /// The body in `form`, with its delimiters still bare.
    fn body(&self, form: Form) -> Option<String> {
        let (value, old) = (&self.wanted.value, &self.literal.code[self.literal.rest.clone()]);
        let keeps_layout = match form {
            Form::HereDocument { .. } => true,
            _ if self.literal.is_split() => false,
            _ => if form.is_raw() { value } else { old }.contains(&b'\n'),
        };
        // A CR stays raw only where lines end so anyway.
        let shows_returns = form.is_raw() || self.source.line_ending() == "\r\n";
        let source = self.source.with_text(value);
        let (text, mut body) = (str::from_utf8(value).ok()?, String::new());
        let mut codes = self.wanted.substitutions.iter().map(|code| code.value).peekable();
        for (at, character) in text.char_indices() {
            codes.next_if(|code| code.end <= at);
            if let Some(code) = codes.peek().filter(|code| code.contains(&at)) {
                if at == code.start {
                    body += self.codes.get(&value[code.clone()])?;
                }
                continue;
            }
            let next = text[at + character.len_utf8()..].chars().next();
            let must_escape = source.to_escape(at..at + 1, keeps_layout).next().is_some()
                || (character == '\r' && !shows_returns);
            match (character, form.is_raw()) {
                (_, true) if must_escape => return None,
                _ if must_escape => body += &escaped(character),
                ('\\', true) if form.delimiters().is_some_and(|d| d.doubles_backslash(next)) => {
                    body += r"\\";
                }
                ('\\', false) => body += r"\\",
                ('#', false) if next == Some('{') => body += r"\#",
                _ => body.push(character),
            }
        }
        Some(body)
    }
}
