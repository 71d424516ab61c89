//! Tries one language on one text after another.

use crate::engine::{Cursor, Fault, Spans, Stage};
use crate::error::{Error, ErrorKind};
use crate::pipeline::{MAX_DEPTH, MAX_GROWTH, Plan, Target};
use crate::syntax::marks::{Habit, Marks};
use crate::syntax::{Content, Request};

pub(super) struct Reader {
    pub target: Target,
    request: Request,
    /// Made when first needed, since most texts are settled by the first language that is asked.
    stage: Option<Box<dyn Stage>>,
}

impl Reader {
    /// Reads `target` with the options of `plan` that decide a layer's value.
    pub fn new(plan: &Plan, target: Target) -> Self {
        let request = Request {
            styles: target.styles.clone(),
            extent: plan.extent,
            content: if plan.binary { Content::Bytes } else { Content::Text },
            delimiter: plan.delimiter.filter(|_| target.language.takes_delimiter),
            substitutions: plan.substitutions.clone(),
            ..Request::default()
        };
        Self { target, request, stage: None }
    }

    pub fn marks(&self) -> &'static Marks {
        &self.target.language.marks
    }

    /// The value of all of `text`; none if the language does not read it. Only a limit is an error.
    pub fn read(&mut self, text: &[u8]) -> Result<Option<Vec<u8>>, Error> {
        // An outer layer's byte escapes can yield anything.
        if self.target.language.utf8_source && simdutf8::basic::from_utf8(text).is_err() {
            return Ok(None);
        }
        let Some(stage) = self.stage() else { return Ok(None) };
        if let Some(grammar) = stage.grammar() {
            grammar.restart();
        }
        let outcome = convert_within_limit(stage, text);
        if outcome.is_err() && stage.grammar().is_none() {
            self.stage = None;
        }
        match outcome {
            Err(fault) if fault.kind == ErrorKind::Limit => Err(fault.locate(text)),
            other => Ok(other.ok()),
        }
    }

    /// Reads `text` from the offset `start`, part by part.
    pub fn spans<'a>(&'a mut self, text: &'a [u8], start: usize) -> Option<Spans<'a>> {
        Some(Spans::new(self.stage()?.grammar()?, text, start))
    }

    /// Whether one of the language's writers would have written `text`.
    pub fn finds_usual(&mut self, text: &[u8]) -> bool {
        self.fits_any(self.marks().habits, text)
    }

    pub fn fits_any(&mut self, habits: &[Habit], text: &[u8]) -> bool {
        habits.iter().any(|habit| self.spans(text, 0).is_some_and(|spans| habit.fits(text, spans)))
    }

    fn stage(&mut self) -> Option<&mut (dyn Stage + 'static)> {
        if self.stage.is_none() {
            self.stage = (self.target.language.decoder)(&self.request).ok();
        }
        self.stage.as_deref_mut()
    }
}

/// A variable whose value names it twice would otherwise double the text a thousand times.
fn convert_within_limit(stage: &mut dyn Stage, text: &[u8]) -> Result<Vec<u8>, Fault> {
    let (mut input, mut value, mut batch) = (Cursor::whole(text), Vec::new(), Vec::new());
    loop {
        stage.run(&mut input, &mut batch)?;
        value.append(&mut batch);
        if value.len() > text.len().max(MAX_GROWTH) {
            return Err(endless(text, "substitutions make this grow past 16 MiB".into()));
        }
        if input.rest().is_empty() {
            return stage.finish(&input, &mut value).map(|()| value);
        }
    }
}

pub(super) fn too_deep(text: &[u8]) -> Error {
    endless(text, format!("the text has more layers than the limit of {MAX_DEPTH}")).locate(text)
}

fn endless(text: &[u8], message: String) -> Fault {
    Fault::new(ErrorKind::Limit, 0..text.len(), message)
        .with_help("give the number of layers with ⟪depth N⟫")
}
