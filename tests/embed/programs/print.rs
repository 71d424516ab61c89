use std::io::{Write, stdout};

#[path = "Large.rs"]
mod large;
#[path = "Table.rs"]
mod table;

include!("Awkward.rs");
include!("Empty.rs");
include!("Tiny.rs");

fn print(contents: impl AsRef<[u8]>) {
    stdout().write_all(contents.as_ref()).unwrap();
}

fn main() {
    [EMPTY_BIN, TINY_TXT, FILE_3D_U00E9_U, large::large].into_iter().for_each(print);
    for (path, _) in table::FILES {
        print(path);
        print(table::files_find(path).unwrap());
    }
    assert!(table::files_find("missing").is_none());
}
