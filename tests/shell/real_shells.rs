//! dash and bash judge what is written and read, and run chains.

use std::process::Command;

use fastrand::Rng;

use crate::common::{
    Claims, all_bytes, all_characters, escape, hex_records, judged_texts, mixture, quote, records,
    run_script, stream, unquote,
};

const LOCALES: [&str; 2] = ["C", "C.UTF-8"];

fn shell(name: &str, locale: &str) -> Command {
    let mut command = Command::new(name);
    // The shell reads a named script in blocks, and its standard input a byte at a time.
    command.arg("/dev/stdin").env("LC_ALL", locale).env_remove("BASH_ENV");
    command
}

/// A script that gives each of the `words` to `command`. It can't find any other program.
pub fn script(command: &str, words: &[Vec<u8>]) -> Vec<u8> {
    let start = "PATH=/nonexistent x=value\n\
        [ -z \"$BASH_VERSION\" ] || shopt -s failglob\n\
        show() { [ $# = 1 ] && printf '%s\\0' \"$1\" || printf '%s words\\0' $#; }\n";
    let lines = words.iter().flat_map(|word| [command.as_bytes(), b" ", word, b"\n"]);
    [start.as_bytes()].into_iter().chain(lines).collect::<Vec<_>>().concat()
}

fn values(name: &str, locale: &str, words: &[Vec<u8>]) -> Vec<Vec<u8>> {
    records(&run_script(&mut shell(name, locale), &script("show", words)), 0)
}

fn written_as(targets: &[&str]) -> Claims {
    let mut claims = Claims::default();
    let mut texts = judged_texts(1, 600);
    // What `$(…)`, `echo` or a here-document would spoil.
    texts.extend(["a\n\n\n", "-n", "a\\cb", "\nEOF\nEOT\n"].map(Vec::from));
    for target in targets {
        claims.write(&quote(target), &texts);
        claims.write(&quote(target).ascii(true), &texts);
        claims.write(&quote(target).width(7).indent(2), &texts);
        claims.write(&quote(target).binary(true), &[all_bytes(), texts.clone()].concat());
        claims.write(&quote(target), &all_characters());
    }
    claims
}

#[test]
#[ignore = "needs dash and bash"]
fn both_shells_read_back_sh() {
    let claims = written_as(&["sh", "sh:multiline", "sh:raw", "sh:double", "sh:auto"]);
    for (name, locale) in [("dash", "C"), ("bash", "C"), ("bash", "C.UTF-8")] {
        claims.check(name, &values(name, locale, &claims.literals));
    }
}

#[test]
#[ignore = "needs bash"]
fn bash_reads_back_bash_in_any_locale() {
    let targets = ["bash", "bash:multiline", "bash:bytes", "bash:raw", "bash:double", "bash:auto"];
    let claims = written_as(&targets);
    for locale in LOCALES {
        claims.check("bash", &values("bash", locale, &claims.literals));
    }
}

#[test]
#[ignore = "needs bash"]
fn a_body_fits_between_its_quotes() {
    let mut claims = Claims::default();
    for (target, open, close) in [("sh", "'", "'"), ("sh:double", "\"", "\""), ("bash", "$'", "'")]
    {
        let mut bodies = Claims::default();
        bodies.write(&escape(target).width(5), &judged_texts(2, 300));
        for (body, value) in bodies.literals.into_iter().zip(bodies.values) {
            claims.add([open.as_bytes(), &body, close.as_bytes()].concat(), value);
        }
    }
    claims.check("bash", &values("bash", "C", &claims.literals));
}

/// Any string of these is harmless: none starts or redirects a command.
const HARMLESS: &[&str] = &[
    "'", "\"", "\\", "\\\n", "$", "$x", "${x}", "$'", "a", "1", "é", "{", "}", ",", "..", "[", "]",
    "*", "?", "~", "=", ":", "/", "#", "!", "%", "-", "\\ ",
];
const IN_DOLLAR_QUOTES: &[&str] = &[
    r"\\",
    r"\'",
    r#"\""#,
    r"\?",
    r"\a",
    r"\e",
    r"\E",
    r"\n",
    r"\v",
    r"\q",
    r"\8",
    "\\\n",
    r"\1",
    r"\12",
    r"\377",
    r"\501",
    r"\x",
    r"\x4",
    r"\xe9",
    r"\u",
    r"\ue9",
    r"\u20ac",
    r"\U0001F600",
    r"\cA",
    r"\cz",
    r"\c?",
    r"\c\\",
    "1",
    "g",
    "é",
    "\n",
    "$x",
    "\"",
    " ",
];

