//! What the source says, and what is refused.

use std::fs;

use crate::common::{Folder, fixture};

#[test]
fn c_arrays_take_their_options() {
    let folder = Folder::with_names(&["abc"]);
    folder.write("empty", "");
    for (arguments, ending) in [
        ("--to c empty", "empty[] = {\n  0x00\n};\nconst size_t empty_len = 0;\n"),
        ("--to c --nul -c 3 abc", "0x61, 0x62, 0x63,\n  0x00\n};\nconst size_t abc_len = 3;\n"),
        ("--to c:string empty", "empty[] =\n  \"\";\nconst size_t empty_len = 0;\n"),
        ("--to c --text abc", "const char abc[] =\n  \"abc\";\nconst size_t abc_len = 3;\n"),
        (
            "--to c:array --text empty",
            "const char empty[] = {\n  '\\x00'\n};\nconst size_t empty_len = 0;\n",
        ),
    ] {
        let source = folder.embed(arguments);
        assert!(source.ends_with(ending), "{source}");
    }
    assert!(folder.embed("--to c --align 64 abc").contains("\n_Alignas(64) const unsigned char"));
    folder.refuses("--to c --align 3 abc", "a power of two");
}

#[test]
fn c_text_is_a_string_as_far_as_the_standard_goes() {
    let folder = Folder::new();
    for (size, is_string) in [(4095, true), (4096, false)] {
        folder.write("text", "a".repeat(size));
        assert_eq!(folder.embed("--to c --text text").contains('"'), is_string);
    }
}

#[test]
fn text_is_read_by_the_usual_rules() {
    let folder = Folder::new();
    for (bytes, options, literal) in [
        (&b"\xef\xbb\xbfa\r\n"[..], "--text", r#""a\r\n""#),
        (b"\xef\xbb\xbfa", "--text --binary", r#"b"\xef\xbb\xbfa""#),
        (b"\xff\xfe\xe9\0", "--text", r#""é""#),
        (b"\xe9", "--text --encoding latin1", r#""é""#),
        (b"a\r\n", "--text --newline lf", r#""a\n""#),
        (b"a\r\n", "--text --chomp", r#""a""#),
    ] {
        folder.write("x", bytes);
        let source = folder.embed(&format!("--to python {options} x"));
        assert!(source.ends_with(&format!("X = {literal}\n")), "{source}");
    }
}

#[test]
fn what_is_no_text_is_refused_with_its_place() {
    let folder = Folder::new();
    let lines = "line\n".repeat(20_000);
    folder.write("latin1", [lines.as_bytes(), b"caf\xe9"].concat());
    folder.write("nul", lines + "é\0");
    folder.refuses("--to rust --text latin1 -o out", "latin1:20001:4: error: invalid UTF-8");
    folder.refuses("--to curv nul -o out", "nul:20001:2: error: can't write NUL");
    folder.refuses("--to sidef latin1 -o out", "this target takes only text");
    assert!(!folder.path("out").exists());
}

/// The real interpreters read each of these sources back as the files.
#[test]
fn curv_and_sidef_sources_are_the_confirmed_ones() {
    let folder = Folder::with_names(&["in/if", "in/sub/$é (#{"]);
    folder.write("in/empty", "");
    folder.write("in/lines.txt", "say \"$x\" \\(\r\n |#{1}\t$\n");
    for target in ["curv-0.3", "curv-0.4", "curv-0.5", "sidef"] {
        let confirmed = fs::read_to_string(fixture(&format!("embed/{target}.txt"))).unwrap();
        assert_eq!(folder.embed(&format!("--to {target} in")), confirmed);
    }
}

#[test]
fn options_must_suit_the_target() {
    let folder = Folder::with_names(&["a", "b"]);
    for (arguments, message) in [
        ("--to json a", "embed can't write a json file"),
        ("--to c:hex a", "use --to c or c:array or c:string or c:xxd"),
        ("--to c,sh a", "embed writes one language"),
        ("--to rust --nul a", "--nul doesn't go with --to rust"),
        ("--to c --package p a", "it is for go, java"),
        ("--to c -C a", "it is for c:xxd"),
        ("--to c:xxd --text a", "--text doesn't go with"),
        ("--to sidef --binary a", "--binary doesn't go with"),
        ("--to c --chomp a", "add --text"),
        ("--to c:xxd -n x a b", "a single file"),
        ("--to c a - < b", "<stdin>: error: it can't be embedded together with files"),
        ("--to c a missing", "missing: error: can't read"),
        ("--to c a --check", "--output"),
        ("--to c a -o x --header ./x", "two of the outputs"),
    ] {
        folder.refuses(arguments, message);
    }
}

#[test]
#[ignore = "slow in a debug build"]
fn memory_stays_flat() {
    let folder = Folder::new();
    folder.write("large", "x".repeat(8 << 20));
    for arguments in ["c:xxd", "java", "go --text", "go --text --if-changed", "go --text --check"] {
        folder.printed(&format!("ulimit -d 6144; escgen embed large -o out --to {arguments}"));
    }
}

#[test]
fn targets_lists_the_styles_of_embed() {
    let listing = Folder::new().printed("escgen targets c");
    assert!(listing.contains("for embed: array, string, xxd\n"), "{listing}");
    assert!(listing.contains("\nc:xxd        for embed: the output of `xxd -i`"), "{listing}");
}
