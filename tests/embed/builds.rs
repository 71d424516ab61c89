//! The manual's recipes, run by the real build tools.

use std::fs::File;
use std::thread::sleep;
use std::time::{Duration, SystemTime};

use crate::common::{Folder, random_bytes};

/// Long enough for the time of a file to differ.
const CLOCK_TICK: Duration = Duration::from_millis(50);

const MAIN_C: &str = r#"
#include <stdio.h>
#include "assets.h"
int main(void) {
  for (size_t i = 0; i < files_count; i++) printf("%.*s;", (int)files[i].size, files[i].data);
}
"#;

const MAIN_RS: &str = r#"
include!(concat!(env!("OUT_DIR"), "/assets.rs"));
fn main() {
    FILES.iter().for_each(|(_, data)| print!("{};", str::from_utf8(data).unwrap()));
}
"#;

/// A project that has the manual's block in `language` as the file `name`.
fn project(language: &str, name: &str) -> Folder {
    let page = include_str!("../../docs/embed.md");
    let block = page.split_once(&format!("```{language}\n")).unwrap().1;
    let folder = Folder::new();
    folder.write(name, block.split_once("```").unwrap().0);
    folder.write("main.c", MAIN_C);
    folder.write("assets/a b.txt", "a");
    folder.write("assets/sub/c", "c");
    folder
}

/// `program` must follow each change to the assets, and `at_rest` be left alone when there is none.
fn follows_changes(folder: &Folder, build: &str, program: &str, at_rest: Option<&str>) {
    for (change, expected) in [
        ("", "a;c;"),
        ("printf A > 'assets/a b.txt'", "A;c;"),
        ("printf new > assets/sub/new", "A;c;new;"),
        ("rm assets/a*", "c;new;"),
        ("rm -r assets/sub; printf z > assets/z", "z;"),
    ] {
        sleep(CLOCK_TICK);
        let script = format!("{change}\n{build} >&2\n{program}");
        assert_eq!(folder.printed(&script), expected, "{change}");
        let Some(at_rest) = at_rest else { continue };
        let inode = || folder.printed(&format!("ls -i {at_rest}"));
        let before = inode();
        folder.printed(build);
        assert_eq!(inode(), before, "a needless run after {change}");
    }
}

#[test]
#[ignore = "needs make and gcc"]
fn make_follows_the_assets() {
    follows_changes(&project("make", "Makefile"), "make", "./app", Some("assets.c"));
}

#[test]
#[ignore = "needs make and gcc"]
fn make_replaces_an_output_that_has_gone() {
    let folder = project("make", "Makefile");
    folder.printed("make");
    for output in ["assets.h", "assets.d", "assets.c"] {
        sleep(CLOCK_TICK);
        folder.printed(&format!("rm {output}; make -j4; test -f {output}; make --question"));
        sleep(CLOCK_TICK);
        let edit = format!("rm {output}; printf {output} > assets/sub/c; make >&2; ./app");
        assert_eq!(folder.printed(&edit), format!("a;{output};"));
    }
}

#[test]
#[ignore = "needs cmake, ninja and gcc"]
fn cmake_with_ninja_follows_the_assets() {
    let folder = project("cmake", "CMakeLists.txt");
    folder.printed("cmake -G Ninja -B build");
    follows_changes(&folder, "cmake --build build", "build/app", Some("build/assets.c"));
}

#[test]
#[ignore = "needs cmake, make and gcc"]
fn cmake_with_make_follows_the_assets() {
    let folder = project("cmake", "CMakeLists.txt");
    folder.printed("cmake -G 'Unix Makefiles' -B build");
    // This generator never forgets an input that has gone, so it keeps running the command.
    follows_changes(&folder, "cmake --build build", "build/app", None);
}

