//! Messages that must point the right way.

use std::fs;
use std::path::Path;

use escgen::Converter;
use predicates::prelude::*;
use predicates::str::contains;

use crate::common::*;

fn suggestion(name: &str) -> Option<String> {
    let error = Converter::quote(name).err()?;
    Some(error.help()?.strip_prefix("did you mean `")?.split('`').next()?.to_owned())
}

#[test]
fn a_slip_is_corrected_but_another_language_is_not() {
    let slips = [
        ("pyhton", "python"),
        ("pythom", "python"),
        ("jsn", "json"),
        ("Bassh", "bash"),
        ("slq", "sql"),
    ];
    for (typed, meant) in slips {
        assert_eq!(suggestion(typed).as_deref(), Some(meant), "{typed}");
    }
    let others = "mysql csv hcl cron xml sed php zsh ksh csh ash tcl tsv css ts jsx json5 jsonc \
        mssql tsql nmake fsharp fs r d scala cython jython xaml perl6 python2 curv-0.6 ini awk";
    for name in others.split(' ') {
        assert_eq!(suggestion(name), None, "{name}");
    }
}

#[test]
fn a_missing_file_may_be_a_text() {
    Folder::new().escgen(&["quote", "--to", "json", "a b"]).code(2).stderr(contains("-s TEXT"));
}

#[test]
fn what_came_along_with_a_literal_is_named() {
    for target in ["json", "c", "python", "js", "curv", "sql"] {
        let literal = quote(target).convert("hello").unwrap();
        let command = format!("unquote --from {target}");
        refuses(&command, format!("{literal},\n")).stderr(contains("comma"));
        refuses(&command, format!("{literal};\n")).stderr(contains("semicolon"));
    }
    refuses("unquote --from json", "“hello”").stderr(contains("curly quotes"));
}

#[test]
fn a_document_is_sent_to_expand() {
    for command in ["unescape --from json", "unquote --from json"] {
        for document in [r#"{"a":"\"b\""}"#, "[\n  \"a\"\n]"] {
            let points_back = contains("escgen unquote").or(contains("escgen unescape"));
            refuses(command, document).stderr(contains("`escgen expand`").and(points_back.not()));
        }
    }
    refuses("unescape --from json", r#""a""#).stderr(contains("`escgen unquote`"));
}

#[test]
fn an_option_is_named_as_its_reader_knows_it() {
    refuses("quote --to json --width 9", "").stderr(contains("leave out --width"));
    let error = quote("json").width(9).convert("").unwrap_err();
    assert_eq!(error.help(), Some("leave out `width`"));
}

#[test]
fn no_message_below_the_command_names_a_flag() {
    let source = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let mut pending = vec![source.clone()];
    while let Some(path) = pending.pop() {
        // A marker spells its options as the command does.
        if path.is_dir() && path != source.join("cli") && path != source.join("files/sync") {
            pending.extend(fs::read_dir(&path).unwrap().map(|entry| entry.unwrap().path()));
        } else if path.is_file() {
            let code = fs::read_to_string(&path).unwrap();
            let flagged = code.lines().find(|line| names_flag(line));
            assert_eq!(flagged, None, "{}: write it as ⟪option⟫", path.display());
        }
    }
}

fn names_flag(line: &str) -> bool {
    let code = line.split("//").next().unwrap();
    let mut flags = code.split([' ', '"', '(']).filter_map(|word| word.strip_prefix("--"));
    flags.any(|name| name.starts_with(char::is_lowercase))
}

#[test]
fn the_aliases_of_an_encoding_agree() {
    for label in ["ISO_8859-1:1987", "iso-ir-100", "IBM819", "csISOLatin1", "l1"] {
        gives(&format!("escape --to json --encoding {label}"), b"\x80", r"\u0080");
    }
    for label in ["ANSI_X3.4-1968", "US-ASCII", "iso-ir-6", "cp367"] {
        refuses(&format!("escape --to json --encoding {label}"), b"\xd0").stderr(contains("ASCII"));
    }
}
