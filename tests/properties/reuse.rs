//! A converter that is much used takes a shortcut in `convert`, which `convert_bytes` never takes.

use escgen::Converter;
use fastrand::Rng;

use crate::common::{AWKWARD_PIECES, escape, mixture, quote, unescape, unquote};
use crate::subject::{Subject, check};
use crate::{random_inverses, with_random_layout};

/// More texts than a converter takes before it builds its shortcut.
const WARM_UP: usize = 20;
const TEXTS: usize = 40;

#[rustfmt::skip]
const MORE_PIECES: &[&str] = &[
    "e\u{301}", "…", "“", "ま", "م", "\u{61c}", "\u{200d}", "\u{fe0f}", "\u{1d173}", "\\u00e9",
    "\\u000a", "\\u005c", "\\u0000", "\\ud83d", "\\ud83d\\ude00", "\\u2028", "\\n", "\\\"", "''",
];

/// Says whether `text` gave a result.
#[track_caller]
fn agrees(converter: &Converter, text: &str) -> bool {
    let by_chain = converter.convert_bytes(text.as_bytes()).ok();
    let by_chain = by_chain.and_then(|bytes| String::from_utf8(bytes).ok());
    assert_eq!(converter.convert(text).ok(), by_chain, "{text:?} by {converter:?}");
    by_chain.is_some()
}

/// One to three pieces, so that most are at an edge and few spoil the others.
fn short_text(random: &mut Rng) -> String {
    let ascii = char::from(random.u8(..0x80)).to_string();
    let mut piece = |pieces: &[&'static str]| *random.choice(pieces).unwrap();
    let palette = [piece(AWKWARD_PIECES), piece(AWKWARD_PIECES), piece(MORE_PIECES), &ascii, "w"];
    mixture(random, &palette, 3)
}

/// Says whether any text got as far as being read back.
fn pair_agrees(subject: &Subject, writer: Converter, reader: Converter, random: &mut Rng) -> bool {
    let plain = subject.framed("");
    let Ok(sample) = writer.convert(&plain) else { return false };
    (0..WARM_UP).for_each(|_| _ = (writer.convert(&plain), reader.convert(&sample)));
    let is_read_back = |_: &usize| {
        let text = if random.bool() { subject.text(random) } else { short_text(random) };
        agrees(&reader, &sample.replacen("wd", &text, 1));
        agrees(&writer, &text) && agrees(&reader, &writer.convert(&text).unwrap())
    };
    (0..TEXTS).filter(is_read_back).count() > 0
}

#[test]
fn a_much_used_converter_gives_what_its_chain_does() {
    check(1, |subject @ Subject { name, .. }, random| {
        let (write, read) = random_inverses(random);
        let unusual = with_random_layout(write(name), random).binary(random.bool());
        pair_agrees(subject, unusual, read(name), random);
        pair_agrees(subject, escape(name), unescape(name), random);
        pair_agrees(subject, quote(name), unquote(name), random)
    });
}
