//! Sidef: writing, reading, computing and formatting its literals.

#[path = "../common/mod.rs"]
mod common;

mod compute;
mod format;
mod read;
mod write;

use escgen::{Converter, ErrorKind};

fn reader() -> Converter {
    Converter::unquote("sidef").unwrap()
}

#[track_caller]
fn assert_converts(converter: &Converter, cases: &[(&str, &str)]) {
    for (input, expected) in cases {
        let result = converter.convert(input).map_err(|error| error.to_string());
        assert_eq!(result.as_deref(), Ok(*expected), "{input:?}");
    }
}

/// Each of the `inputs` is refused with a position.
#[track_caller]
fn assert_refuses(converter: &Converter, kind: ErrorKind, inputs: &[&str]) {
    for input in inputs {
        let start: String = input.chars().take(60).collect();
        let Err(error) = converter.convert(input) else { panic!("{start:?} is accepted") };
        assert_eq!((error.kind(), error.line().is_some()), (kind, true), "{start:?}: {error}");
    }
}
