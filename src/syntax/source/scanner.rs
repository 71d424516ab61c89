//! Walks through a source for a language's scan: past code and comments, to each literal.

use std::cell::RefCell;
use std::ops::Range;
use std::rc::Rc;

use super::{Piece, PieceReader, Preferences, Source, Stops};
use crate::engine::{Cursor, Fault, Role};
use crate::syntax::Request;

/// How deeply substitutions may nest.
pub(super) const MAX_DEPTH: usize = 256;

/// The quotes, the backslash and the controls.
pub(super) const NOT_PLAIN: Stops = Stops::new(
    b"\"'\\\x7f\0\x01\x02\x03\x04\x05\x06\x07\x08\t\n\x0b\x0c\r\x0e\x0f\
      \x10\x11\x12\x13\x14\x15\x16\x17\x18\x19\x1a\x1b\x1c\x1d\x1e\x1f",
);

/// What a scan reports.
pub(crate) enum Found<'a> {
    /// With its delimiters.
    Comment(Range<usize>),
    Piece(&'a Piece),
}

pub(crate) struct Scanner<'a> {
    pub source: Source<'a>,
    /// The source, up to the end of the code that is being scanned.
    pub text: &'a [u8],
    /// Where the scan goes on.
    pub at: usize,
    /// The latest comments that have only white space between them.
    pub(super) comments: Range<usize>,
    /// Whether an earlier pass has reported the comments.
    is_rewound: bool,
    pub(super) depth: usize,
    /// The piece that was taken last. The next one uses its buffer.
    piece: Piece,
    pub(super) reader: PieceReader,
    plain: Rc<PlainText>,
    visit: &'a mut dyn FnMut(Found) -> Result<(), Fault>,
}

impl<'a> Scanner<'a> {
    pub(super) fn new(
        source: Source<'a>,
        visit: &'a mut dyn FnMut(Found) -> Result<(), Fault>,
    ) -> Result<Self, Fault> {
        let reader = PieceReader::new(source.preferences)?;
        Ok(Self {
            source,
            text: source.text,
            at: 0,
            comments: 0..0,
            is_rewound: false,
            depth: 0,
            piece: Piece::default(),
            reader,
            plain: PlainText::of(source.preferences),
            visit,
        })
    }

    /// Reads the piece whose prefix starts at `start`, lets the scan `describe` it, reports it and
    /// moves past it.
    #[inline]
    pub fn take_piece(
        &mut self,
        start: usize,
        describe: impl FnOnce(&mut Piece),
    ) -> Result<(), Fault> {
        let mut value = std::mem::take(&mut self.piece.value);
        value.clear();
        self.piece = match self.plain.body(self.text, start) {
            Some(body) => {
                value.extend_from_slice(&self.text[body.clone()]);
                Piece { span: start..body.end + 1, body, value, ..Piece::default() }
            }
            None => self.reader.read_into(value, self.text, start)?,
        };
        (self.piece.depth, self.at) = (self.depth, self.piece.span.end);
        describe(&mut self.piece);
        (self.visit)(Found::Piece(&self.piece))
    }

    /// Moves past the piece whose prefix starts at `start`, for a scan that will take it later.
    pub fn skip_piece(&mut self, start: usize) -> Result<(), Fault> {
        self.at = match self.plain.body(self.text, start) {
            Some(body) => body.end + 1,
            None => self.reader.read(self.text, start)?.span.end,
        };
        Ok(())
    }

    /// Reads the piece that starts with `span` and ends within it, and moves past it. The scan can
    /// then say more about the piece before it [reports](Self::report) it.
    pub fn read_within(&mut self, span: Range<usize>) -> Result<Piece, Fault> {
        let piece = self.reader.read(&self.text[..span.end], span.start)?;
        self.at = piece.span.end;
        Ok(Piece { depth: self.depth, ..piece })
    }

    pub fn report(&mut self, piece: &Piece) -> Result<(), Fault> {
        (self.visit)(Found::Piece(piece))
    }

    pub fn report_comment(&mut self, span: Range<usize>) -> Result<(), Fault> {
        if self.is_rewound { Ok(()) } else { (self.visit)(Found::Comment(span)) }
    }

    /// Goes back to the start for a second pass, which reports no comment again.
    pub fn rewind(&mut self) {
        (self.at, self.comments, self.is_rewound) = (0, 0..0, true);
    }

    /// Runs `scan` on the code of a substitution, and then goes on where it was.
    pub fn scan_nested(
        &mut self,
        code: Range<usize>,
        scan: impl FnOnce(&mut Self) -> Result<(), Fault>,
    ) -> Result<(), Fault> {
        if self.depth == MAX_DEPTH {
            return Err(nests_too_deep(code.start));
        }
        let outer = (self.text, self.at, self.depth);
        (self.text, self.at, self.depth) = (&self.text[..code.end], code.start, self.depth + 1);
        let outcome = scan(self);
        (self.text, self.at, self.depth) = outer;
        outcome
    }
}

/// What ends the text that stands for itself in one language, after `"` and after `'`.
struct PlainText {
    double: Stops,
    single: Stops,
}

thread_local! {
    /// By language, since asking a grammar takes longer than scanning a small file.
    static PLAIN_TEXTS: RefCell<Vec<(&'static str, Rc<PlainText>)>> = RefCell::default();
}

impl PlainText {
    fn of(preferences: &Preferences) -> Rc<Self> {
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

    /// The body of the piece at `start`, if it is just text between two quotes. Most are, and they
    /// need no grammar.
    #[inline]
    fn body(&self, text: &[u8], start: usize) -> Option<Range<usize>> {
        let quote = text[start];
        let end = match quote {
            b'"' => self.double.find(text, start + 1)?,
            b'\'' => self.single.find(text, start + 1)?,
            _ => return None,
        };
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

pub(super) fn nests_too_deep(at: usize) -> Fault {
    Fault::syntax(at..at, format!("substitutions nest more than {MAX_DEPTH} deep here"))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::lang::{Language, language, languages};
    use crate::syntax::source::SourceSyntax;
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
