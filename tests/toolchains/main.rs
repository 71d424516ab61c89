//! The backslash family, judged by each language's own toolchain.

#[path = "../common/mod.rs"]
pub mod common;
mod judge;
#[path = "../everyday/literals.rs"]
mod literals;
mod reading;
mod writing;
mod yaml;

use judge::Judge;

macro_rules! judged {
    ($($name:ident: $judge:ident, $needs:literal;)*) => {$(
        mod $name {
            #[test]
            #[ignore = $needs]
            fn reads_what_we_write() {
                crate::writing::check(crate::Judge::$judge);
            }

            #[test]
            #[ignore = $needs]
            fn reads_as_we_do() {
                crate::reading::check(crate::Judge::$judge);
            }
        }
    )*};
}

judged! {
    gcc: Gcc, "needs gcc";
    clang: Clang, "needs clang";
    gxx: Gxx, "needs g++";
    rustc: Rustc, "needs rustc";
    go: Go, "needs go";
    javac: Javac, "needs javac";
    python: Python, "needs python3";
    node: Node, "needs node";
    json: Json, "needs python3";
    pyyaml: Yaml, "needs python3 with PyYAML";
    toml: Toml, "needs python3 with tomllib";
}
