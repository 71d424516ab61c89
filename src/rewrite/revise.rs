//! From a language's proposal to a result that is proved to be the same program.

use super::fences::{fenced, generated};
use super::unfixed::add_hidden_characters;
use super::{Revision, TextEncoding, unknown_encoding};
use crate::engine::Fault;
use crate::syntax::banner::is_generated;
use crate::syntax::source::hidden::hidden_characters;
use crate::syntax::source::{Changes, Log, Piece, Preferences, Proof, Source, unscannable};

/// Each round settles at least one level of nesting, of which there are at most 256.
const MAX_ROUNDS: usize = 260;
/// A log of more bytes than this, and than its source, is made again after the proof rather than
/// held through it.
const LARGE_LOG: usize = 1 << 20;

#[derive(Clone, Copy)]
pub(super) struct Options<'a> {
    pub encoding: TextEncoding,
    pub strict: bool,
    /// The version to move to, if this is a migration.
    pub destination: Option<&'a Preferences>,
}

/// What a language proposes for a text.
#[derive(Default)]
pub(super) struct Proposal {
    pub log: Log,
    /// The text after every round, if that is not just the text with the log's edits.
    pub after_rounds: Option<Vec<u8>>,
}

/// What is to become of `text`, which is a `source` if it is in a language that was asked for.
pub(super) fn revise<'a>(
    text: &'a [u8],
    source: Option<Source>,
    options: Options,
) -> Result<Revision<'a>, Fault> {
    if source.is_none() && !options.strict {
        return Ok(Revision::of(text, Log::default()));
    }
    let has_hidden = options.destination.is_none() && hidden_characters(text).next().is_some();
    let is_in_doubt = options.encoding.is_in_doubt(text);
    let propose = |source: Source| match options.destination {
        Some(destination) => migrate(source, destination),
        None => format(source, has_hidden),
    };
    let mut proposal = match source {
        Some(source) if is_in_doubt => unknown_encoding::propose(source, propose)?,
        Some(source) => propose(source)?,
        None => Proposal::default(),
    };
    if has_hidden {
        add_hidden_characters(&mut proposal.log, text, source, options.strict, is_in_doubt);
    }
    Ok(Revision::after_rounds(text, proposal))
}

fn format(source: Source, has_hidden: bool) -> Result<Proposal, Fault> {
    if is_generated(source.text) || !has_hidden && !(source.syntax().may_change)(source) {
        return Ok(Proposal::default());
    }
    let mut proof = Proof::new(source);
    let log = match permitted(source, &mut |piece| proof.add(piece)) {
        Err(fault) if !has_hidden && !is_taken_unasked(source) => {
            return Ok(declined(source, fault));
        }
        Err(fault) if fault.help.is_none() && !is_taken_unasked(source) => {
            let help = "something hides in this file; if that is meant, ⟪exclude⟫ it";
            return Err(fault.with_help(help));
        }
        outcome => outcome?,
    };
    let Some(first) = log.edits().next().map(|edit| edit.at) else {
        return Ok(Proposal { log, after_rounds: None });
    };
    let mut result = log.apply(source.text);
    let log = Some(log).filter(|log| log.size() <= LARGE_LOG.max(source.text.len()));
    for round in 0..MAX_ROUNDS {
        let new = source.with_text(&result);
        let mut comparison = proof.compare(new);
        let further = permitted(new, &mut |piece| comparison.add(piece));
        let further = further.map_err(|fault| unscannable(first, &fault))?;
        if further.edits().next().is_none() {
            comparison.conclude(first)?;
            drop(proof);
            let after_rounds = (round > 0).then_some(result);
            let log = log.map_or_else(|| permitted(source, &mut |_| {}), Ok)?;
            return Ok(Proposal { log, after_rounds });
        }
        result = further.apply(&result);
    }
    Err(Fault::syntax(first..first, "each rewriting of this file calls for another"))
}

fn is_taken_unasked(source: Source) -> bool {
    let mut extensions = source.syntax().default_extensions.iter();
    extensions.any(|extension| extension.eq_ignore_ascii_case(source.extension))
}

