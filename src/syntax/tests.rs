//! Small dialects that try each part of the kit, a byte at a time as well as whole.

use super::substitution::skip_brackets;
use super::*;
use crate::engine::{Cursor, Notation, Spans, Stage, convert};

/// The result of `stage`, or the offset of its fault, which must not depend on where chunks end.
fn run(mut stage: impl FnMut() -> Box<dyn Stage>, text: &str) -> Result<String, usize> {
    let whole = convert(stage().as_mut(), text.as_bytes()).map_err(|fault| fault.span.start);
    let (mut stage, text) = (stage(), text.as_bytes());
    let mut bytewise = || {
        let (mut used, mut out) = (0, Vec::new());
        for end in 0..=text.len() {
            let mut input = Cursor::new(
                &text[used..end],
                used,
                text[..used].last().copied(),
                end == text.len(),
            );
            stage.run(&mut input, &mut out)?;
            used = input.offset();
        }
        stage.finish(&Cursor::new(&[], used, None, true), &mut out).map(|()| out)
    };
    assert_eq!(bytewise().map_err(|fault| fault.span.start), whole);
    whole.map(|bytes| String::from_utf8(bytes).unwrap())
}

fn write(dialect: &Dialect, text: &str) -> Result<String, usize> {
    run(|| dialect.clone().encoder(&Request::default()).unwrap(), text)
}

fn read(dialect: &Dialect, literal: &str) -> Result<String, usize> {
    run(|| dialect.clone().decoder(&Request::default()).unwrap(), literal)
}

/// Each text is written as its literal, which is read back with or without a line feed after it.
#[track_caller]
fn assert_spells(dialect: &Dialect, cases: &[(&str, &str)]) {
    for &(text, literal) in cases {
        assert_eq!(write(dialect, text).as_deref(), Ok(literal));
        assert_eq!(read(dialect, literal).as_deref(), Ok(text));
        assert_eq!(read(dialect, &format!("{literal}\n")).as_deref(), Ok(text));
    }
}

#[test]
fn a_bare_form_has_replacements_refusals_and_substitutions() {
    const RECIPE: Form = Form {
        lines: Lines::Verbatim,
        excluded: &[Exclusion::of("\n\0", "it would end the line", "leave it out")],
        replacements: &[("$$", "$")],
        also_read: &[("$()", "")],
        rules: &[
            Rule::of(" ").when(When::First).write("$() "),
            Rule::of("\\").when(When::Last).write("\\$()"),
            Rule::of("@").when(When::First).refuse("it is a prefix", "leave it out"),
        ],
        specials: &[
            Special::substitution("$(", |input| skip_brackets(input, b"")),
            Special::refuse("@", "is a prefix", "leave it out").at_start(),
        ],
        ..Form::bare(Inside::Raw, Value::Opaque)
    };
    let dialect = Dialect::of(RECIPE);
    assert_spells(&dialect, &[("", ""), ("a@ $2 \r", "a@ $$2 \r"), ("  \\\\", "$()  \\\\$()")]);
    assert_eq!([write(&dialect, "@a"), write(&dialect, "a\n")], [Err(0), Err(1)]);
    let faults = ["@a", "a\nb", "a\n\n", "a$(b (c))"].map(|literal| read(&dialect, literal));
    assert_eq!(faults, [Err(0), Err(1), Err(1), Err(1)]);
}

#[test]
fn the_escape_character_is_a_parameter() {
    const PERCENT: Notation = Notation { prefix: "%", upper_case: true, ..HEX_BYTES };
    const ESCAPES: Escapes = Escapes {
        character: b'%',
        numbers: &[Number::exactly("", 2, Meaning::Element)],
        ..Escapes::new("", "", Notations::for_bytes(PERCENT))
    };
    const COMPONENT: Form = Form {
        replacements: &[("+", " ")],
        rules: &[Rule::among(Characters::Ascii(|byte| byte.is_ascii_punctuation())).encode()],
        ..Form::bare(Inside::Escaped(&ESCAPES), Value::Bytes)
    };
    let dialect = Dialect::of(COMPONENT);
    assert_spells(&dialect, &[("a b+é%\n", "a+b%2B%C3%A9%25%0A")]);
    assert_eq!([read(&dialect, "a%2"), read(&dialect, "a%zz")], [Err(1), Err(1)]);
}

#[test]
fn a_number_may_have_a_prefix_and_a_suffix() {
    const ESCAPES: Escapes = Escapes {
        character: b'&',
        numbers: &[
            Number { radix: 10, ..Number::between("#", ";", Meaning::Character) },
            Number::between("#x", ";", Meaning::Character),
        ],
        ..Escapes::new(
            "",
            "",
            Notations::for_text(Notation { prefix: "&#x", suffix: ";", ..BRACED }),
        )
    };
    const ATTRIBUTE: Form = Form {
        replacements: &[("&amp;", "&"), ("&lt;", "<")],
        ..Form::new(Inside::Escaped(&ESCAPES), Value::CodePoints)
    };
    let dialect = Dialect::of(ATTRIBUTE);
    assert_spells(&dialect, &[("<&\"\t", "\"&lt;&amp;&#x22;&#x9;\"")]);
    assert_eq!(read(&dialect, "\"&#65;&#xe9;\"").unwrap(), "Aé");
    assert_eq!(read(&dialect, "\"&#65\""), Err(1));
}

