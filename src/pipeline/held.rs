//! The limit on text that must be seen whole before it can be converted.

use crate::engine::{Fault, Position};
use crate::error::{Error, ErrorKind};

const MAX_HELD: usize = 1 << 30;

/// Adds `chunk` to `held`, which is at `start` in its text, unless that would pass the limit.
pub(crate) fn hold(held: &mut Vec<u8>, chunk: &[u8], start: &Position) -> Result<(), Error> {
    if held.len() + chunk.len() > MAX_HELD {
        let message = "this text must be held whole, and is longer than the limit of 1 GiB";
        let help = "convert it in parts, as ⟪lines⟫ does, or pick a target and a style that stream";
        let fault = Fault::new(ErrorKind::Limit, start.offset()..start.offset() + 1, message);
        return Err(fault.with_help(help).locate_after(start, held));
    }
    held.extend_from_slice(chunk);
    Ok(())
}
