//! `escgen.toml`. It comes from the repository, so nothing in it names a program or a path to write.

use std::ops::Range;
use std::path::{Path, PathBuf};

use toml::Spanned;
use toml::de::{DeString, DeTable, DeValue};

use super::Source;
use super::exclude::Patterns;
use crate::engine::Fault;
use crate::error::{Error, ErrorKind};
use crate::text::Encoding;

pub(super) const FILE_NAME: &str = "escgen.toml";

/// A string of the file, with its place.
pub(crate) type Setting = Spanned<String>;

type Value<'a> = Spanned<DeValue<'a>>;

/// The default one stands for no file at all.
#[derive(Default)]
pub(crate) struct Config {
    /// As messages show it.
    pub(super) path: PathBuf,
    text: String,
    pub(super) exclude: Patterns,
    pub languages: Vec<Setting>,
    pub to: Vec<Setting>,
    pub strict: bool,
    pub ascii: bool,
    pub encoding: Option<Encoding>,
    /// Each extension, without its dot, and the name of its language.
    pub extensions: Vec<(String, Setting)>,
}

impl Config {
    pub(super) fn load(path: &Path) -> Result<Self, Error> {
        // A link could lead to a pipe or a device, where reading would never end.
        if !path.is_file() {
            return Err(Error::new(ErrorKind::Read, "it is not a regular file").in_file(path));
        }
        let source = Source::open(path, None).map_err(|error| error.in_file(path))?;
        let mut config = Self { path: path.to_owned(), ..Self::default() };
        config.parse(source.text()).map_err(|fault| fault.locate(source.text()).in_file(path))?;
        Ok(config)
    }

    /// Shows an `error` about the value of a `setting` at its place in the file.
    pub fn blame(&self, setting: &Setting, error: Error) -> Error {
        fault_at(setting.span(), &error).locate(self.text.as_bytes()).in_file(&self.path)
    }

    fn parse(&mut self, bytes: &[u8]) -> Result<(), Fault> {
        let text = str::from_utf8(bytes).map_err(|error| {
            let at = error.valid_up_to();
            Fault::new(ErrorKind::Encoding, at..at + 1, "TOML must be UTF-8, and this byte is not")
        })?;
        let document = DeTable::parse(text).map_err(|error| {
            Fault::syntax(error.span().unwrap_or_default(), error.message().to_owned())
        })?;
        text.clone_into(&mut self.text);
        document.get_ref().iter().try_for_each(|(key, value)| match &**key.get_ref() {
            "exclude" => self.set_exclude(value),
            "fmt" => table(value)?.iter().try_for_each(|(key, value)| self.set_fmt(key, value)),
            "extensions" => table(value)?.iter().try_for_each(|(key, value)| self.map(key, value)),
            _ => Err(unknown(key, "the file may have `exclude`, [fmt] and [extensions]")),
        })
    }

    fn set_exclude(&mut self, value: &Value) -> Result<(), Fault> {
        let globs = strings(value)?;
        self.exclude =
            Patterns::new(globs.iter().map(Spanned::get_ref)).map_err(|(index, error)| {
                fault_at(globs.get(index).map_or(value.span(), Spanned::span), &error)
            })?;
        Ok(())
    }

    fn set_fmt(&mut self, key: &Spanned<DeString>, value: &Value) -> Result<(), Fault> {
        match &**key.get_ref() {
            "languages" => self.languages = strings(value)?,
            "to" => self.to = strings(value)?,
            "strict" => self.strict = boolean(value)?,
            "ascii" => self.ascii = boolean(value)?,
            "encoding" => {
                let encoding = Encoding::from_label(string(value)?.get_ref());
                self.encoding = Some(encoding.map_err(|error| fault_at(value.span(), &error))?);
            }
            _ => {
                let help = "[fmt] may have `languages`, `to`, `strict`, `ascii` and `encoding`; \
                            `exclude` goes above it";
                return Err(unknown(key, help));
            }
        }
        Ok(())
    }

    fn map(&mut self, key: &Spanned<DeString>, language: &Value) -> Result<(), Fault> {
        let extension = key.get_ref().strip_prefix('.').unwrap_or(key.get_ref());
        if extension.is_empty() || extension.contains(['.', '/', '*']) {
            return Err(Fault::syntax(key.span(), "this is not an extension")
                .with_help(r#"give what follows a name's last dot, as in glsl = "c""#));
        }
        self.extensions.push((extension.to_owned(), string(language)?));
        Ok(())
    }
}

fn table<'a>(value: &'a Value) -> Result<&'a DeTable<'a>, Fault> {
    value.get_ref().as_table().ok_or_else(|| expected("a table", value))
}

fn strings(value: &Value) -> Result<Vec<Setting>, Fault> {
    let list = value.get_ref().as_array();
    list.ok_or_else(|| expected("a list of strings in [ ]", value))?.iter().map(string).collect()
}

fn string(value: &Value) -> Result<Setting, Fault> {
    let text = value.get_ref().as_str().ok_or_else(|| expected("a string", value))?;
    Ok(Spanned::new(value.span(), text.to_owned()))
}

fn boolean(value: &Value) -> Result<bool, Fault> {
    value.get_ref().as_bool().ok_or_else(|| expected("true or false", value))
}

fn expected(what: &str, value: &Value) -> Fault {
    Fault::syntax(value.span(), format!("expected {what}, not this {}", value.get_ref().type_str()))
}

fn unknown(key: &Spanned<DeString>, help: &'static str) -> Fault {
    let message = format!("unknown key `{}`", key.get_ref());
    Fault::new(ErrorKind::Usage, key.span(), message).with_help(help)
}

fn fault_at(span: Range<usize>, error: &Error) -> Fault {
    let help = error.raw_help().map(|help| help.to_owned().into());
    Fault { help, ..Fault::new(error.kind(), span, error.headline()) }
}
