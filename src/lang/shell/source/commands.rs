//! Follows a script's commands far enough to know where each word, comment and here-document is.

use std::ops::Range;

use super::super::{CONTINUATION, Shell};
use super::here_documents::HereDocument;
use crate::engine::Fault;
use crate::syntax::source::{Freedom, Outline};

/// How deeply brackets and quotes may nest.
const MAX_DEPTH: usize = 100;

pub(super) struct Lexer<'a> {
    /// The script, up to the end of the part that is being read.
    pub text: &'a [u8],
    pub at: usize,
    pub shell: Shell,
    /// That of the literals here.
    pub freedom: Freedom,
    /// Those whose bodies start on the next line.
    pub pending: Vec<HereDocument>,
    pub outlines: Vec<Outline>,
    pub comments: Vec<Range<usize>>,
    depth: usize,
}

/// What the next word of a list of commands is.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Next {
    Command,
    Argument,
    FunctionName,
    CaseSubject,
    CaseIn,
    FirstPattern,
    Pattern,
    /// A word between `[[` and `]]`.
    Test,
    Regex,
    /// A word between the brackets of an array.
    Element,
}

/// The state of one list of commands.
struct List {
    next: Next,
    /// How many of `if`, `do`, `case` and `{` have not been closed.
    open_compounds: usize,
    /// Whether the shell will never read past this line.
    has_exited: bool,
}

impl<'a> Lexer<'a> {
    pub fn new(text: &'a [u8], shell: Shell) -> Self {
        let (pending, outlines, comments) = (Vec::new(), Vec::new(), Vec::new());
        Self {
            text,
            at: 0,
            shell,
            freedom: Freedom::AnyForm,
            pending,
            outlines,
            comments,
            depth: 0,
        }
    }

    pub fn script(&mut self) -> Result<(), Fault> {
        self.list(Next::Command, None)?;
        // What follows a final `exit` or `exec` is often data, or a program in another language.
        self.try_commands(self.at..self.text.len(), "what follows the end of the script");
        Ok(())
    }

    /// Reads `span` for the sake of its values, if it is made of commands.
    pub fn try_commands(&mut self, span: Range<usize>, place: &'static str) {
        let mut inner = Self::new(&self.text[..span.end], self.shell);
        (inner.at, inner.depth) = (span.start, self.depth);
        if inner.frozen(place, |inner| inner.list(Next::Command, None)).is_ok() {
            self.outlines.append(&mut inner.outlines);
            self.comments.append(&mut inner.comments);
        }
    }

    /// Reads from an opening parenthesis to the end of the commands in it.
    pub fn subshell(&mut self) -> Result<(), Fault> {
        self.parentheses(Next::Command)
    }

    pub fn array(&mut self) -> Result<(), Fault> {
        self.parentheses(Next::Element)
    }

    fn parentheses(&mut self, first: Next) -> Result<(), Fault> {
        self.at += 1;
        self.nested(|lexer| lexer.list(first, Some(lexer.at - 1)))
    }

    pub fn nested<T>(
        &mut self,
        read: impl FnOnce(&mut Self) -> Result<T, Fault>,
    ) -> Result<T, Fault> {
        if self.depth == MAX_DEPTH {
            let message = format!("brackets and quotes nest more than {MAX_DEPTH} deep here");
            return Err(Fault::syntax(self.at..self.at, message));
        }
        self.depth += 1;
        let outcome = read(self);
        self.depth -= 1;
        outcome
    }

    /// Runs `read` in a `place` where no literal may be respelled.
    pub fn frozen<T>(
        &mut self,
        place: &'static str,
        read: impl FnOnce(&mut Self) -> Result<T, Fault>,
    ) -> Result<T, Fault> {
        let outer = std::mem::replace(&mut self.freedom, Freedom::Frozen(place));
        let outcome = self.nested(read);
        self.freedom = outer;
        outcome
    }

