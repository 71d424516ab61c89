//! Tells the pieces that are just text between two quotes. Most are, and they need no grammar.

use std::cell::RefCell;
use std::ops::Range;
use std::rc::Rc;

use super::{Preferences, Stops};
use crate::engine::{Cursor, Role};
use crate::syntax::Request;

/// What ends the text that stands for itself in one language, after `"` and after `'`.
pub(super) struct PlainText {
    double: Stops,
    single: Stops,
}

thread_local! {
    /// By language, since asking a grammar takes longer than scanning a small file.
    static PLAIN_TEXTS: RefCell<Vec<(&'static str, Rc<PlainText>)>> = RefCell::default();
}

impl PlainText {
    pub fn of(preferences: &Preferences) -> Rc<Self> {
        PLAIN_TEXTS.with_borrow_mut(|known| {
            if let Some((_, plain)) = known.iter().find(|(name, _)| *name == preferences.language) {
                return Rc::clone(plain);
            }
            let stops = |quote| stops_after(quote, preferences).unwrap_or(Stops::all_but(b""));
            let plain = Rc::new(Self { double: stops(b'"'), single: stops(b'\'') });
            known.push((preferences.language, Rc::clone(&plain)));
            plain
        })
    }

    /// What ends plain text after this `opening`, if that is one of the two quotes.
    #[inline]
    pub fn stops(&self, opening: &[u8]) -> Option<&Stops> {
        match opening {
            b"\"" => Some(&self.double),
            b"'" => Some(&self.single),
            _ => None,
        }
    }

    /// The body of the piece at `start`, if it is plain.
    #[inline]
    pub fn body(&self, text: &[u8], start: usize) -> Option<Range<usize>> {
        let quote = text[start];
        let end = self.stops(&[quote])?.find(text, start + 1)?;
        // An early pass may make a third quote of a backslash.
        let may_be_triple = text.get(end + 1).is_some_and(|&next| next == quote || next == b'\\');
        (text[end] == quote && !may_be_triple).then_some(start + 1..end)
    }
}

/// The `quote`, the backslash, the controls, and all other ASCII that the grammar's table does not
/// copy, such as its escape character. None if the quote opens nothing that has a table.
fn stops_after(quote: u8, preferences: &Preferences) -> Option<Stops> {
    let request = Request { is_in_source: true, ..Request::default() };
    let mut decoder = (preferences.decoder)(&request).ok()?;
    let grammar = decoder.grammar()?;
    let sample = [quote, b'a', quote];
    let role = grammar.step(&mut Cursor::whole(&sample), &mut Vec::new()).ok()?;
    let table = grammar.short_reader().filter(|_| role == Role::Opening)?.table;
    let is_stop = |&byte: &u8| {
        byte == quote || byte == b'\\' || byte.is_ascii_control() || !table.is_plain(byte)
    };
    Some(Stops::new(&(0..0x80).filter(is_stop).collect::<Vec<_>>()))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::lang::{Language, language, languages};
    use crate::syntax::source::{Piece, Source, SourceSyntax};
    use crate::syntax::{Dialect, Escapes, Form, Inside, Notations, Value};

    const SYNTAX: SourceSyntax = SourceSyntax::new("test", |scanner| {
        while scanner.at < scanner.text.len() {
            let start = scanner.at;
            scanner.skip_piece(start)?;
            let end = scanner.at;
            scanner.take_piece(start, |piece| assert_eq!(piece.span.end, end))?;
            scanner.at += " ".len();
        }
        Ok(())
    });

    fn preferences(language: &Language) -> Preferences {
        Preferences {
            syntax: &SYNTAX,
            language: language.name,
            encoder: language.encoder,
            decoder: language.decoder,
            styles: None,
            names_version: false,
            ascii: false,
        }
    }

    fn values(language: &Language, text: &str) -> Vec<String> {
        let (text, preferences) = (text.as_bytes(), &preferences(language));
        let source = Source { text, preferences, extension: "", is_transcoded: false };
        let mut values = Vec::new();
        let keep = |piece: &Piece| {
            values.push(String::from_utf8(piece.value.clone()).unwrap());
            Ok(())
        };
        source.for_each_piece(keep).unwrap();
        values
    }

    #[test]
    fn an_escape_need_not_start_with_a_backslash() {
        const ESCAPES: Escapes =
            Escapes { character: b'~', ..Escapes::new("n", "n~\"", Notations::NONE) };
        const TILDE: Form = Form::new(Inside::Escaped(&ESCAPES), Value::CodePoints);
        let tilde = language!("tilde", |_| Dialect::of(TILDE));
        assert_eq!(values(&tilde, r#""a~nb" "~"c~" d" "it's""#), ["a\nb", "\"c\" d", "it's"]);

        const ENTITIES: Form = Form {
            quote: "'",
            replacements: &[("&amp;", "&")],
            ..Form::new(Inside::Raw, Value::CodePoints)
        };
        let entities = language!("entities", |_| Dialect::of(ENTITIES));
        assert_eq!(values(&entities, "'a&amp;b'"), ["a&b"]);
    }

    #[test]
    fn plain_strings_need_no_grammar() {
        let plain_text =
            |name| PlainText::of(&preferences(languages().find(|it| it.name == name).unwrap()));
        let text: Vec<_> = (b' '..=b'~').filter(|byte| !b"\"\\".contains(byte)).collect();
        let text = [b"\"", &text[..], "é\"".as_bytes()].concat();
        for name in ["c", "cpp", "go", "java", "json", "python", "rust", "toml"] {
            assert_eq!(plain_text(name).body(&text, 0), Some(1..text.len() - 1), "{name}");
        }
        for name in ["python", "toml"] {
            assert_eq!(plain_text(name).body(b"'a \"b\"'", 0), Some(1..6), "{name}");
        }
    }
}
