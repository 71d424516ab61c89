//! What Sidef's parser expects next, followed through the names and symbols of code.

use std::mem;

use super::opening::eat_name;
use super::operators::eat_operator;
use super::space::Space;
use super::too_deep;
use crate::engine::{Cursor, Fault, Stop};
use crate::expr::Budget;
use crate::lang::sidef::syntax::{Delimiters, ReadChars, is_blank, is_word};

/// What starts a literal where an operand is expected, and is an operator elsewhere.
const LITERAL_OR_OPERATOR: &str = "/%<«:`";
/// What follows `$` in the names of Perl's variables.
const SPECIAL_VARIABLES: &str = ".?$|!\"\\@%~/&'`:][;,)(<>";

/// Which forms of string Sidef would take at some place. Each level includes those before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum FormsAllowed {
    QuotationMarks,
    AnyDelimiter,
    Word,
    HereDocument,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Expect {
    #[default]
    Operand,
    /// After `{`: parameters between bars, or an operand.
    Block,
    /// An operand that is first on its line, or the `:` of a `? :`.
    Statement,
    /// After `for`: the loop's variables, or an operand.
    LoopVariables,
    /// After a comma in a statement with `for`: an operand, or the variables of a further loop.
    LoopItem,
    Operator,
    /// An operator, on this line or a later one.
    Continuation,
    /// The name of a method or an operator, on this line or a later one.
    Method,
    /// After `var` and the like: a name, or a list of them.
    Variables,
    /// After `struct`: its name, then a list of variables.
    Structure,
    /// After `func` and the like: its name, or its parameters.
    Signature,
    Parameters,
    /// After a name that is a keyword only in some blocks.
    Either,
}

impl Expect {
    fn after_name(self, name: &str) -> Self {
        match (self, name) {
            (Self::Method | Self::Variables, _) => Self::Operator,
            (Self::Structure, _) => Self::Variables,
            (Self::Signature, _) => Self::Parameters,
            (_, "if" | "while" | "with" | "foreach" | "given" | "return" | "goto" | "local")
            | (_, "say" | "print" | "read" | "defined" | "die" | "warn" | "eval" | "include")
            | (_, "assert" | "assert_eq" | "assert_ne")
            | (Self::Operator | Self::Continuation, "and" | "or" | "in") => Self::Operand,
            (_, "for") => Self::LoopVariables,
            (_, "var" | "global" | "del" | "has" | "const" | "define" | "static")
            | (_, "enum" | "import") => Self::Variables,
            (_, "struct") => Self::Structure,
            (_, "func" | "method" | "class" | "subset" | "module") => Self::Signature,
            (_, "when" | "case" | "take") => Self::Either,
            _ => Self::Operator,
        }
    }
}

/// The inside of a pair of brackets, or of the whole file.
#[derive(Default)]
struct Level {
    closer: Option<char>,
    /// Whether it lists variables, where `:name` declares a hash.
    declares: bool,
    /// Whether it or a level around it lists variables.
    in_declaration: bool,
    /// Whether the current statement has had a `for`.
    in_loop: bool,
    /// The number of `?` that still lack their `:`.
    conditions: usize,
}

#[derive(Default)]
pub(super) struct Context {
    expect: Expect,
    level: Level,
    outer_levels: Vec<Level>,
    budget: Budget,
    /// The offset at which the last space or comment ended.
    space_end: usize,
}

impl Context {
    pub fn expects_operand(&self) -> bool {
        use Expect::{Block, LoopItem, LoopVariables, Operand, Statement};
        matches!(self.expect, Operand | Block | Statement | LoopVariables | LoopItem)
    }

    /// The bracket that closes the innermost level.
    pub fn closer(&self) -> Option<char> {
        self.level.closer
    }

    pub fn forms_allowed(&self) -> FormsAllowed {
        let may_be_colon = self.expect == Expect::Statement && self.level.conditions > 0;
        let may_be_variable =
            self.level.declares || matches!(self.expect, Expect::LoopVariables | Expect::LoopItem);
        if !self.expects_operand() {
            FormsAllowed::QuotationMarks
        } else if may_be_colon || may_be_variable {
            FormsAllowed::AnyDelimiter
        } else if self.level.in_declaration {
            // Sidef parses a parameter's default a second time, away from the lines around it.
            FormsAllowed::Word
        } else {
            FormsAllowed::HereDocument
        }
    }

    /// Whether it is certain, at this place, if `next` starts a literal.
    pub fn can_tell(&self, next: char) -> bool {
        match self.expect {
            Expect::Either => !LITERAL_OR_OPERATOR.contains(next),
            Expect::Parameters => next == '<' || !LITERAL_OR_OPERATOR.contains(next),
            Expect::Variables => "([{".contains(next) || !Delimiters::opened_by(next).nest(),
            _ => true,
        }
    }

    pub fn pass_literal(&mut self) {
        self.expect = Expect::Operator;
    }

    /// Takes note of the `space` from the offset `start` to `input`.
    pub fn pass_space(&mut self, space: Space, start: usize, input: &Cursor) {
        use Expect::{Block, Continuation, Method, Operand, Operator, Statement};
        self.expect = match self.expect {
            // Sidef sees a division coming, skips the comment, and takes what follows as a method.
            Operator if self.space_end != start && input.since(start).starts_with(b"/") => Method,
            Operand | Block | Continuation | Method => self.expect,
            _ if space.ends_statement() => Statement,
            _ => self.expect,
        };
        self.level.in_loop &= self.expect != Statement;
        self.space_end = input.offset();
    }

