//! Texts to try.

/// Pieces that have a meaning in some language's literals, or to some compiler.
#[rustfmt::skip]
pub const AWKWARD_PIECES: &[&str] = &[
    "\"", "'", "`", "\\", "\\\\", "$", "${", "$(", "$[", "$.", "$=", "$_", "#", "#{", "%", "(",
    ")", "[", "]", "{", "}", "<", ">", "|", "/", "^", "?", "??", "??/", "??!", "\"\"\"", "'''",
    "\"#", ")\"", ")x\"", "\\u", "\\u0022", "\\x", "\\N{", "</script>", "<!--", "/*", "*/", "//",
    "\n", "\n\n", "\r", "\r\n", "\n ", " \n", "\n|", "\nEOT\n", " ", "  ", "\t", "\0", "\x01",
    "\x07", "\x0b", "\x0c", "\x1a", "\x1b", "\x7f", "0", "1", "7", "8", "a", "f", "n", "x", "E",
    "_", ".", "=", ";", "!", "~", "&", "-", ":", "word", "é", "ß", "«", "»", "„", "”", "日本", "😀",
    "\u{80}", "\u{85}", "\u{a0}", "\u{ad}", "\u{301}", "\u{200b}", "\u{2028}", "\u{2029}",
    "\u{202e}", "\u{2066}", "\u{feff}", "\u{fffd}", "\u{fffe}", "\u{ffff}", "\u{e0041}",
    "\u{10ffff}",
];

/// The empty text, each awkward piece alone, and `count` seeded mixtures of them.
pub fn awkward_texts(seed: u64, count: usize) -> Vec<String> {
    let mut random = fastrand::Rng::with_seed(seed);
    let mut mixture = move || {
        // A few pieces to a text, so that they meet each other often and forms that refuse some still get texts.
        let palette: Vec<_> =
            (0..random.usize(2..8)).map(|_| random.choice(AWKWARD_PIECES).unwrap()).collect();
        (0..random.usize(1..16)).map(|_| **random.choice(&palette).unwrap()).collect()
    };
    let alone = AWKWARD_PIECES.iter().map(|piece| piece.to_string());
    [String::new()].into_iter().chain(alone).chain((0..count).map(|_| mixture())).collect()
}

/// Awkward texts, and each of the first 256 characters before a digit and a hex letter.
pub fn judged_texts(seed: u64, count: usize) -> Vec<Vec<u8>> {
    let before_digits = ('\0'..='\u{ff}').map(|character| format!("{character}1{character}f"));
    awkward_texts(seed, count).into_iter().chain(before_digits).map(String::into_bytes).collect()
}

/// Every character but NUL, in texts of a few thousand.
pub fn all_characters() -> Vec<Vec<u8>> {
    let characters: Vec<_> = ('\u{1}'..=char::MAX).collect();
    characters.chunks(4096).map(|chunk| String::from_iter(chunk).into_bytes()).collect()
}

/// Each byte before a digit, a hex letter, a quote, a backslash and the end.
pub fn all_bytes() -> Vec<Vec<u8>> {
    (0..=u8::MAX).map(|b| vec![b, b'1', b, b'f', b, b'\'', b, b'\\', b]).collect()
}

/// Up to `most` of the `pieces`, picked at random and joined.
pub fn mixture(random: &mut fastrand::Rng, pieces: &[&str], most: usize) -> String {
    (0..random.usize(..=most)).map(|_| *random.choice(pieces).unwrap()).collect()
}

pub fn random_bytes(size: usize) -> Vec<u8> {
    let mut bytes = vec![0; size];
    fastrand::Rng::with_seed(size as u64).fill(&mut bytes);
    bytes
}

/// The text after a byte-order mark.
pub fn utf16(text: &str, order: fn(u16) -> [u8; 2]) -> Vec<u8> {
    format!("\u{feff}{text}").encode_utf16().flat_map(order).collect()
}
