//! Keeps a converter's chains between texts, since building one costs hundreds of short texts.

use std::fmt;
use std::sync::{Mutex, MutexGuard, PoisonError};

use crate::error::Error;
use crate::pipeline::Chain;

/// After a longer text a chain is dropped, since its buffers may have grown to that size.
const MAX_TEXT: usize = 1 << 20;

/// A clone starts empty.
#[derive(Default)]
pub(super) struct Pool {
    /// Locked while it is in use, which costs half of taking a chain out and putting it back.
    first: Mutex<Option<Chain>>,
    /// For the threads that find the first one busy.
    spares: Mutex<Vec<Chain>>,
}

impl Pool {
    /// Converts `text` by an idle chain, or by one that `build` makes.
    pub fn convert(
        &self,
        text: &[u8],
        build: impl FnOnce() -> Result<Chain, Error>,
    ) -> Result<Vec<u8>, Error> {
        if let Ok(mut first) = self.first.try_lock() {
            return convert_in(&mut first, text, build);
        }
        let mut spare = self.spares().pop();
        let result = convert_in(&mut spare, text, build);
        self.spares().extend(spare);
        result
    }

    fn spares(&self) -> MutexGuard<'_, Vec<Chain>> {
        self.spares.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// Leaves the chain in its `slot` if it is fit for another text.
fn convert_in(
    slot: &mut Option<Chain>,
    text: &[u8],
    build: impl FnOnce() -> Result<Chain, Error>,
) -> Result<Vec<u8>, Error> {
    let chain = match slot {
        Some(chain) => chain,
        None => slot.insert(build()?),
    };
    let result = chain.convert_whole(text);
    if result.is_err() || text.len() > MAX_TEXT {
        *slot = None;
    }
    result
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
