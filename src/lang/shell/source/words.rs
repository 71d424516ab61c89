//! Reads one word of a script: its quotes, its expansions, and whatever nests in them.

use std::ops::Range;

use super::super::Shell;
use super::commands::{Lexer, never_closed};
use crate::engine::Fault;
use crate::syntax::source::{Freedom, Outline, Stops};

const WORD_ENDS: &[u8] = b" \t\n;&|<>()";
/// Those, and all else in a word that needs a closer look.
const IN_WORD: Stops = Stops::new(b" \t\n;&|<>()[]\\'\"$`");
const IN_QUOTES: Stops = Stops::new(b"\\'\"$`");
/// How far to look for the end of what may be arithmetic or a subscript.
const LOOKAHEAD: usize = 4096;

impl Lexer<'_> {
    /// If it `may_assign`, the word can start with a subscript that has spaces in it.
    pub fn word(&mut self, may_assign: bool) -> Result<(), Fault> {
        let (start, mut has_bracket) = (self.at, false);
        loop {
            self.skip_to(&IN_WORD);
            let (rest, so_far) = (self.rest(), &self.text[start..self.at]);
            match (so_far, rest) {
                (_, []) => return Ok(()),
                (_, [b'<' | b'>', b'(', ..]) => {
                    self.at += 1;
                    self.subshell()?;
                }
                ([.., b'='], [b'(', ..]) => self.array()?,
                ([b'!'], [b'(', ..]) if may_assign => return Ok(()),
                ([.., b'?' | b'*' | b'+' | b'@' | b'!'], [b'(', ..]) => {
                    self.brackets("a pattern", false)?;
                }
                (_, [first, ..]) if WORD_ENDS.contains(first) => return Ok(()),
                (_, [b'[', ..]) if may_assign && so_far.iter().all(is_in_name) && assigns(rest) => {
                    self.brackets("a subscript", false)?;
                }
                (_, [bracket @ (b'[' | b']'), ..]) => {
                    (self.at, has_bracket) = (self.at + 1, *bracket == b'[')
                }
                _ if has_bracket => {
                    self.frozen("a subscript or a pattern", |lexer| lexer.part(false))?
                }
                _ => self.part(false)?,
            }
        }
    }

    fn skip_to(&mut self, stops: &Stops) {
        let rest = self.rest();
        self.at += stops.find(rest, 0).unwrap_or(rest.len());
    }

    /// Reads the word after `=~`, in which parentheses and `|` are ordinary.
    pub fn regex(&mut self) -> Result<(), Fault> {
        loop {
            match self.rest() {
                [b'(', ..] => self.brackets("a regular expression", false)?,
                [first, ..] if *first == b'|' || !WORD_ENDS.contains(first) => self.part(false)?,
                _ => return Ok(()),
            }
        }
    }

    /// Reads `((…))`, and says whether it came next. Two parentheses that close apart are subshells.
    pub fn arithmetic(&mut self) -> Result<bool, Fault> {
        let rest = self.rest();
        let is_arithmetic = rest.starts_with(b"((")
            && after_brackets(&rest[1..], b')').is_none_or(|after| after.starts_with(b")"));
        if is_arithmetic {
            self.brackets("arithmetic", false)?;
        }
        Ok(is_arithmetic)
    }

    /// Reads a byte, an escape, a quoted part or an expansion.
    fn part(&mut self, is_in_quotes: bool) -> Result<(), Fault> {
        let start = self.at;
        match self.rest() {
            [b'\\', _, ..] => self.at += 2,
            [b'\'', ..] | [b'$', b'\'', ..] => {
                let body = self.single_quotes()?;
                // In `"${a:-'b'}"` they pair up, but stay in the value.
                if !is_in_quotes {
                    self.add(start, body, Vec::new());
                }
            }
            [b'"', ..] => self.nested(Self::double_quotes)?,
            [b'$', b'"', ..] => {
                self.at += 1;
                self.frozen("a string that bash translates", Self::double_quotes)?;
            }
            _ => self.at += usize::from(!self.expansion(is_in_quotes)?),
        }
        Ok(())
    }

    fn add(&mut self, start: usize, body: Range<usize>, substitutions: Vec<Range<usize>>) {
        // In other quotes, a piece could read as one with a neighbour, as in `'a'\''b'`.
        let is_touched = matches!(self.text[..start], [.., b'\'' | b'"'])
            || matches!(self.rest(), [b'\'' | b'"' | b'\\', ..]);
        let freedom = match self.freedom {
            Freedom::AnyForm if is_touched => Freedom::SameForm,
            freedom => freedom,
        };
        // Those nested in this one have been added since the one before it.
        let before = self.outlines.iter().rfind(|outline| outline.span.start < start);
        let continues = before.is_some_and(|before| before.span.end == start);
        let span = start..self.at;
        self.outlines.push(Outline { span, body, substitutions, continues, freedom, context: 0 });
    }

    /// Moves past `'…'` or `$'…'`, and returns its body. The usual ways to put a `'` in the first
    /// count as escapes, as they do for `unquote`.
    fn single_quotes(&mut self) -> Result<Range<usize>, Fault> {
        let (start, has_escapes) = (self.at, self.rest()[0] == b'$');
        self.at += 1 + usize::from(has_escapes);
        let body_start = self.at;
        loop {
            self.skip_to(&IN_QUOTES);
            self.at += match self.rest() {
                [] => return Err(never_closed(start)),
                [b'\\', _, ..] if has_escapes => 2,
                [b'\'', b'\\', b'\'', b'\'', ..] if !has_escapes => 4,
                [b'\'', b'"', b'\'', b'"', b'\'', ..] if !has_escapes => 5,
                [b'\'', ..] => break,
                _ => 1,
            };
        }
        self.at += 1;
        Ok(body_start..self.at - 1)
    }

    fn double_quotes(&mut self) -> Result<(), Fault> {
        let start = self.at;
        self.at += 1;
        let substitutions = self.expansions(true)?;
        if self.rest().is_empty() {
            return Err(never_closed(start));
        }
        self.at += 1;
        self.add(start, start + 1..self.at - 1, substitutions);
        Ok(())
    }

    /// Reads text in which only expansions and backslashes count, and returns where the expansions are.
    pub fn expansions(&mut self, ends_at_quote: bool) -> Result<Vec<Range<usize>>, Fault> {
        let mut found = Vec::new();
        loop {
            self.skip_to(&IN_QUOTES);
            let start = self.at;
            match self.rest() {
                [] => return Ok(found),
                [b'"', b'\'', b'!', b'\'', b'"', ..] => self.at += 5,
                [b'"', ..] if ends_at_quote => return Ok(found),
                [b'\\', _, ..] => self.at += 2,
                [b'$' | b'`', ..] if self.expansion(true)? => found.push(start..self.at),
                _ => self.at += 1,
            }
        }
    }

    /// Reads an expansion, and says whether one came next.
    fn expansion(&mut self, is_in_quotes: bool) -> Result<bool, Fault> {
        match self.rest() {
            [b'`', ..] => self.backquotes()?,
            [b'$', b'(', ..] => {
                self.at += 1;
                if !self.arithmetic()? {
                    // The here-documents of the outer command wait for the end of its own line.
                    let outer = std::mem::take(&mut self.pending);
                    self.subshell()?;
                    self.pending.splice(..0, outer);
                }
            }
            [b'$', b'{', ..] => {
                self.at += 1;
                self.brackets("a ${…}, where shells disagree on quotes", is_in_quotes)?;
            }
            [b'$', b'[', ..] if self.shell == Shell::Bash => {
                self.at += 1;
                self.brackets("arithmetic", false)?;
            }
            [b'$', b'0'..=b'9' | b'@' | b'*' | b'#' | b'?' | b'-' | b'$' | b'!', ..] => {
                self.at += 2
            }
            [b'$', name @ ..] if name.first().is_some_and(is_in_name) => {
                self.at += 1 + name.iter().take_while(|byte| is_in_name(byte)).count();
            }
            _ => return Ok(false),
        }
        Ok(true)
    }

    /// The shell takes backslashes away before it reads these commands, so any would mislead us.
    fn backquotes(&mut self) -> Result<(), Fault> {
        let start = self.at;
        self.at += 1;
        while self.rest().first().ok_or_else(|| never_closed(start))? != &b'`' {
            self.at += 1 + usize::from(self.rest()[0] == b'\\');
        }
        let is_taken_away =
            |pair: &[u8; 2]| matches!(pair, [b'\\', b'\\' | b'`' | b'$' | b'"' | b'\n']);
        if !self.text[start..self.at].array_windows().any(is_taken_away) {
            self.try_commands(start + 1..self.at, "backquotes, where escapes change");
        }
        self.at += 1;
        Ok(())
    }

    /// Reads from an opening bracket to its partner, in a `place` where no literal may be respelled.
    fn brackets(&mut self, place: &'static str, is_in_quotes: bool) -> Result<(), Fault> {
        let (start, opener) = (self.at, self.rest()[0]);
        let closer = if opener == b'(' { b')' } else { opener + 2 };
        // For sh, a `'` in `"${a:-it's}"` is ordinary, though not in the pattern of `"${a#'b'}"`.
        let has_pattern =
            matches!(self.rest()[1..].iter().find(|byte| !is_in_name(byte)), Some(b'#' | b'%'));
        let ignores_quotes = is_in_quotes && self.shell == Shell::Posix && !has_pattern;
        self.at += 1;
        self.frozen(place, |lexer| {
            let mut depth = 1;
            while depth > 0 {
                match *lexer.rest().first().ok_or_else(|| never_closed(start))? {
                    byte if byte == closer => (lexer.at, depth) = (lexer.at + 1, depth - 1),
                    byte @ (b'(' | b'[') if byte == opener => {
                        (lexer.at, depth) = (lexer.at + 1, depth + 1)
                    }
                    b'\'' if ignores_quotes => lexer.at += 1,
                    _ => lexer.part(is_in_quotes)?,
                }
            }
            Ok(())
        })
    }
}

fn is_in_name(byte: &u8) -> bool {
    byte.is_ascii_alphanumeric() || *byte == b'_'
}

/// Whether `text` starts with a subscript that is assigned to, as in `[1 << 2]=`.
fn assigns(text: &[u8]) -> bool {
    !text.starts_with(b"[ ")
        && matches!(after_brackets(text, b']'), Some([b'=', ..] | [b'+', b'=', ..]))
}

/// What follows the `closer` of the bracket that starts `text`, if it is near. Quotes are ignored.
fn after_brackets(text: &[u8], closer: u8) -> Option<&[u8]> {
    let mut depth = 0;
    let end = text.iter().take(LOOKAHEAD).position(|&byte| {
        depth += i32::from(byte == text[0]) - i32::from(byte == closer);
        depth == 0
    });
    Some(&text[end? + 1..])
}
