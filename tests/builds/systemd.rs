use escgen::ErrorKind;

use crate::common::*;
use crate::{add_read, assert_spells, lines, texts, written};

const PIECES: &[&str] = &["\\", "%", "n", "$", "{", "}", ";", "\"", "'", " ", "\n", "#", "a"];

#[test]
fn a_word_has_no_specifier_or_variable() {
    assert_spells("systemd", &[("%Y $a\"\n", r#""%%Y $$a\"\n""#), (";", "\";\""), ("", "\"\"")]);
    assert_converts(
        &unquote("systemd"),
        &[(r"\;", ";"), (r#"a'b 'c\s"5%""#, "ab c 5%"), ("a$b", "a$b")],
    );
    let expanded = ["%n", "$A", "\"$A\"", "\"\"$A", "a${A}", "\"%\"n", "a$\"{A}\""];
    assert_refuses(&unquote("systemd"), ErrorKind::Substitution, &expanded);
    assert_refuses(&unquote("systemd"), ErrorKind::Syntax, &[";", r"\x25n", r"\044", "a b"]);
}

#[test]
fn an_assignment_needs_a_name_and_keeps_its_dollars() {
    assert_spells("systemd:environment", &[("A_1=$5 %\t", r#""A_1=$5 %%\t""#)]);
    let unfit = ["", "a", "=a", "1=a", "a b=c", "é=a", "a=\u{ffff}"];
    assert_refuses(&quote("systemd:environment"), ErrorKind::Unrepresentable, &unfit);
    assert_converts(&escape("systemd:environment"), &[("5% $", "5%% $")]);
}

#[test]
fn a_command_starts_with_its_program() {
    gives("quote --to systemd --words -- /bin/date -u +%F ;", "", "/bin/date -u \"+%%F\" \";\"\n");
    gives("unquote --from systemd --words", "a \\\n 'b c' \\; -d\n", "a\nb c\n;\n-d\n");
    for program in ["-a", "@a", ":a", "+a", "!a", "/a$b", ";"] {
        refuses(&format!("quote --to systemd --words -- {program} b"), "");
    }
    refuses("unquote --from systemd --words", "a ; b");
    refuses("unquote --from systemd --words", ":a $$b");
}

/// What follows each `label` in the description that systemd gives of a service.
pub fn described(settings: &[u8], label: &str) -> Vec<String> {
    let start = b"[Unit]\nDefaultDependencies=no\n[Service]\nType=oneshot\n";
    let folder = Folder::new().with("a.service", [start, settings].concat());
    let mut command = folder.command("systemd-analyze");
    command.env("SYSTEMD_LOG_LEVEL", "debug").args(["verify", "--man=no", "./a.service"]);
    let description = command.assert().success().get_output().stdout.clone();
    let description = String::from_utf8(description).unwrap();
    let entries = description.split("\n\t\t").map(|entry| entry.trim_start_matches('\t'));
    entries.filter_map(|entry| entry.strip_prefix(label)).map(str::to_owned).collect()
}

/// The words of a command as systemd shows it. Only a running service would expand `$$`.
pub fn shown_words(command: &str) -> Vec<Vec<u8>> {
    let show = format!("{}\n", command.lines().next().unwrap());
    let (mut words, mut word, mut is_quoted) = (Vec::new(), Vec::new(), false);
    let mut bytes = show.bytes();
    while let Some(byte) = bytes.next() {
        match byte {
            b'"' => is_quoted = !is_quoted,
            b' ' | b'\n' if !is_quoted => words.push(std::mem::take(&mut word)),
            b'\\' => word.push(match bytes.next().unwrap() {
                first @ b'0'..=b'3' => {
                    bytes.by_ref().take(2).fold(first - b'0', |sum, digit| sum * 8 + (digit - b'0'))
                }
                letter => {
                    (7..).zip("abtnvfr".bytes()).find(|it| it.1 == letter).map_or(letter, |it| it.0)
                }
            }),
            _ => word.push(byte),
        }
    }
    words.iter().map(|word| without_doubled_dollars(word)).collect()
}

fn without_doubled_dollars(word: &[u8]) -> Vec<u8> {
    let (mut bytes, mut value) = (word.iter(), Vec::new());
    while let Some(&byte) = bytes.next() {
        assert!(byte != b'$' || bytes.next() == Some(&b'$'), "{}", word.escape_ascii());
        value.push(byte);
    }
    value
}

#[test]
#[ignore = "needs systemd-analyze"]
fn systemd_gets_the_word() {
    let mut claims = written("systemd", &texts(PIECES), |_| true);
    claims.write(&quote("systemd").binary(true), &all_bytes());
    let pieces = ["%", "%%", "$$", "\\s", "\\101", "\\u00e9", "\\\n", "\"", "'", " ", ";", "-"];
    for delimiters in [["\"", "\""], ["'", "'"], ["a", "-"]] {
        add_read(&mut claims, "systemd", delimiters, &pieces);
    }
    let commands = lines(&claims, |_| ("ExecStart=/bin/true ".into(), String::new()));
    let commands = described(&commands, "Command Line: /bin/true ");
    let words: Vec<_> = commands.iter().flat_map(|command| shown_words(command)).collect();
    claims.check("systemd", &words);
}

#[test]
#[ignore = "needs systemd-analyze"]
fn systemd_gets_the_command() {
    let mut words = vec![b"/bin/true".to_vec()];
    words.extend(texts(PIECES).into_iter().filter(|word| !word.contains(&0)));
    let list = [words.join(&0), vec![0]].concat();
    let command = output_of(&["quote", "--to", "systemd", "--words", "-z"], list);
    let command = command.strip_suffix(b"\0").unwrap_or(&command);
    let shown = described(&[b"ExecStart=", command].concat(), "Command Line: ");
    assert!(shown_words(&shown[0]) == words);
}

#[test]
#[ignore = "needs systemd-analyze"]
fn systemd_gets_the_environment() {
    let is_character =
        |it: &char| !matches!(*it as u32, 0xfdd0..=0xfdef) && *it as u32 & 0xfffe != 0xfffe;
    let mut values = texts(PIECES);
    let characters: Vec<_> = ('\u{80}'..=char::MAX).filter(is_character).collect();
    values.extend(characters.chunks(4096).map(|chunk| String::from_iter(chunk).into_bytes()));
    // The description is split where a line starts with tabs.
    values.retain(|value| !value.windows(2).any(|pair| pair == b"\n\t"));
    let named = |(index, value): (usize, Vec<u8>)| [format!("v{index}=").into(), value].concat();
    let mut claims = Claims::default();
    let texts: Vec<_> = values.into_iter().enumerate().map(named).collect();
    claims.write(&quote("systemd:environment"), &texts);
    let settings = lines(&claims, |_| ("Environment=".into(), String::new()));
    let found = described(&[&settings[..], b"ExecStart=/bin/true\n"].concat(), "Environment: ");
    claims.check("systemd", &found.into_iter().map(String::into_bytes).collect::<Vec<_>>());
}
