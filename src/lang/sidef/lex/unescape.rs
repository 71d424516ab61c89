//! Sidef's second pass over a literal: escapes and substitutions.

use super::body::{Body, Enclosure, Nesting};
use super::case::Case;
use super::{Scanner, names};
use crate::engine::{Cursor, Fault, Stop, push_char};
use crate::error::ErrorKind;
use crate::expr::Budget;
use crate::lang::sidef::syntax::LETTER_ESCAPES;
use crate::lang::sidef::unicode;

/// Sidef looks no further than this for the brace that closes `\x{` or `\o{`.
const MOST_DIGITS: usize = 61;
/// More than the longest name of a character.
const LONGEST_NAME: usize = 100;
/// How much is first looked at for the end of a substitution.
const USUAL_CODE: usize = 32;

const BY_CODE: &str = r"write the character that you mean by its code, as in \x{264}";

#[derive(Debug)]
pub(crate) enum BodyPart {
    /// A character written as itself, or a delimiter with its backslash.
    Character,
    Escape,
    /// `#{…}`.
    Substitution {
        code: Vec<u8>,
        /// Sidef applies a `\U`, `\L` or `\Q` that is in force once more, to a character outside
        /// the substitution. This is set if that may change text in a way that is not followed here.
        recases_text: bool,
    },
}

/// The last character of the value so far, substitutions aside.
#[derive(Clone, Copy, Debug, Default)]
enum LastWritten {
    #[default]
    Nothing,
    Character(char),
    Unknown,
}

/// What the second pass carries from one part to the next.
#[derive(Clone, Copy, Debug, Default)]
struct Casing {
    case: Case,
    /// A substitution with no text before it has Sidef apply this to the body's final character,
    /// before escapes are read. So `\L#{x}\E` ends in `\e`.
    case_of_final: Case,
    last: LastWritten,
    /// Where the last part ended. If the next starts later, a table read what is between.
    end: usize,
}

/// All that is needed to go on reading a body in another chunk.
#[derive(Clone, Copy, Debug)]
pub(crate) struct UnescapeState {
    pub nesting: Nesting,
    casing: Casing,
}

impl UnescapeState {
    /// Whether the next characters mean just what they would at the start.
    pub fn is_neutral(&self) -> bool {
        [self.casing.case, self.casing.case_of_final] == [Case::Unchanged; 2]
            && !(self.nesting.is_hiding || self.nesting.at_terminator)
    }
}

/// Reads a body part by part.
pub(crate) struct Unescaper<'a> {
    pub body: Body<'a>,
    casing: Casing,
}

impl<'a> Unescaper<'a> {
    pub fn new(enclosure: &'a Enclosure, input: Cursor<'a>) -> Result<Self, Stop> {
        let body = Body::new(enclosure, input)?;
        let casing = Casing { end: body.input.offset(), ..Casing::default() };
        Ok(Self { body, casing })
    }

    pub fn resume(enclosure: &'a Enclosure, input: Cursor<'a>, progress: UnescapeState) -> Self {
        let UnescapeState { nesting, mut casing } = progress;
        if casing.end != input.offset() {
            // After a backslash, a letter may have been the end of an escape.
            let may_be_escape =
                |byte: u8| byte.is_ascii_alphabetic() && input.follows(&[b'\\', byte]);
            let exact = input.previous().filter(|&byte| byte.is_ascii() && !may_be_escape(byte));
            casing.last =
                exact.map_or(LastWritten::Unknown, |byte| LastWritten::Character(byte.into()));
        }
        Self { body: Body { input, enclosure, nesting }, casing }
    }

    pub fn progress(&self) -> UnescapeState {
        let casing = Casing { end: self.body.input.offset(), ..self.casing };
        UnescapeState { nesting: self.body.nesting, casing }
    }

    /// Reads one part and appends its text to `out`; none at the end of the body.
    pub fn next(&mut self, out: &mut Vec<u8>) -> Result<Option<BodyPart>, Stop> {
        let start = self.body.input.offset();
        let Some(mut character) = self.next_char()? else { return Ok(None) };
        if self.body.enclosure.is_raw() {
            let has_escape =
                character == '\\' && matches!(self.body.enclosure, Enclosure::Quotes(_));
            push_char(character, out);
            let is_escape = has_escape && self.body.eat('\\')?;
            return Ok(Some(if is_escape { BodyPart::Escape } else { BodyPart::Character }));
        }
        let mut part = BodyPart::Character;
        while character == '\\'
            && let Some(letter) = self.next_char()?
        {
            part = BodyPart::Escape;
            match self.escape(letter, start, out)? {
                Some(read_again) => character = read_again,
                None => return Ok(Some(part)),
            }
        }
        if character == '#' && self.body.eat('{')? {
            let code = self.code(start)?;
            return Ok(Some(BodyPart::Substitution {
                code,
                recases_text: self.pass_substitution()?,
            }));
        }
        self.write(character, self.casing.case, start, out)?;
        Ok(Some(part))
    }

