//! `escgen edit`.

use std::io;
use std::ops::Range;
use std::path::{Path, PathBuf};

use anyhow::Result;

use super::editor::{Editor, Scratch};
use super::findings::name;
use super::place::{Located, Place};
use super::tree::SearchArgs;
use crate::cli::{Status, report};
use crate::error::Error;
use crate::files::{Source, read_source, read_stream};
use crate::rewrite::{Formatter, Revision};
use crate::text::Encoding;

/// Change the value of one literal as plain text
///
/// Opens the value in $VISUAL or $EDITOR, and puts it back quoted: in the same form if that can
/// hold it, or else in the nearest that can. Each substitution must stay as it is written. The
/// result is scanned again before it is written, and an unchanged value leaves the file untouched.
/// If anything fails, the file is left as it is, and the message says where the new text is kept.
///
/// Without a COLUMN, the place means the first literal that starts on the line, or else the one
/// that spans it. A final line break that an editor adds is dropped; --with takes its text exactly.
#[derive(clap::Args)]
#[command(mut_arg("exclude", |option| option.hide(true)), after_long_help = r#"Examples:
  $ echo 'puts("hello");' > hello.c
  $ printf 'say "hi"' | escgen edit hello.c:1 --with -
  rewrote hello.c
  $ cat hello.c
  puts("say \"hi\"");"#)]
pub(in crate::cli) struct Args {
    /// Where the literal is; a column counts characters from 1
    #[arg(value_name = "FILE:LINE[:COLUMN]")]
    place: PathBuf,

    /// Take the new value from FILE, or from standard input for `-`, and open no editor
    #[arg(long, value_name = "FILE")]
    with: Option<PathBuf>,

    #[command(flatten)]
    search: SearchArgs,
}

impl Args {
    pub fn run(self) -> Result<Status> {
        let place = Place::parse(&self.place).ok_or_else(|| {
            Error::usage(format!("`{}` names no line", name(&self.place)))
                .with_help("write FILE:LINE or FILE:LINE:COLUMN, as `escgen extract` lists them")
        })?;
        let (file, mut kept) = (name(&place.path), None);
        match self.edit(&place, &mut kept) {
            Ok(true) => report::say(&format!("rewrote {file}\n")),
            Ok(false) => report::say(&format!("{file} is unchanged\n")),
            Err(error) => {
                let about = error.path().map_or(file, name);
                let status = report::error(Some(&about), &error.into());
                if let Some(path) =
                    kept.map(Scratch::keep).transpose()?.or(self.with.filter(|with| with.is_file()))
                {
                    report::say(&format!("the new text is kept in {}\n", name(&path)));
                }
                return Ok(status);
            }
        }
        Ok(Status::Done)
    }

    /// Says whether the file has changed. The new text is in `kept`, unless it has a file of its own.
    fn edit(&self, place: &Place, kept: &mut Option<Scratch>) -> Result<bool, Error> {
        // The text from a pipe can't be had again, so it is kept before anything else can fail.
        let given = self.with.as_deref().map(|with| read_given(with, kept)).transpose()?;
        let Located { literal, source, formatter, real } = place.locate(&self.search)?;
        let old = literal.known_value().map_err(|fault| fault.locate(source.text()))?;
        let new = match given {
            Some(text) => decode(text, old)?,
            None => {
                let editor = Editor::chosen()?;
                let scratch = kept.insert(Scratch::holding(old)?);
                editor.open(scratch.path())?;
                without_added_line_break(decode(read_source(scratch.path())?, old)?, old)
            }
        };
        let (encoding, text) = (source.text_encoding(), source.text());
        let revise = |formatter: Formatter| {
            formatter.set_value_in(encoding, &place.path, text, &literal, &new)
        };
        let mut revision = revise(formatter.clone())?;
        if revision.edits().next().is_none() {
            return Ok(false);
        }
        let revised = source.revised(edits(&revision)).or_else(|lacking| {
            // What the file's encoding lacks, an escape may still spell.
            let escaped = revise(formatter.ascii(true)).and_then(|escaped| {
                revision = escaped;
                source.check_escapes(edits(&revision))?;
                source.revised(edits(&revision))
            });
            escaped.map_err(|_| lacking.with_help("save the file as UTF-8"))
        })?;
        source.replace(&real, &revised)?;
        revision
            .warnings()
            .for_each(|warning| report::warning(Some(&name(&place.path)), &warning.into()));
        Ok(true)
    }
}

fn edits<'a>(revision: &'a Revision) -> impl Iterator<Item = (Range<usize>, &'a [u8])> {
    revision.edits().map(|edit| (edit.range, edit.replacement))
}

fn read_given(with: &Path, kept: &mut Option<Scratch>) -> Result<Vec<u8>, Error> {
    if with != "-" {
        return read_source(with).map_err(|error| error.in_file(with));
    }
    let text = read_stream(io::stdin().lock(), Vec::new())?;
    *kept = Some(Scratch::holding(&text)?);
    Ok(text)
}

/// A byte-order mark tells how the new text was saved, unless the `old` value starts with it.
fn decode(new: Vec<u8>, old: &[u8]) -> Result<Vec<u8>, Error> {
    match Encoding::from_mark(&new) {
        Some((_, length)) if !old.starts_with(&new[..length]) => {
            Ok(Source::decode(new, None)?.text().to_vec())
        }
        _ => Ok(new),
    }
}

/// Most editors end the last line of whatever they save.
fn without_added_line_break(mut new: Vec<u8>, old: &[u8]) -> Vec<u8> {
    if !old.ends_with(b"\n") && new.pop_if(|last| *last == b'\n').is_some() && !old.ends_with(b"\r")
    {
        new.pop_if(|last| *last == b'\r');
    }
    new
}
