//! Literals in source files: one scanner that finds them, and one respeller that changes them.
//!
//! A language takes part by giving its descriptor a [`SourceSyntax`]. Often all that it needs is a
//! short `scan` that tells the [`Scanner`] where a literal starts. Reading and writing the literal
//! is then up to the language's own codec, the one that the filters use.
//!
//! A source is bytes without a byte-order mark: UTF-8 as a rule, but with whatever stray bytes the
//! file has. Every span counts in those bytes.

mod changes;
mod code;
mod delimiters;
mod describer;
mod elements;
mod forms;
pub(crate) mod hidden;
mod layout;
mod log;
mod masked;
mod outline;
mod pass;
mod piece;
mod plain;
mod proof;
mod put_back;
mod reader;
mod regions;
mod respeller;
mod scanner;
mod speller;
mod substitutions;
mod writer;

pub(crate) use changes::{Change, Changes, Edit};
pub(crate) use code::{Code, Stops, first_word, is_word, last_word};
pub(crate) use elements::{Element, ElementKind, Habits, Interpretation};
pub(crate) use layout::Layout;
pub(crate) use log::{Entry, EntryKind, Log};
pub(crate) use outline::Outline;
pub(crate) use pass::Pass;
pub(crate) use piece::{Freedom, Piece};
pub(crate) use proof::{Proof, prove, unscannable};
pub(crate) use put_back::{find_substitutions, put_back, put_back_if};
pub(crate) use reader::{Part, PieceReader};
pub(crate) use regions::Regions;
pub(crate) use respeller::{Respeller, Restyled, is_raw};
pub(crate) use scanner::{Found, Scanner};
pub(crate) use speller::{Character, Choice, Speller};
pub(crate) use substitutions::Substitution;
pub(crate) use writer::{PieceWriter, Written};

use super::Request;
use crate::engine::{Fault, Stage};
use crate::error::Error;

/// How the literals of a language are found in its source files, and what may be done to them.
#[derive(Debug)]
pub(crate) struct SourceSyntax {
    /// The language's name without a version.
    pub name: &'static str,
    /// The extensions, without the dot, of the files that `fmt` takes unasked.
    pub default_extensions: &'static [&'static str],
    /// Those of the files that it takes when it is asked for the language.
    pub extensions: &'static [&'static str],
    /// The programs that a `#!` line names for the language, without a version.
    pub interpreters: &'static [&'static str],
    /// A language whose files may have the same extension. The two share a style, unless each is
    /// given its own.
    pub sibling: Option<&'static str>,
    /// The styles that `fmt` can give.
    pub styles: &'static [&'static str],
    /// The label of the encoding that a file declares for itself.
    #[cfg_attr(not(feature = "cli"), expect(dead_code, reason = "only the command decodes"))]
    pub declared_encoding: fn(&[u8]) -> Option<&str>,
    /// Reports each comment and each piece of a literal, a nested one after the one it is in.
    pub scan: fn(&mut Scanner) -> Result<(), Fault>,
    /// A quick test for anything but a hidden character, which spares most files the scan.
    pub may_change: fn(Source) -> bool,
    /// What `fmt` changes. It is asked again about its own result until it finds nothing.
    pub propose: fn(Pass, &mut Changes) -> Result<(), Fault>,
    /// The opening delimiters of the forms that could stand in a piece's place, best first.
    pub openings: fn(Source, &Piece) -> Vec<String>,
    /// Whether a new spelling, which has the right value, means the same in a piece's place.
    pub allows: fn(Source, &Piece, &[u8]) -> bool,
    /// Whether a literal can go on in a new piece on the next line, wherever it stands.
    pub joins_across_lines: bool,
    /// Whether a file that is all ASCII must stay so, since nothing tells a compiler its encoding.
    pub keeps_ascii_files: bool,
    /// What `edit` changes to give the literal made of some pieces a new value.
    pub put_back: PutBack,
    /// What must change for another version of the language. It proves its own result.
    pub migrate: Option<Migrate>,
}

type PutBack = fn(Source, &[Piece], &[u8], &mut Changes) -> Result<(), Fault>;
type Migrate = fn(Source, &Preferences, &mut Changes) -> Result<(), Fault>;

impl SourceSyntax {
    /// A syntax that leaves all but the scan to the shared respeller.
    pub const fn new(name: &'static str, scan: fn(&mut Scanner) -> Result<(), Fault>) -> Self {
        Self {
            name,
            default_extensions: &[],
            extensions: &[],
            interpreters: &[],
            sibling: None,
            styles: &["auto", "raw", "multiline"],
            declared_encoding: |_| None,
            scan,
            may_change: respeller::may_change,
            propose: respeller::respell_each_piece,
            openings: |_, _| Vec::new(),
            allows: |_, _, _| true,
            joins_across_lines: false,
            keeps_ascii_files: false,
            put_back: put_back::put_back,
            migrate: None,
        }
    }
}

/// One language's codec, and what the user asked of its files.
#[derive(Clone, Debug)]
pub(crate) struct Preferences {
    pub syntax: &'static SourceSyntax,
    /// The language's name, with the version if the registry has several.
    pub language: &'static str,
    pub encoder: fn(&Request) -> Result<Box<dyn Stage>, Error>,
    pub decoder: fn(&Request) -> Result<Box<dyn Stage>, Error>,
    /// None if no target names the language.
    pub styles: Option<Vec<&'static str>>,
    /// Whether the target was written with a version: `curv-0.4`, not `curv`.
    pub names_version: bool,
    pub ascii: bool,
}

impl Preferences {
    pub fn has(&self, style: &str) -> bool {
        self.styles.as_ref().is_some_and(|styles| styles.contains(&style))
    }
}

/// A source text, and how it is to be treated.
#[derive(Clone, Copy)]
pub(crate) struct Source<'a> {
    pub text: &'a [u8],
    pub preferences: &'a Preferences,
    /// That of the file's name, without the dot. It may tell a dialect.
    pub extension: &'a str,
    /// Whether the file is in another encoding, so that a character's UTF-8 is not its bytes.
    pub is_transcoded: bool,
}

impl<'a> Source<'a> {
    pub fn syntax(self) -> &'static SourceSyntax {
        self.preferences.syntax
    }

    /// The same file with another content.
    pub fn with_text(self, text: &'a [u8]) -> Self {
        Self { text, ..self }
    }

    /// Calls `visit` with each comment and each piece of a literal.
    pub fn scan(self, visit: &mut dyn FnMut(Found) -> Result<(), Fault>) -> Result<(), Fault> {
        self.scan_with(self.syntax().scan, visit)
    }

    /// The same with another `scan` than the language's usual one.
    pub fn scan_with(
        self,
        scan: fn(&mut Scanner) -> Result<(), Fault>,
        visit: &mut dyn FnMut(Found) -> Result<(), Fault>,
    ) -> Result<(), Fault> {
        scan(&mut Scanner::new(self, visit)?)
    }

    /// Calls `visit` with each piece of a literal.
    pub fn for_each_piece(
        self,
        mut visit: impl FnMut(&Piece) -> Result<(), Fault>,
    ) -> Result<(), Fault> {
        self.scan(&mut |found| match found {
            Found::Piece(piece) => visit(piece),
            Found::Comment(_) => Ok(()),
        })
    }

    /// The line ending that a new line should have.
    pub fn line_ending(self) -> &'static str {
        let first = memchr::memchr(b'\n', self.text);
        if first.is_some_and(|at| self.text[..at].ends_with(b"\r")) { "\r\n" } else { "\n" }
    }
}
