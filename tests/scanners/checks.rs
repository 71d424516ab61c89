//! What the tests of every scanner ask. In their sources, `¤` stands for a zero-width space.

use escgen::Formatter;

/// A language, by the name of a file in it.
pub struct Sources(pub &'static str);

pub fn with_hidden(text: &str) -> String {
    text.replace('¤', "\u{200b}")
}

fn formatter() -> Formatter {
    Formatter::new().language("all").unwrap()
}

impl Sources {
    /// `option` is nothing, `ascii` or a target. A second run must change nothing.
    #[track_caller]
    pub fn formats(&self, option: &str, source: &str, expected: &str) {
        let formatter = match option {
            "" | "ascii" => formatter().ascii(option == "ascii"),
            target => formatter().style(target).unwrap(),
        };
        for text in [source, expected].map(with_hidden) {
            let result = formatter.format(self.0, text.as_bytes()).unwrap().text();
            assert_eq!(String::from_utf8(result).unwrap(), with_hidden(expected));
        }
    }

    #[track_caller]
    pub fn leaves(&self, option: &str, source: &str) {
        self.formats(option, source, source);
    }

    /// The one hidden character of `source` stays, and a warning names its `place`.
    #[track_caller]
    pub fn warns(&self, source: &str, place: &str) {
        self.leaves("", source);
        let source = with_hidden(source);
        let revision = formatter().format(self.0, source.as_bytes()).unwrap();
        let warnings: Vec<_> = revision.warnings().map(|warning| warning.to_string()).collect();
        assert!(matches!(&warnings[..], [warning] if warning.contains(place)), "{warnings:?}");
    }

    #[track_caller]
    pub fn lists(&self, source: &str, expected: &[&str]) {
        let literals = formatter().literals(self.0, source.as_bytes()).unwrap().into_iter();
        let values = literals.map(|literal| String::from_utf8(literal.value.unwrap()).unwrap());
        assert_eq!(values.collect::<Vec<_>>(), expected);
    }

    #[track_caller]
    pub fn declines(&self, source: &str, reason: &str) {
        let error = formatter().literals(self.0, source.as_bytes()).unwrap_err().to_string();
        assert!(error.contains(reason), "{error}");
    }

    /// The source with a new `value` for the literal at `index`, and the warnings about that.
    pub fn edit(
        &self,
        source: &str,
        index: usize,
        value: &str,
    ) -> Result<(String, Vec<String>), escgen::Error> {
        let (formatter, source) = (formatter(), source.as_bytes());
        let literals = formatter.literals(self.0, source)?;
        let revision = formatter.set_value(self.0, source, &literals[index], value.as_bytes())?;
        let warnings = revision.warnings().map(|warning| warning.to_string()).collect();
        Ok((String::from_utf8(revision.text()).unwrap(), warnings))
    }

    /// Gives the first literal a new `value`.
    #[track_caller]
    pub fn edits(&self, source: &str, value: &str, expected: &str) {
        assert_eq!(self.edit(source, 0, value).unwrap(), (expected.to_owned(), Vec::new()));
    }
}
