//! From a source and the output of its markers' commands to the changes in it.

use std::error::Error as _;
use std::path::Path;

use super::blocks::Block;
use super::markers::Marker;
use super::{Margin, Markup, survey};
use crate::engine::Fault;
use crate::error::{Audience, Error, ErrorKind};
use crate::lang::Language;
use crate::syntax::source::{Change, Changes, Log};
use crate::text::check_source_size;

/// What the command in a marker gives.
pub(crate) struct Generated {
    pub lines: Vec<u8>,
    /// The language that the lines are in, unless they are a mere copy.
    pub language: Option<&'static Language>,
    pub warnings: Vec<Error>,
}

/// Carries out the command in a marker.
type Generate<'a> = dyn Fn(&str, Margin) -> Result<Generated, Error> + 'a;

/// Brings up to date the blocks of `text`, which is the file at `path`.
pub(crate) fn refresh_blocks(text: &[u8], path: &Path, generate: &Generate) -> Result<Log, Fault> {
    let (blocks, mut warnings) = survey(text, Markup::of(path))?;
    let (mut outputs, mut size) = (Vec::new(), text.len());
    for Block { begin, content } in &blocks {
        let at_marker = |error| at_marker(error, begin, path);
        let command = str::from_utf8(begin.argument)
            .map_err(|_| at_marker(Error::new(ErrorKind::Encoding, "this marker is not UTF-8")))?;
        let mut output = generate(command, Margin::of(begin)).map_err(at_marker)?;
        size = size + output.lines.len() - content.len();
        check_source_size(size as u64).map_err(at_marker)?;
        warnings.extend(output.warnings.drain(..).map(at_marker));
        outputs.push(output);
    }
    check_encoding(text, &blocks, &outputs)?;
    fit_to_file(text, path, &blocks, &mut outputs)?;

    let mut changes = Changes::new(text);
    for (Block { begin, content }, output) in blocks.into_iter().zip(outputs) {
        let change =
            Change::replace(content, begin.enclose(output.lines), "this block is out of date");
        changes.add(Change { at: begin.span.start, ..change });
    }
    warnings.sort_by_key(|warning| warning.span.start);
    warnings.into_iter().for_each(|warning| changes.warn(warning));
    Ok(changes.into_log())
}

/// A file that is not UTF-8 gets only ASCII. An old block can show that it is not, unless that
/// block is one of raw bytes.
fn check_encoding(text: &[u8], blocks: &[Block], outputs: &[Generated]) -> Result<(), Fault> {
    let is_utf8 = |bytes: &[u8]| str::from_utf8(bytes).is_ok();
    let mut pairs = blocks.iter().zip(outputs);
    let is_explained = |(block, output): (&Block, &Generated)| {
        is_utf8(&text[block.content.clone()]) || !is_utf8(&output.lines)
    };
    let is_utf8_file = between(text, blocks).all(is_utf8) && pairs.clone().all(is_explained);
    match pairs.find(|(_, output)| !is_utf8_file && !output.lines.is_ascii()) {
        None => Ok(()),
        Some((block, _)) => {
            let message = "the block would have UTF-8 text, but its file is not UTF-8";
            let help = "name the file's encoding with ⟪encoding⟫, or add ⟪ascii⟫ to the marker";
            Err(Fault::new(ErrorKind::Encoding, block.begin.span.clone(), message).with_help(help))
        }
    }
}

/// Lets each block's language see the file as it will be, and change the block to suit it.
fn fit_to_file(
    text: &[u8],
    path: &Path,
    blocks: &[Block],
    outputs: &mut [Generated],
) -> Result<(), Fault> {
    let hook = |output: &Generated| output.language?.fit_block;
    if outputs.iter().all(|output| hook(output).is_none()) {
        return Ok(());
    }
    let (mut file, mut places) = (Vec::new(), Vec::new());
    for (index, written) in between(text, blocks).enumerate() {
        file.extend_from_slice(written);
        if let Some(Generated { lines, .. }) = outputs.get(index) {
            places.push(file.len()..file.len() + lines.len());
            file.extend_from_slice(lines);
        }
    }
    for ((output, place), block) in outputs.iter_mut().zip(places).zip(blocks) {
        if let Some(fit) = hook(output) {
            output.lines =
                fit(&file, place).map_err(|error| at_marker(error, &block.begin, path))?;
        }
    }
    Ok(())
}

/// The hand-written parts of `text`: before, between and after its `blocks`.
fn between<'a>(text: &'a [u8], blocks: &[Block]) -> impl Iterator<Item = &'a [u8]> {
    let starts = [0].into_iter().chain(blocks.iter().map(|block| block.content.end));
    let ends = blocks.iter().map(|block| block.content.start).chain([text.len()]);
    starts.zip(ends).map(|(start, end)| &text[start..end])
}

/// Shows an error at its `marker`, with the input and the place in it that it is about. It names
/// options as a marker spells them, whoever reads it.
fn at_marker(error: Error, marker: &Marker, host: &Path) -> Fault {
    let folder = host.parent().unwrap_or(host);
    let name =
        error.path().map(|path| path.strip_prefix(folder).unwrap_or(path).display().to_string());
    let place = error.location().map(|at| format!("line {}, column {}", at.line, at.column));
    let cause = error.source().map(ToString::to_string);
    let parts: Vec<_> =
        [name, place, Some(error.headline()), cause].into_iter().flatten().collect();
    let message = Audience::Command.render(&parts.join(": "));
    let help = error.raw_help().map(|help| Audience::Command.render(help).into());
    Fault { help, ..Fault::new(error.kind(), marker.span.clone(), message) }
}
