//! Finds the strings and comments in code, or gives up where it can't be sure of them.

use std::collections::VecDeque;
use std::ops::Range;

use super::body::{Enclosure, skip_body, skip_delimited};
use super::context::{Context, FormsAllowed};
use super::opening::{Opening, eat_delimiter, eat_name};
use super::space::Space;
use crate::engine::{Cursor, Fault, Stop, is_continuation};
use crate::expr::Budget;
use crate::lang::sidef::syntax::{HereDocument, Quotes, ReadChars, is_word};

/// What follows `%` in the literals that are not strings.
const OTHER_LITERALS: &str = "r w W i n v m f F d D p P x X b B c C g G s S O perl Perl";
const PATTERN_FLAGS: &[u8] = b"acdgilmnopsux";

/// A comment or a string.
#[cfg_attr(not(feature = "format"), expect(dead_code, reason = "only fmt looks inside"))]
pub(crate) struct Token {
    /// That of a here-document goes on to the line break after its terminator.
    pub span: Range<usize>,
    /// What stands between the opening of a here-document and the line break before its lines.
    pub intervening: Range<usize>,
    /// The forms that a string could have in its place. A comment has none.
    pub forms_allowed: Option<FormsAllowed>,
}

pub(crate) struct Scanner<'a> {
    input: Cursor<'a>,
    context: Context,
    /// The here-documents whose lines are still to come, with the spans of their openings.
    documents: VecDeque<(HereDocument, Range<usize>, FormsAllowed)>,
    /// Where the line break that was just passed has its last character.
    line_break: Option<usize>,
    is_substitution: bool,
}

impl<'a> Scanner<'a> {
    /// The `code` is a file, or what stands between `#{` and `}`.
    pub fn new(code: Cursor<'a>, is_substitution: bool) -> Self {
        let (context, documents) = (Context::default(), VecDeque::new());
        Self { input: code, context, documents, line_break: None, is_substitution }
    }

    /// The length of the `code` up to the brace that closes its substitution.
    pub(super) fn code_length(code: Cursor<'a>, budget: &mut Budget) -> Result<usize, Stop> {
        let mut scanner = Self::new(code, true);
        scanner.context.enter('}', false)?;
        while scanner.context.closer().is_some() {
            if scanner.input.peek()?.is_none() {
                return Err(Fault::syntax(0..0, "the literal ends before the closing `}`").into());
            }
            budget.scan_token().map_err(|failure| failure.at(0..0))?;
            scanner.step()?;
        }
        Ok(scanner.input.offset() - 1)
    }

    /// Calls `visit` with each string and comment, in the order of their starts.
    #[cfg(feature = "format")]
    pub fn for_each_token(
        mut self,
        mut visit: impl FnMut(Token) -> Result<(), Fault>,
    ) -> Result<(), Fault> {
        // A here-document is complete only after the tokens on the rest of its line.
        let mut waiting = Vec::new();
        while !self.input.rest().is_empty() {
            waiting.extend(self.step().map_err(Stop::in_whole_text)?);
            if self.documents.is_empty() && !waiting.is_empty() {
                waiting.sort_by_key(|token| token.span.start);
                waiting.drain(..).try_for_each(&mut visit)?;
            }
        }
        let end = self.input.offset();
        match (self.documents.front(), self.context.closer()) {
            (Some((_, opening, _)), _) => {
                Err(Fault::syntax(opening.clone(), "no lines follow this"))
            }
            (None, Some(closer)) => {
                Err(Fault::syntax(end..end, format!("a `{closer}` is missing")))
            }
            (None, None) => Ok(()),
        }
    }

    fn step(&mut self) -> Result<Option<Token>, Stop> {
        let start = self.input.offset();
        if let Some(line_break) = self.line_break
            && let Some((document, opening, allowed)) = self.documents.pop_front()
        {
            let enclosure = Enclosure::of_lines(document, self.input)?;
            skip_body(&mut self.input, &enclosure).map_err(|stop| placed(stop, opening.clone()))?;
            self.line_break = self.last_character(start);
            let (span, intervening) =
                (self.input.span_from(opening.start), opening.end..line_break);
            return Ok(Some(Token { span, intervening, forms_allowed: Some(allowed) }));
        }
        let at_start = |stop| placed(stop, start..start + 1);
        let space = Space::eat(&mut self.input).map_err(at_start)?;
        self.line_break = self.last_character(start).filter(|_| space == Some(Space::LineBreak));
        let Some(space) = space else { return self.token(start).map_err(at_start) };
        self.context.pass_space(space, start, &self.input);
        Ok(matches!(space, Space::Comment { .. }).then(|| self.token_from(start, None)))
    }

