//! What `fmt` does to Curv.

use super::program::{Kind, Part, Program};
use super::respell::Respelling;
use crate::engine::Fault;
use crate::error::Error;
use crate::lang::curv::{Form, Version, Way};
use crate::rewrite::{Change, Preferences, Proposal, Rewriter, Scan};

pub(super) fn rewriter(preferences: &Preferences) -> Result<Box<dyn Rewriter>, Error> {
    let mut format = Format { ascii: preferences.ascii, ..Format::default() };
    if let Some(target) = &preferences.target
        && let Some(version) = Version::of(target.language)
    {
        // A style speaks only for its own characters; a target without one, for the compact escapes.
        let form = Form::new(version, &target.styles);
        let asks = |styles: &[&str]| styles.iter().any(|style| preferences.has(style));
        let asks_delimiters = target.styles.is_empty() || asks(&["named", "portable"]);
        format.delimiters = asks_delimiters.then_some(form.delimiters);
        format.layout = asks(&["multiline", "oneline", "portable"]).then_some(form.layout);
        // No spelling of `$` and `"` can be found without knowing the version: `curv` is then 0.4.
        let needs_version = preferences.names_version || asks_delimiters;
        format.version = needs_version.then_some(version);
    }
    Ok(Box::new(format))
}

#[derive(Default)]
pub(super) struct Format {
    /// None if a file may be for 0.4 or 0.5.
    version: Option<Version>,
    /// The way to write `$` and `"`, if one was asked for.
    delimiters: Option<Way>,
    /// The same for line feed and tab.
    layout: Option<Way>,
    ascii: bool,
}

impl Format {
    /// The program in `source`, and its second reading if it can be for two versions.
    fn read<'a>(&self, source: &'a [u8]) -> Result<(Program<'a>, Option<Program<'a>>), Fault> {
        if let Some(version) = self.version {
            return Ok((Program::parse(version, source)?, None));
        }
        match [Version::V4, Version::V5].map(|version| Program::parse(version, source)) {
            [Ok(older), newer] => Ok((older, newer.ok())),
            [Err(_), Ok(newer)] => Ok((newer, None)),
            // The version that got further is the likelier one.
            [Err(older), Err(newer)] => {
                let fault = if older.span.start > newer.span.start { older } else { newer };
                Err(match Program::parse(Version::V3, source) {
                    Ok(_) => fault.with_help("if this is for Curv 0.3, say so with --to curv-0.3"),
                    Err(_) => fault,
                })
            }
        }
    }

    fn changes(&self, program: &Program) -> Vec<Change> {
        // There a bare LF would be out of place, and a CR would change the value.
        let has_crlf = memchr::memmem::find(program.source, b"\r\n").is_some();
        let mut multiline = Vec::new();
        let wanted = program.parts.iter().enumerate().map(|(index, part)| {
            match part.kind {
                Kind::OpeningQuote { is_multiline } => {
                    multiline.push(is_multiline && self.layout.is_none_or(|way| way == Way::Raw));
                }
                Kind::ClosingQuote => drop(multiline.pop()),
                Kind::Character(byte, way) => {
                    let next = program.parts.get(index + 1).map(|next| next.kind);
                    let place = Place {
                        is_multiline: multiline.last() == Some(&true),
                        ends_line: next == Some(Kind::LINE_BREAK),
                        has_crlf,
                        is_rebound: program.rebound.contains(byte),
                    };
                    return Kind::Character(byte, self.choose(byte, way, place));
                }
                _ => {}
            }
            part.kind
        });
        Respelling { program, wanted: wanted.collect(), to: program.version, aligns_margins: true }
            .changes()
    }

    /// The way to write a `byte` that is now written in the way `current`.
    fn choose(&self, byte: u8, current: Way, place: Place) -> Way {
        match (byte, self.delimiters, self.layout) {
            (b'$' | b'"', Some(Way::Name), _) if place.is_rebound => current,
            (b'$', Some(Way::Compact), _) if current == Way::Raw => current,
            (b'$' | b'"', asked, _) => asked.unwrap_or(current),
            (b'\n' | b'\t', _, Some(Way::Name)) if place.is_rebound => Way::Code,
            (b'\n' | b'\t', _, Some(asked @ (Way::Name | Way::Code))) => asked,
            (b'\n', _, Some(Way::Raw)) if !place.has_crlf => Way::Raw,
            (b'\n', ..) => current,
            (b'\t', ..) if place.is_multiline => current,
            (b'\r', ..) if place.is_multiline && place.ends_line => current,
            _ if current == Way::Raw => Way::Code,
            _ => current,
        }
    }
}

/// The surroundings of a character.
#[derive(Clone, Copy)]
struct Place {
    /// Whether its literal has raw line breaks, and keeps them.
    is_multiline: bool,
    ends_line: bool,
    has_crlf: bool,
    /// Whether the program may have another meaning for the character's name.
    is_rebound: bool,
}

impl Rewriter for Format {
    fn propose(&self, source: &[u8]) -> Result<Proposal, Fault> {
        let (program, other_reading) = self.read(source)?;
        let mut changes = self.changes(&program);
        if let Some(others) = other_reading.map(|other| self.changes(&other)) {
            changes.retain(|change| {
                let twin = others.binary_search_by_key(&change.at, |other| other.at);
                twin.is_ok_and(|twin| {
                    others[twin].edits[0].replacement == change.edits[0].replacement
                })
            });
        }
        let warnings = if self.ascii { beyond_ascii(&program) } else { Vec::new() };
        Ok(Proposal { changes, warnings })
    }

    fn scan(&self, source: &[u8]) -> Result<Scan, Fault> {
        Ok(self.read(source)?.0.into_scan())
    }
}

fn beyond_ascii(program: &Program) -> Vec<Fault> {
    let texts = program.parts.iter().filter(|part| part.kind == Kind::Text);
    let warning = |part: &Part| {
        Fault::unrepresentable(part.span.clone(), "Curv has no escapes for this text, so it stays")
    };
    texts.filter(|part| !program.text_of(part).is_ascii()).map(warning).collect()
}
