//! Sorts the words of a marker into options and operands, by the rules of the command line.

use std::ffi::OsString;
use std::fmt::Display;
use std::str::FromStr;

use lexopt::{Arg, Parser};

use crate::error::Error;
use crate::syntax::embed::is_among;

const EXAMPLE: &str = "for example: escgen:begin quote --to c:multiline shader.glsl";

/// The spellings of each option, the usual one first, and what it does to a `T`.
pub(crate) type Options<T> = [(&'static str, Meaning<T>)];

type Switch<T> = fn(T, bool) -> T;
type Setter<T> = fn(T, &Given) -> Result<T, Error>;

pub(crate) enum Meaning<T> {
    /// The target that the `T` is made for.
    Target,
    /// A text to work on. It may start with a hyphen, and be given again.
    Input,
    Flag(Switch<T>),
    /// A flag that takes back this other one.
    Opposite(Switch<T>, &'static str),
    Value(Setter<T>),
    /// A value that may start with a hyphen.
    Text(Setter<T>),
    /// A value that may be given again.
    Repeated(Setter<T>),
    /// The command has it, but a marker must not.
    Refused,
}

/// An option that a marker has.
pub(crate) struct Given {
    /// Its usual spelling.
    name: &'static str,
    /// Its value, which is empty for a flag.
    pub text: String,
}

impl Given {
    pub fn parse<V, E: Display>(&self, parse: fn(&str) -> Result<V, E>) -> Result<V, Error> {
        let Self { name, text } = self;
        parse(text).map_err(|cause| misuse(format!("invalid value '{text}' for '{name}': {cause}")))
    }

    pub fn number<N: FromStr<Err: Display>>(&self) -> Result<N, Error> {
        self.parse(N::from_str)
    }
}

pub(super) struct Arguments<T: 'static> {
    options: Vec<(&'static Meaning<T>, Given)>,
    pub operands: Vec<OsString>,
}

impl<T> Arguments<T> {
    pub fn read(words: Vec<OsString>, known: &'static Options<T>) -> Result<Self, Error> {
        let mut arguments = Self { options: Vec::new(), operands: Vec::new() };
        let mut parser = Parser::from_args(words);
        while let Some(argument) = parser.next().map_err(misuse)? {
            match argument {
                Arg::Value(operand) => arguments.operands.push(operand),
                Arg::Short('h') | Arg::Long("help") => return Err(no_command()),
                Arg::Short(letter) => arguments.add(&format!("-{letter}"), known, &mut parser)?,
                Arg::Long(name) => arguments.add(&format!("--{name}"), known, &mut parser)?,
            }
        }
        Ok(arguments)
    }

    fn add(
        &mut self,
        spelling: &str,
        known: &'static Options<T>,
        parser: &mut Parser,
    ) -> Result<(), Error> {
        let found = known.iter().find(|(spellings, _)| is_among(spellings, spelling));
        let (spellings, meaning) =
            found.ok_or_else(|| misuse(format!("unexpected argument '{spelling}'")))?;
        let name = spellings.split_once(' ').map_or(*spellings, |(usual, _)| usual);
        let text = match meaning {
            Meaning::Refused => return Err(refusal(name)),
            Meaning::Flag(_) => OsString::new(),
            Meaning::Opposite(_, other) => {
                self.options.retain(|(_, given)| given.name != *other);
                OsString::new()
            }
            Meaning::Input | Meaning::Text(_) => parser.value().map_err(misuse)?,
            // Unlike `value`, this takes no word that looks like an option.
            Meaning::Target | Meaning::Value(_) | Meaning::Repeated(_) => {
                parser.values().map_err(misuse)?.next().unwrap_or_default()
            }
        };
        if self.has(name) && !matches!(meaning, Meaning::Input | Meaning::Repeated(_)) {
            return Err(misuse(format!("'{name}' is given twice")));
        }
        self.options.push((meaning, Given { name, text: text.to_string_lossy().into_owned() }));
        Ok(())
    }

    pub fn has(&self, name: &str) -> bool {
        self.values_of(name).next().is_some()
    }

    pub fn values_of(&self, name: &str) -> impl Iterator<Item = &str> {
        let options = self.options.iter().filter(move |(_, given)| given.name == name);
        options.map(|(_, given)| given.text.as_str())
    }

    /// What `new` makes of the target, with all the other options applied.
    pub fn build(&self, new: fn(&str) -> Result<T, Error>) -> Result<T, Error> {
        let target = self.values_of("--to").next();
        let built = new(target.ok_or_else(|| misuse("this marker names no target with ⟪to⟫"))?)?;
        self.options.iter().try_fold(built, |built, (meaning, given)| match meaning {
            Meaning::Flag(switch) | Meaning::Opposite(switch, _) => Ok(switch(built, true)),
            Meaning::Value(set) | Meaning::Text(set) | Meaning::Repeated(set) => set(built, given),
            Meaning::Target | Meaning::Input | Meaning::Refused => Ok(built),
        })
    }
}

pub(super) fn misuse(problem: impl Display) -> Error {
    Error::usage(problem.to_string()).with_help(EXAMPLE)
}

pub(super) fn no_command() -> Error {
    misuse("a marker holds a `quote` or an `embed` command")
}

pub(super) fn refusal(feature: &str) -> Error {
    Error::usage(format!("a marker can't use {feature}"))
        .with_help("it reads the files that it names, and writes only the lines of its block")
}
