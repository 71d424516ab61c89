//! Which languages read one layer, and whose readings count. Three principles decide:
//!
//! 1. No reading wins in silence while it leaves another language's own marks undecoded.
//! 2. A reading counts for more if the language's writers would have spelt its value this way.
//!    The default language wins whatever it explains.
//! 3. Readings that count alike all stay, and the user is asked.

use super::by_standing;
use super::reader::Reader;
use crate::pipeline::{Direction, Plan, Target};
use crate::syntax::Extent;
use crate::syntax::marks::{Looks, Marks, Standing, ends_of};

/// What follows the backslash in the escapes that most languages share. A text with only others,
/// such as `\s` or `\e`, is likelier to be a pattern or a path.
const COMMON_ESCAPES: &[u8] = b"abfnrtv01234567xuUN\\\"'\n";

/// A value of a layer, with the first in standing of the languages that give it.
pub(super) struct Reading {
    pub target: Target,
    pub value: Vec<u8>,
    /// The other languages that give this value and have marks or habits to show for it.
    pub also: Vec<&'static str>,
    has_marks: bool,
    is_usual: bool,
}

impl Reading {
    fn standing(&self) -> Standing {
        self.target.language.marks.standing
    }

    fn must_be_offered(&self) -> bool {
        self.has_marks || self.standing() == Standing::Default
    }

    fn has_evidence(&self) -> bool {
        self.has_marks || self.is_usual
    }
}

/// What the layers that are undone say about the next one.
pub(super) struct History<'a> {
    pub previous: Option<&'a Target>,
    /// Whether they turned escapes into line breaks or other controls.
    pub made_controls: bool,
}

pub(super) struct Candidates {
    extent: Extent,
    /// In the order of their standing, so the default language is the first.
    all: Vec<Candidate>,
}

struct Candidate {
    reader: Reader,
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
        let candidate = |target| Candidate { reader: Reader::new(plan, target), backslashes: None };
        Self { extent: plan.extent, all: by_standing().into_iter().map(candidate).collect() }
    }

    /// The different readings that count the most; none if `text` is no layer.
    pub fn readings(&mut self, text: &[u8], history: &History) -> Vec<Reading> {
        // A layer of backslashes would have escaped the controls that are now in a body.
        let may_have_escapes =
            text.contains(&b'\\') && (self.extent == Extent::Literal || !history.made_controls);
        let by_default = may_have_escapes.then(|| self.all[0].read(text, false)).flatten();
        // If the default language explains the text, only marks can stand against that.
        let is_explained = by_default.is_some();
        let has_escapes = self.extent == Extent::Body
            && may_have_escapes
            && !is_explained
            && self.has_backslash_layer(text);

        let mut readings = Vec::from_iter(by_default);
        for candidate in &mut self.all {
            let (marks, name) = (candidate.marks(), candidate.reader.target.language.name);
            let is_wrapped = history.previous.is_some_and(|outer| outer.language.name != name);
            let has_marks = marks.are_in(text, is_wrapped);
            let is_asked = match (self.extent, marks.standing) {
                _ if is_explained && !has_marks => false,
                (_, Standing::OnlyWithMarks) if !has_marks => false,
                (Extent::Literal, Standing::OnlyWithMarks) => true,
                (Extent::Literal, _) => marks.judge(text) == Looks::Quoted,
                (Extent::Body, Standing::LastResort) => false,
                (Extent::Body, _) if has_escapes => true,
                // `''` and `""` are common in plain text, so they don't count in another language.
                (Extent::Body, standing) => {
                    (!is_wrapped || has_marks && standing < Standing::Ordinary)
                        && candidate.backslashes() == Backslashes::Text
                }
            };
            if is_asked && let Some(reading) = candidate.read(text, has_marks) {
                add(&mut readings, reading);
            }
        }
        if readings.len() > 1 {
            self.weigh(&mut readings);
        }
        readings
    }

    /// Whether the backslashes of the body `text` are escapes: a strict language reads them, and
    /// they are not part of an everyday language's marks.
    fn has_backslash_layer(&mut self, text: &[u8]) -> bool {
        let reads_strictly = |candidate: &mut Candidate| {
            candidate.marks().standing < Standing::LastResort
                && candidate.backslashes() == Backslashes::Strict
                && candidate.value_of(text).is_some()
        };
        let has_marks =
            |marks: &Marks| marks.standing < Standing::Ordinary && marks.are_in(text, false);
        has_common_escape(text)
            && !self.all.iter().map(Candidate::marks).any(has_marks)
            && self.all.iter_mut().any(reads_strictly)
    }

    /// For a body that no language reads whole, the everyday one that knows most of its escapes.
    pub fn nearest(&mut self, text: &[u8]) -> Option<Target> {
        if self.extent == Extent::Literal {
            return None;
        }
        let distance = |candidate: &mut Candidate| {
            let (marks, target) = (candidate.marks(), candidate.reader.target.clone());
            let is_everyday = marks.standing < Standing::Ordinary && !marks.habits.is_empty();
            if !is_everyday || candidate.backslashes() != Backslashes::Strict {
                return None;
            }
            let plan = Plan::new(Direction::Decode, Extent::Body, vec![target.clone()]);
            let value =
                Plan { lenient: true, ..plan }.convert(text).ok().filter(|value| value != text)?;
            Some((ends_of(&value, "\\").count(), target))
        };
        let nearest = self.all.iter_mut().filter_map(distance).min_by_key(|&(left, _)| left);
        nearest.map(|(_, target)| target).filter(|_| has_common_escape(text))
    }

    /// Leaves the readings that count the most.
    fn weigh(&mut self, readings: &mut Vec<Reading>) {
        if readings.iter().any(Reading::has_evidence) {
            readings.retain(|one| one.is_usual || one.must_be_offered());
        }
        // A language of last resort with nothing to show can be offered, but is no reason to ask.
        let counts = |one: &Reading| one.has_evidence() || one.standing() != Standing::LastResort;
        if readings.iter().filter(|one| counts(one)).count() == 1 {
            readings.retain(counts);
        }
        // A wrong reading spoils the escapes of the document or literal inside.
        let is_document = self.all[0].marks().is_document;
        if self.extent == Extent::Literal && readings.iter().any(|one| is_document(&one.value)) {
            readings.retain(|one| {
                is_document(&one.value) || one.must_be_offered() || self.is_escaped(&one.value)
            });
        }
    }

    /// Whether `text` is a literal with escapes, as a writer would spell it. One of several lines
    /// needs marks too: its line breaks may be escapes that a wrong reading has decoded.
    fn is_escaped(&mut self, text: &[u8]) -> bool {
        let reads = |candidate: &mut Candidate| {
            (!text.contains(&b'\n') || candidate.marks().are_in(text, true))
                && candidate.read(text, false).is_some_and(|reading| reading.is_usual)
        };
        text.contains(&b'\\') && self.all.iter_mut().any(reads)
    }
}

