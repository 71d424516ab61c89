//! Which other spellings a Python string may have where it stands.

use crate::syntax::source::{Piece, Source};

const TRIPLE: [&str; 2] = ["\"\"\"", "'''"];

/// Both quotes with the same prefix, then their raw or escaped twins, and last triple quotes.
/// As in black, quotes change only to save an escape, and triple ones stay triple.
pub(super) fn openings(source: Source, piece: &Piece) -> Vec<String> {
    let opening = piece.opening(source.text);
    let (prefix, own) = opening.split_at(opening.trim_end_matches(['"', '\'']).len());
    let twin = match prefix.replace(['r', 'R'], "") {
        escaped if escaped != prefix => Some(escaped),
        // There is no `ur`, and the syntax tree tells whether a string has a `u`.
        _ => (piece.type_name != "u").then(|| format!("r{prefix}")),
    };
    let pairs: &[[&str; 2]] = match own {
        "'''" => &[["'''", "\"\"\""]],
        "\"\"\"" => &[TRIPLE],
        // Single quotes around a double one were forced, and are not the author's preference.
        "'" if !piece.value.contains(&b'"') => &[["'", "\""], TRIPLE],
        _ => &[["\"", "'"], TRIPLE],
    };
    let mut openings = Vec::new();
    for pair in pairs {
        for prefix in [Some(prefix), twin.as_deref()].into_iter().flatten() {
            openings.extend(pair.map(|quotes| [prefix, quotes].concat()));
        }
    }
    openings
}

pub(super) fn allows(source: Source, piece: &Piece, new: &[u8]) -> bool {
    let (old, quote) = (&source.text[piece.span.clone()], new[new.len() - 1]);
    let old_quotes = &source.text[piece.body.end..piece.span.end];
    let opening_run = new.iter().skip_while(|&&byte| byte != quote);
    // Two quotes are an empty string, and from the fourth on they are text.
    let run_length = opening_run.take_while(|&&byte| byte == quote).count();
    let has_same_quotes = old_quotes[0] == quote && (old_quotes.len() == 3) == (run_length >= 3);

    // Before Python 3.12, a field can't have the quotes of its f-string, a backslash or a comment.
    let clashes_with_field = !has_same_quotes && piece.codes().any(|field| field.contains(&quote));
    let adds = |byte: &u8| new.contains(byte) && !old.contains(byte);
    let upsets_outer_string = piece.depth > 0 && b"\"'\\#\n".iter().any(adds);

    !(clashes_with_field || upsets_outer_string || piece.would_fuse(source.text, new))
}
