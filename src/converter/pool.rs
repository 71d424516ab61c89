//! What a converter keeps between texts, since building it costs as much as hundreds of them.

use std::fmt;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Mutex, MutexGuard, OnceLock, PoisonError};

use crate::error::Error;
use crate::job::Job;
use crate::pipeline::{Chain, Shortcut};

/// After a longer text a chain is dropped, since its buffers may have grown to that size.
const MAX_TEXT: usize = 1 << 20;
/// A converter that has had fewer texts than this may never repay a shortcut.
const TEXTS_BEFORE_SHORTCUT: usize = 16;

/// A clone starts empty.
#[derive(Default)]
pub(super) struct Pool {
    /// As many as there have been threads at work at once.
    idle: Mutex<Vec<Chain>>,
    shortcut: OnceLock<Option<Shortcut>>,
    texts_without_shortcut: AtomicUsize,
}

impl Pool {
    /// Converts `text` by a chain of `job`.
    pub fn convert(&self, job: &Job, text: &[u8]) -> Result<Vec<u8>, Error> {
        let idle = self.idle().pop();
        let mut chain = idle.map_or_else(|| job.whole_plan()?.build(), Ok)?;
        let result = chain.convert_whole(text)?;
        if text.len() <= MAX_TEXT {
            self.idle().push(chain);
        }
        Ok(result)
    }

    #[inline]
    pub fn shortcut(&self, job: &Job) -> Option<&Shortcut> {
        self.shortcut.get().or_else(|| self.count_text(job))?.as_ref()
    }

    #[cold]
    fn count_text(&self, job: &Job) -> Option<&Option<Shortcut>> {
        let find = || {
            let plan = job.whole_plan().ok()?;
            (job.is_one_chain() && plan.suffix.is_empty()).then(|| Shortcut::of(&plan))?
        };
        let texts = self.texts_without_shortcut.fetch_add(1, Ordering::Relaxed);
        (texts >= TEXTS_BEFORE_SHORTCUT).then(|| self.shortcut.get_or_init(find))
    }

    fn idle(&self) -> MutexGuard<'_, Vec<Chain>> {
        self.idle.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Clone for Pool {
    fn clone(&self) -> Self {
        Self::default()
    }
}

impl fmt::Debug for Pool {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Pool").finish_non_exhaustive()
    }
}
