//! Each language's own parser judges `extract`, `fmt` and `edit` on generated programs.

use std::path::Path;

use escgen::Formatter;
use fastrand::Rng;

use crate::common::{ESCGEN, Folder, awkward_texts, mixture};

const PROGRAMS: usize = 300;

/// What any language's literals are filled with. Not every mixture is valid: the judge drops those.
const FILLING: &[&str] = &[
    "a", "n", "0", " ", "é", "😀", "\u{200b}", "\u{202e}", "\u{2028}", "\x7f", "\t", "'", "\\\"",
    "\\\\", "\\\\", "\\\\d", "\\n", "\\t", "\\r", "#", "//", "/*", "*/", "]", ")",
];

struct Generator {
    language: &'static str,
    extension: &'static str,
    /// Each has `§` in the place of a literal.
    programs: &'static [&'static str],
    /// Each has `…` in the place of its body.
    forms: &'static [&'static str],
    filling: &'static [&'static str],
}

impl Generator {
    fn program(&self, random: &mut Rng) -> String {
        let (filling, mut program) = ([FILLING, self.filling].concat(), String::new());
        for (index, code) in random.choice(self.programs).unwrap().split('§').enumerate() {
            if index > 0 {
                let form = random.choice(self.forms).unwrap();
                program += &form.replace('…', &mixture(random, &filling, 4));
            }
            program += code;
        }
        if random.bool() { program } else { program.replace('\n', "\r\n") }
    }

    /// Each program is judged as it is, and after an edit. The scanner has vouched for the edit's
    /// value, so the edit is right if the judge agrees with the scanner.
    fn check(&self) {
        let (folder, mut random) = (Folder::new(), Rng::with_seed(1));
        let formatter = Formatter::new().language(self.language).unwrap();
        for (index, value) in awkward_texts(1, PROGRAMS).iter().enumerate() {
            let (name, program) =
                (format!("{index}.{}", self.extension), self.program(&mut random));
            folder.write(&name, &program);
            let literals = formatter.literals(&name, program.as_bytes()).unwrap_or_default();
            if let Some(literal) = random.choice(&literals)
                && let Ok(edit) =
                    formatter.set_value(&name, program.as_bytes(), literal, value.as_bytes())
            {
                folder.write(format!("edited-{name}"), edit.text());
            }
        }
        let script = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/scanners/compare.py");
        let report =
            folder.output_of("python3", &[script.to_str().unwrap(), ESCGEN, self.language, "."]);
        println!("{}", String::from_utf8_lossy(&report));
    }
}

#[test]
#[ignore = "needs python3"]
fn python() {
    Generator {
        language: "python",
        extension: "py",
        programs: &[
            "x = §§\n§\n",
            "f(§ # '\n  §)\n",
            "def f():\n    §\n    return x in§\n",
            "§ \\\n §",
        ],
        forms: &[
            "'…'",
            "\"…\"",
            "r'…'",
            "R\"…\"",
            "u'…'",
            "b'…'",
            "'''…'''",
            "r\"\"\"…\n…\"\"\"",
            "f'…{x}…'",
            "f\"{d['k']=}…\"",
            "rf'…{x:\">{w}}'",
            "f\"\"\"…\n{f'{x}'}\"\"\"",
        ],
        filling: &[
            "\"",
            "\\'",
            "\\d",
            "\\x41",
            "\\N{DIGIT ONE}",
            "\\\n",
            "{{",
            "}}",
            "\x0c",
            ">>> ",
        ],
    }
    .check();
}

#[test]
#[ignore = "needs python3, and cargo to build the judge"]
fn rust() {
    Generator {
        language: "rust",
        extension: "rs",
        programs: &[
            "fn f<'a>(x: &'a u8) { g('\"', §, /* /* \" */ */ §) }\n",
            "/// \"\n#[a = §] fn f() { println!(§, '\\'') }\n",
        ],
        forms: &[
            "\"…\"",
            "\"…\n…\"",
            "r\"…\"",
            "r#\"…\"…\n\"#",
            "b\"…\"",
            "br\"…\"",
            "c\"…\"",
            "cr#\"…\"#",
        ],
        filling: &["\\'", "\\x41", "\\u{7b}", "\\\n  ", "{", "\x01"],
    }
    .check();
}

