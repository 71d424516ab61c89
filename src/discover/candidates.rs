//! Which languages read one layer, and whose readings count.

use memchr::memmem;

use super::reader::Reader;
use super::shape;
use crate::lang::shell::Quoting;
use crate::lang::{Language, languages};
use crate::pipeline::{Plan, Target};
use crate::syntax::Extent;

/// Of languages that agree, the first of these is named; the others follow in the registry's order.
const EVERYDAY: [&str; 10] =
    ["json", "sh", "c", "cpp", "python", "js", "java", "go", "rust", "bash"];
/// These read nearly every pair of quotes, in a way of their own. They are asked last, and alone.
const LAST_RESORT: [&str; 2] = ["yaml", "sidef"];
/// How a program writes `'` in a shell's single quotes. No other language's writer does this.
const SHELL_APOSTROPHES: [&str; 2] = [r"'\''", r#"'"'"'"#];

/// A value of a layer, with the most everyday language that gives it.
pub(super) struct Reading {
    pub target: Target,
    pub value: Vec<u8>,
}

/// What the layers that are undone say about the next one.
pub(super) struct History<'a> {
    pub previous: Option<&'a Target>,
    /// Whether they turned escapes into line breaks or other controls.
    pub made_controls: bool,
}

pub(super) struct Candidates {
    extent: Extent,
    all: Vec<Candidate>,
}

struct Candidate {
    reader: Reader,
    /// Reads bodies, to find out about `backslashes`.
    probe: Reader,
    backslashes: Option<Backslashes>,
}

/// What a backslash is in the body of a language's literal.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Backslashes {
    Text,
    /// It starts an escape, and an unknown one is an error.
    Strict,
    Lenient,
}

impl Candidates {
    pub fn new(plan: &Plan) -> Self {
        let mut languages: Vec<_> = languages().collect();
        let place = |name: &str| EVERYDAY.iter().position(|&known| known == name);
        languages.sort_by_key(|language| place(language.name).unwrap_or(usize::MAX));
        let for_bodies = Plan { extent: Extent::Body, ..plan.clone() };
        let candidate = |language| Candidate {
            reader: Reader::new(plan, Target { language, styles: Vec::new() }),
            probe: Reader::new(&for_bodies, Target { language, styles: Vec::new() }),
            backslashes: None,
        };
        Self { extent: plan.extent, all: languages.into_iter().map(candidate).collect() }
    }

    /// The different readings of the highest standing; none if `text` is no layer.
    pub fn readings(&mut self, text: &[u8], history: &History) -> Vec<Reading> {
        match self.extent {
            Extent::Literal => self.of_literal(text),
            Extent::Body => self.of_body(text, history),
        }
    }

    fn of_literal(&mut self, text: &[u8]) -> Vec<Reading> {
        if let Some(nested) = self.as_nested_curv(text)
            && let Some(json) = self.as_json(text)
        {
            return vec![json, nested];
        }
        let is_shell_word = text.trim_ascii_start().starts_with(b"'")
            && has_shell_apostrophe(text)
            && Quoting::of(text) == Quoting::Quotes;
        let evident = self.as_json(text).or_else(|| self.named("sh").read_if(is_shell_word, text));
        if let Some(reading) = evident {
            return vec![reading];
        }
        let has_c_escapes = self.named("cpp").read_if(has_escapes_in_quotes(text), text).is_some();
        let mut readings = self.ask(|candidate| {
            let is_outranked = has_c_escapes && candidate.keeps_backslashes_in_double_quotes();
            (!is_outranked).then(|| candidate.read_literal(text, false)).flatten()
        });
        if readings.is_empty() {
            readings = self.ask(|candidate| candidate.read_literal(text, true));
        }
        // A wrong reading spoils the escapes of a JSON string inside.
        if readings.len() > 1 && readings.iter().any(|one| self.as_json(&one.value).is_some()) {
            readings.retain(|one| self.as_json(&one.value).is_some());
        }
        readings
    }

    fn of_body(&mut self, text: &[u8], history: &History) -> Vec<Reading> {
        // A layer of backslashes would have escaped the controls that are now in the text.
        let may_have_escapes = text.contains(&b'\\') && !history.made_controls;
        let evident = (may_have_escapes.then(|| self.as_json(text)).flatten())
            .or_else(|| self.named("sh").read_if(has_shell_apostrophe(text), text));
        if let Some(reading) = evident {
            return vec![reading];
        }
        if may_have_escapes && self.has_known_escapes(text) {
            return self.ask(|candidate| candidate.read_body(text));
        }
        // `''` and `$.` are common in plain text, so they don't count inside another language.
        self.ask(|candidate| {
            let name = candidate.language().name;
            let goes_on = history.previous.is_none_or(|previous| previous.language.name == name);
            let counts = goes_on && candidate.backslashes() == Backslashes::Text;
            counts.then(|| candidate.read_body(text)).flatten()
        })
    }

