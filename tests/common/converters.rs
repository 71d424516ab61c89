//! Running the library's converters.

use std::io::{self, Read};

use escgen::{Converter, Error, ErrorKind};

pub fn escape(target: &str) -> Converter {
    Converter::escape(target).unwrap()
}

pub fn quote(target: &str) -> Converter {
    Converter::quote(target).unwrap()
}

pub fn unescape(target: &str) -> Converter {
    Converter::unescape(target).unwrap()
}

pub fn unquote(target: &str) -> Converter {
    Converter::unquote(target).unwrap()
}

/// Gives its bytes in reads of the size that the closure picks.
pub struct Chunked<'a, F>(pub &'a [u8], pub F);

impl<F: FnMut() -> usize> Read for Chunked<'_, F> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let size = (self.1)().clamp(1, buffer.len());
        self.0.read(&mut buffer[..size])
    }
}

pub fn stream(converter: &Converter, input: impl Read) -> Result<Vec<u8>, Error> {
    let mut output = Vec::new();
    converter.stream(input, &mut output).map(|()| output)
}

/// Each case is an input and its result.
#[track_caller]
pub fn assert_converts(converter: &Converter, cases: &[(&str, &str)]) {
    for &(input, output) in cases {
        let result = converter.convert(input).map_err(|error| error.to_string());
        assert_eq!(result.as_deref(), Ok(output), "{input:?}");
    }
}

/// Each of the `inputs` is refused, with a place unless the options are at fault.
#[track_caller]
pub fn assert_refuses(converter: &Converter, kind: ErrorKind, inputs: &[&str]) {
    for input in inputs {
        let start: String = input.chars().take(80).collect();
        let Err(error) = converter.convert(input) else { panic!("{start:?} is accepted") };
        assert_eq!(error.kind(), kind, "{start:?}: {error}");
        assert!(kind == ErrorKind::Usage || error.line().is_some(), "{start:?}: {error}");
    }
}

/// Each case is an input and the column at which it is refused, with a remedy.
#[track_caller]
pub fn assert_refuses_at(converter: &Converter, kind: ErrorKind, cases: &[(&str, u64)]) {
    for &(input, column) in cases {
        let error = converter.convert(input).expect_err(input);
        assert_eq!((error.kind(), error.column()), (kind, Some(column)), "{input:?}: {error}");
        assert!(error.help().is_some(), "{input:?}: {error}");
    }
}

/// Writes `text` whole and in chunks, reads it back in chunks, and returns the literal.
#[track_caller]
pub fn round_trip(target: &str, text: &str) -> String {
    let mut random = fastrand::Rng::with_seed(1);
    let literal = quote(target).convert(text).unwrap();
    let chunked = stream(&quote(target), Chunked(text.as_bytes(), || random.usize(..3000)));
    assert!(chunked.unwrap() == literal.as_bytes(), "{target}: chunks change the literal");
    let value = stream(&unquote(target), Chunked(literal.as_bytes(), || random.usize(..3000)));
    assert!(value.unwrap() == text.as_bytes(), "{target}: the text does not come back");
    literal
}