#[test]
#[ignore = "needs python3 and go"]
fn go() {
    Generator {
        language: "go",
        extension: "go",
        programs: &[
            "package p\nimport \"a\"\nvar x = f('\"', '`', § /* ` */ + §) // \"\n",
            "package p\ntype T struct{ A int § }\nfunc f() string { return § }\n",
        ],
        forms: &["\"…\"", "`…`", "`…\n…`"],
        filling: &["`", "\\xff", "\\101", "\\u00e9", "\r", "\x01"],
    }
    .check();
}

#[test]
#[ignore = "needs python3 and java"]
fn java() {
    Generator {
        language: "java",
        extension: "java",
        programs: &[
            "class A {\n  String a = '\"' + § /* \" */ + §; // \"\n}\n",
            "class A { // \\u000a @B(§)\n\tchar c = '\\u005c''; }\n",
        ],
        forms: &[
            "\"…\"",
            "\"…\"",
            "\"\"\"\n    …\n      …\"\"\"",
            "\"\"\" \n\t…\n\n\t\"\"\"",
            "\\u0022…\"",
        ],
        filling: &[
            "\\'", "\\s", "\\1", "\\uu0041", "\\ud83d", "\\ude00", "\\u0020", "\\\n", "\x0c",
            "\x1c",
        ],
    }
    .check();
}

#[test]
#[ignore = "needs python3"]
fn json() {
    Generator {
        language: "json",
        extension: "jsonl",
        programs: &["{§: [§]}\n§\n"],
        forms: &["\"…\""],
        filling: &["\\/", "\\u0041", "\\ud83d", "\\ude00", "\u{e0041}"],
    }
    .check();
}

#[test]
#[ignore = "needs python3"]
fn toml() {
    Generator {
        language: "toml",
        extension: "toml",
        programs: &["a = [§, # '\n  [§]]\n", "[§]\nb = { § = 1 }\n", "§.b = §\n"],
        forms: &["\"…\"", "\"…\"", "'…'", "'…'", "\"\"\"…\n…\"\"\"", "'''\n…'''"],
        filling: &["\"", "\\u0041", "\\ \n  "],
    }
    .check();
}

#[cfg(feature = "javascript")]
#[test]
#[ignore = "needs python3, node and npm's typescript"]
fn javascript_and_typescript() {
    let javascript = Generator {
        language: "js",
        extension: "jsx",
        programs: &[
            "§\nf(§, /['`]/, a / § / b) // '\n",
            "function f() { §; return§ }\n",
            "x = <a b='\\' c={§}>it's {§}</a>\n",
            "import a from '\u{200b}'\nx = { '\"\\'': §, [§]: tag`\\\\\u{200b}${§}` }\n",
        ],
        forms: &["'…'", "\"…\"", "\"…\"", "`…`", "`…\n…${x}…`", "String.raw`…`", "`${`…`}…`"],
        filling: &["\\'", "\\`", "$", "{", "\\x41", "\\ud83d", "\\ude00", "\\\n", "</script", "\r"],
    };
    javascript.check();
    Generator {
        extension: "ts",
        programs: &["enum A { B = § }\nlet c = <D>§\n", "type A = B<§>\nlet c: A = § as const\n"],
        forms: &["'…'", "\"…\"", "`…`", "`…${x}…`"],
        ..javascript
    }
    .check();
}

#[cfg(feature = "yaml")]
#[test]
#[ignore = "needs python3 and PyYAML"]
fn yaml() {
    Generator {
        language: "yaml",
        extension: "yml",
        programs: &[
            "a: §\nb:\n- &c !d §\n\n# '\n- *c\n",
            "- §: §\n  a: no\n--- §\n...\n",
            "a: [§, {§: §} # a\n]\n",
            "? §\n: § # a\n",
        ],
        forms: &[
            "\"…\"",
            "\"…\\n…\\n\"",
            "'…'",
            "'…\n     …'",
            "a…",
            "a…\n     b",
            "|\n     a…\n\n      …",
            ">+\n     a…\n     …\n",
            "|2-\n      …",
        ],
        filling: &["''", "\\x41", "\\\n     ", ":"],
    }
    .check();
}

#[test]
#[ignore = "needs python3 and bash"]
fn bash() {
    Generator {
        language: "bash",
        extension: "bash",
        programs: &[
            "a=§ b §§ \"$(c §)\" # '\n",
            "case § in §) a <<B §;; esac\n'\u{200b}\nB\n",
            "[[ § =~ (§|a) ]] && b=(§ [1]=§) ${c:-§}\n",
        ],
        forms: &["'…'", "\"…\"", "$'…'", "\"…${x}…\"", "'…\n…'"],
        filling: &["\\$", "!"],
    }
    .check();
}