    /// The offset of the last character that was passed since the offset `start`.
    fn last_character(&self, start: usize) -> Option<usize> {
        Some(start + self.input.since(start).iter().rposition(|&byte| !is_continuation(byte))?)
    }

    fn token_from(&self, start: usize, forms_allowed: Option<FormsAllowed>) -> Token {
        Token { span: self.input.span_from(start), intervening: 0..0, forms_allowed }
    }

    fn token(&mut self, start: usize) -> Result<Option<Token>, Stop> {
        let Some(first) = self.input.peek_char()? else { return Ok(None) };
        if !self.context.can_tell(first) {
            return Err(unclear("can't tell whether this starts a literal"));
        }
        if self.context.eat_loop_variables(&mut self.input)? {
            return Ok(None);
        }
        if (self.context.expects_operand() || Quotes::opened_by_mark(first).is_some())
            && let Some(opening) = Opening::eat(&mut self.input)?
        {
            return self.string(opening, start);
        }
        if is_word(first) {
            self.context.eat_name(&mut self.input)?;
        } else if !self.context.eat_symbol(first, &mut self.input)? {
            self.other_literal(start)?;
        }
        Ok(None)
    }

    fn string(&mut self, opening: Opening, start: usize) -> Result<Option<Token>, Stop> {
        let owns_next_line = !self.is_substitution && self.documents.is_empty();
        let allowed = self.context.forms_allowed();
        let allowed = if owns_next_line { allowed } else { allowed.min(FormsAllowed::Word) };
        self.context.pass_literal();
        match opening {
            Opening::Quotes(quotes) => {
                skip_delimited(&mut self.input, quotes.delimiters)?;
                if !self.documents.is_empty() && self.holds(start, "#{") {
                    self.check_lines(start)?;
                }
                Ok(Some(self.token_from(start, Some(allowed))))
            }
            Opening::Word => {
                eat_name(&mut self.input)?;
                Ok((allowed >= FormsAllowed::Word).then(|| self.token_from(start, Some(allowed))))
            }
            Opening::HereDocument(_) if self.is_substitution => {
                Err(unclear("a here-document opens inside it"))
            }
            Opening::HereDocument(document) => {
                self.documents.push_back((document, self.input.span_from(start), allowed));
                Ok(None)
            }
        }
    }

    /// Passes over a regular expression, a list of words, a command or the like.
    fn other_literal(&mut self, start: usize) -> Result<(), Stop> {
        let kind = if self.input.eat("%")? { eat_name(&mut self.input)? } else { "" };
        if !kind.is_empty() && !OTHER_LITERALS.split(' ').any(|known| known == kind) {
            return Err(unclear("this starts no kind of literal"));
        }
        let delimiters = eat_delimiter(&mut self.input)?;
        skip_delimited(&mut self.input, delimiters)?;
        self.context.pass_literal();
        if kind == "r" || (kind.is_empty() && delimiters.open == '/') {
            self.input.take_while(|flag| PATTERN_FLAGS.contains(&flag))?;
        } else if self.holds(start, "#{") && self.holds(start + 1, "<<") {
            return Err(unclear("a here-document may open inside this"));
        }
        self.check_lines(start)
    }

    /// A here-document's lines start at the next line break that Sidef takes as space, which it
    /// does in a substitution or a list of words too.
    fn check_lines(&self, start: usize) -> Result<(), Stop> {
        if !self.documents.is_empty() && self.holds(start, "\n") {
            return Err(unclear("the lines of a here-document may start inside this"));
        }
        Ok(())
    }

    fn holds(&self, start: usize, text: &str) -> bool {
        memchr::memmem::find(self.input.since(start), text.as_bytes()).is_some()
    }
}

/// The fault for code that may mean two things. [`placed`] fills in its span.
fn unclear(message: &'static str) -> Stop {
    Fault::syntax(0..0, message).into()
}

/// Points a fault at the token that it is in.
fn placed(mut stop: Stop, span: Range<usize>) -> Stop {
    if let Stop::Fault(fault) = &mut stop {
        fault.span = span;
    }
    stop
}