/// A repository has templates and broken examples, so where nothing hides, a file that does not
/// scan is no error. It earns a warning if the user is waiting for a style.
fn declined(source: Source, fault: Fault) -> Proposal {
    let mut log = Log::default();
    if source.preferences.styles.is_some() || source.preferences.ascii {
        let message = format!("this file is left as it is: {}", fault.message);
        log.warn(Fault { message: message.into(), ..fault });
    }
    Proposal { log, after_rounds: None }
}

/// What the language proposes outside fences and generated blocks. Each piece is shown to `watch`.
fn permitted(source: Source, watch: &mut dyn FnMut(&Piece)) -> Result<Log, Fault> {
    let propose = |mut changes: Changes, watch: &mut dyn FnMut(&Piece)| {
        source.propose(&mut changes, watch).map(|()| changes.into_log())
    };
    let log = propose(Changes::new(source.text), watch)?;
    if log.is_empty() {
        return Ok(log);
    }
    let regions = vec![fenced(source)?, generated(source.text)?];
    if regions.iter().all(|regions| regions.0.is_empty()) {
        return Ok(log);
    }
    drop(log);
    propose(Changes::outside(regions, source.text), &mut |_| {})
}

/// A literal that is left out of a migration changes its value, so none may be.
fn migrate(source: Source, destination: &Preferences) -> Result<Proposal, Fault> {
    let mut changes = Changes::new(source.text);
    if let Some(migrate) = source.syntax().migrate {
        migrate(source, destination, &mut changes)?;
    }
    for block in generated(source.text)?.0 {
        let warning = Fault::syntax(block.start..block.start, "⟪escgen sync⟫ generates this block");
        changes.warn(warning.with_help("name the new version in its marker"));
    }
    let (log, fenced) = (changes.into_log(), fenced(source)?);
    if let Some(edit) = log.edits().find(|edit| fenced.meet(&edit.span)) {
        let message = "this must change to keep its meaning, but `escgen:off` fences it";
        return Err(Fault::syntax(edit.at..edit.at + 1, message).with_help("take the fence away"));
    }
    Ok(Proposal { log, after_rounds: None })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::rewrite::Formatter;
    use crate::syntax::source::{Change, Pass, SourceSyntax};

    /// Blindly replaces what stands before a `>` in the file's extension by what stands after it.
    fn careless(pass: Pass, changes: &mut Changes) -> Result<(), Fault> {
        let source = pass.source;
        let (old, new) = source.extension.split_once('>').unwrap();
        for at in memchr::memmem::find_iter(source.text, old) {
            changes.add(Change::replace(at..at + old.len(), new, "a whim"));
        }
        pass.for_each_piece(|_| Ok(()))
    }

    #[test]
    fn only_a_harmless_proposal_is_carried_out() {
        let usual = Formatter::new().choose("a.c".as_ref(), b"").unwrap().clone();
        let syntax = Box::leak(Box::new(SourceSyntax { propose: careless, ..*usual.syntax }));
        let (text, preferences) = (br#"f("a", x); // y"#, &Preferences { syntax, ..usual });
        let outcome =
            |extension| format(Source { text, preferences, extension, is_transcoded: false }, true);
        assert_eq!(outcome(r"a>\141").unwrap().log.apply(text), br#"f("\141", x); // y"#);
        for (whim, message) in [
            ("a>b", "would change this value"),
            ("f>g", "would change the code"),
            ("y>z", "would change the code"),
            ("x>\"\"", "would change the code"),
            ("a>\"", "would not scan"),
            ("x>x ", "calls for another"),
        ] {
            let fault = outcome(whim).err().unwrap();
            assert!(fault.message.contains(message), "{whim}: {}", fault.message);
        }

        // The proof keeps no copy of a value as long as this.
        let text = &format!(r#"f("{}a", "c");"#, "-".repeat(100_000)).into_bytes();
        let outcome =
            |extension| format(Source { text, preferences, extension, is_transcoded: false }, true);
        assert!(outcome(r"a>\141").is_ok());
        for whim in ["a>b", "a>", "c>d"] {
            assert!(outcome(whim).err().unwrap().message.contains("this value"), "{whim}");
        }
    }
}
