//! The lines that `extract` prints for one file.

use std::collections::{BTreeSet, HashMap};
use std::path::Path;
use std::sync::LazyLock;

use super::findings::{Format, hex};
use crate::Converter;
use crate::error::Error;
use crate::files::Source;
use crate::kernel::find_hidden;
use crate::rewrite::{Formatter, Literal};

static JSON: LazyLock<Converter> =
    LazyLock::new(|| Converter::escape("json").expect("JSON is a target"));

pub(super) struct Listing {
    /// What each line starts with.
    name: String,
    details: Option<Details>,
    lines: Vec<u8>,
    failure: Option<Error>,
}

/// What only the JSON objects tell.
struct Details {
    language: &'static str,
    mark_length: usize,
    /// For a file that is not UTF-8, where each literal's ends are in its bytes.
    stored_offsets: HashMap<usize, usize>,
}

impl Listing {
    pub fn new(
        path: &Path,
        source: &Source,
        formatter: &Formatter,
        is_json: bool,
    ) -> Result<Self, Error> {
        let name =
            if is_json { Format::Json } else { Format::Text }.name(path).map_err(Error::write)?;
        let details = is_json.then(|| Details::new(path, source, formatter)).transpose()?;
        Ok(Self { name, details, lines: Vec::new(), failure: None })
    }

    pub fn add(&mut self, literal: &Literal, value: &[u8]) {
        let Some(details) = &self.details else {
            self.lines.extend_from_slice(self.name.as_bytes());
            self.put_numbers([(":", literal.line), (":", literal.column)]);
            self.lines.extend_from_slice(b": ");
            self.put_string(value);
            return self.lines.push(b'\n');
        };
        let [start, end] = [literal.range.start, literal.range.end].map(|at| details.stored(at));
        let language = details.language;
        self.lines.push(b'{');
        self.lines.extend_from_slice(self.name.as_bytes());
        self.put_numbers([(",\"line\":", literal.line), (",\"column\":", literal.column)]);
        self.put_numbers([(",\"start\":", start), (",\"end\":", end)]);
        self.put([",\"language\":\"", language, "\","]);
        if str::from_utf8(value).is_ok() {
            self.put(["\"value\":"]);
            self.put_string(value);
        } else {
            self.put(["\"value_hex\":\"", &hex(value), "\""]);
        }
        self.put([if literal.is_template { ",\"template\":true}\n" } else { "}\n" }]);
    }

    pub fn into_lines(self) -> Result<Vec<u8>, Error> {
        self.failure.map_or(Ok(self.lines), Err)
    }

    fn put<const N: usize>(&mut self, texts: [&str; N]) {
        texts.iter().for_each(|text| self.lines.extend_from_slice(text.as_bytes()));
    }

    fn put_numbers(&mut self, numbers: [(&str, u64); 2]) {
        for (before, number) in numbers {
            self.put([before, itoa::Buffer::new().format(number)]);
        }
    }

    /// A byte that is not UTF-8 becomes the lone surrogate that Python would make of it.
    fn put_string(&mut self, value: &[u8]) {
        self.lines.push(b'"');
        // Without a branch for each byte, the compiler can use vectors.
        let is_syntax =
            |byte: u8| (byte < b' ') | (byte == b'"') | (byte == b'\\') | (byte == 0x7f);
        let has_syntax = value.iter().fold(false, |any, &byte| any | is_syntax(byte));
        if !has_syntax && value.is_ascii() {
            self.lines.extend_from_slice(value);
        } else if let Ok(text) = simdutf8::basic::from_utf8(value) {
            match has_syntax || find_hidden(value).is_some() {
                true => self.put_escaped(text),
                false => self.put([text]),
            }
        } else {
            for chunk in value.utf8_chunks() {
                self.put_escaped(chunk.valid());
                chunk.invalid().iter().for_each(|byte| self.put([&format!("\\udc{byte:02x}")]));
            }
        }
        self.lines.push(b'"');
    }

    fn put_escaped(&mut self, text: &str) {
        match JSON.convert(text) {
            Ok(escaped) => self.put([&escaped]),
            Err(error) => self.failure = Some(error),
        }
    }
}

impl Details {
    fn new(path: &Path, source: &Source, formatter: &Formatter) -> Result<Self, Error> {
        let language =
            formatter.choose(path, source.text()).map_or("", |chosen| chosen.syntax.name);
        let mut offsets = BTreeSet::new();
        if source.is_converted() {
            formatter.for_each_literal(source.text_encoding(), path, source.text(), |literal| {
                offsets.extend([literal.range.start, literal.range.end]);
            })?;
        }
        Ok(Self {
            language,
            mark_length: source.mark_length(),
            stored_offsets: source.stored_offsets(offsets)?,
        })
    }

    fn stored(&self, offset: usize) -> u64 {
        (self.mark_length + self.stored_offsets.get(&offset).unwrap_or(&offset)) as u64
    }
}
