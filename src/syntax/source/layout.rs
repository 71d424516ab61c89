//! How the lines of a new piece are laid out.

use super::{Piece, Source};

#[derive(Clone, Copy, Default)]
pub(crate) struct Layout<'a> {
    /// Whether line feeds stay raw, if the form allows that.
    pub keeps_lines: bool,
    /// The indentation of further lines, if the form drops it again.
    pub margin: &'a str,
}

impl Layout<'_> {
    /// What an encoder's `text` would be with the `source`'s own tabs and line ending, best first.
    /// Any of these may have another value.
    pub(super) fn variants(self, source: Source, text: &[u8]) -> impl Iterator<Item = Vec<u8>> {
        let margin = self.margin;
        let text = str::from_utf8(text).ok().filter(|text| text.contains('\n'));
        let (spaces, ending) =
            (" ".repeat(margin.len()), text.map_or("\n", |_| source.line_ending()));
        let (has_tabs, has_returns) = (margin != spaces, ending != "\n");
        // Where a raw CR is part of the value, it can only take the place of an escaped one.
        let choices = [
            (has_tabs, "\n", has_tabs),
            (false, "\n", has_returns),
            (has_tabs, "\\r\n", has_returns),
        ];
        choices.into_iter().filter_map(move |(uses_tabs, line_break, is_wanted)| {
            let text = text.filter(|_| is_wanted)?;
            let margin = if uses_tabs { margin } else { &spaces };
            let text = text.replace(&format!("\n{spaces}"), &format!("\n{margin}"));
            Some(text.replace(line_break, ending).into_bytes())
        })
    }
}

/// The indentation that the further lines of `piece` have in common, or that of its only line.
pub(super) fn indentation<'a>(text: &'a [u8], piece: &Piece) -> &'a str {
    let blanks = |line: &'a [u8]| {
        let length = line.iter().take_while(|&&byte| byte == b' ' || byte == b'\t').count();
        str::from_utf8(&line[..length]).unwrap_or_default()
    };
    let own = piece.span.start.max(piece.intervening.end)..piece.span.end;
    let further = text[own].split(|&byte| byte == b'\n').skip(1);
    let further = further.filter(|line| !line.trim_ascii().is_empty()).map(blanks);
    further.min_by_key(|blanks| blanks.len()).unwrap_or_else(|| {
        // A line that is longer than this is machine-made, and not worth a search to its start.
        let near = &text[piece.span.start.saturating_sub(1024)..piece.span.start];
        blanks(&near[memchr::memrchr(b'\n', near).map_or(0, |line_feed| line_feed + 1)..])
    })
}
