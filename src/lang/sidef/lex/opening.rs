//! How a string starts.

use crate::engine::{Cursor, Fault, Stop};
use crate::lang::sidef::syntax::{
    Delimiters, HereDocument, Quotes, ReadChars, is_line_break, is_word,
};
use crate::lang::sidef::unicode;

#[derive(Debug)]
pub(crate) enum Opening {
    Quotes(Quotes),
    /// The colon of `:word`.
    Word,
    HereDocument(HereDocument),
}

impl Opening {
    /// That of the string that `text` starts with. It may be all there is.
    pub fn of(text: &[u8]) -> Option<Self> {
        if text.starts_with(b":") {
            return Some(Self::Word);
        }
        Self::eat(&mut Cursor::whole(text)).ok()?
    }

    /// Moves past the start of a string, if one is next and an operand is expected.
    pub fn eat(input: &mut Cursor) -> Result<Option<Self>, Stop> {
        let mut after = *input;
        let opening = match after.next_char()? {
            Some('%') => percent(&mut after)?.map(Self::Quotes),
            Some(':') => after.peek_char()?.is_some_and(is_word).then_some(Self::Word),
            Some('<') if after.eat("<")? => Some(Self::HereDocument(here_document(&mut after)?)),
            Some(first) => Quotes::opened_by_mark(first).map(Self::Quotes),
            None => None,
        };
        if opening.is_some() {
            *input = after;
        }
        Ok(opening)
    }
}

impl Quotes {
    /// The form that a quotation mark opens, which it does wherever it stands.
    pub fn opened_by_mark(mark: char) -> Option<Self> {
        let raw = match mark {
            '"' | '“' | '„' | '”' => false,
            '\'' | '‘' | '‚' | '’' => true,
            _ => return None,
        };
        Some(Self { prefix: "", delimiters: Delimiters::opened_by(mark), raw })
    }
}

/// Takes a run of word characters, which may be empty.
pub(crate) fn eat_name<'a>(input: &mut Cursor<'a>) -> Result<&'a str, Stop> {
    let start = input.offset();
    input.skip_all(is_word)?;
    Ok(str::from_utf8(input.since(start)).unwrap_or_default())
}

/// Takes the characters of a `:word`.
pub(crate) fn eat_word<'a>(input: &mut Cursor<'a>) -> Result<&'a str, Stop> {
    let start = input.offset();
    let word = eat_name(input)?;
    if !word.chars().all(unicode::is_known) {
        let message = "whether this is one word depends on the Unicode version of Sidef's Perl";
        return Err(Fault::syntax(input.span_from(start), message).with_help("quote it").into());
    }
    Ok(word)
}

/// Takes the opening delimiter that follows `%` and its letters.
pub(super) fn eat_delimiter(input: &mut Cursor) -> Result<Delimiters, Stop> {
    let start = input.offset();
    match input.next_char()? {
        Some(open) if Delimiters::can_open(open) => Ok(Delimiters::opened_by(open)),
        _ => Err(Fault::syntax(input.span_from(start), "expected a delimiter")
            .with_help("use a bracket or a symbol other than `\\`, with no space before it")
            .into()),
    }
}

fn percent(input: &mut Cursor) -> Result<Option<Quotes>, Stop> {
    let (prefix, raw) = match eat_name(input)? {
        "" => ("%", false),
        "Q" => ("%Q", false),
        "q" => ("%q", true),
        _ => return Ok(None),
    };
    Ok(Some(Quotes { prefix, delimiters: eat_delimiter(input)?, raw }))
}

fn here_document(input: &mut Cursor) -> Result<HereDocument, Stop> {
    let indented = input.eat("-")?;
    let start = input.offset();
    let quote = input.next_if(|mark| matches!(mark, '\'' | '"' | '„'))?;
    let name = match quote {
        Some(quote) => quoted_name(input, Delimiters::opened_by(quote))?,
        None => Some(eat_name(input)?).filter(|name| !name.is_empty()),
    };
    let Some(name) = name.filter(|name| !name.starts_with(char::is_whitespace)) else {
        let fault = Fault::syntax(start..start + 1, "expected a plain name for the here-document");
        return Err(fault.with_help("put letters, digits or underscores right after `<<`").into());
    };
    Ok(HereDocument { name: name.to_owned(), raw: quote == Some('\''), indented })
}

/// Sidef takes the name as a regular expression, so only one that means itself will do.
fn quoted_name<'a>(input: &mut Cursor<'a>, quotes: Delimiters) -> Result<Option<&'a str>, Stop> {
    let start = input.offset();
    input.skip_all(|character| {
        let is_special = r"\^$.|?*+()[]{}".contains(character);
        !(is_special || is_line_break(character) || quotes.contains(character))
    })?;
    let name = str::from_utf8(input.since(start)).ok();
    Ok(input.next_if(|character| character == quotes.close)?.and(name))
}
