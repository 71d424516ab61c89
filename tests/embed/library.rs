//! `Embedder`, as a program that depends on the crate uses it.

use escgen::{Embedder, ErrorKind, Newline};

use crate::common::Folder;

fn source(embedder: &Embedder) -> Result<String, escgen::Error> {
    let mut source = Vec::new();
    embedder.stream(&mut source)?;
    Ok(String::from_utf8(source).unwrap())
}

#[test]
fn bytes_give_what_the_command_makes_of_files() {
    let folder = Folder::with_files(&[("in/a.txt", "é\r\n"), ("in/sub/b", "$\"")]);
    for target in ["c", "cpp:string", "rust", "go", "java", "python", "js", "curv", "sidef"] {
        let embedder = Embedder::new(target).unwrap().text(true).newline(Newline::Lf).name("web");
        let expected = folder.embed(&format!("--to {target} --text --newline lf --name web in"));
        assert_eq!(source(&embedder.clone().path(folder.path("in"))).unwrap(), expected);
        let mixed = embedder.bytes("sub/b", "$\"").path(folder.path("in/a.txt"));
        assert_eq!(source(&mixed).unwrap(), expected);
    }
}

#[test]
fn an_error_has_its_file_and_range_and_names_no_flag() {
    let rust = Embedder::new("rust").unwrap();
    let error = source(&rust.clone().bytes("a.txt", b"ab\xff").text(true)).unwrap_err();
    assert_eq!((error.kind(), error.range()), (ErrorKind::Encoding, Some(2..3)));
    assert_eq!(error.path(), Some("a.txt".as_ref()));
    let one = rust.bytes("a", "");
    for embedder in [
        one.clone().nul(true),
        one.clone().chomp(true),
        one.clone().name("fn"),
        one.clone().depfile("a.d"),
        one.clone().bytes("a", "again"),
        one.bytes("", ""),
    ] {
        let error = format!("{:?}", source(&embedder).unwrap_err());
        assert!(!error.contains("--") && !error.contains('⟪'), "{error}");
    }
}

#[test]
fn warnings_are_returned() {
    let folder = Folder::with_names(&["in/.env"]);
    let embedder = Embedder::new("go").unwrap().path(folder.path("in"));
    let warnings = embedder.write_file(folder.path("a.go")).unwrap();
    let paths: Vec<_> = warnings.iter().map(|warning| warning.path().unwrap()).collect();
    assert_eq!(paths, [folder.path("in/.env")]);
}
