//! The languages, and the one registry of them.

pub(crate) mod c;
mod cmake;
mod cron;
mod csharp;
mod csv;
pub(crate) mod curv;
mod dotenv;
mod fish;
mod go;
mod hcl;
mod html;
mod java;
mod js;
pub(crate) mod json;
mod lua;
mod make;
mod mysql;
mod perl;
mod php;
mod postgres;
mod powershell;
mod properties;
mod python;
mod regex;
mod ruby;
mod rust;
pub(crate) mod samizdat;
mod sed;
pub(crate) mod shell;
pub(crate) mod sidef;
mod sql;
mod systemd;
mod teco;
mod toml;
mod url;
mod winargv;
mod xml;
mod yaml;

use crate::engine::Stage;
use crate::error::Error;
use crate::syntax::marks::Marks;
#[cfg(feature = "format")]
use crate::syntax::source::SourceSyntax;
use crate::syntax::{List, Request, Style};

/// Every language, in the order that `escgen targets` lists them.
pub(crate) fn languages() -> impl Iterator<Item = &'static Language> {
    [
        curv::LANGUAGES,
        sidef::LANGUAGES,
        samizdat::LANGUAGES,
        teco::LANGUAGES,
        &[&c::LANGUAGE],
        &[&c::cpp::LANGUAGE],
        &[&rust::LANGUAGE],
        &[&go::LANGUAGE],
        &[&java::LANGUAGE],
        &[&python::LANGUAGE],
        &[&js::LANGUAGE],
        &[&csharp::LANGUAGE, &php::LANGUAGE, &ruby::LANGUAGE, &perl::LANGUAGE, &lua::LANGUAGE],
        &[&json::LANGUAGE],
        &[&yaml::LANGUAGE],
        &[&toml::LANGUAGE],
        shell::LANGUAGES,
        &[&fish::LANGUAGE, &powershell::LANGUAGE, &winargv::LANGUAGE],
        &[&sql::LANGUAGE, &mysql::LANGUAGE, &postgres::LANGUAGE],
        &[&csv::LANGUAGE, &xml::LANGUAGE, &html::LANGUAGE, &url::LANGUAGE],
        &[&regex::LANGUAGE, &sed::LANGUAGE],
        &[&make::LANGUAGE],
        &[&cmake::LANGUAGE],
        &[&systemd::LANGUAGE],
        &[&cron::LANGUAGE],
        &[&yaml::compose::LANGUAGE],
        &[&hcl::LANGUAGE],
        &[&dotenv::LANGUAGE],
        &[&properties::LANGUAGE],
    ]
    .into_iter()
    .flatten()
    .copied()
}

/// Makes the stage for one layer, or says why the request can't be met.
pub(crate) type MakeStage = fn(&Request) -> Result<Box<dyn Stage>, Error>;

/// Given a file and the place of a block that `sync` has made in it, gives that block as it must be
/// written there to keep its value.
#[cfg(feature = "sync")]
pub(crate) type FitBlock = fn(&[u8], std::ops::Range<usize>) -> Result<Vec<u8>, Error>;

/// The heading under which a language is listed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Group {
    Languages,
    CommandLines,
    Data,
    Patterns,
    Builds,
    SmallLanguages,
}

impl Group {
    pub fn name(self) -> &'static str {
        match self {
            Self::Languages => "languages",
            Self::CommandLines => "command lines",
            Self::Data => "data",
            Self::Patterns => "patterns",
            Self::Builds => "builds and deployment",
            Self::SmallLanguages => "small languages",
        }
    }
}

/// All that the rest of escgen knows about a language.
#[derive(Debug)]
pub(crate) struct Language {
    pub name: &'static str,
    pub aliases: &'static [&'static str],
    pub group: Group,
    /// The default form, in a few words.
    pub summary: &'static str,
    pub styles: &'static [Style],
    /// What no literal of the language can hold, in a few words; empty if any bytes fit.
    pub cannot_hold: &'static str,
    /// Whether its source code must be UTF-8. If so, the decoder is given nothing else.
    pub utf8_source: bool,
    /// Whether `--delimiter` means anything to it.
    pub takes_delimiter: bool,
    /// Whether a line that starts with its text may be indented, though no delimiter shows where
    /// the text begins.
    #[cfg(feature = "sync")]
    pub skips_indentation: bool,
    pub marks: Marks,
    /// How its literals are found in source files.
    #[cfg(feature = "format")]
    pub source: Option<&'static SourceSyntax>,
    /// How it writes a command or a list of words, if it has either.
    pub list: Option<fn(&Request) -> List>,
    pub encoder: MakeStage,
    pub decoder: MakeStage,
    /// The kinds of source file that `embed` writes, if any. The first is the default.
    #[cfg(feature = "embed")]
    pub embed: &'static [crate::syntax::embed::Format],
    /// Set if what a literal means can depend on the rest of its file.
    #[cfg(feature = "sync")]
    pub fit_block: Option<FitBlock>,
}

impl Language {
    /// A language with nothing but its codec. A descriptor names the fields that differ from this.
    pub const fn new(name: &'static str, encoder: MakeStage, decoder: MakeStage) -> Self {
        Self {
            name,
            aliases: &[],
            group: Group::Languages,
            summary: "",
            styles: &[],
            cannot_hold: "",
            utf8_source: true,
            takes_delimiter: false,
            #[cfg(feature = "sync")]
            skips_indentation: false,
            marks: Marks::NONE,
            #[cfg(feature = "format")]
            source: None,
            list: None,
            encoder,
            decoder,
            #[cfg(feature = "embed")]
            embed: &[],
            #[cfg(feature = "sync")]
            fit_block: None,
        }
    }
}

/// A [`Language`] with nothing but a codec from the kit. `$dialect` gives the
/// [`Dialect`](crate::syntax::Dialect) for a request.
macro_rules! language {
    ($name:literal, $dialect:expr) => {{
        const DIALECT: fn(&$crate::syntax::Request) -> $crate::syntax::Dialect = $dialect;
        $crate::lang::Language::new(
            $name,
            |request| DIALECT(request).encoder(request),
            |request| DIALECT(request).decoder(request),
        )
    }};
}
pub(crate) use language;