#[test]
fn a_terminator_is_escaped_and_rules_see_the_start_and_emptiness() {
    const ESCAPES: Escapes = Escapes::new("", "\\#", Notations::NONE);
    const PATTERN: Form = Form {
        terminator: Some('/'),
        lines: Lines::Kept,
        rules: &[
            Rule::of("#").when(When::First).escape(),
            Rule::of("").when(When::Empty).refuse("it means the last pattern", "give one"),
        ],
        ..Form::bare(Inside::Escaped(&ESCAPES), Value::CodePoints)
    };
    let dialect = Dialect::of(PATTERN);
    assert_spells(&dialect, &[("#a/#\n\n#\x1b", "\\#a\\/#\n\n#\x1b")]);
    assert_eq!([write(&dialect, ""), write(&dialect, "a\n")], [Err(0), Err(1)]);
    assert_eq!(read(&dialect, "a/b"), Err(1));
}

#[test]
fn a_text_goes_in_the_first_form_that_holds_it() {
    const QUOTED: Form = Form {
        lines: Lines::Verbatim,
        replacements: &[("\"\"", "\"")],
        ..Form::new(Inside::Raw, Value::Opaque)
    };
    const BARE: Form = Form {
        terminator: Some(','),
        banned: &['"'..='"'],
        ..Form::bare(Inside::Raw, Value::Opaque)
    };
    let dialect = Dialect::choosing(&[BARE, QUOTED]);
    assert_spells(&dialect, &[(" a ", " a "), ("a,b", "\"a,b\""), ("\"\r\n", "\"\"\"\r\n\"")]);
    assert_eq!([read(&dialect, "\"a\" "), read(&dialect, " \"a\"")], [Err(3), Err(1)]);
}

#[test]
fn a_fence_suits_the_text_and_its_end() {
    let dialect = Dialect::of(Form {
        fence: Some(&Fence::LONG_BRACKETS),
        lines: Lines::Kept,
        first_break: FirstBreak::Dropped,
        ..Form::new(Inside::Raw, Value::Utf8)
    });
    assert_spells(&dialect, &[("a]", "[=[a]]=]"), ("]]]=", "[==[]]]=]==]"), ("\na", "[[\n\na]]")]);
}

#[test]
fn a_here_document_ends_at_a_line_of_its_own() {
    const LINE: Fence = Fence {
        mark_for: |fence, text| Ok(fence.free_mark(text, "=", "=")),
        is_here_document: true,
        ..Fence::LONG_BRACKETS
    };
    let dialect = Dialect::of(Form {
        fence: Some(&LINE),
        lines: Lines::Verbatim,
        ..Form::new(Inside::Raw, Value::Utf8)
    });
    assert_spells(&dialect, &[("", "[=[\n]=]"), ("]=]\n", "[==[\n]=]\n]==]")]);
    assert_eq!(read(&dialect, "[=[\n]=]a ]=]\n  ]=]\n").unwrap(), "]=]a ]=]\n");
    assert_eq!(write(&dialect, "a"), Err(1));
}

fn language(name: &str) -> &'static crate::lang::Language {
    crate::lang::languages().find(|language| language.name == name).unwrap()
}

#[test]
fn an_opening_names_the_form_to_write() {
    for (name, opening, text, literal) in [
        ("python", "F'", "{'\n", r"F'{{\'\n'"),
        ("python", "Rb'''", "\\\n", "Rb'''\\\n'''"),
        ("rust", "c\"", "é\n", r#"c"é\n""#),
        ("rust", "r##\"", "a", "r##\"a\"##"),
        ("rust", "r\"", "\"", "r#\"\"\"#"),
        ("c", "L\"", "\u{85}\u{202e}", r#"L"\205\u202e""#),
        ("c", "uR\"y(", "a", "uR\"y(a)y\""),
        ("bash", "\"", "$", r#""\$""#),
        ("yaml", ">-", "a\n", "|\n  a\n"),
    ] {
        let request = Request { opening: Some(opening.to_owned()), ..Request::default() };
        assert_eq!(
            run(|| (language(name).encoder)(&request).unwrap(), text).as_deref(),
            Ok(literal)
        );
    }
    let request = Request { opening: Some("q\"".to_owned()), ..Request::default() };
    assert!((language("python").encoder)(&request).is_err());
}

#[test]
fn each_step_has_its_role() {
    let substitutions = crate::expr::Substitutions { keep: true, ..Default::default() }.into();
    let request = Request { substitutions, ..Request::default() };
    for (name, literal, roles) in [
        (
            "bash",
            r#"a\ "$b"$'\n' "#,
            "Text Escape Opening Substitution Closing Opening Escape Closing Between",
        ),
        ("sql", "'''' || char(10)", "Opening Escape Closing Between Between Between Escape"),
        ("yaml", "|-\n a\n b\n", "Opening Layout Text Layout Text Closing"),
        ("java", "\"\"\"\n a \n \"\"\"", "Opening Text Layout Closing"),
    ] {
        let mut stage = (language(name).decoder)(&request).unwrap();
        let mut spans = Spans::new(stage.grammar().unwrap(), literal.as_bytes(), 0);
        let found = std::iter::from_fn(|| spans.next(&mut Vec::new()).unwrap());
        assert_eq!(found.map(|(role, _)| format!("{role:?}")).collect::<Vec<_>>().join(" "), roles);
    }
}
