use crate::checks::Sources;

const SH: Sources = Sources("a.sh");
const BASH: Sources = Sources("a.bash");

/// What bash reads as a zero-width space in every locale.
const ESCAPED: &str = r"\342\200\213";

#[track_caller]
fn escapes(source: &str, expected: &str) {
    BASH.formats("", source, &expected.replace('§', ESCAPED));
}

#[test]
fn quotes_count_only_where_the_shell_sees_them() {
    SH.lists("a 'b'\\''c' \"d\\$\"'e' f#'g' \\' # it's\n", &["b'c", "d$e", "g"]);
    SH.lists(
        r#"a "$(case b in c) d ")";; esac) ${e:-it's}""#,
        &[r#"$(case b in c) d ")";; esac) ${e:-it's}"#, ")"],
    );
    BASH.lists(
        "((a << 1)); b[1<<2]='c'; d=(case 'e'); [[ f =~ (#|'g') ]]; h @(i|'j') <<<'k'",
        &["c", "e", "g", "j", "k"],
    );
    SH.lists("a <<'B' <<-C 'd'\nit's $e\nB\n\t\\$f $g\n\tC\n", &["d", "it's $e\n", "$f $g\n"]);
    SH.lists(r"a $'\t'", &["\t"]);
}

#[test]
fn a_continued_line_hides_no_keyword_or_operator() {
    BASH.lists(
        "a \"$(ca\\\nse b in c) d 'e';; esac)\"",
        &["$(ca\\\nse b in c) d 'e';; esac)", "e"],
    );
    let formatter = escgen::Formatter::new().language("bash").unwrap();
    for script in ["a $\\\n'b'", "a $\\\n\\\n\"b\"", "a <\\\n<'B'\n'c'\nB\n"] {
        let error = formatter.literals("a.bash", script.as_bytes()).unwrap_err();
        assert!(error.to_string().contains("inside an operator"), "{script}: {error}");
    }
}

#[test]
fn an_edit_tells_of_what_looks_like_code_or_hides() {
    let (script, warnings) = BASH.edit("a \"b $c\"", 0, "$c $d").unwrap();
    assert_eq!(script, r#"a "$c \$d""#);
    assert!(warnings[0].contains("`$d` is written as text"), "{warnings:?}");
    let (_, warnings) = BASH.edit("a \"b $c\"", 0, "$c\u{200b}").unwrap();
    assert!(warnings[0].contains("U+200B is written raw"), "{warnings:?}");
}

#[test]
fn bash_gets_escapes_that_need_no_locale() {
    escapes(r#"a 'b\¤' "\$¤" $'¤'"#, r"a $'b\\§' $'$§' $'§'");
    escapes(r#"a "¤$b\¤" "$(c '¤')""#, r#"a $'§'"$b\\"$'§' "$(c $'§')""#);
    escapes(r#"a "$(b "it's¤")""#, r#"a "$(b $'it\'s§')""#);
    escapes("a 'b\n¤¤\\c'", "a 'b\n'$'§§''\\c'");
    escapes("a $'€¤' '€¤'", "a $'€'$'§' $'€'$'§'");
    SH.formats("", "#!/bin/bash\na '¤'", &format!("#!/bin/bash\na $'{ESCAPED}'"));
}

#[test]
fn what_has_no_safe_escape_stays() {
    SH.warns("a '¤'", "a literal");
    BASH.warns("a <<B\n¤\nB\n", "a here-document");
    BASH.warns("a `b '¤'`", "backquotes");
    BASH.warns("a \"${b:-\"¤\"}\"", "${…}");
    BASH.warns("[[ a =~ '¤' ]]", "a regular expression");
    BASH.warns("a $\"¤\"", "translates");
    BASH.warns("exec perl -x \"$0\"\nprint '¤';\n", "the end of the script");
    escapes(
        "a ||\nexit\nif b; then\nexit\nfi\nexec >c\nd '¤'",
        "a ||\nexit\nif b; then\nexit\nfi\nexec >c\nd $'§'",
    );
}

#[test]
fn styles_save_escapes() {
    SH.formats("sh:auto", r#"a 'it'\''s' "\$b" "\"$c\"""#, r#"a "it's" '$b' "\"$c\"""#);
    SH.leaves("sh:auto", r#"a "\$"\''b'"#);
    BASH.formats("bash:multiline", r"a $'b\nc'", "a 'b\nc'");
}

#[test]
fn an_edit_keeps_quotes_substitutions_and_here_documents() {
    SH.edits("a 'b'", "it's", r"a 'it'\''s'");
    SH.edits(r#"a 'b'"$c""#, "\"$c\"! $", r#"a "\"$c\"! \$""#);
    SH.edits("a <<-B\n\tc $d\n\tB\n", "$d\n`e` \\f\n", "a <<-B\n\t$d\n\t\\`e\\` \\f\n\tB\n");
    for value in ["B\n", "c"] {
        assert!(SH.edit("a <<'B'\nc\nB\n", 0, value).is_err());
    }
}

#[test]
fn what_is_not_understood_is_declined() {
    SH.declines("a 'b", "never closed");
    SH.declines("a <<B\n", "never ends");
    SH.declines("#!/bin/zsh\n", "neither sh nor bash");
    for level in ["( ", "\"$(", "${a:-"] {
        BASH.declines(&level.repeat(10_000), "deep");
    }
}

#[test]
#[ignore = "needs bash and dash"]
fn the_shells_print_the_listed_values_after_every_style() {
    use crate::common::{Folder, mixture, records};

    let places = [
        "p §",
        "if :; then p §; fi # '",
        "case a in (b) ;; a) p §;; esac",
        "(p §)",
        ": <<'A'\n'\nA\np §",
    ];
    let filling = [
        "a", "1", " ", "€", "\u{200b}", "\x1b", "\t", "\n", "!", "#", ")", r"\\", r"\d", r"\$",
        "\\\"",
    ];
    let (mut random, folder) = (fastrand::Rng::with_seed(1), Folder::new());
    for (shell, language) in [("dash", "sh"), ("bash", "bash")] {
        let mut forms = vec!["'…'", r"'…'\''…'", "\"…\"", "\"…'\"'…'", "\"…${v}…\""];
        forms.extend((shell == "bash").then_some(r"$'…\n…'"));
        let mut script = r"v=\${v}; p() { printf %s\\0 ".to_owned() + "\"$1\"; }\n";
        for _ in 0..1000 {
            let form =
                random.choice(&forms).unwrap().replace('…', &mixture(&mut random, &filling, 4));
            script += &(random.choice(places).unwrap().replace('§', &form) + "\n");
        }
        let name = &format!("a.{language}");
        let literals =
            escgen::Formatter::new().language("all").unwrap().literals(name, script.as_bytes());
        let values = literals.unwrap().into_iter().skip(1).filter(|literal| literal.column > 1);
        let values: Vec<_> = values.map(|literal| literal.value.unwrap()).collect();
        for options in ["", "--ascii", "--to §", "--to §:auto", "--to §:raw", "--to §:multiline"]
        {
            folder.write(name, &script);
            folder
                .run(format!("fmt --lang all {name} {}", options.replace('§', language)).trim())
                .success();
            assert!(shell == "dash" || !folder.text(name).contains('\u{200b}'));
            for locale in ["LC_ALL=C", "LC_ALL=C.UTF-8"] {
                let printed = folder.output_of("env", &[locale, shell, name]);
                assert!(records(&printed, 0) == values, "{shell} {options} {locale}");
            }
        }
    }
}
