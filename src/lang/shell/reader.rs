//! Reads one word, in any mixture of quotes and backslashes.

use std::sync::{Arc, LazyLock};

use super::expansion::Expansion;
use super::{CONTINUATION, Quotes, Shell, dollar_quotes, nul_in_word};
use crate::engine::{Cursor, Fault, Grammar, Role, Stop};
use crate::expr::{Failure, Substitutions};
use crate::kernel::Contraction;
use crate::syntax::{Extent, Request};

/// What ends a word, other than white space.
const OPERATORS: &[u8] = b"|&;<>()";
/// What else may mean something outside quotes.
const ACTIVE: &[u8] = b"\0'\"\\$`*?[]~{},.";

pub(super) struct Reader {
    shell: Shell,
    substitutions: Arc<Substitutions>,
    /// The quotes around a body; none for a whole word.
    enclosure: Option<Quotes>,
    state: State,
    pending: Pending,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum State {
    Before,
    Unquoted,
    In(Quotes),
    After,
}

/// The unquoted beginnings in this word that a closing bracket would turn into an expansion.
#[derive(Default)]
struct Pending {
    bracket: bool,
    brace: bool,
    /// A `,` or `..` after the brace.
    alternatives: bool,
}

impl Reader {
    pub fn new(shell: Shell, request: &Request) -> Self {
        let enclosure = (request.extent == Extent::Body).then(|| Quotes::of(shell, request));
        let (substitutions, pending) = (Arc::clone(&request.substitutions), Pending::default());
        let state = enclosure.map_or(State::Before, State::In);
        Self { shell, substitutions, enclosure, state, pending }
    }

    fn before(&self, input: &mut Cursor, out: &mut Vec<u8>) -> Result<State, Stop> {
        if input.skip_some(|byte| byte.is_ascii_whitespace()) || input.eat(CONTINUATION)? {
            return Ok(State::Before);
        }
        match input.peek()? {
            Some(b'#') => return Err(Fault::no_literal(input.offset(), "'text'").into()),
            Some(b'~') => self.expand_byte(HOME, input, out)?,
            _ => {}
        }
        Ok(State::Unquoted)
    }

    fn unquoted(&mut self, input: &mut Cursor, out: &mut Vec<u8>) -> Result<State, Stop> {
        let start = input.offset();
        if let Some(quotes) = self.open_quotes(input)? {
            return Ok(State::In(quotes));
        }
        if input.eat(CONTINUATION)? || self.expand(input, out)? {
            return Ok(State::Unquoted);
        }
        match input.rest()[0] {
            byte if byte.is_ascii_whitespace() => return Ok(State::After),
            b'\\' if input.peek_at(1)?.is_none() => return Err(final_backslash(start).into()),
            b'\\' => {
                input.advance(1);
                copy_byte(input, out)?;
            }
            byte if OPERATORS.contains(&byte) => {
                let fault = Fault::syntax(start..start + 1, "this operator would end the word");
                return Err(fault.with_help("give one word alone, with this in quotes").into());
            }
            byte => match self.completed_expansion(byte, input.previous()) {
                Some(reason) => self.expand_byte(reason, input, out)?,
                None => copy_byte(input, out)?,
            },
        }
        Ok(State::Unquoted)
    }

    fn open_quotes(&self, input: &mut Cursor) -> Result<Option<Quotes>, Stop> {
        let mut ahead = *input;
        let has_dollar = ahead.eat("$")?;
        while has_dollar && ahead.eat(CONTINUATION)? {}
        let quotes = match ahead.next_byte()? {
            Some(b'\'') if has_dollar && self.shell == Shell::Posix => {
                let fault =
                    Fault::syntax(ahead.span_from(input.offset()), "not every sh knows $'…'");
                return Err(fault.with_help("read it with --from bash").into());
            }
            Some(b'\'') if has_dollar => Quotes::Dollar,
            Some(b'\'') => Quotes::Single,
            Some(b'"') if !has_dollar => Quotes::Double,
            _ => return Ok(None),
        };
        *input = ahead;
        Ok(Some(quotes))
    }