    fn next_char(&mut self) -> Result<Option<char>, Stop> {
        let (start, case) = (self.body.input.offset(), self.casing.case_of_final);
        match self.body.next()? {
            Some(last) if case != Case::Unchanged && self.body.peek()?.is_none() => {
                let recased = self.recase(last, case, start)?.parse();
                let message = "Sidef would change the case of this character twice";
                recased.map(Some).map_err(|_| self.fault(start, message, BY_CODE))
            }
            next => Ok(next),
        }
    }

    fn write(
        &mut self,
        character: char,
        case: Case,
        start: usize,
        out: &mut Vec<u8>,
    ) -> Result<(), Stop> {
        if case == Case::Unchanged {
            push_char(character, out);
            self.casing.last = LastWritten::Character(character);
        } else {
            let recased = self.recase(character, case, start)?;
            out.extend(recased.bytes());
            self.casing.last = recased.parse().map_or(LastWritten::Unknown, LastWritten::Character);
        }
        Ok(())
    }

    fn recase(&self, character: char, case: Case, start: usize) -> Result<String, Stop> {
        let recased = case.apply(character);
        let is_known = recased.chars().chain([character]).all(unicode::is_known);
        if case != Case::Quoted && !is_known && case.changes(character) {
            let message =
                "the case of this character depends on the Unicode version of Sidef's Perl";
            return Err(self.fault(start, message, BY_CODE));
        }
        Ok(recased)
    }

    /// Takes the character after `\c`, and returns the control that it names.
    fn control(&mut self, start: usize) -> Result<Option<char>, Stop> {
        let Some(name) = self.next_char()? else { return Ok(None) };
        let capital = self.recase(name, Case::Upper, start)?.chars().next();
        Ok(capital.and_then(|capital| char::from_u32((u32::from(capital) + 64) % 128)))
    }

    /// Writes the escape that `letter` names, or returns the character that Sidef puts in its
    /// place and reads again.
    fn escape(
        &mut self,
        letter: char,
        start: usize,
        out: &mut Vec<u8>,
    ) -> Result<Option<char>, Stop> {
        let in_force = self.casing.case;
        let (character, case) = match letter {
            'E' | 'L' | 'Q' | 'U' => {
                self.casing.case = Case::named(letter);
                return Ok(None);
            }
            'N' if self.body.eat('{')? => return self.named(start).map(Some),
            'o' if self.body.eat('{')? => return self.braced_octal(start).map(Some),
            'l' | 'u' => (self.next_char()?, Case::named(letter)),
            'c' => (self.control(start)?, in_force),
            'x' => match self.hexadecimal(start)? {
                None => (Some(letter), in_force),
                found => (found, Case::Unchanged),
            },
            '0'..='7' => (self.octal(letter)?, in_force),
            _ => {
                let known = LETTER_ESCAPES.iter().find(|(known, _)| *known == letter);
                (Some(known.map_or(letter, |&(_, value)| value)), in_force)
            }
        };
        if let Some(character) = character {
            self.write(character, case, start, out)?;
        }
        Ok(None)
    }

    /// Two digits, or three if the first is 0.
    fn octal(&mut self, first: char) -> Result<Option<char>, Stop> {
        let (rest, count) = self.digits(8, if first == '0' { 2 } else { 1 })?;
        Ok(first.to_digit(8).and_then(|first| char::from_u32(first * 8_u32.pow(count) + rest)))
    }

    fn braced_octal(&mut self, start: usize) -> Result<char, Stop> {
        let (number, _) = self.digits(8, MOST_DIGITS)?;
        if !self.body.eat('}')? {
            return Err(self.fault(start, "expected octal digits and `}`", r"write \o{101} for A"));
        }
        self.code_point(number, start)
    }

