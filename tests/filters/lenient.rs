//! `--lenient`.

use crate::common::*;

#[test]
fn unescape_decodes_the_valid_escapes_and_passes_all_else() {
    let cases = [
        (r#"say "hi"\n\q\u00e9\u12\t\"#, "say \"hi\"\n\\qé\\u12\t\\"),
        (r"\ud83d\ude00 \ud83d\n \\n \é", "😀 \\ud83d\n \\n \\é"),
        ("a\tb\0", "a\tb\0"),
    ];
    assert_converts(&unescape("json").lenient(true), &cases);
    assert_converts(&unescape("c").lenient(true), &[(r"\x22\xZ\777\101", "\"\\xZ\\777A")]);
    assert_converts(&unescape("curv").lenient(true), &[("$x $. ${y} $", "$x $ ${y} $")]);
    gives("unescape --from json --lenient --binary", b"\xff\\n\\\xc3", b"\xff\n\\\xc3");
}

#[test]
fn unquote_passes_what_is_no_literal() {
    let paths = "a.txt\n\"caf\\303\\251\"\n\"open\n\n b \n\"x\"\n";
    gives("unquote --from c --lines --lenient", paths, "a.txt\ncafé\n\"open\n\n b \nx\n");
    gives("unquote --from json --lenient", "plain\n", "plain\n");
    gives("unquote --from json --lenient -n 3", r#""\"a\"""#, "a");
    gives("unquote --from json --lenient --binary", b"\"\xff\"", b"\"\xff\"");
}

#[test]
fn every_reader_agrees_with_its_strict_self_and_never_fails() {
    let mut random = fastrand::Rng::with_seed(1);
    for target in escgen::targets().map(|target| target.name()) {
        for strict in [unescape(target), unquote(target)].map(|reader| reader.binary(true)) {
            let lenient = strict.clone().lenient(true);
            for text in awkward_texts(random.u64(..), 40) {
                let result = lenient.convert_bytes(text.as_bytes());
                let result = result.unwrap_or_else(|error| panic!("{target}: {text:?}: {error}"));
                if let Ok(value) = strict.convert_bytes(text.as_bytes()) {
                    assert_eq!(result, value, "{target}: {text:?}");
                }
                if random.u8(..4) == 0 {
                    let chunked = stream(&lenient, Chunked(text.as_bytes(), || random.usize(1..4)));
                    assert_eq!(chunked.unwrap(), result, "{target}: {text:?}");
                }
            }
        }
    }
}