    /// Notes an unquoted `byte`, and says why the word has no fixed value if that is now so.
    fn completed_expansion(&mut self, byte: u8, previous: Option<u8>) -> Option<&'static str> {
        // An LF can only be the end of a continuation, which hides what came before it.
        let follows =
            |bytes: &[u8]| previous.is_some_and(|byte| byte == b'\n' || bytes.contains(&byte));
        match byte {
            b'*' | b'?' => return Some(PATTERN),
            b']' if self.pending.bracket => return Some(PATTERN),
            b'}' if self.pending.alternatives => return Some("bash makes several words of it"),
            b'~' if follows(b"=:") => return Some(HOME),
            b'[' => self.pending.bracket = true,
            b'{' => self.pending.brace = self.shell == Shell::Bash,
            b',' => self.pending.alternatives = self.pending.brace,
            b'.' if follows(b".") => self.pending.alternatives = self.pending.brace,
            _ => {}
        }
        None
    }

    fn quoted(&self, quotes: Quotes, input: &mut Cursor, out: &mut Vec<u8>) -> Result<State, Stop> {
        if input.starts_with("\\")? && input.peek_at(1)?.is_none() {
            return Err(final_backslash(input.offset()).into());
        }
        if input.eat(quotes.closer())? {
            if self.enclosure.is_none() {
                return Ok(State::Unquoted);
            }
            read_excursion(quotes, input, out)?;
            return Ok(State::In(quotes));
        }
        match quotes {
            Quotes::Dollar if input.starts_with("\\")? => dollar_quotes::read_escape(input, out)?,
            Quotes::Double if input.eat(CONTINUATION)? || self.expand(input, out)? => {}
            _ => copy_byte(input, out)?,
        }
        Ok(State::In(quotes))
    }

    /// Reads the expansion that comes next, and says whether there was one.
    fn expand(&self, input: &mut Cursor, out: &mut Vec<u8>) -> Result<bool, Stop> {
        let (start, is_quoted) = (input.offset(), self.state != State::Unquoted);
        let Some(expansion) = Expansion::read(input, self.shell, is_quoted)? else {
            return Ok(false);
        };
        match expansion.value(&self.substitutions, is_quoted) {
            Ok(value) => out.extend_from_slice(value.as_bytes()),
            Err(failure) => self.keep(failure, start, input, out)?,
        }
        Ok(true)
    }

    /// Reads a byte that the shell would expand, for this `reason`.
    fn expand_byte(
        &self,
        reason: &'static str,
        input: &mut Cursor,
        out: &mut Vec<u8>,
    ) -> Result<(), Fault> {
        input.advance(1);
        self.keep(Failure::unsupported(reason), input.offset() - 1, input, out)
    }

    /// Leaves what was read since `start` as it is written, if the user asked for that.
    fn keep(
        &self,
        failure: Failure,
        start: usize,
        input: &Cursor,
        out: &mut Vec<u8>,
    ) -> Result<(), Fault> {
        if !self.substitutions.keep {
            return Err(failure.at(input.span_from(start)));
        }
        out.extend_from_slice(input.since(start));
        Ok(())
    }
}

const HOME: &str = "outside quotes, it stands for a home folder";
const PATTERN: &str = "outside quotes, it matches file names";

fn final_backslash(at: usize) -> Fault {
    Fault::syntax(at..at + 1, "the input ends after a backslash")
        .with_help(r"a backslash that stands for itself is written \\")
}

fn copy_byte(input: &mut Cursor, out: &mut Vec<u8>) -> Result<(), Fault> {
    if input.rest()[0] == 0 {
        return Err(nul_in_word(input.offset()..input.offset() + 1));
    }
    input.copy_to(1, out);
    Ok(())
}

