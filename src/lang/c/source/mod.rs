//! The literals of C and C++ sources.

mod body;
mod context;
mod escapes;
mod lexer;
mod lines;
mod macros;
mod spelling;
mod splices;
mod words;

use body::{Part, parts};
use context::{Piece, Width, free_pieces};
use escapes::Escapes;
use lexer::{Kind, Lexer};
use lines::LineBreaker;
use spelling::Speller;
use words::Words;

use crate::engine::{Fault, Unit};
use crate::error::Error;
use crate::kernel::{find_hidden, is_hidden};
use crate::pipeline::find_language;
use crate::rewrite::{Formatter, Literal, Preferences, Proposal, Rewriter, Scan};

pub(crate) const C_FORMATTER: Formatter = Formatter {
    language: "c",
    extensions: &["c", "h"],
    rewriter: |preferences| rewriter("c", preferences),
};

pub(crate) const CPP_FORMATTER: Formatter = Formatter {
    language: "cpp",
    extensions: &[
        "cc", "cpp", "cxx", "c++", "C", "cppm", "ixx", "hh", "hpp", "hxx", "h++", "H", "inl",
        "ipp", "tcc", "tpp",
    ],
    rewriter: |preferences| rewriter("cpp", preferences),
};

const STYLES: [&str; 2] = ["multiline", "hex"];

struct C {
    escapes: Escapes,
    preferences: Preferences,
}

fn rewriter(language: &str, preferences: &Preferences) -> Result<Box<dyn Rewriter>, Error> {
    let mut styles = preferences.target.iter().flat_map(|target| &target.styles);
    if let Some(style) = styles.find(|style| !STYLES.contains(style)) {
        return Err(Error::usage(format!("fmt can't give C and C++ sources the style `{style}`"))
            .with_help(format!("it knows {}", STYLES.join(" and "))));
    }
    Ok(Box::new(C {
        escapes: Escapes::new(find_language(language)?)?,
        preferences: preferences.clone(),
    }))
}

impl Rewriter for C {
    fn propose(&self, source: &[u8]) -> Result<Proposal, Fault> {
        let mut proposal = Proposal::default();
        let is_plainly_clean = matches!(self.has_candidate(Lexer::skimming(source)), Ok(false));
        if is_plainly_clean || !self.has_candidate(Lexer::new(source))? {
            return Ok(proposal);
        }
        let mut breaker = self.preferences.has("multiline").then(|| LineBreaker::new(source));
        let mut speller =
            self.speller(source).map_err(|error| Fault::syntax(0..0, error.headline()))?;
        for piece in free_pieces(&Words::of(source)?) {
            if breaker.is_none() && !self.might_change(&source[piece.span.clone()]) {
                continue;
            }
            if piece.prefix.is_raw {
                proposal.warnings.extend(hidden_in_raw(source, &piece));
                continue;
            }
            let parts: Vec<_> = parts(source, piece.body(), &self.escapes).collect();
            let mut changes = speller.changes(&piece, &parts)?;
            changes.retain(|change| change.alters(source));
            if let Some(breaker) = &mut breaker {
                breaker.add(&piece, &parts, &mut changes);
            }
            proposal.changes.append(&mut changes);
        }
        Ok(proposal)
    }

    fn scan(&self, source: &[u8]) -> Result<Scan, Fault> {
        let words = Words::of(source)?;
        let mut pieces = free_pieces(&words);
        pieces.retain(|piece| !piece.prefix.is_raw);
        let continues = |left: &Piece, right: &Piece| {
            let gap = source[left.span.end..right.span.start].trim_ascii_start();
            gap == right.prefix.encoding.as_bytes()
        };
        let literals = pieces.chunk_by(continues).map(|run| literal(source, run, &self.escapes));
        Ok(Scan { literals: literals.collect(), comments: words.comments })
    }
}

impl C {
    /// Whether any string might change. Most files have none, and need no closer look.
    fn has_candidate(&self, mut lexer: Lexer) -> Result<bool, Fault> {
        while let Some(token) = lexer.next()? {
            if matches!(token.kind, Kind::String(_))
                && lexer.is_in_program()
                && self.might_change(&lexer.source[token.span])
            {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn might_change(&self, string: &[u8]) -> bool {
        let Preferences { target, ascii, .. } = &self.preferences;
        let is_suspect = |pair: &[u8; 2]| match pair {
            [b'?', b'?'] => true,
            [b'\\', _] => target.is_some(),
            [byte, _] => byte.is_ascii_control(),
        };
        string.array_windows().any(is_suspect)
            || !string.is_ascii() && (*ascii || find_hidden(string).is_some())
    }

    fn speller<'a>(&'a self, source: &'a [u8]) -> Result<Speller<'a>, Error> {
        let styled_encoder = match self.preferences.target.as_ref().map(|target| &target.styles[..])
        {
            // A layout leaves escapes as they are.
            None | Some(["multiline"]) => None,
            Some([]) => Some(self.escapes.encoder(&[])?),
            Some(_) => Some(self.escapes.encoder(&["hex"])?),
        };
        Ok(Speller {
            source,
            ascii: self.preferences.ascii,
            escapes: &self.escapes,
            styled_encoder,
        })
    }
}

/// The literal that a `run` of adjacent pieces makes.
fn literal(source: &[u8], run: &[Piece], escapes: &Escapes) -> Literal {
    let mut literal = Literal::open(run[0].span.start);
    let mut prefix = run[0].prefix;
    for piece in run {
        if std::mem::replace(&mut prefix, piece.prefix) != piece.prefix {
            literal.substitution(piece.prefix.encoding);
        }
        for (span, part) in parts(source, piece.body(), escapes) {
            match (part, piece.width) {
                (Part::Plain | Part::Raw(_), _) => literal.text(&source[span]),
                (Part::Named(text), _) => literal.text(&text),
                (Part::Byte(byte @ 0x80..), Width::Wide) => {
                    literal.text(char::from(byte).encode_utf8(&mut [0; 2]).as_bytes());
                }
                (Part::Byte(byte @ 0x80..), Width::Unknown) => literal.substitution([byte]),
                (Part::Byte(byte), _) => literal.text(&[byte]),
                (Part::Foreign, _) => literal.substitution(&source[span]),
                (Part::Splice, _) => {}
            }
        }
    }
    literal.close(run[run.len() - 1].span.end)
}

/// A raw string has no escapes, so all that can be done is to point at what hides in it.
fn hidden_in_raw(source: &[u8], piece: &Piece) -> Option<Fault> {
    let text = str::from_utf8(&source[piece.span.clone()]).ok()?;
    let hides = |character: char| is_hidden(character) && !"\t\n\r".contains(character);
    let (offset, character) = text.char_indices().find(|&(_, character)| hides(character))?;
    let at = piece.span.start + offset;
    let message = format!("{} hides in a raw string, which has no escapes", Unit::Char(character));
    let warning = Fault::unrepresentable(at..at + character.len_utf8(), message);
    Some(warning.with_help("write it in an ordinary literal next to the raw one"))
}
