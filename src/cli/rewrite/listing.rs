//! The lines that `extract` prints for one file.

use std::collections::{BTreeSet, HashMap};
use std::path::Path;
use std::sync::LazyLock;

use super::findings::Format;
use crate::Converter;
use crate::error::Error;
use crate::files::Source;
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
            let hex: String = value.iter().map(|byte| format!("{byte:02x}")).collect();
            self.put(["\"value_hex\":\"", &hex, "\""]);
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
        if value.iter().all(|byte| matches!(byte, b' '..=b'~') && !b"\"\\".contains(byte)) {
            self.lines.extend_from_slice(value);
        } else {
            for chunk in value.utf8_chunks() {
                match JSON.convert(chunk.valid()) {
                    Ok(escaped) => self.put([&escaped]),
                    Err(error) => self.failure = Some(error),
                }
                chunk.invalid().iter().for_each(|byte| self.put([&format!("\\udc{byte:02x}")]));
            }
        }
        self.lines.push(b'"');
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
