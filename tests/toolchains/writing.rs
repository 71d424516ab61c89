//! Whatever escgen writes, the toolchain reads back without a warning.

use escgen::{Converter, ErrorKind};
use fastrand::Rng;

use crate::common::{awkward_texts, stream};
use crate::judge::{Judge, Warnings};

/// Each style of a language, with the delimiters between which its `escape` output is valid.
fn styles(language: &str) -> Vec<(&'static str, &'static str, &'static str)> {
    let quoted = |style| (style, "\"", "\"");
    let (auto, triple) = (quoted(":auto"), (":multiline", "\"\"\"", "\"\"\""));
    let (multiline, bytes) = (quoted(":multiline"), (":bytes", "b\"", "\""));
    let others = match language {
        "c" => vec![multiline, quoted(":hex"), quoted(":hex:multiline"), quoted(":bytes")],
        "cpp" => vec![auto, multiline, quoted(":hex"), quoted(":bytes"), (":raw", "R\"(", ")\"")],
        "rust" => vec![
            auto,
            multiline,
            bytes,
            (":raw", "r\"", "\""),
            (":raw:bytes", "br\"", "\""),
            (":bytes:multiline", "b\"", "\""),
        ],
        "go" => vec![auto, multiline, quoted(":bytes"), (":raw", "`", "`")],
        "java" => vec![auto, (":multiline", "\"\"\"\n", "\"\"\"")],
        "python" => vec![
            auto,
            triple,
            bytes,
            (":raw", "r\"", "\""),
            (":raw:bytes", "rb\"", "\""),
            (":raw:multiline", "r\"\"\"", "\"\"\""),
            (":bytes:multiline", "b\"\"\"", "\"\"\""),
        ],
        "js" => vec![auto, (":multiline", "`", "`"), (":raw", "String.raw`", "`")],
        "yaml" => vec![auto, multiline, (":raw", "'", "'")],
        "toml" => vec![auto, triple, (":raw", "'", "'"), (":raw:multiline", "'''", "'''")],
        _ => vec![],
    };
    [quoted("")].into_iter().chain(others).collect()
}

/// Literals, each with the value it was written for.
#[derive(Default)]
struct Cases(Vec<(String, Vec<u8>)>);

impl Cases {
    /// Adds what `writer` makes of `text`, and says whether it made anything.
    fn add(&mut self, writer: &Converter, text: &str, (open, close): (&str, &str)) -> bool {
        match writer.convert(text) {
            Ok(written) => self.0.push((format!("{open}{written}{close}"), text.into())),
            Err(error) if matches!(error.kind(), ErrorKind::Unrepresentable | ErrorKind::Usage) => {
                return false;
            }
            Err(error) => panic!("{text:?}: {error}"),
        }
        true
    }

    /// Adds the characters in as few literals as will hold them, and returns how many none holds.
    fn add_all(&mut self, writer: &Converter, characters: &[char]) -> usize {
        if self.add(writer, &String::from_iter(characters), ("", "")) {
            return 0;
        }
        let (first, second) = characters.split_at(characters.len() / 2);
        if first.is_empty() {
            1
        } else {
            self.add_all(writer, first) + self.add_all(writer, second)
        }
    }

    fn add_every_character(&mut self, target: &str, ascii: bool) {
        let writer = Converter::quote(target).unwrap().ascii(ascii);
        let last = if target.contains(":bytes") { '\x7f' } else { char::MAX };
        let characters: Vec<_> = ('\0'..=last).collect();
        // For C, `-pedantic` takes 4,095 bytes.
        let block = if target.split(':').next() == Some("c") { 1000 } else { 10_000 };
        let refused: usize = characters.chunks(block).map(|some| self.add_all(&writer, some)).sum();
        assert!(
            refused <= if target.contains(":raw") { 70 } else { 0 },
            "{target} refuses {refused}"
        );
    }

    /// Each byte, before a digit and before a hex letter.
    fn add_every_byte(&mut self, target: &str) {
        let bytes: Vec<_> = (0..=u8::MAX).flat_map(|byte| [byte, b'1', byte, b'a']).collect();
        let literal = stream(&Converter::quote(target).unwrap().binary(true), &bytes[..]).unwrap();
        self.0.push((String::from_utf8(literal).unwrap(), bytes));
    }

    fn add_awkward_texts(&mut self, target: &str, delimiters: (&str, &str), random: &mut Rng) {
        let (quote, escape) =
            (Converter::quote(target).unwrap(), Converter::escape(target).unwrap());
        let mut with_layout = |writer: &Converter| {
            let writer = writer.clone().ascii(random.u8(..4) == 0).indent(random.usize(..3));
            if random.bool() { writer.width(random.usize(1..24)) } else { writer }
        };
        let mut held = 0;
        for (index, text) in awkward_texts(target.len() as u64, 150).iter().enumerate() {
            held += usize::from(self.add(&quote, text, ("", "")));
            self.add(&with_layout(&quote), text, ("", ""));
            self.add(&with_layout(&escape), text, delimiters);
            if index % 4 == 0
                && let (Ok(inner), Ok(outer)) =
                    (quote.convert(text), quote.clone().depth(2).convert(text))
            {
                self.0.push((outer, inner.into()));
            }
        }
        assert!(held > 100, "{target} holds only {held} texts");
    }

    /// More than one Java constant holds, in more pieces than Go can add up in one chain.
    fn add_long_text(&mut self, language: &str) {
        let text = "a \0é😀\n".repeat(25_000);
        for (style, width) in [("", 1), (":multiline", 60)] {
            let writer = Converter::quote(&format!("{language}{style}")).unwrap();
            assert!(
                self.add(&writer, &text, ("", ""))
                    && self.add(&writer.width(width), &text, ("", ""))
            );
        }
    }
}

pub fn check(judge: Judge) {
    let (language, mut cases, mut random) = (judge.language(), Cases::default(), Rng::with_seed(1));
    let holds_bytes = ["c", "cpp", "rust", "go", "python"].contains(&language);
    for (style, open, close) in styles(language) {
        let target = format!("{language}{style}");
        cases.add_every_character(&target, false);
        cases.add_awkward_texts(&target, (open, close), &mut random);
        if holds_bytes && !style.contains(":raw") {
            cases.add_every_byte(&target);
        }
    }
    cases.add_every_character(language, true);
    if ["go", "java", "js", "python"].contains(&language) {
        cases.add_long_text(language);
    }

    let literals: Vec<_> = cases.0.iter().map(|(literal, _)| literal.as_str()).collect();
    for ((literal, value), verdict) in cases.0.iter().zip(judge.evaluate(&literals, Warnings::Fail))
    {
        let read = verdict
            .unwrap_or_else(|complaint| panic!("{complaint}\nin the batch with {literal:.200}"));
        assert!(
            read == *value,
            "{literal:.200} is read as {:.200}",
            read.escape_ascii().to_string()
        );
        if language == "js" {
            assert!(
                ["</script", "<!--"]
                    .iter()
                    .all(|markup| !literal.to_ascii_lowercase().contains(markup))
            );
        }
    }
    println!("{judge:?} read back {} literals", literals.len());
}