    pub fn rest(&self) -> &'a [u8] {
        self.text.get(self.at..).unwrap_or_default()
    }

    /// Reads to the parenthesis that closes the `opener`, or else to the end of the script.
    fn list(&mut self, next: Next, opener: Option<usize>) -> Result<(), Fault> {
        let mut list = List { next, open_compounds: 0, has_exited: false };
        loop {
            match (self.rest(), list.next) {
                ([], _) => return opener.map_or(Ok(()), |opener| Err(never_closed(opener))),
                ([b' ' | b'\t', ..], _) => self.at += 1,
                ([b'\\', b'\n', ..], _) => self.at += 2,
                ([b'\n', ..], _) => {
                    self.at += 1;
                    self.here_document_bodies()?;
                    if list.has_exited {
                        return Ok(());
                    }
                    list.end_command();
                }
                (rest @ [b'#', ..], _) => {
                    let start = self.at;
                    self.at += memchr::memchr(b'\n', rest).unwrap_or(rest.len());
                    self.comments.push(start..self.at);
                }
                (_, Next::Regex) => {
                    self.frozen("a regular expression", Self::regex)?;
                    list.next = Next::Test;
                }
                ([b'<' | b'>', b'(', ..], _) => self.next_word(&mut list)?,
                ([b'(' | b')' | b'<' | b'>' | b'&' | b'|' | b';', ..], Next::Test) => self.at += 1,
                ([b'(' | b'|', ..], Next::FirstPattern | Next::Pattern) => {
                    (self.at, list.next) = (self.at + 1, Next::Pattern);
                }
                ([b')', ..], Next::Pattern) => (self.at, list.next) = (self.at + 1, Next::Command),
                ([b')', ..], _) => {
                    self.at += 1;
                    let unopened = || Fault::syntax(self.at - 1..self.at, "this closes nothing");
                    return opener.map(drop).ok_or_else(unopened);
                }
                ([b'(', ..], _) => {
                    if !self.arithmetic()? {
                        self.subshell()?;
                    }
                    list.end_command();
                }
                ([b';', b';', b'&', ..], _) => {
                    (self.at, list.next) = (self.at + 3, Next::FirstPattern)
                }
                ([b';', b';' | b'&', ..], _) => {
                    (self.at, list.next) = (self.at + 2, Next::FirstPattern)
                }
                ([b'<', b'<', b'<', ..], _) => self.at += 3,
                ([b'<', b'<', ..], _) => self.here_document_operator()?,
                ([b'<' | b'>', b'&' | b'|', ..] | [b'&', b'>', ..], _) => {
                    (self.at, list.next) = (self.at + 2, Next::Argument);
                }
                ([b'<' | b'>', ..], _) => (self.at, list.next) = (self.at + 1, Next::Argument),
                ([b';' | b'&' | b'|', ..], _) => {
                    self.at += 1;
                    list.end_command();
                }
                _ => self.next_word(&mut list)?,
            }
        }
    }

    fn next_word(&mut self, list: &mut List) -> Result<(), Fault> {
        let start = self.at;
        self.word(matches!(list.next, Next::Command | Next::Element))?;
        let word = &self.text[start..self.at];
        let is_sure_to_run =
            list.next == Next::Command && list.open_compounds == 0 && self.depth == 0;
        list.has_exited |= is_sure_to_run && ends_script(&self.text[..start], word, self.rest());
        match word.contains(&b'\n') {
            true => list.take(String::from_utf8_lossy(word).replace(CONTINUATION, "").as_bytes()),
            false => list.take(word),
        }
        Ok(())
    }
}

impl List {
    fn end_command(&mut self) {
        if self.next == Next::Argument {
            self.next = Next::Command;
        }
    }

    fn take(&mut self, word: &[u8]) {
        // A script with CRLF does not run, but may be on its way to a machine where it has LF.
        let word = word.strip_suffix(b"\r").unwrap_or(word);
        self.next = match (self.next, word) {
            (next, b"") => next,
            (Next::Command, b"if" | b"do" | b"{" | b"case") => {
                self.open_compounds += 1;
                if word == b"case" { Next::CaseSubject } else { Next::Command }
            }
            (Next::Command, b"fi" | b"done" | b"}" | b"esac") | (Next::FirstPattern, b"esac") => {
                self.open_compounds = self.open_compounds.saturating_sub(1);
                Next::Command
            }
            (Next::Command, b"then" | b"elif" | b"else" | b"while" | b"until" | b"!" | b"time")
            | (Next::FunctionName, _)
            | (Next::Test, b"]]") => Next::Command,
            (Next::Command, b"function") => Next::FunctionName,
            (Next::Command, b"[[") => Next::Test,
            (Next::Command, _) => Next::Argument,
            (Next::CaseSubject, _) => Next::CaseIn,
            (Next::CaseIn, _) => Next::FirstPattern,
            (Next::FirstPattern, _) => Next::Pattern,
            (Next::Test, b"=~") => Next::Regex,
            (next, _) => next,
        };
    }
}

/// Whether a command's first `word`, with the text `before` and `after` it, starts a line that ends
/// the script whatever happens. An `exec` with only redirections does not.
fn ends_script(before: &[u8], word: &[u8], after: &[u8]) -> bool {
    let ends = match (word, after.trim_ascii_start()) {
        (b"exec", [first, ..]) => !first.is_ascii_digit() && !b"<>&{".contains(first),
        _ => word == b"exit",
    };
    let is_joined =
        || before.ends_with(b"\\\n") || matches!(before.trim_ascii_end(), [.., b'&' | b'|']);
    ends && matches!(before, [] | [.., b'\n']) && !is_joined()
}

pub(super) fn never_closed(opener: usize) -> Fault {
    Fault::syntax(opener..opener + 1, "this is never closed")
}
