use std::process::Command;

use escgen::ErrorKind;

use crate::common::*;
use crate::{add_read, assert_spells, lines, texts, written};

#[test]
fn a_dollar_is_doubled_in_every_kind_of_scalar() {
    assert_spells("compose", &[("pa$word\n${a}", r#""pa$$word\n$${a}""#)]);
    assert_converts(
        &unquote("compose"),
        &[("'$$'''", "$'"), ("a$$ # b", "a$"), ("|\n $$\n", "$\n")],
    );
    assert_refuses(&unquote("compose"), ErrorKind::Substitution, &["'$a'", "${a:-b}", "\"${a}\""]);
    assert_refuses(&unquote("compose"), ErrorKind::Syntax, &["a$", r#""\x24a""#]);
    gives("unquote --from compose --var A=1", "$A-${A}", "1-1");
}

/// The strings in `expression`, which is Python and sees the one service of `file` as `service`.
/// Compose shows each dollar doubled again.
pub fn configured(file: &[u8], expression: &str) -> Vec<Vec<u8>> {
    let shown = run_script(Command::new("docker-compose").args(["-f", "-", "config"]), file);
    let print = format!(
        "import sys, yaml\nservice, = yaml.safe_load(sys.stdin.buffer)['services'].values()\n\
        for text in {expression}: print(text.replace('$$', '$').encode().hex())"
    );
    hex_records(&run_script(Command::new("python3").args(["-c", &print]), &shown))
}

#[test]
#[ignore = "needs docker-compose, and python3 with PyYAML"]
fn compose_gets_the_scalar() {
    let mut texts = texts(&["$", "$", "{", "}", "PATH", ":-", "\\", "\"", " "]);
    // Compose shows U+0085 unescaped, so that it comes back as a space.
    texts.retain(|text| !String::from_utf8_lossy(text).contains('\u{85}'));
    // Compose is too slow for all characters, and YAML's own tests have them.
    let mut claims = written("compose", &texts, |&it| it < '\u{3000}' && it != '\u{85}');
    for delimiters in [["\"", "\""], ["'", "'"], ["a", "a"]] {
        add_read(&mut claims, "compose", delimiters, &["$", "$$", "{", "''", "\\n", " ", "a"]);
    }
    let start = b"services:\n  a:\n    image: a\n    command:\n";
    let file = [start, &lines(&claims, |_| ("    - ".into(), String::new()))[..]].concat();
    claims.check("docker-compose", &configured(&file, "service['command']"));
}
