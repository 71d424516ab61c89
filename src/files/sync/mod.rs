//! The files of a `sync` run. Each is refreshed after the files that it embeds.

mod inputs;

use std::cell::{Cell, OnceCell, RefCell};
use std::collections::HashMap;
use std::path::{Path, PathBuf};

pub(crate) use inputs::Inputs;

use super::reading::is_text_with;
use super::{Skip, Source};
use crate::engine::Fault;
use crate::error::{Error, ErrorKind};
use crate::rewrite::sync::{
    Generated, MENTION_LENGTH, Margin, Markup, find_mention, refresh_blocks, survey,
};
use crate::syntax::banner::is_generated;
use crate::syntax::source::{Changes, Log};
use crate::text::Encoding;

/// Carries out the command in a marker.
pub(crate) type Generator = fn(&str, Margin, &Inputs) -> Result<Generated, Error>;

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
        if !is_named && !is_text_with(&path, find_mention, MENTION_LENGTH, encoding)? {
            return passed_over(NO_MARKERS);
        }
        let source = Source::open(&path, encoding)?;
        if is_generated(source.text()) {
            return passed_over("⟪escgen embed⟫ generated it");
        }
        let found = survey(source.text(), Markup::of(&path));
        if found.is_ok_and(|(blocks, warnings)| blocks.is_empty() && warnings.is_empty()) {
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

struct Session<'a> {
    working_directory: &'a Path,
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
    fn refreshed(&self, path: &Path) -> Result<Option<Vec<u8>>, Error> {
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
            let Host { path, source, .. } = task.host;
            let inputs = Inputs::of(path, self);
            let generate =
                |command: &str, margin: Margin| (self.generator)(command, margin, &inputs);
            self.chain.borrow_mut().push(path.clone());
            let revision = refresh_blocks(source.text(), path, &generate);
            self.chain.borrow_mut().pop();
            revision
        })
    }
}

impl<'a> Task<'a> {
    fn new(host: &'a Host) -> Self {
        Self { host, outcome: OnceCell::new(), is_embedded: false.into(), obstacle: None.into() }
    }

    /// In a file that is only there to be embedded, markers that are misspelt or don't pair up are
    /// mere text.
    fn finish(self) -> Option<Result<Log, Error>> {
        let Host { path, source, is_named } = self.host;
        let is_content = self.is_embedded.get() && !is_named;
        Some(match self.outcome.into_inner()? {
            Err(fault) if is_content && survey(source.text(), Markup::of(path)).is_err() => {
                let mut changes = Changes::new(source.text());
                changes.warn(fault.with_help("a block embeds this file, so it is taken as text"));
                Ok(changes.into_log())
            }
            outcome => outcome.map_err(|fault| fault.locate(source.text())),
        })
    }
}
