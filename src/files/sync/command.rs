//! The command in a marker, and the lines that it gives.

use std::ffi::{OsStr, OsString};
use std::path::Path;

use super::arguments::{Arguments, misuse, no_command, refusal};
use super::inputs::Inputs;
use super::options::{EMBED, QUOTE};
use crate::error::Error;
use crate::files::embed::{Goal, Scope, xxd};
use crate::rewrite::sync::{Generated, Margin};
use crate::text::SourceBuffer;
use crate::{Converter, Embedder};

#[derive(Debug)]
pub(crate) enum Command {
    /// It has either texts or files.
    Quote {
        converter: Converter,
        texts: Vec<OsString>,
        files: Vec<OsString>,
    },
    Embed(Embedder),
}

impl Command {
    pub fn parse(command: &str) -> Result<Self, Error> {
        let words = shlex::split(command)
            .ok_or_else(|| Error::usage("this command ends inside quotes, or with a backslash"))?;
        match words.split_first() {
            Some((verb, words)) if verb == "quote" => Self::parse_quote(words),
            Some((verb, words)) if verb == "embed" => Self::parse_embed(words),
            _ => Err(no_command()),
        }
    }

    fn parse_quote(words: &[String]) -> Result<Self, Error> {
        let arguments = Arguments::read(words.iter().map(Into::into).collect(), QUOTE)?;
        if arguments.has("--binary") && arguments.has("--encoding") {
            return Err(misuse("⟪binary⟫ and ⟪encoding⟫ don't go together"));
        }
        if arguments.has("--string") && !arguments.operands.is_empty() {
            return Err(misuse("⟪string⟫ and a file don't go together"));
        }
        let converter = arguments.build(Converter::quote)?;
        let texts: Vec<_> = arguments.values_of("--string").map(OsString::from).collect();
        let files = arguments.operands;
        let operands = texts.iter().chain(&files).map(OsString::as_os_str);
        Ok(match converter.for_command(operands)? {
            (converter, Some(list)) => Self::Quote { converter, texts: vec![list], files: vec![] },
            (converter, None) if !texts.is_empty() => Self::Quote { converter, texts, files },
            (converter, None) => Self::Quote { converter, texts, files: only_paths(files)? },
        })
    }

    fn parse_embed(words: &[String]) -> Result<Self, Error> {
        let mut words: Vec<_> = words.iter().map(Into::into).collect();
        xxd::accept_long_options(&mut words);
        let arguments = Arguments::read(words, EMBED)?;
        let embedder = arguments.build(Embedder::new)?;
        Ok(Self::Embed(only_paths(arguments.operands)?.iter().fold(embedder, Embedder::path)))
    }

    pub(super) fn run(&self, margin: Margin, inputs: &Inputs) -> Result<Generated, Error> {
        let mut block = SourceBuffer::default();
        let (language, warnings) = match self {
            Self::Quote { converter, texts, files } => {
                let job = converter.job();
                for text in texts {
                    margin.quote(job, &mut text.as_encoded_bytes(), &mut block)?;
                }
                for path in files.iter().map(Path::new) {
                    let quote = |mut file| margin.quote(job, &mut file, &mut block);
                    inputs.open(path).and_then(quote).map_err(|error| error.in_file(path))?;
                }
                (job.plan.layers().last().map(|(_, target)| target.language), Vec::new())
            }
            Self::Embed(embedder) => {
                let admit = &|path: &Path| inputs.resolve(path).map(drop);
                let scope = Scope { base: Some(inputs.folder), admit, ..Scope::EVERYWHERE };
                let (run, warnings) = embedder.prepare(Goal::Block, scope)?;
                run.ignore_files().iter().for_each(|path| inputs.note(path));
                let mut code = SourceBuffer::default();
                run.write(&|asset| inputs.open(&asset.path), &mut code)?;
                margin.code(&code.into_bytes(), &mut block)?;
                (Some(run.language()), warnings)
            }
        };
        Ok(Generated { lines: block.into_bytes(), language, warnings })
    }
}

/// The `operands`, if each is the name of a file or a folder.
fn only_paths(operands: Vec<OsString>) -> Result<Vec<OsString>, Error> {
    let has = |word: &str| operands.iter().any(|operand| operand == OsStr::new(word));
    if operands.is_empty() || has("-") {
        return Err(refusal("standard input"));
    }
    if has("") {
        return Err(misuse("an empty word is no path"));
    }
    Ok(operands)
}
