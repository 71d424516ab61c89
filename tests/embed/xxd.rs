//! `c:xxd` beside xxd itself.

use crate::common::{Folder, random_bytes};

#[test]
fn it_has_the_layout_and_the_names_of_xxd() {
    let folder = Folder::with_names(&["3é"]);
    let source =
        "unsigned char __3__[] = {\n  0x33, 0xc3,\n  0xa9\n};\nunsigned int __3___len = 3;\n";
    assert_eq!(folder.embed("--to c:xxd --cols 2 3é"), source);
    assert_eq!(folder.embed("--to c:xxd < 3é"), "  0x33, 0xc3, 0xa9\n");
    assert_eq!(folder.embed("--to c:xxd - < /dev/null"), "");
}

#[test]
fn options_mean_what_they_do_for_xxd() {
    let folder = Folder::new().with("f", [0; 20]);
    for (theirs, ours) in [
        ("-name x", "--name x"),
        ("-cols 3 -capitalize", "--columns 3 --capitalize"),
        ("-c 010", "-c 8"),
        ("-c 0x10", "-c 16"),
    ] {
        let source = |options| folder.embed(&format!("--to c:xxd {options} f"));
        assert_eq!(source(theirs), source(ours), "{theirs}");
    }
    assert_eq!(folder.embed("--to c -c 010 f"), folder.embed("--to c -c 10 f"));
    assert_eq!(folder.embed("--to c -namerica f"), folder.embed("--to c -n america f"));
    folder.refuses("--to c:xxd -c 09 f", "a leading 0 means octal");
    folder.refuses("--to c:xxd -namex f", "unexpected argument");
}

#[test]
#[ignore = "needs xxd"]
fn it_is_identical_to_xxd() {
    let folder = Folder::new();
    let names = ["plain.txt", "./d/3d-logo.v2.png", "9 é", "d//int"];
    let sizes = [0, 1, 11, 12, 13, 24, 257, 16_384, 65_537, 200_000];
    for (size, name) in sizes.into_iter().zip(names.iter().cycle()) {
        folder.write(name, random_bytes(size));
        for options in [
            "",
            "-C",
            "-n my.name",
            "-n 1é -C -c 5",
            "-c 0",
            "-c 1",
            "-c 20000",
            "-name x -cols 010",
            "-capitalize -c 0x1f",
        ] {
            for input in [format!("'{name}'"), format!("< '{name}'"), format!("- < '{name}'")] {
                let theirs = folder.printed(&format!("xxd -i {options} {input}"));
                let ours = folder.embed(&format!("--to c:xxd {options} {input}"));
                assert!(ours == theirs, "{options} {input}, of {size} bytes");
            }
        }
    }
    let in_turn = folder.printed("xxd -i plain.txt; xxd -i d/3d-logo.v2.png; xxd -i d/int");
    assert!(folder.embed("--to c:xxd plain.txt d") == in_turn);
}
