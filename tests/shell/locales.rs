//! A word means the same where the shell reads its bytes as GBK, GB18030, Big5 or Shift-JIS.

use fastrand::Rng;

use crate::common::{
    Claims, DoubleByteLocales, assert_converts, escape, mixture, quote, records, round_trip,
    run_script, unescape,
};
use crate::real_shells::script;

const SH: [&str; 4] = ["sh", "sh:raw", "sh:double", "sh:auto"];
const BASH: [&str; 5] = ["bash", "bash:multiline", "bash:bytes", "bash:double", "bash:auto"];

/// Characters whose last byte starts a pair in one encoding or another, and what must not join it.
const PIECES: &[&str] = &[
    "中",
    "あ",
    "±",
    "é",
    "aé",
    "aš",
    "😀",
    "€",
    "\u{202e}",
    "1",
    "1",
    "a",
    "'",
    "\"",
    "\\",
    "$x",
    "`",
    "!",
    " ",
    "\n",
    "\t",
    "\x01",
    "\x7f",
    "|",
    "*",
    "{a,b}",
    "$(echo RAN)",
];

fn texts(count: usize) -> Vec<Vec<u8>> {
    let mut random = Rng::with_seed(7);
    let mixtures = (0..count).map(|_| mixture(&mut random, PIECES, 7));
    let known = ["中'; echo RAN #", "中$(echo RAN)", "中1"].map(String::from);
    known.into_iter().chain(mixtures).map(String::into_bytes).collect()
}

#[test]
fn syntax_is_kept_apart_from_non_ascii_text() {
    assert_converts(&quote("bash"), &[("中'a\n", r"$'中'$'\'a\n'"), ("中a\n", r"$'中a\n'")]);
    assert_converts(&quote("sh:double"), &[("中$", r#""中""\$""#), ("中!", r#""中"'!'"""#)]);
    assert_converts(&quote("sh"), &[("第1", "'第''1'"), ("第1章 中'", r"'第1章 中'\'''")]);
    assert_converts(&quote("sh:double").width(6), &[("中中中", "\"中中\"\"\\\n中\"")]);
    assert_converts(&quote("bash"), &[("café\n", r"$'café\n'"), ("É\n", r"$'É'$'\n'")]);
    assert_converts(&unescape("bash"), &[(r"中'$'\n", "中\n")]);
}

#[test]
fn a_long_run_of_wide_text_is_never_cut_inside_a_character() {
    for lead in ["", "a", "ab"] {
        let text = format!("{lead}{}", "中".repeat(100_000));
        assert_converts(&quote("bash"), &[(&text, &format!("$'{text}'"))]);
    }
}

#[test]
fn every_line_of_a_long_text_gets_its_seams() {
    let (text, body) = ("中\n第1'第1章é\n", r"中'$'\n第'$'1\'第1章é'$'\n");
    for lead in 0..text.len() {
        let around = |part: &str| "a".repeat(lead) + &part.repeat(10_000);
        assert!(escape("bash").convert(&around(text)).unwrap() == around(body));
    }
}

#[test]
fn layers_that_are_composed_keep_it_apart_too() {
    let text = ("plain text\n".repeat(200) + "中\n中1\n").repeat(20);
    for target in ["bash", "sh:double", "sh"] {
        let once = |text: String| quote(target).convert(&text).unwrap();
        assert!(quote(target).depth(2).convert(&text).unwrap() == once(once(text.clone())));
        round_trip(target, &text);
    }
}

fn written_as(targets: &[&str]) -> Claims {
    let (mut claims, texts) = (Claims::default(), texts(500));
    let stray_bytes: Vec<_> =
        (0x80..=0xff).map(|b| vec![b, b'\\', b, b'1', b, b'1', b'`', b, b'\'', b]).collect();
    for target in targets {
        claims.write(&quote(target), &texts);
        claims.write(&quote(target).width(7), &texts);
        claims.write(&quote(target).binary(true), &[&stray_bytes[..], &texts[..99]].concat());
    }
    claims
}

fn bodies_in_their_quotes() -> Claims {
    let mut claims = Claims::default();
    for (target, open, close) in [("sh", "'", "'"), ("sh:double", "\"", "\""), ("bash", "$'", "'")]
    {
        claims.write(&escape(target), &texts(200));
        for body in claims.literals.iter_mut().rev().take(texts(200).len()) {
            *body = [open.as_bytes(), body, close.as_bytes()].concat();
        }
    }
    claims
}

/// The shell takes the `layers` off one after the other.
fn check(locales: &DoubleByteLocales, shell: &str, claims: &Claims, layers: usize) {
    for (encoding, mut command) in locales.commands(shell) {
        command.arg("/dev/stdin").env_remove("BASH_ENV");
        let peel =
            |words: Vec<Vec<u8>>, _| records(&run_script(&mut command, &script("show", &words)), 0);
        claims.check(encoding, &(0..layers).fold(claims.literals.clone(), peel));
    }
}

#[test]
#[ignore = "needs bash, dash and localedef"]
fn the_shells_read_back_words_in_double_byte_locales() {
    let locales = DoubleByteLocales::build();
    for (encoding, mut bash) in locales.commands("bash") {
        assert_eq!(run_script(&mut bash, b"locale charmap").trim_ascii(), encoding.as_bytes());
    }
    check(&locales, "dash", &written_as(&SH), 1);
    check(&locales, "bash", &written_as(&[&SH[..], &BASH].concat()), 1);
    check(&locales, "bash", &bodies_in_their_quotes(), 1);
    let mut nested = Claims::default();
    for chain in ["bash,sh:double,sh", "sh,bash,bash:auto", "sh:double,sh:double,bash"] {
        nested.write(&quote(chain), &texts(200));
    }
    check(&locales, "bash", &nested, 3);
}