fn has_common_escape(text: &[u8]) -> bool {
    ends_of(text, "\\").any(|end| text.get(end).is_some_and(|next| COMMON_ESCAPES.contains(next)))
}

/// Adds `reading`, or its evidence if its value is there already.
fn add(readings: &mut Vec<Reading>, reading: Reading) {
    let Some(same) = readings.iter_mut().find(|other| other.value == reading.value) else {
        return readings.push(reading);
    };
    if reading.has_evidence() && reading.standing() != Standing::Rare {
        same.also.push(reading.target.language.name);
    }
    same.has_marks |= reading.has_marks;
    same.is_usual |= reading.is_usual;
}

impl Candidate {
    fn marks(&self) -> &'static Marks {
        self.reader.marks()
    }

    /// Its value for `text`, if it reads the text and changes it.
    fn value_of(&mut self, text: &[u8]) -> Option<Vec<u8>> {
        self.reader.read(text).ok().flatten().filter(|value| value != text)
    }

    fn read(&mut self, text: &[u8], has_marks: bool) -> Option<Reading> {
        let value = self.value_of(text)?;
        // People escape text far more often than bytes, so a habit is no reason to believe in those.
        let is_usual = simdutf8::basic::from_utf8(&value).is_ok() && self.reader.finds_usual(text);
        let target = self.reader.target.clone();
        Some(Reading { target, value, also: Vec::new(), has_marks, is_usual })
    }

    /// Found by trying the language's reader of bodies, so that no language need declare it.
    fn backslashes(&mut self) -> Backslashes {
        let mut read = |text: &[u8]| self.reader.read(text).ok().flatten();
        *self.backslashes.get_or_insert_with(|| match (read(br"\n"), read(br"\q")) {
            (Some(value), _) if value == br"\n" => Backslashes::Text,
            (Some(_), None) => Backslashes::Strict,
            _ => Backslashes::Lenient,
        })
    }
}
