//! `--static` and `--attribute`.

use predicates::str::contains;

use crate::common::Folder;

const STRICT: &str = "-Wall -Wextra -pedantic -Werror";

#[test]
fn an_attribute_goes_on_the_arrays_alone() {
    let folder = Folder::with_names(&["a"]);
    for (options, declaration) in [
        ("c --attribute PROGMEM", "\nconst unsigned char a[] PROGMEM = {"),
        ("c --text --static --attribute X", "\nstatic const char a[] X =\n"),
        ("cpp --attribute '[[gnu::used]]'", "\n[[gnu::used]] extern const unsigned char a[] = {"),
        ("c --attribute ''", "\nconst unsigned char a[] = {"),
    ] {
        let source = folder.embed(&format!("a --to {options}"));
        assert!(source.contains(declaration) && source.contains("size_t a_len = 1;"), "{source}");
    }
    folder.refuses("--to c a --attribute 'a\nb'", "must be on one line");
    folder.refuses("--to c a --static --header a.h", "--static and --header don't go together");
    folder.refuses("--to rust a --static", "it is for c, cpp");
    folder.refuses("--to c:xxd a --attribute X", "--attribute doesn't go with --to c:xxd");
}

#[test]
#[ignore = "needs gcc, g++ and clang"]
fn several_files_can_include_a_static_header() {
    let folder = Folder::with_files(&[
        ("in/a", "A"),
        ("in/b", "B"),
        ("one.c", "#include \"in.h\"\n#include \"in.h\"\nint one(void) { return a[0]; }\n"),
        (
            "two.c",
            "#include <stdio.h>\n#include \"in.h\"\nint one(void);\n\
             int main(void) { printf(\"%c%c\", one(), files_find(\"b\")->data[0]); return 0; }\n",
        ),
    ]);
    for (options, compilers) in [
        ("c", ["gcc -std=c89 -x c", "clang++ -std=c++98 -x c++"]),
        ("cpp --text --align 16", ["clang -std=c11 -x c", "g++ -x c++"]),
    ] {
        let section = r#"--attribute '__attribute__((section(".assets")))'"#;
        folder.embed(&format!("in -o in.h --static {section} --to {options}"));
        for compiler in compilers {
            let script = format!(
                "{compiler} {STRICT} -c in.h; {compiler} {STRICT} one.c two.c
                 grep -q '[.]assets' a.out; ./a.out"
            );
            assert_eq!(folder.printed(&script), "AB", "{options}, {compiler}");
        }
    }
}

#[test]
#[ignore = "needs gcc"]
fn a_second_header_of_the_same_name_is_not_skipped_in_silence() {
    let folder = Folder::with_names(&["one/a", "two/a"]);
    folder.embed("--to c --static one/a -o one.h");
    folder.embed("--to c --static two/a -o two.h");
    let both = folder.shell("gcc -fsyntax-only -include one.h two.h");
    both.failure().stderr(contains("another embedded header has the same name"));
}

#[test]
#[ignore = "needs avr-g++"]
fn an_asset_goes_into_an_avrs_flash() {
    let program = "#include \"in.h\"\n#include <avr/pgmspace.h>\nvolatile int at;\n\
                   int main() { return pgm_read_byte(files_find(\"a\")->data + at); }\n";
    // The asset is larger than the chip's RAM, so the program links only if it stays in flash.
    let folder = Folder::new().with("in/a", [7; 5000]).with("main.cpp", program);
    let build = format!("avr-g++ -mmcu=atmega328p -Os {STRICT}");
    for target in ["c", "cpp", "cpp:string"] {
        folder.embed(&format!("--to {target} in -o in.h --static --attribute PROGMEM"));
        folder.printed(&format!("{build} main.cpp"));
    }
    folder.embed("--to cpp in -o in.cpp --header in.h --attribute PROGMEM");
    folder.printed(&format!("{build} main.cpp in.cpp"));
    folder.embed("--to cpp in -o in.h --static");
    folder.shell(&format!("{build} main.cpp")).failure().stderr(contains("region"));
}
