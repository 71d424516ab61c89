//! What a string keeps of its spelling in another form.

use super::first_pass::FirstPass;
use super::format::Speller;
use crate::engine::Role;
use crate::kernel::is_hidden;
use crate::lang::sidef::unicode::is_settled;
use crate::syntax::source::Part;

impl Speller<'_> {
    /// How `part` is spelt in the form that it moves `to`, unless that is up to the writer. A
    /// substitution may have `new_code`.
    pub fn keep(&self, part: &Part, new_code: Option<&[u8]>, to: &FirstPass) -> Option<Vec<u8>> {
        let (text, from) = (self.source.text, &self.first_pass);
        let spelling = || from.run(text, part.span.clone()).text;
        let value = || str::from_utf8(part.value.unwrap_or_default()).unwrap_or_default();
        let character = || value().parse::<char>().ok();
        let is_delimiter =
            || character().zip(to.delimiters()).is_some_and(|(one, marks)| marks.contains(one));
        let has_hidden =
            || self.source.to_escape(part.span.clone(), self.keeps_lines).next().is_some();
        let is_last = part.span.end == self.piece.body.end;
        match part.role {
            // Not every nested literal can be written inside every outer one, so the old may stay.
            Role::Substitution => {
                new_code.and_then(|new| to.undo(new)).or_else(|| to.undo(&spelling()))
            }
            // The writer of a here-document lays out the lines, and must see the last one end.
            Role::Layout if from.is_here_document() => None,
            _ if to.is_here_document()
                && value() == "\n"
                && (is_last || !from.is_here_document()) =>
            {
                None
            }
            Role::Text if to.is_raw() => None,
            // An escape other than `\\` that stays in a raw form rules that form out.
            _ if to.is_raw() => {
                let stays = match from.is_raw() {
                    true => part.written == br"\\" && !to.is_here_document(),
                    false => value().contains(is_hidden) || !is_stable(part),
                };
                stays.then(|| part.written.to_vec())
            }
            // Sidef drops a backslash before a delimiter, even the second of a pair of them.
            _ if text[..part.span.start].ends_with(b"\\")
                && is_delimiter()
                && part.written.ends_with(value().as_bytes()) =>
            {
                Some(format!("\\{}", value()).into_bytes())
            }
            Role::Text if text[part.span.start..].starts_with(b"#{") => to.undo(br"\#"),
            Role::Text => None,
            // `\Q` makes two characters of one. It would quote `\t` again, but leaves `\x` alone.
            _ if has_hidden() && is_stable(part) => {
                let by_code = value().chars().map(|one| format!(r"\x{{{:x}}}", u32::from(one)));
                to.undo(by_code.collect::<String>().as_bytes()).filter(|_| character().is_none())
            }
            // A backslash that only hid an old delimiter goes, and so does one before a new one.
            _ => to
                .undo(&spelling())
                .filter(|_| character().is_none() || spelling() != value().as_bytes()),
        }
    }
}

/// Whether every Perl gives an `escape` the same value. They differ on recent names and cases.
fn is_stable(escape: &Part) -> bool {
    let is_settled = |text| String::from_utf8_lossy(text).chars().all(is_settled);
    [&br"\x"[..], br"\o", br"\N{U+"].iter().any(|number| escape.written.starts_with(number))
        || is_settled(escape.written) && escape.value.is_some_and(is_settled)
}
