//! What `fmt` makes of C and C++, and what it leaves.

use predicates::str::contains;

use crate::common::{Folder, escgen, output_of};

fn format(options: &[&str], source: &str) -> String {
    let args = [&["fmt", "--stdin-filename", "a.cpp"], options].concat();
    String::from_utf8(output_of(&args, source)).unwrap()
}

#[track_caller]
fn becomes(options: &[&str], source: &str, expected: &str) {
    assert_eq!(format(options, source), expected);
    assert_eq!(format(options, expected), expected, "a second run changes it");
}

/// `code` stays as it is, and the scanner still finds the literal after it.
#[track_caller]
fn stays(code: &str) {
    becomes(&[], &format!("{code}\nf(\"\t\");"), &format!("{code}\nf(\"\\t\");"));
}

#[test]
fn hidden_characters_become_escapes() {
    becomes(&[], "f(\"a\tb\x1b1\0\x7f\");", r#"f("a\tb\0331\000\177");"#);
    becomes(&[], "f(\"é\u{202e}\u{85}\");", r#"f("é\342\200\256\302\205");"#);
    becomes(&[], "f(\"\\e\\x41\\1\t\");", r#"f("\e\x41\1\t");"#);
}

#[test]
fn a_string_that_may_be_wide_gets_names_not_bytes() {
    for (before, after) in
        [("L", ""), ("u", ""), ("U", ""), ("_T(", ")"), ("PREFIX ", ""), ("", "_s"), ("", " L\"\"")]
    {
        let source = format!("x = {before}\"\u{202e}\u{e0041}\"{after};");
        becomes(&[], &source, &format!(r#"x = {before}"\u202e\U000e0041"{after};"#));
    }
    becomes(&[], "x = u8\"\u{ad}\", L\"\u{85}\";", r#"x = u8"\302\255", L"\205";"#);
    stays("x = _T(\"\u{85}\");");
}

#[test]
fn trigraphs_are_defused() {
    becomes(&[], r#"f("??! ???= \??) ??/", "?? ?!");"#, r#"f("?\?! ??\?= \?\?) ?\?/", "?? ?!");"#);
}

#[test]
fn deliberate_spelling_stays() {
    stays(r#"f("\x41\101\u00e9é\'\?" "\0" "1", '	');"#);
}

#[test]
fn what_is_no_string_stays() {
    stays("// it's \"\t\"");
    stays("// spliced \\\n \"\t\"");
    stays("// spliced \\ \r\n \"\t\"");
    stays("/*/ \"\t\" *\\\n/ x = 1 /\\\n* \" */;");
    stays(r#"c = '"', d = '\'', e = u8'"', g = '\\';"#);
    stays("n = 4'096 + 0xff'ff + .5'0;");
    stays("s = R\"x(\t??! )\" \\\n)x\", t = u8R\\\n\"(\")\";");
    stays("switch (c) { case'\"': case'0'...'9': ; }");
}

#[test]
fn directives_stay() {
    stays("#include \"a??-\t\\\"\n#include <it's/*.h>");
    stays("/* */ # /* */ define A \\\n \"\t\" /*\n*/ \"\t\"");
    stays("%:pragma message(\"\t\")");
    stays("#error don't");
    becomes(&[], "#include <a/*.h>\n\"\t\" /**/", "#include <a/*.h>\n\"\\t\" /**/");
    stays("#if 0 // off\nit's \"\t\n#if 1\n\"\t\"\n#endif\n\"\t\"\n#endif");
    stays("#ifdef notdef\nit's prose\n#endif");
    becomes(&[], "#if 0\n#else\n\"\t\"\n#endif", "#if 0\n#else\n\"\\t\"\n#endif");
}

#[test]
fn only_a_hash_that_is_first_on_its_line_starts_a_directive() {
    stays("#if 0\n\"a\" #endif\nx /* */ #else\n\"\t\"\n#endif");
    stays("\\\n  # def\\\nine A \"\t\"");
}

#[test]
fn a_piece_ends_at_its_own_quote() {
    let source = "u\"\\xd83d\" /* */ u\"\\xde00\t\", \"\t\"s, R\"(\r)\", R\\\n\"(\")\"";
    becomes(&[], source, &source.replace('\t', "\\t"));
    let folder = Folder::new().with("a.cpp", source);
    folder.run("extract").success().stdout("a.cpp:1:29: \"\\t\"\na.cpp:1:43: \"\\\"\"\n");
}

#[test]
fn what_sees_spelling_stays() {
    stays("_Pragma(\"\t\") extern \"\t\" int x; import \"\t\";");
    stays("__asm__ __volatile__ (\"nop\t\" : \"=r\t\"(f(\"\t\")));");
    stays("assert(f(\"\t\")); static_assert(1, \"\t\");");
    stays("#define S(x) #x\nS(g(1, \"\t\")) S /* */ \n (\"\t\")");
    stays("#define X(...) S(__VA_ARGS__)\n#define S(x) %:x\n#define A X\nX(\"\t\") A(\"\t\")");
    stays("#define S(x) #x\nAPPLY(\"\t\", S)");
    stays("#define S(x) #x\n#define PICK(x) S\nPICK(1)(\"\t\")");
    stays("#define DO(x) asm volatile(x)\nDO(\"\t\")");
    stays("#if A\nassert(a,\n#else\nassert(b,\n#endif\n\"\t\");");
    stays("#define RAW(x) R##x\n#define CAT(a, b) a##b\nRAW(\"(\t)\") CAT(u8R, \"(\t)\")");
    for (defined, called) in [("é", r"\u00e9"), (r"a\u00e9", "aé")] {
        let source = format!("#define {defined}(x) #x\n{called}(\"\t\")");
        becomes(&[], &source, &source);
    }
}

#[test]
fn any_branch_of_a_conditional_may_be_the_one_that_is_taken() {
    for code in [
        "#if A\nS(\n#else\n(\n#endif\n\"\t\");",
        "#if A\nS(f(\n#elif B\n((\n#endif\n0), \"\t\");",
        "#if A\nS\n#else\nf\n#endif\n(\"\t\");",
        "S\n#if A\n(0);\n#else\n(\"\t\");\n#endif",
        "#if A\nS(\n#else\n#endif\n\"\t\"\n#if A\n)\n#endif\n;",
    ] {
        stays(&format!("#define S(...) #__VA_ARGS__\n{code}"));
    }
    for code in [
        "#if A\nL\"a\"\n#else\n\"b\"; c =\n#endif\n\"é\";",
        "#if A\nW(\n#else\n(\n#endif\n\"é\");",
        "\"é\"\n#if A\n; c =\n#endif\nL\"a\";",
    ] {
        becomes(&["--ascii"], code, &code.replace('é', r"\u00e9"));
    }
}

#[test]
fn an_attribute_protects_only_its_own_arguments() {
    let protected = "[[a::b(c[d[0]]), e(\"\t\")]] A() = delete(\"\t\");";
    becomes(&[], &format!("{protected} a[f(\"\t\")]"), &format!(r#"{protected} a[f("\t")]"#));
}

#[test]
fn other_macros_do_not_protect() {
    let macros = "#define S(x) #x\n#define P(x) a##x\n#define LOG(x) puts(S(__LINE__) x)\n";
    becomes(
        &[],
        &format!("{macros}P(\"\t\") LOG(\"\t\")"),
        &format!(r#"{macros}P("\t") LOG("\t")"#),
    );
}

#[test]
fn a_spliced_string_keeps_its_lines_and_tabs() {
    becomes(&[], "f(\"a\\\r\n\tb\\\\\nn\x01\");", "f(\"a\\\r\n\tb\\\\\nn\\001\");");
}

#[test]
fn an_m_file_is_taken_unless_it_is_matlab() {
    let formatted =
        |source: &str| output_of(&["fmt", "--lang=all", "--stdin-filename=a.m"], source);
    assert_eq!(formatted("NSLog(@\"\t\");"), b"NSLog(@\"\\t\");");
    for matlab in ["  % a note\nx = \"\t\";", "if a\n  x = \"\t\";\nend\n"] {
        assert_eq!(formatted(matlab), matlab.as_bytes());
    }
}

#[test]
fn fences_hold() {
    stays("// escgen:off\nf(\"\t\");\n/* escgen:on */");
    stays("#if A // escgen:off: a table\nf(\"\t\");\n#endif // escgen:on");
    stays("f(\"// escgen:off\"); // see escgen:off");
    becomes(&[], "/* escgen:off */ f(\"\t\");", "/* escgen:off */ f(\"\t\");");
}

#[test]
fn generated_blocks_stay() {
    stays("// escgen:begin quote --to c a.txt\n\"\t\"\n// escgen:end");
}

#[test]
fn multiline_gives_each_line_a_piece() {
    let multiline = &["--to", "c:multiline"];
    becomes(multiline, "\tf(L\"a\\n\\x41\\n\");", "\tf(L\"a\\n\"\n\t  L\"\\x41\\n\");");
    becomes(multiline, "f(\"a\\n\" L\"b\");", "f(\"a\\n\"\n  L\"b\");");
    becomes(multiline, "f(\"a\\n\" \"b\\\\n\");\r\n", "f(\"a\\n\"\r\n  \"b\\\\n\");\r\n");
    becomes(
        multiline,
        "f(\"a\\n\t\", \"c\\nd\"_s);",
        "f(\"a\\n\"\n  \"\\t\", \"c\\n\"\n        \"d\"_s);",
    );
}

#[test]
fn a_style_respells_escapes() {
    becomes(&["--to", "c"], r#"f("\x41\x1b\0\'é\u00e9");"#, r#"f("A\033\000'é\u00e9");"#);
    becomes(&["--to", "c:hex"], r#"f("\033[0m", L"\351");"#, r#"f("\x1b[0m", L"\xe9");"#);
    becomes(&["--ascii"], r#"f("é", L"é"); // é"#, r#"f("\303\251", L"\u00e9"); // é"#);
}

#[test]
fn c_and_cpp_can_have_a_style_each() {
    let folder = Folder::new().with("a.c", r#""\33""#).with("a.cc", r#""\33""#);
    folder.escgen(&["fmt", "--to", "c", "--to", "c++:hex"]).success();
    assert_eq!([folder.text("a.c"), folder.text("a.cc")], [r#""\033""#, r#""\x1b""#]);
}

#[test]
fn what_fmt_cannot_give_is_refused() {
    for (targets, message) in [
        (&["--to=sql"][..], "can't scan sql"),
        (&["--to=cpp:raw"], "the style `raw`"),
        (&["--to=c,c"], "is a chain"),
        (&["--to=c", "--to=C:hex"], "names c twice"),
    ] {
        Folder::new().escgen(&[&["fmt"], targets].concat()).code(2).stderr(contains(message));
    }
}

#[test]
fn a_raw_string_with_a_hidden_character_earns_a_warning() {
    let source = "R\"(\t\u{202e})\"";
    let assert = escgen().args(["fmt", "--stdin-filename=a.cc"]).write_stdin(source).assert();
    assert.success().stdout(source).stderr(contains("a.cc:1:5: warning: U+202E hides"));
}

#[test]
fn what_does_not_scan_is_left_and_named() {
    for (rest, message) in [
        ("f(\"a\n\");", "a.c:2:3: error: this literal is not closed"),
        ("f(\"a\r\");", "a.c:2:3: error: this literal is not closed"),
        ("f(\"a\\\\\n\n\");", "a.c:2:3: error: this literal is not closed"),
        ("it's", "a.c:2:3: error: this literal is not closed"),
        ("\"\"R\"()\"", "a.c:2:4: error: in C this starts a raw string"),
        ("/* ", "a.c:2:1: error: this comment is never closed"),
        ("R\"x()\"", "a.c:2:2: error: this raw string is never closed"),
    ] {
        let source = format!("f(\"\t\");\n{rest}");
        let folder = Folder::new().with("a.c", &source).with("b.c", "\"\t\"");
        folder.escgen(&["fmt"]).code(2).stderr(contains(message));
        assert_eq!([folder.text("a.c"), folder.text("b.c")], [&source, "\"\\t\""]);
    }
}

#[test]
fn any_soup_of_tokens_is_settled_in_one_run_or_does_not_scan() {
    let pieces = [
        "\"", "\"", "\"", "'", "\\", "\\n", "\\x1", "\\u", "\\N{", "}", "\n", "\r\n", "\\\n", "\t",
        " ", "/", "*", "#", "%:", "define ", "if 0", "include ", "R", "L", "u8", "(", ")", "1",
        "a", "?", "??", "!", "é", "\u{85}", "\u{202e}", "\x01",
    ];
    let mut random = fastrand::Rng::with_seed(3);
    for options in [&[][..], &["--to", "c:multiline", "--ascii"], &["--to", "c:hex:multiline"]] {
        let folder = Folder::new();
        for number in 0..500 {
            let soup: String =
                (0..random.usize(..12)).map(|_| random.choice(pieces).unwrap()).collect();
            folder.write(format!("{number}.c"), format!("\"{soup}\""));
        }
        let said = folder.escgen(&[&["fmt"], options].concat()).code(2).get_output().stderr.clone();
        for error in String::from_utf8(said).unwrap().lines().filter(|line| line.contains("error:"))
        {
            assert!(error.contains("closed") || error.contains("suffix"), "{error}");
        }
        folder.escgen(&[&["fmt", "--check"], options].concat()).stdout("");
    }
}
