//! One argument, as the Windows C runtime splits a command line.

use crate::engine::{Cursor, Fault, Role, Stop, Unit};
use crate::lang::{Group, Language, language};
use crate::syntax::marks::{Marks, Standing};
use crate::syntax::{
    Dialect, Exclusion, Form, Inside, Joining, Lines, List, Outcome, Rule, Special, Step, Value,
};

pub(super) const LANGUAGE: Language = Language {
    summary: "\"…\" with \\\": one argument of a Windows program; not for cmd.exe",
    group: Group::CommandLines,
    cannot_hold: "NUL, and bytes that are not UTF-8",
    marks: Marks::quoted(Standing::OnlyWithMarks),
    list: Some(|_| List { spell, check_first, ..List::command() }),
    ..language!("winargv", |_| {
        Dialect { read: vec![QUOTED, BARE], joining: Joining::WORD, ..Dialect::of(QUOTED) }
    })
};

const NO_ESCAPES: &str = "the first word is the name of a program, which has no escapes";
const NAME_FIRST: &str = "give the program's name first";
const IN_A_FILE: &str = "pass such data in a file or a pipe";

/// A quote is never written twice, since the versions of the runtime disagree on what follows that.
const QUOTED: Form = Form {
    lines: Lines::Verbatim,
    excluded: &[Exclusion::of("\0", "it would end the command line", IN_A_FILE)],
    replacements: &[("\\\"", "\"")],
    also_read: &[("\"\"", "\"")],
    rules: &[Rule::of("\\").hook(write_backslashes)],
    specials: &[Special::hook("\\", read_backslashes)],
    remedy: IN_A_FILE,
    ..Form::new(Inside::Raw, Value::Utf16)
};

const BARE: Form = Form { quote: "", also_read: &[], ..QUOTED };

/// Backslashes are doubled only before a quote, which may be the closing one.
fn write_backslashes(_first: Unit, input: &mut Cursor, out: &mut Vec<u8>) -> Result<(), Stop> {
    let count = 1 + input.take_while(|byte| byte == b'\\')?.len();
    let is_before_quote = matches!(input.peek()?, None | Some(b'"'));
    out.resize(out.len() + if is_before_quote { 2 * count } else { count }, b'\\');
    Ok(())
}

fn read_backslashes(step: &mut Step) -> Outcome {
    let run = step.input.take_while(|byte| byte == b'\\')?;
    let is_before_quote = step.input.peek()?.map_or(!step.form().is_bare(), |next| next == b'"');
    if !is_before_quote {
        step.out.extend_from_slice(run);
        return Ok(Some(Role::Text));
    }
    step.out.extend_from_slice(&run[..run.len() / 2]);
    if run.len() % 2 == 1 {
        let quote = step.input.next_byte()?;
        step.out.push(quote.ok_or_else(|| Fault::final_backslash(step.input.offset() - 1))?);
    }
    Ok(Some(Role::Escape))
}

fn spell(word: &[u8], is_first: bool) -> Result<Option<Vec<u8>>, Fault> {
    let is_plain = |byte: &u8| byte.is_ascii_alphanumeric() || b"+,-./:=@\\_".contains(byte);
    if !word.is_empty() && word.iter().all(is_plain) {
        return Ok(Some(word.to_vec()));
    }
    let last_backslash = word.strip_suffix(b"\\").map(<[u8]>::len);
    match memchr::memchr(b'"', word).or(last_backslash).filter(|_| is_first) {
        Some(at) => Err(Fault::cannot_write(Unit::from_byte(word[at]), at, NO_ESCAPES, NAME_FIRST)),
        None => Ok(None),
    }
}

fn check_first(word: &[u8], written: &[u8]) -> Result<(), Fault> {
    if word.contains(&b'"') || memchr::memmem::find(written, b"\\\"").is_some() {
        return Err(Fault::syntax(0..word.len(), NO_ESCAPES).with_help(NAME_FIRST));
    }
    Ok(())
}