    /// Moves past the variables of a `for` loop if they are next, with the `in` that may follow.
    pub fn eat_loop_variables(&mut self, input: &mut Cursor) -> Result<bool, Stop> {
        let mut ahead = *input;
        while self.expect == Expect::LoopVariables {
            ahead.next_if(|mark| mark == '*' || mark == ':')?;
            if !eat_name(&mut ahead)?.starts_with(|first: char| !first.is_ascii_digit()) {
                return Ok(false);
            }
            ahead.skip_all(is_blank)?;
            if !ahead.eat(",")? {
                let _ = ahead.eat("in")? || ahead.eat("∈")?;
                (*input, self.expect) = (ahead, Expect::Operand);
                return Ok(true);
            }
            ahead.skip_all(is_blank)?;
        }
        Ok(false)
    }

    /// Moves past a name or a run of digits, or past all the rest if the name ends the code.
    pub fn eat_name(&mut self, input: &mut Cursor) -> Result<(), Stop> {
        let is_number = !input.take_while(|digit| digit.is_ascii_digit())?.is_empty();
        let name = if is_number { "" } else { eat_name(input)? };
        let mut after = *input;
        if !is_number && after.eat("::")? && after.peek_char()?.is_some_and(is_word) {
            *input = after;
            if !matches!(self.expect, Expect::Signature | Expect::Structure) {
                self.expect = Expect::Method;
            }
            return Ok(());
        }
        after.skip_all(is_blank)?;
        let is_key = input.starts_with(":")? || after.starts_with("=>")?;
        if matches!(name, "__END__" | "__DATA__") && !is_key && self.expect != Expect::Method {
            input.advance(input.rest().len());
        }
        self.expect = if is_key { Expect::Operator } else { self.expect.after_name(name) };
        self.level.in_loop |= self.expect == Expect::LoopVariables;
        Ok(())
    }

    /// Moves past the bracket, operator or other symbol that starts with `first`. If that starts a
    /// literal instead, it says so with `false`.
    pub fn eat_symbol(&mut self, first: char, input: &mut Cursor) -> Result<bool, Stop> {
        let is_operand = self.expects_operand();
        let is_spaced = self.space_end == input.offset();
        if first == ':' && is_spaced && self.expect != Expect::Operand {
            self.level.conditions = self.level.conditions.saturating_sub(1);
        }
        self.expect = if input.eat("->")? {
            if is_operand { Expect::Signature } else { Expect::Method }
        } else if input.eat("=>")? {
            Expect::Operand
        } else if self.expect == Expect::Signature && eat_operator_name(input)? {
            Expect::Parameters
        } else if let Some(next) = self.bracket(first)? {
            input.advance(1);
            next
        } else if !is_operand && let Some(takes_operand) = eat_operator(input)? {
            if takes_operand { Expect::Operand } else { Expect::Operator }
        } else if first != ':' && LITERAL_OR_OPERATOR.contains(first) {
            return Ok(false);
        } else {
            input.next_char()?;
            self.after_mark(first, input)?
        };
        Ok(true)
    }

    /// Enters or leaves a level, if `mark` is a bracket.
    fn bracket(&mut self, mark: char) -> Result<Option<Expect>, Stop> {
        use Expect::{Block, Operand, Operator, Parameters, Signature, Structure, Variables};
        let declares = match self.expect {
            Variables | Structure => true,
            Signature | Parameters => mark != '{',
            Block => mark == '|',
            _ => false,
        };
        if self.level.closer == Some(mark) {
            self.budget.leave();
            self.level = self.outer_levels.pop().unwrap_or_default();
            Ok(Some(if mark == '|' { Operand } else { Operator }))
        } else if "([{".contains(mark) || (mark == '|' && declares) {
            self.enter(Delimiters::opened_by(mark).close, declares)?;
            Ok(Some(if mark == '{' { Block } else { Operand }))
        } else if ")]}".contains(mark) {
            Err(Fault::syntax(0..0, format!("`{mark}` closes nothing")).into())
        } else {
            Ok(None)
        }
    }

    pub fn enter(&mut self, closer: char, declares: bool) -> Result<(), Fault> {
        self.budget.enter().map_err(|_| too_deep())?;
        let in_declaration = declares || self.level.in_declaration;
        let level = Level { closer: Some(closer), declares, in_declaration, ..Level::default() };
        self.outer_levels.push(mem::replace(&mut self.level, level));
        Ok(())
    }

    /// Says what follows a `mark` that is neither a bracket nor an infix operator, and moves past
    /// anything that belongs to it.
    fn after_mark(&mut self, mark: char, input: &mut Cursor) -> Result<Expect, Stop> {
        self.level.conditions += usize::from(mark == '?');
        self.level.in_loop &= mark != ';';
        Ok(match mark {
            ',' if self.level.in_loop => Expect::LoopItem,
            '.' if input.eat("..")? => Expect::Operator,
            '.' if input.eat(".")? => Expect::Operand,
            '.' => Expect::Method,
            '$' if input.next_if(|name| SPECIAL_VARIABLES.contains(name))?.is_some() => {
                Expect::Operator
            }
            '@' | ':' if input.eat(":")? => eat_name(input).map(|_| Expect::Operand)?,
            '\\' if !self.expects_operand() => Expect::Continuation,
            '∞' | '¹' | '²' | '³' | '⁰' | '⁴'..='⁹' => Expect::Operator,
            _ if mark.is_ascii_punctuation() || mark == '√' => Expect::Operand,
            _ => return Err(Fault::syntax(0..0, "this character means nothing in code").into()),
        })
    }
}

/// Moves past the operator in `method +(other)`.
fn eat_operator_name(input: &mut Cursor) -> Result<bool, Stop> {
    let mut after = *input;
    if eat_operator(&mut after)?.is_none() {
        return Ok(false);
    }
    after.skip_all(is_blank)?;
    let found = after.starts_with("(")?;
    if found {
        *input = after;
    }
    Ok(found)
}
