//! Expanded text as a terminal should get it.

use crate::engine::Nested;
use crate::error::visible;

/// Cyan, yellow, magenta, green, blue and red, from the first depth on and then again.
const COLOURS: [&str; 6] = ["\x1b[36m", "\x1b[33m", "\x1b[35m", "\x1b[32m", "\x1b[34m", "\x1b[31m"];
const NO_COLOUR: &str = "\x1b[39m";

#[derive(Clone, Copy, Debug)]
pub(super) struct Screen {
    pub has_colours: bool,
}

impl Screen {
    /// What was outside literals goes as it is, with any colours of its own.
    pub fn render(self, text: &Nested) -> Vec<u8> {
        let (mut shown, mut start, mut depth) = (Vec::new(), 0, 0);
        for &(end, next_depth) in text.depths.iter().flatten() {
            match depth {
                0 => shown.extend_from_slice(&text.bytes[start..end]),
                _ => self.show_value(&text.bytes[start..end], depth, &mut shown),
            }
            (start, depth) = (end, next_depth);
        }
        shown.extend_from_slice(&text.bytes[start..]);
        shown
    }

    /// Tabs and line feeds are the only controls that can't undo what is on the screen.
    fn show_value(self, value: &[u8], depth: usize, shown: &mut Vec<u8>) {
        if value.is_empty() {
            return;
        }
        let colour = |code: &'static str| if self.has_colours { code.as_bytes() } else { b"" };
        shown.extend_from_slice(colour(COLOURS[(depth - 1) % COLOURS.len()]));
        for piece in value.split_inclusive(|byte| matches!(byte, b'\t' | b'\n')) {
            let layout = match piece {
                [.., b'\t' | b'\n'] => 1,
                _ => 0,
            };
            let (text, layout) = piece.split_at(piece.len() - layout);
            shown.extend_from_slice(visible(text).as_bytes());
            shown.extend_from_slice(layout);
        }
        shown.extend_from_slice(colour(NO_COLOUR));
    }
}
