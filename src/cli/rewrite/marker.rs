//! The command in a marker.
//!
//! It is read by the definitions of the command line, so that no second list of options can drift.

use std::path::Path;

use clap::Parser;

use crate::cli::{Cli, Command, embed, encode};
use crate::error::Error;
use crate::files::embed::{Goal, Scope};
use crate::files::sync::Inputs;
use crate::rewrite::sync::{Generated, Margin};
use crate::syntax::Extent;
use crate::text::SourceBuffer;

const STANDARD_INPUT: &str = "standard input";
const EXAMPLE: &str = "for example: escgen:begin quote --to c:multiline shader.glsl";

pub(super) fn generate(command: &str, margin: Margin, inputs: &Inputs) -> Result<Generated, Error> {
    match parse(command)? {
        Some(Command::Quote(args)) => quote(&args, margin, inputs),
        Some(Command::Embed(embed::Command::Embed(args))) => embed(&args, margin, inputs),
        _ => Err(Error::usage("a marker holds a `quote` or an `embed` command").with_help(EXAMPLE)),
    }
}

/// None if the words ask for help, or for nothing.
fn parse(command: &str) -> Result<Option<Command>, Error> {
    let words = shlex::split(command)
        .ok_or_else(|| Error::usage("this command ends inside quotes, or with a backslash"))?;
    if !words.first().is_some_and(|verb| verb == "quote" || verb == "embed") {
        return Ok(None);
    }
    let mut arguments: Vec<_> =
        ["escgen".to_owned()].into_iter().chain(words).map(Into::into).collect();
    embed::accept_long_options(&mut arguments);
    match Cli::try_parse_from(arguments) {
        Ok(cli) => Ok(Some(cli.command)),
        Err(error) if error.use_stderr() => {
            let rendered = error.to_string();
            let complaint = rendered.trim_start_matches("error:").split("\n\n").next();
            let words: Vec<_> = complaint.unwrap_or_default().split_whitespace().collect();
            Err(Error::usage(words.join(" ")).with_help(EXAMPLE))
        }
        Err(_) => Ok(None),
    }
}

fn quote(args: &encode::Args, margin: Margin, inputs: &Inputs) -> Result<Generated, Error> {
    let converter = args.converter(Extent::Literal)?;
    let (job, filter, words) = (converter.job(), &args.filter, args.operand_words());
    let has_no_input = filter.files.is_empty() && filter.strings.is_empty();
    let names_stdin = has_no_input || filter.files.iter().any(|path| path == "-");
    let features = [
        ("--output", filter.output.is_some()),
        ("--out-dir", filter.out_dir.is_some()),
        ("--trace", filter.trace),
        ("--null-data", filter.null_data),
        (STANDARD_INPUT, names_stdin && words.is_none()),
    ];
    refuse(features.into_iter().find_map(|(feature, is_used)| is_used.then_some(feature)))?;
    let mut block = SourceBuffer::default();
    let (texts, files) = match &words {
        Some(words) => (std::slice::from_ref(words), &[][..]),
        None => (&filter.strings[..], &filter.files[..]),
    };
    for text in texts {
        margin.quote(job, &mut text.as_encoded_bytes(), &mut block)?;
    }
    for path in files {
        let quoted =
            inputs.open(path).and_then(|mut file| margin.quote(job, &mut file, &mut block));
        quoted.map_err(|error| error.in_file(path))?;
    }
    let language = job.plan.layers().last().map(|(_, target)| target.language);
    Ok(Generated { lines: block.into_bytes(), language, warnings: Vec::new() })
}

fn embed(args: &embed::Args, margin: Margin, inputs: &Inputs) -> Result<Generated, Error> {
    refuse(args.option_that_writes().or(args.reads_stdin().then_some(STANDARD_INPUT)))?;
    let (mut code, mut block) = (SourceBuffer::default(), SourceBuffer::default());
    let admit = &|path: &Path| inputs.resolve(path).map(drop);
    let (embedder, scope) =
        (args.embedder()?, Scope { base: Some(inputs.folder), admit, ..Scope::EVERYWHERE });
    let (run, warnings) = embedder.prepare(Goal::Block, scope)?;
    run.write(&|asset| inputs.open(&asset.path), &mut code)?;
    margin.code(&code.into_bytes(), &mut block)?;
    Ok(Generated { lines: block.into_bytes(), language: Some(run.language()), warnings })
}

fn refuse(feature: Option<&str>) -> Result<(), Error> {
    feature.map_or(Ok(()), |feature| {
        Err(Error::usage(format!("a marker can't use {feature}"))
            .with_help("it reads the files that it names, and writes only the lines of its block"))
    })
}