    /// Whether a strict language reads the body `text`. Escapes that Python would all leave as
    /// they are, such as Java's `\s`, are likelier to be a pattern or a path.
    fn has_known_escapes(&mut self, text: &[u8]) -> bool {
        let reads_strictly = |candidate: &mut Candidate| {
            candidate.backslashes() == Backslashes::Strict && candidate.read_body(text).is_some()
        };
        !self.named("python").reader.read(text).is_ok_and(|value| value == text)
            && self.all.iter_mut().any(reads_strictly)
    }

    fn named(&mut self, name: &str) -> &mut Candidate {
        let found = self.all.iter_mut().find(|candidate| candidate.language().name == name);
        found.expect("the registry has the languages that the rules name")
    }

    /// JSON's reading, if `text` is JSON and has an escape to show for it.
    fn as_json(&mut self, text: &[u8]) -> Option<Reading> {
        let may_be_json = self.extent == Extent::Body || has_escapes_in_quotes(text);
        self.named("json").read_if(may_be_json, text)
    }

    /// Curv's reading, if its value is in quotes: escaped quotes at both ends are no accident.
    fn as_nested_curv(&mut self, text: &[u8]) -> Option<Reading> {
        let may_be_nested = text.trim_ascii_start().starts_with(b"\"$");
        let reading = self.named("curv").read_if(may_be_nested, text);
        reading.filter(|reading| shape::is_in_quotes(&reading.value))
    }

    fn ask(&mut self, read: impl FnMut(&mut Candidate) -> Option<Reading>) -> Vec<Reading> {
        let mut readings: Vec<Reading> = Vec::new();
        for reading in self.all.iter_mut().filter_map(read) {
            if readings.iter().all(|other| other.value != reading.value) {
                readings.push(reading);
            }
        }
        readings
    }
}

impl Candidate {
    fn language(&self) -> &'static Language {
        self.reader.target().language
    }

    fn is_last_resort(&self) -> bool {
        LAST_RESORT.contains(&self.language().name)
    }

    fn keeps_backslashes_in_double_quotes(&mut self) -> bool {
        shape::is_shell(self.language()) || self.backslashes() == Backslashes::Text
    }

    /// Its reading of `text`, if the `condition` holds and it has one that changes the text.
    fn read_if(&mut self, condition: bool, text: &[u8]) -> Option<Reading> {
        let value = condition.then(|| self.reader.read(text))?.ok()?;
        (value != text).then(|| Reading { target: self.reader.target().clone(), value })
    }

    fn read_literal(&mut self, text: &[u8], as_last_resort: bool) -> Option<Reading> {
        let language = self.language();
        let is_asked = self.is_last_resort() == as_last_resort && shape::suits(language, text);
        let is_bare = || shape::is_shell(language) && Quoting::of(text) == Quoting::Backslashes;
        self.read_if(is_asked, text)
            .filter(|reading| !is_bare() || shape::was_worth_escaping(&reading.value))
    }

    fn read_body(&mut self, text: &[u8]) -> Option<Reading> {
        self.read_if(!self.is_last_resort(), text)
    }

    /// Found by trying the language's reader, so that a new language need not declare it.
    fn backslashes(&mut self) -> Backslashes {
        let Self { probe, backslashes, .. } = self;
        *backslashes.get_or_insert_with(|| match (probe.read(br"\n"), probe.read(br"\q")) {
            (Ok(value), _) if value == br"\n" => Backslashes::Text,
            (Ok(_), Err(_)) => Backslashes::Strict,
            _ => Backslashes::Lenient,
        })
    }
}

fn has_escapes_in_quotes(text: &[u8]) -> bool {
    matches!(text.trim_ascii(), [b'"', inside @ .., b'"'] if inside.contains(&b'\\'))
}

fn has_shell_apostrophe(text: &[u8]) -> bool {
    SHELL_APOSTROPHES.iter().any(|apostrophe| memmem::find(text, apostrophe.as_bytes()).is_some())
}