/// Reads what follows a closing quote in a body, which may leave its `quotes` only for a new line
/// or for `'` and `!`, and must open them again.
fn read_excursion(quotes: Quotes, input: &mut Cursor, out: &mut Vec<u8>) -> Result<(), Stop> {
    let start = input.offset();
    let bare_delimiter = || Fault::bare_delimiter(start - 1..start).into();
    let is_troublesome = |byte: u8| byte == b'\'' || byte == b'!';
    while input.offset() == start || !input.eat(quotes.opener())? {
        match input.next_byte()? {
            Some(b'\\') if input.eat("\n")? => {}
            Some(b'\\') if input.peek()?.is_some_and(is_troublesome) => input.copy_to(1, out),
            Some(quote @ (b'\'' | b'"')) => {
                let text = input.take_while(|byte| byte != quote && is_troublesome(byte))?;
                if text.is_empty() || !input.eat([quote])? {
                    return Err(bare_delimiter());
                }
                out.extend_from_slice(text);
            }
            _ => return Err(bare_delimiter()),
        }
    }
    Ok(())
}

fn table<S: AsRef<[u8]>>(
    special: impl Fn(u8) -> bool,
    escapes: impl IntoIterator<Item = (S, u8)>,
) -> Arc<Contraction> {
    Arc::new(Contraction::new(|byte| byte == 0 || special(byte), escapes))
}

fn ends_plain_text(byte: u8) -> bool {
    byte.is_ascii_whitespace() || OPERATORS.contains(&byte) || ACTIVE.contains(&byte)
}

impl Grammar for Reader {
    fn shortcuts(&self) -> Option<&Arc<Contraction>> {
        type Table = LazyLock<Arc<Contraction>>;
        static UNQUOTED: Table = Table::new(|| table::<&str>(ends_plain_text, []));
        static SINGLE: Table = Table::new(|| table(|_| false, Quotes::Single.escapes().to_vec()));
        static DOUBLE: Table =
            Table::new(|| table(|byte| b"$`".contains(&byte), Quotes::Double.escapes().to_vec()));
        static DOLLAR: Table =
            Table::new(|| table(|byte| byte == b'\'', dollar_quotes::letter_escapes()));
        match self.state {
            State::Before | State::After => None,
            State::Unquoted => Some(&UNQUOTED),
            State::In(Quotes::Single) => Some(&SINGLE),
            State::In(Quotes::Double) => Some(&DOUBLE),
            State::In(Quotes::Dollar) => Some(&DOLLAR),
        }
    }

    fn step(&mut self, input: &mut Cursor, out: &mut Vec<u8>) -> Result<Role, Stop> {
        let (start, written, before) = (input.offset(), out.len(), self.state);
        self.state = match self.state {
            State::Before => self.before(input, out)?,
            State::Unquoted => self.unquoted(input, out)?,
            State::In(quotes) => self.quoted(quotes, input, out)?,
            State::After if input.skip_some(|byte| byte.is_ascii_whitespace()) => State::After,
            State::After if input.eat(CONTINUATION)? => State::After,
            State::After => return Err(Fault::text_after_literal(input.offset()).into()),
        };
        let is_inside = |state| matches!(state, State::In(_));
        let sides = [before, self.state].map(is_inside);
        Ok(Role::of_step(sides, input.since(start), &out[written..]))
    }

    fn finish(&mut self, end: usize, _out: &mut Vec<u8>) -> Result<(), Fault> {
        self.pending = Pending::default();
        match std::mem::replace(&mut self.state, self.enclosure.map_or(State::Before, State::In)) {
            State::Before => Err(Fault::no_literal(end, "'text'")),
            State::In(quotes) if self.enclosure.is_none() => {
                Err(Fault::unterminated(end, quotes.closer()))
            }
            _ => Ok(()),
        }
    }
}
