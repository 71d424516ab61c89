//! Refreshes each file after the files that it embeds.

use std::cell::{Cell, OnceCell, RefCell};
use std::collections::HashMap;
use std::error::Error as _;
use std::path::{Path, PathBuf};

use super::markers::{Block, Marker, Markup, PREFIX, find_blocks};
use super::{Generator, Inputs, Margin};
use crate::engine::Fault;
use crate::error::{Error, ErrorKind};
use crate::files::{Skip, Source, check_source_size, is_text_with};
use crate::syntax::banner::is_generated;
use crate::syntax::source::{Change, Changes, Log};
use crate::text::Encoding;

/// How long a chain of files that embed each other's blocks may be.
const MAX_CHAIN: usize = 64;
/// A patch has other files' markers for context.
const PATCH_EXTENSIONS: [&str; 3] = ["diff", "patch", "rej"];
const NO_MARKERS: &str = "it has no `escgen:begin` marker";

/// A file with markers.
pub(crate) struct Host {
    /// Absolute, with every link resolved.
    pub path: PathBuf,
    pub source: Source,
    is_named: bool,
}

impl Host {
    /// A file with no markers is passed over. One that was not named may be any asset, of any size.
    pub fn open(path: PathBuf, is_named: bool, encoding: Option<Encoding>) -> Result<Self, Skip> {
        let passed_over = |reason: &'static str| Err(Skip::PassedOver(reason.into()));
        if PATCH_EXTENSIONS.iter().any(|patch| path.extension() == Some(patch.as_ref())) {
            return passed_over("it is a patch, whose markers belong to other files");
        }
        if !is_named && !is_text_with(&path, PREFIX, encoding)? {
            return passed_over(NO_MARKERS);
        }
        let source = Source::open(&path, encoding)?;
        if is_generated(source.text()) {
            return passed_over("⟪escgen embed⟫ generated it");
        }
        if find_blocks(source.text(), Markup::of(&path)).is_ok_and(|blocks| blocks.is_empty()) {
            return passed_over(NO_MARKERS);
        }
        Ok(Self { path, source, is_named })
    }
}

/// What is to become of each of the `hosts`, by its path.
pub(crate) fn refresh(
    hosts: &[&Host],
    working_directory: &Path,
    generator: Generator,
) -> HashMap<PathBuf, Result<Log, Error>> {
    let session = Session {
        working_directory,
        generator,
        tasks: hosts.iter().map(|&host| (host.path.as_path(), Task::new(host))).collect(),
        chain: RefCell::default(),
    };
    hosts.iter().for_each(|host| _ = session.run(&session.tasks[host.path.as_path()]));
    let tasks = session.tasks.into_iter();
    tasks.filter_map(|(path, task)| Some((path.to_owned(), task.finish()?))).collect()
}

pub(super) struct Session<'a> {
    pub working_directory: &'a Path,
    generator: Generator,
    tasks: HashMap<&'a Path, Task<'a>>,
    /// The files being refreshed, each waiting for the next.
    chain: RefCell<Vec<PathBuf>>,
}

struct Task<'a> {
    host: &'a Host,
    outcome: OnceCell<Result<Log, Fault>>,
    is_embedded: Cell<bool>,
    obstacle: Cell<Option<Obstacle>>,
}

/// Why a file's inputs can never be ready.
#[derive(Clone, Copy)]
enum Obstacle {
    Cycle,
    Depth,
}

impl<'a> Session<'a> {
    /// The new content of the file at `path`, if this run changes it.
    pub fn refreshed(&self, path: &Path) -> Result<Option<Vec<u8>>, Error> {
        let Some(task) = self.tasks.get(path) else { return Ok(None) };
        task.is_embedded.set(true);
        let outcome = match task.outcome.get() {
            Some(outcome) => outcome,
            None if self.chain.borrow().contains(&task.host.path) => {
                return Err(self.stop(Obstacle::Cycle));
            }
            None if self.chain.borrow().len() == MAX_CHAIN => {
                return Err(self.stop(Obstacle::Depth));
            }
            None => self.run(task),
        };
        match (outcome, task.obstacle.get()) {
            (_, Some(obstacle)) => Err(self.stop(obstacle)),
            (Ok(log), _) if log.edits().next().is_some() => task
                .host
                .source
                .revised(log.edits().map(|edit| (edit.span, edit.replacement)))
                .map(Some),
            _ => Ok(None),
        }
    }