/// A word that is valid by construction, of single, double, bare and `$'…'` pieces: the first `kinds`.
fn valid_word(random: &mut Rng, kinds: usize) -> String {
    let piece = |_| match random.usize(..kinds) {
        0 => format!("'{}'", mixture(random, &["a", "\\", "\"", "$x", "\n", "*", " ", "é"], 4)),
        1 => {
            let pieces =
                [r"\\", r#"\""#, r"\$", r"\a", r"\!", "\\\n", "'", "${x}", "$ ", "*", "\n"];
            format!("\"{}\"", mixture(random, &pieces, 4))
        }
        2 => format!("a{}", mixture(random, &[r"\ ", r"\'", r"\\", r"\a", "\\\n", "#", "${x}"], 3)),
        _ => format!("$'{}'", mixture(random, IN_DOLLAR_QUOTES, 5)),
    };
    (0..3).map(piece).collect()
}

#[test]
#[ignore = "needs dash and bash"]
fn the_shells_agree_with_the_readers() {
    let mut random = Rng::with_seed(3);
    for (target, judge, kinds) in [("sh", "dash", 3), ("bash", "bash", 4)] {
        let reader = unquote(target).var("x", "value");
        let mut claims = Claims::default();
        for _ in 0..3000 {
            let word = valid_word(&mut random, kinds);
            claims.read(&reader, &word).expect(&word);
        }
        // Of any jumble, what the reader accepts must be right.
        let jumbles = (0..30_000).map(|_| mixture(&mut random, HARMLESS, 7));
        let accepted = jumbles.filter(|word| claims.read(&reader, word).is_ok()).count();
        assert!(accepted > 5000, "{accepted}");
        claims.check(judge, &values(judge, "C.UTF-8", &claims.literals));
    }
}

/// Texts with no NUL, as words of `sh`.
fn words_of_sh() -> Claims {
    let mut claims = Claims::default();
    claims.write(&quote("sh"), &judged_texts(4, 1500));
    claims
}

fn read_all(target: &str, words: &[Vec<u8>]) -> Vec<Vec<u8>> {
    let reader = unquote(target).binary(true);
    let read = |word: &Vec<u8>| {
        stream(&reader, &word[..]).unwrap_or_else(|error| error.to_string().into())
    };
    words.iter().map(read).collect()
}

#[test]
#[ignore = "needs bash"]
fn what_bash_writes_is_read() {
    let mut claims = words_of_sh();
    claims.write(&quote("sh").binary(true), &all_bytes());
    for command in [r"printf '%q\0'", r#"q() { printf '%s\0' "${1@Q}"; }; q"#] {
        for locale in LOCALES {
            let output = run_script(&mut shell("bash", locale), &script(command, &claims.literals));
            claims.check(command, &read_all("bash", &records(&output, 0)));
        }
    }
}

/// What a Python `expression` makes of each `argument`, when dash gives it the `words`.
fn through_dash_and_python(expression: &str, words: &[Vec<u8>]) -> Vec<Vec<u8>> {
    let program = format!(
        "import ast, shlex, sys\n\
         for argument in sys.argv[1:]: print(({expression}).encode().hex())"
    );
    let command = format!("python3 -W error -c {} ", quote("sh").convert(&program).unwrap());
    let script = [command.into_bytes(), words.join(&b' ')].concat();
    hex_records(&run_script(&mut shell("dash", "C.UTF-8"), &script))
}

#[test]
#[ignore = "needs dash and python3"]
fn what_shlex_writes_is_read() {
    let claims = words_of_sh();
    let words = through_dash_and_python("shlex.quote(argument)", &claims.literals);
    claims.check("shlex.quote", &read_all("sh", &words));
    claims.check("shlex.quote", &read_all("bash", &words));
}

#[test]
#[ignore = "needs dash and python3"]
fn a_chain_runs_through_dash_and_python() {
    let mut claims = Claims::default();
    claims.write(&quote("python,sh"), &judged_texts(5, 1500));
    let found = through_dash_and_python("ast.literal_eval(argument)", &claims.literals);
    claims.check("dash and python3", &found);
}

#[test]
#[ignore = "needs dash and bash"]
fn three_layers_run_through_three_shells() {
    let mut claims = Claims::default();
    claims.write(&quote("sh").depth(3), &judged_texts(6, 1500));
    let peel = |words: Vec<Vec<u8>>, name| values(name, "C.UTF-8", &words);
    let found = ["dash", "bash", "dash"].into_iter().fold(claims.literals.clone(), peel);
    claims.check("three shells", &found);
}
