//! The files of a `sync` run. Each is refreshed after the files that it embeds.

use std::cell::{Cell, OnceCell, RefCell};
use std::collections::{BTreeSet, HashMap};
use std::path::{Path, PathBuf};

use super::command::Command;
use super::inputs::Inputs;
use super::{Host, SyncedFile};
use crate::engine::Fault;
use crate::error::{Error, ErrorKind};
use crate::rewrite::sync::{Margin, Markup, refresh_blocks, survey};
use crate::syntax::source::Log;

/// How long a chain of files that embed each other's blocks may be.
const MAX_CHAIN: usize = 64;

/// What becomes of each of the `hosts` that could be opened, in their order.
pub(crate) fn refresh<E: From<Error>>(
    hosts: Vec<Result<Host, E>>,
    working_directory: &Path,
) -> Vec<Result<SyncedFile, E>> {
    let tasks: Vec<_> = hosts.into_iter().map(|host| host.map(Task::new)).collect();
    let session = Session {
        working_directory,
        tasks: tasks.iter().flatten().map(|task| (task.host.path.as_path(), task)).collect(),
        chain: RefCell::default(),
    };
    tasks.iter().flatten().for_each(|task| _ = session.run(task));
    tasks.into_iter().map(|task| Ok(task?.finish()?)).collect()
}

pub(super) struct Session<'a> {
    pub working_directory: &'a Path,
    tasks: HashMap<&'a Path, &'a Task>,
    /// The files being refreshed, each waiting for the next.
    chain: RefCell<Vec<PathBuf>>,
}

struct Task {
    host: Host,
    inputs: RefCell<BTreeSet<PathBuf>>,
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

impl Session<'_> {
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
            (Ok(log), None) => task.host.revised(log),
            (Err(_), None) => Ok(None),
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

    fn run<'t>(&self, task: &'t Task) -> &'t Result<Log, Fault> {
        task.outcome.get_or_init(|| {
            let Host { path, source, .. } = &task.host;
            let inputs = Inputs::of(path, self, &task.inputs);
            let generate =
                |command: &str, margin: Margin| Command::parse(command)?.run(margin, &inputs);
            self.chain.borrow_mut().push(path.clone());
            let revision = refresh_blocks(source.text(), path, &generate);
            self.chain.borrow_mut().pop();
            revision
        })
    }
}

impl Task {
    fn new(host: Host) -> Self {
        Self {
            host,
            inputs: RefCell::default(),
            outcome: OnceCell::new(),
            is_embedded: false.into(),
            obstacle: None.into(),
        }
    }

    /// In a file that is only there to be embedded, markers that are misspelt or don't pair up are
    /// mere text.
    fn finish(self) -> Result<SyncedFile, Error> {
        let (host, is_embedded) = (self.host, self.is_embedded.get());
        let (text, is_content) = (host.source.text(), is_embedded && !host.is_named);
        let log = match self.outcome.into_inner().expect("every task has run") {
            Err(fault) if is_content && survey(text, Markup::of(&host.path)).is_err() => {
                let mut log = Log::default();
                log.warn(fault.with_help("a block embeds this file, so it is taken as text"));
                log
            }
            outcome => outcome.map_err(|fault| fault.locate(text))?,
        };
        Ok(SyncedFile { host, log, inputs: self.inputs.into_inner() })
    }
}
