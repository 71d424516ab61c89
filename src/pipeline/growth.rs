//! Refuses a character that the layers would blow up, before they start on it.

use crate::engine::{Cursor, Fault, Stage, Unit};
use crate::error::ErrorKind;

/// The most bytes that one character may become.
pub(crate) const MAX_GROWTH: usize = 16 << 20;

pub(super) const GROWTH_HELP: &str =
    "use fewer layers, or a target whose escapes grow linearly: curv or curv-0.5";

/// For each of the `encoders`, the guard that must stand before it, if any. Guarding every layer
/// also catches the delimiters and contextual escapes that the layers themselves add.
pub(super) fn guards(encoders: &[Box<dyn Stage>]) -> Vec<Option<Box<dyn Stage>>> {
    let mut final_size = [1_usize; 256];
    let mut guards = Vec::new();
    for encoder in encoders.iter().rev() {
        let size_of = |byte: &u8| final_size[usize::from(*byte)];
        final_size = std::array::from_fn(|byte| match encoder.usual_spelling(byte as u8) {
            Some(spelling) => spelling.iter().map(size_of).fold(0, usize::saturating_add),
            None => final_size[byte],
        });
        let too_big = final_size.map(|size| size > MAX_GROWTH);
        guards.push(too_big.contains(&true).then(|| Box::new(Guard { too_big }) as Box<dyn Stage>));
    }
    guards.reverse();
    guards
}

struct Guard {
    too_big: [bool; 256],
}

impl Stage for Guard {
    fn run(&mut self, input: &mut Cursor, out: &mut Vec<u8>) -> Result<(), Fault> {
        let rest = input.rest();
        let Some(at) = rest.iter().position(|&byte| self.too_big[usize::from(byte)]) else {
            input.copy_to(rest.len(), out);
            return Ok(());
        };
        let message = format!("{} would grow past the limit of 16 MiB", Unit::from_byte(rest[at]));
        let offset = input.offset() + at;
        Err(Fault::new(ErrorKind::Limit, offset..offset + 1, message).with_help(GROWTH_HELP))
    }
}
