//! The literals of Sidef sources.
//!
//! The code in a substitution has the outer literal's delimiters escaped. So it is formatted
//! unescaped, as a small program of its own, and the outermost literal changes as a whole.

mod choice;
mod literal;
mod spelling;

use memchr::memmem;

use crate::engine::{Fault, Unit};
use crate::error::Error;
use crate::expr::Budget;
use crate::lang::sidef::Form;
use crate::lang::sidef::lex::too_deep;
use crate::rewrite::proposal::apply;
use crate::rewrite::{Change, Edit, Formatter, Literal, Preferences, Proposal, Rewriter, Scan};
use crate::syntax::Request;
use literal::{Found, Program, Value};
use spelling::{Speller, Spelt};

pub(crate) const FORMATTER: Formatter =
    Formatter { language: "sidef", extensions: &["sf", "sm"], rewriter };

fn rewriter(preferences: &Preferences) -> Result<Box<dyn Rewriter>, Error> {
    let styles = preferences.target.as_ref().map(|target| target.styles.clone());
    let request = Request { styles: styles.unwrap_or_default(), ..Request::default() };
    let names_form = preferences.target.is_some() && request.styles != ["oneline"];
    Ok(Box::new(Sidef {
        form: names_form.then(|| Form::of(&request)).transpose()?,
        raw: request.has("raw"),
        oneline: request.has("oneline"),
        ascii: preferences.ascii,
    }))
}

#[derive(Clone, Copy)]
struct Sidef {
    /// None if no style names one.
    form: Option<Form>,
    raw: bool,
    oneline: bool,
    ascii: bool,
}

impl Rewriter for Sidef {
    fn propose(&self, source: &[u8]) -> Result<Proposal, Fault> {
        let counts_lines = memmem::find(source, b"__LINE__").is_some();
        let style = if counts_lines { self.keeping_lines() } else { *self };
        let program = Program::scan(source, false).map_err(with_help)?;
        let changes = style.changes(&program, &mut Budget::default()).map_err(with_help)?;
        Ok(Proposal { changes, warnings: Vec::new() })
    }

    fn scan(&self, source: &[u8]) -> Result<Scan, Fault> {
        let Program { strings, comments } = Program::scan(source, false)?;
        let mut literals = Vec::new();
        for found in strings {
            let Some(value) = found.value()? else { continue };
            let mut literal = Literal::open(found.opening.start);
            if found.is_split() {
                literals.push(literal.close(found.opening.end));
                literal = Literal::open(found.rest.start);
            }
            literal.substitution(meaning(&value)?);
            literals.push(literal.close(found.rest.end));
        }
        Ok(Scan { literals, comments })
    }
}

impl Sidef {
    /// The same style, less whatever would move code to another line.
    fn keeping_lines(self) -> Self {
        let form = self.form.filter(|form| !matches!(form, Form::HereDocument { .. }));
        Self { form, oneline: false, ..self }
    }

    fn changes(&self, program: &Program, budget: &mut Budget) -> Result<Vec<Change>, Fault> {
        let changes = program.strings.iter().map(|found| self.change(found, budget));
        changes.filter_map(Result::transpose).collect()
    }

    fn change(&self, found: &Found, budget: &mut Budget) -> Result<Option<Change>, Fault> {
        let Some(value) = found.value()? else { return Ok(None) };
        let formatted = self.format_codes(&value, budget);
        let formatted =
            formatted.map_err(|fault| Fault { span: found.opening.clone(), ..fault })?;
        let keeps_layout = found.is_here_document()
            || (!self.oneline && found.code[found.rest.clone()].contains(&b'\n'));
        // Not every nested literal can be written inside every outer one.
        let values = [&formatted].into_iter().chain((formatted != value).then_some(&value));
        let spellers =
            values.map(|value| Speller { found, value, ascii: self.ascii, keeps_layout });
        let in_style = |speller: Speller| speller.in_style(self.form?, self.raw);
        let styled = spellers.clone().find_map(in_style);
        let is_styled = styled.is_some();
        let spelt = styled.or_else(|| spellers.clone().find_map(|speller| speller.tidied()));
        let to_escape = spellers.clone().find_map(|speller| speller.first_to_escape());
        Ok(spelt.map(|spelt| {
            let reason = match to_escape {
                Some((_, raw)) => format!("{} is raw in a literal", Unit::Char(raw)),
                None if spelt.form == found.form => "a literal nested in this one changes".into(),
                None if is_styled => format!("the style asks for {}", spelt.sketch()),
                None => format!("{} needs fewer escapes", spelt.sketch()),
            };
            let at = to_escape.map_or(found.opening.start, |(at, _)| at);
            Change { at, reason: reason.into(), edits: spelt.replace(found) }
        }))
    }

    /// The same value, with the literals in its substitutions formatted.
    fn format_codes(&self, value: &Value, budget: &mut Budget) -> Result<Value, Fault> {
        let mut formatted = value.clone();
        for (_, code) in &mut formatted.codes {
            budget.enter().map_err(|_| too_deep())?;
            *code = apply(code, &self.changes(&Program::scan(code, true)?, budget)?);
            budget.leave();
        }
        Ok(formatted)
    }
}

impl Spelt {
    fn sketch(&self) -> String {
        let close = self.form.delimiters().map(|marks| marks.close.to_string());
        format!("{}…{}", self.opening, close.unwrap_or_default())
    }

    fn replace(self, found: &Found) -> Vec<Edit> {
        vec![
            Edit::new(found.opening.clone(), self.opening),
            Edit::new(found.rest.clone(), self.rest),
        ]
    }
}

/// Bytes that are equal for two values if their texts are, and their code but for how its
/// literals are spelt.
fn meaning(value: &Value) -> Result<Vec<u8>, Fault> {
    let mut whole = Vec::new();
    let mut add = |field: &[u8]| whole.extend(field.len().to_le_bytes().iter().chain(field));
    add(&value.text);
    for (offset, code) in &value.codes {
        add(&offset.to_le_bytes());
        let mut copied = 0;
        for found in Program::scan(code, true)?.strings {
            if let Some(nested) = found.value()? {
                add(&code[copied..found.opening.start]);
                add(&meaning(&nested)?);
                copied = found.rest.end;
            }
        }
        add(&code[copied..]);
    }
    Ok(whole)
}

fn with_help(fault: Fault) -> Fault {
    let help = "if Sidef accepts this, write it more plainly or pass the file over with --exclude";
    if fault.help.is_some() { fault } else { fault.with_help(help) }
}