    /// Gives up on every file that is waiting.
    fn stop(&self, obstacle: Obstacle) -> Error {
        self.chain
            .borrow()
            .iter()
            .for_each(|path| self.tasks[&**path].obstacle.set(Some(obstacle)));
        match obstacle {
            Obstacle::Cycle => Error::usage("embedding it leads to a cycle")
                .with_help("no file can embed itself, even through others"),
            Obstacle::Depth => Error::new(
                ErrorKind::Limit,
                format!("more than {MAX_CHAIN} files with blocks embed one another"),
            ),
        }
    }

    fn run<'t>(&self, task: &'t Task<'a>) -> &'t Result<Log, Fault> {
        task.outcome.get_or_init(|| {
            self.chain.borrow_mut().push(task.host.path.clone());
            let revision = self.revise(task.host);
            self.chain.borrow_mut().pop();
            revision
        })
    }

    fn revise(&self, host: &Host) -> Result<Log, Fault> {
        let (text, inputs) = (host.source.text(), Inputs::of(&host.path, self));
        let blocks = find_blocks(text, Markup::of(&host.path))?;
        let is_utf8 = is_utf8_outside(text, &blocks);
        let (mut changes, mut size) = (Changes::new(text), text.len());
        for Block { begin, content } in blocks {
            let lines = self.generate(begin.argument, begin.margin(), &inputs, is_utf8);
            let lines = lines.map(|lines| begin.enclose(lines)).and_then(|lines| {
                size = size + lines.len() - content.len();
                check_source_size(size as u64)?;
                Ok(lines)
            });
            let lines = lines.map_err(|failure| at_marker(failure, &begin, inputs.folder))?;
            let change = Change::replace(content, lines, "this block is out of date");
            changes.add(Change { at: begin.span.start, ..change });
        }
        Ok(changes.into_log())
    }

    fn generate(
        &self,
        command: &[u8],
        margin: Margin,
        inputs: &Inputs,
        is_utf8: bool,
    ) -> Result<Vec<u8>, Error> {
        let not_utf8 = |message| Error::new(ErrorKind::Encoding, message);
        let command = str::from_utf8(command).map_err(|_| not_utf8("this marker is not UTF-8"))?;
        let lines = (self.generator)(command, margin, inputs)?;
        if !is_utf8 && !lines.is_ascii() {
            return Err(not_utf8("the block would have UTF-8 text, but its file is not UTF-8")
                .with_help(
                    "name the file's encoding with ⟪encoding⟫, or add ⟪ascii⟫ to the marker",
                ));
        }
        Ok(lines)
    }
}

impl<'a> Task<'a> {
    fn new(host: &'a Host) -> Self {
        Self { host, outcome: OnceCell::new(), is_embedded: false.into(), obstacle: None.into() }
    }

    /// In a file that is only there to be embedded, markers that don't pair up are mere text.
    fn finish(self) -> Option<Result<Log, Error>> {
        let Host { path, source, is_named } = self.host;
        let is_content = self.is_embedded.get() && !is_named;
        Some(match self.outcome.into_inner()? {
            Err(fault) if is_content && find_blocks(source.text(), Markup::of(path)).is_err() => {
                let mut changes = Changes::new(source.text());
                changes.warn(fault.with_help("a block embeds this file, so it is taken as text"));
                Ok(changes.into_log())
            }
            outcome => outcome.map_err(|fault| fault.locate(source.text())),
        })
    }
}

fn is_utf8_outside(text: &[u8], blocks: &[Block]) -> bool {
    let starts = [0].into_iter().chain(blocks.iter().map(|block| block.content.end));
    let ends = blocks.iter().map(|block| block.content.start).chain([text.len()]);
    starts.zip(ends).all(|(start, end)| str::from_utf8(&text[start..end]).is_ok())
}

/// Shows an error at its `marker`, with the input and the place in it that it is about.
fn at_marker(error: Error, marker: &Marker, folder: &Path) -> Fault {
    let name =
        error.path().map(|path| path.strip_prefix(folder).unwrap_or(path).display().to_string());
    let place = error.location().map(|at| format!("line {}, column {}", at.line, at.column));
    let cause = error.source().map(ToString::to_string);
    let parts: Vec<_> =
        [name, place, Some(error.headline()), cause].into_iter().flatten().collect();
    let help = error.raw_help().map(|help| help.to_owned().into());
    Fault { help, ..Fault::new(error.kind(), marker.span.clone(), parts.join(": ")) }
}
