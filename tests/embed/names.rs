//! What the constants are called.

use std::ffi::OsStr;
use std::os::unix::ffi::OsStrExt;

use crate::common::Folder;

#[test]
fn each_language_has_its_convention() {
    let folder = Folder::with_names(&["art/myLogo.v2.png"]);
    for (target, declaration) in [
        ("c", "\nconst unsigned char my_logo_v2_png[] ="),
        ("C++", "\nextern const std::size_t my_logo_v2_png_len = 17;"),
        ("rust", "\npub static MY_LOGO_V2_PNG: &[u8] ="),
        ("go", "\nvar MyLogoV2Png = []byte("),
        ("java", " public static final byte[] MY_LOGO_V2_PNG ="),
        ("py", "\nMY_LOGO_V2_PNG = b"),
        ("js", "\nexport const myLogoV2Png ="),
        ("curv", " my_logo_v2_png ="),
        ("sidef", "\nglobal my_logo_v2_png ="),
    ] {
        let source = folder.embed(&format!("--to {target} art/myLogo.v2.png"));
        assert!(source.contains(declaration), "{source}");
    }
}

#[test]
fn any_file_name_gives_an_identifier() {
    for (file, target, name) in [
        ("3d.obj", "c", "file_3d_obj"),
        ("int", "c", "file_int"),
        ("logf", "c", "file_logf"),
        ("size.t", "cpp", "file_size_t"),
        ("__a__b__", "cpp", "a_b"),
        ("+++", "c", "file"),
        ("日本.txt", "c", "u65e5_u672c_txt"),
        ("1-11.png", "go", "File1_11Png"),
        ("class", "js", "fileClass"),
        ("strcat", "curv", "file_strcat"),
    ] {
        let source = Folder::with_names(&[file]).embed(&format!("--to {target} '{file}'"));
        assert!(source.split([' ', '[']).any(|word| word == name), "{source}");
    }
}

#[test]
fn a_name_that_is_not_utf8_names_a_constant_but_is_no_key() {
    let folder = Folder::new();
    folder.write(OsStr::from_bytes(b"in/caf\xe9"), "");
    assert!(folder.embed("--to python in/*").contains("\nCAF_XE9 = "));
    folder.refuses("--to python in", "its name is not UTF-8");
}

#[test]
fn files_give_way_to_the_table() {
    let source = Folder::with_names(&["in/files", "in/files.count"]).embed("--to c in");
    assert!(source.contains("{\"files\", file_files, 8}"), "{source}");
    assert!(source.contains("{\"files.count\", file_files_count, 14}"), "{source}");
}

#[test]
fn a_collision_names_both_files() {
    let folder = Folder::with_names(&["a-b.txt", "a_b.txt", "x", "x.len", "one/same", "two/same"]);
    folder.refuses("--to go a_b.txt a-b.txt", "a-b.txt and a_b.txt would both declare `ABTxt`");
    folder.refuses("--to c:xxd a-b.txt a_b.txt", "a-b.txt and a_b.txt");
    folder.refuses("--to c x x.len", "x and x.len would both declare `x_len`");
    folder.refuses("--to rust one two", "one/same and two/same");
}

#[test]
fn a_chosen_name_is_used_as_it_is_or_refused() {
    let folder = Folder::with_names(&["a", "b"]);
    assert!(folder.embed("--to python --name myData a").ends_with("\nmyData = b\"a\"\n"));
    assert!(folder.embed("--to python --name web a b").contains("web = {\n    \"a\": WEB_A,"));
    folder.refuses("--to c --name 'a; b' a", "is not an identifier");
    folder.refuses("--to c --name int a", "is taken");
    for name in ["__MAIN__", "__FILE__", "__END__", "__DATA__", "__FUNC_NAME__"] {
        folder.refuses(&format!("--to sidef --name {name} a"), "is taken");
    }
    folder.refuses("--to c --name __LINE__ a", "is taken");
    folder.refuses("--to c --name path a b", "is taken");
    folder.refuses("--to c < a", "standard input has no name");
    assert!(folder.embed("--to python -n X - < b").ends_with("\nX = b\"b\"\n"));
}

#[test]
fn a_java_class_suits_its_file() {
    let folder = Folder::with_names(&["a"]);
    folder.embed("--to java --package org.example a -o Icons.java");
    assert!(
        folder.text("Icons.java").contains("package org.example;\n\npublic final class Icons {")
    );
    folder.embed("--to java a -o my-icons.java");
    assert!(folder.text("my-icons.java").contains("\nfinal class Assets {"));
    assert!(folder.embed("--to java --class Art a").contains("\npublic final class Art {"));
    folder.refuses("--to java --class Art a -o Icons.java", "can't be in a file named Icons.java");
    folder.refuses("--to java --package org.int a", "`int`, given to --package, is taken");
    folder.refuses("--to go --package a.b a", "is not an identifier");
}