#[test]
#[ignore = "needs cargo"]
fn a_build_script_follows_the_assets() {
    let folder = project("rust", "build.rs");
    let manifest = format!(
        "[package]\nname = 'app'\nedition = '2024'\n[workspace]\n[build-dependencies]\n\
         escgen = {{ path = '{}', default-features = false, features = ['embed'] }}\n",
        env!("CARGO_MANIFEST_DIR")
    );
    folder.write("Cargo.toml", manifest);
    folder.write("Cargo.lock", include_str!("../../Cargo.lock"));
    folder.write("src/main.rs", MAIN_RS);
    let build = "cargo build --offline --target-dir target";
    follows_changes(
        &folder,
        build,
        "target/debug/app",
        Some("target/debug/build/app-*/out/assets.rs"),
    );
}

#[test]
#[ignore = "needs make"]
fn make_comes_to_rest_with_the_output_among_the_assets() {
    let folder = Folder::new();
    folder.write("data", random_bytes(300_000));
    folder.write(
        "Makefile",
        "out.c:\n\tescgen embed --to c . -o $@ --depfile out.d\n-include out.d\n",
    );
    folder.printed("make; make --question");
}

#[test]
#[ignore = "needs make and ninja"]
fn make_and_ninja_read_the_escapes_alike() {
    let command = "escgen embed --to c in -o out.c --depfile out.d";
    let folder = Folder::with_names(&["in/a b#c$d:é"]);
    folder.write("Makefile", format!("out.c:\n\t{command}\n-include out.d\n"));
    folder.write(
        "build.ninja",
        format!("rule r\n command = {command}\n depfile = out.d\nbuild out.c: r\n"),
    );
    let (make, ninja) = ("make --question", "ninja -n | grep 'no work'");
    folder.printed(&format!("ninja; {make}; {ninja}"));
    sleep(CLOCK_TICK);
    folder.printed("touch in/*");
    folder.shell(make).code(1);
    folder.shell(ninja).code(1);
}

#[test]
#[ignore = "needs make and ninja"]
fn any_name_is_followed_exactly_or_warned_of() {
    let marks = (b' '..=b'\x7f').filter(|byte| !byte.is_ascii_alphanumeric() && *byte != b'/');
    let words = "define undefine endef else ifdef ifeq include export override private vpath load
                 .IGNORE .PHONY .c.o";
    let names = marks
        .map(char::from)
        .flat_map(|mark| [format!("{mark}a{mark}b"), format!("a{mark}b"), format!("a{mark}")])
        .chain(words.split_whitespace().map(str::to_owned))
        .chain(["define x".to_owned(), "a: b".to_owned()]);
    for name in names {
        let folder =
            Folder::new().with(&name, "").with("Makefile", "out.c:\n\t:\n-include out.d\n").with(
                "build.ninja",
                "rule r\n command = touch out.c\n depfile = out.d\nbuild out.c: r\n",
            );
        let path = if name == "-" { "./-" } else { &name };
        let run = folder.escgen(&["embed", "-tc", "-nx", "-oout.c", "--depfile=out.d", "--", path]);
        if !run.success().get_output().stderr.is_empty() {
            assert!(folder.text("out.d").contains("escgen-always-out-of-date"), "{name}");
            continue;
        }
        let verdicts = "make -q && echo rests; ninja -n | grep -c 'no work' || :";
        assert_eq!(folder.printed(&format!("ninja >&2; {verdicts}")), "rests\n1\n", "{name}");
        let later = SystemTime::now() + Duration::from_secs(60);
        File::open(folder.path(&name)).unwrap().set_modified(later).unwrap();
        assert_eq!(folder.printed(verdicts), "0\n", "{name}");
    }
}

#[test]
#[ignore = "needs make"]
fn make_follows_a_file_that_the_depfile_cannot_name() {
    let folder = project("make", "Makefile");
    folder.write("assets/100%=[x]", "old");
    folder.printed("make assets.c; printf new > 'assets/100%=[x]'; make assets.c");
    assert!(folder.text("assets.c").contains("0x6e, 0x65, 0x77"));
}