    /// None if no number follows, which makes the escape an `x`.
    fn hexadecimal(&mut self, start: usize) -> Result<Option<char>, Stop> {
        let before = self.body;
        let is_braced = self.body.eat('{')?;
        let (number, count) = self.digits(16, if is_braced { MOST_DIGITS } else { 2 })?;
        let is_wide_digit = |next| matches!(next, '０'..='９' | 'Ａ'..='Ｆ' | 'ａ'..='ｆ');
        if (is_braced || count < 2) && self.body.next_if(is_wide_digit)?.is_some() {
            return Err(self.fault(start, "a full-width digit in an escape", "use ASCII digits"));
        }
        if count == 0 || (is_braced && !self.body.eat('}')?) {
            self.body = before;
            return Ok(None);
        }
        self.code_point(number, start).map(Some)
    }

    /// Takes up to `limit` digits, and returns their value (saturating) and their number.
    fn digits(&mut self, radix: u32, limit: usize) -> Result<(u32, u32), Stop> {
        let (mut number, mut count) = (0_u32, 0);
        for _ in 0..limit {
            let next = self.body.next_if(|next| next.is_digit(radix))?;
            let Some(digit) = next.and_then(|next| next.to_digit(radix)) else { break };
            (number, count) = (number.saturating_mul(radix).saturating_add(digit), count + 1);
        }
        Ok((number, count))
    }

    fn code_point(&self, number: u32, start: usize) -> Result<char, Stop> {
        let help = "a character is at most 10FFFF, and not from D800 to DFFF";
        char::from_u32(number).ok_or_else(|| self.fault(start, "this is no character", help))
    }

    fn named(&mut self, start: usize) -> Result<char, Stop> {
        let mut name = String::new();
        while name.len() < LONGEST_NAME
            && let Some(next) = self.body.next_if(|next| !matches!(next, '}' | '\n'))?
        {
            name.push(next);
        }
        let found = if self.body.eat('}')? { names::character(&name) } else { None };
        let help =
            r"give a name of Unicode 14 in capitals, as in \N{BLACK STAR}, or a code, as \x{2605}";
        found.ok_or_else(|| self.fault(start, "escgen knows no character of this name", help))
    }

    /// Takes the code of a substitution, and its closing brace. Only a scanner can find that brace,
    /// and it needs a copy from the first pass, so the copy doubles until it is long enough.
    fn code(&mut self, start: usize) -> Result<Vec<u8>, Stop> {
        let (mut ahead, mut code, mut wanted) = (self.body, Vec::new(), USUAL_CODE);
        let mut budget = Budget::default();
        let length = loop {
            let paid = budget.spend_steps(code.len());
            paid.map_err(|failure| failure.at(self.body.input.span_from(start)))?;
            let is_whole = fill(&mut ahead, &mut code, wanted);
            let window = Cursor::new(&code, 0, None, matches!(is_whole, Ok(true)));
            match Scanner::code_length(window, &mut budget) {
                Ok(length) => break length,
                Err(Stop::NeedMore) => wanted = is_whole.map(|_| 2 * wanted)?,
                Err(Stop::Fault(fault)) => {
                    let message = format!("in this substitution, {}", fault.message);
                    let help = r"escape the literal's own delimiters in it, or write \#{ for text";
                    let fault = Fault::new(fault.kind, self.body.input.span_from(start), message);
                    let is_limit = fault.kind == ErrorKind::Limit;
                    return Err(if is_limit { fault } else { fault.with_help(help) }.into());
                }
            }
        };
        code.clear();
        fill(&mut self.body, &mut code, length)?;
        self.body.eat('}')?;
        Ok(code)
    }

    /// Says whether the substitution just read `recases_text`: the character before it, or if there
    /// is none, the final one of the body.
    fn pass_substitution(&mut self) -> Result<bool, Stop> {
        let mut rest = self.body;
        Ok(match (self.casing.case, self.casing.last) {
            (Case::Unchanged, _) => false,
            (case, LastWritten::Character(last)) => case.changes(last),
            (_, LastWritten::Unknown) => true,
            (Case::Quoted, LastWritten::Nothing) => {
                (rest.eat('\\')? && !rest.eat('E')?) || rest.peek()?.is_some()
            }
            (case, LastWritten::Nothing) => {
                let earlier = std::mem::replace(&mut self.casing.case_of_final, case);
                earlier != case && earlier != Case::Unchanged
            }
        })
    }

    fn fault(&self, start: usize, message: &'static str, help: &'static str) -> Stop {
        Fault::syntax(self.body.input.span_from(start), message).with_help(help).into()
    }
}

/// Appends characters until `text` has `length` bytes, and says whether the body ended first.
fn fill(body: &mut Body, text: &mut Vec<u8>, length: usize) -> Result<bool, Stop> {
    while text.len() < length {
        let Some(next) = body.next()? else { return Ok(true) };
        push_char(next, text);
    }
    Ok(false)
}
