//! The quoted parts and here-documents of sh and bash scripts.

mod commands;
mod here_documents;
mod spelling;
mod words;

use super::{CONTINUATION, Shell};
use crate::engine::{Fault, convert};
use crate::syntax::Request;
use crate::syntax::source::{Freedom, Outline, Piece, Scanner, Source, SourceSyntax};
use commands::Lexer;
use here_documents::Kind;

pub(super) const SH: SourceSyntax = SourceSyntax {
    extensions: &["sh"],
    interpreters: &["sh", "dash", "ash"],
    sibling: Some("bash"),
    propose: spelling::propose,
    openings,
    put_back: spelling::put_back,
    ..SourceSyntax::new("sh", scan)
};

pub(super) const BASH: SourceSyntax = SourceSyntax {
    name: "bash",
    extensions: &["bash"],
    interpreters: &["bash"],
    sibling: Some("sh"),
    allows: |source, _, new| !source.is_transcoded || !spelling::spells_bytes(new),
    ..SH
};

impl Shell {
    fn of(source: Source) -> Self {
        if source.syntax().name == BASH.name { Self::Bash } else { Self::Posix }
    }
}

fn scan(scanner: &mut Scanner) -> Result<(), Fault> {
    check_interpreter(scanner.text)?;
    check_continuations(scanner.text)?;
    let mut lexer = Lexer::new(scanner.text, Shell::of(scanner.source));
    lexer.script()?;
    lexer.comments.into_iter().try_for_each(|comment| scanner.report_comment(comment))?;
    scanner.report_outlines(lexer.outlines, read)
}

/// Scripts for shells with other rules for quotes are often named `.sh` too.
fn check_interpreter(text: &[u8]) -> Result<(), Fault> {
    let line = text.strip_prefix(b"#!").and_then(|rest| rest.split(|&byte| byte == b'\n').next());
    let mut words = line.unwrap_or_default().split(|byte| !byte.is_ascii_alphabetic());
    let others = "csh tcsh zsh fish expect tclsh perl python ruby node";
    match words.any(|word| others.split(' ').any(|other| other.as_bytes() == word)) {
        true => Err(Fault::syntax(0..2, "this is a script for neither sh nor bash")),
        false => Ok(()),
    }
}

/// The shell joins continued lines before it looks for operators, and the lexer does not.
fn check_continuations(text: &[u8]) -> Result<(), Fault> {
    const OPERATORS: &str = "<< <- <( >( (( )) ;; ;& =( ?( *( +( @( !(";
    let mut end = 0;
    for at in memchr::memmem::find_iter(text, CONTINUATION) {
        if at < end {
            continue;
        }
        end = at;
        while text[end..].starts_with(CONTINUATION.as_bytes()) {
            end += CONTINUATION.len();
        }
        let (Some(&before), Some(&after)) = (text[..at].last(), text.get(end)) else { continue };
        if before == b'$' && b"'\"({[$#".contains(&after)
            || OPERATORS.split(' ').any(|operator| operator.as_bytes() == [before, after])
        {
            let fault = Fault::syntax(at..end, "this line may be continued inside an operator");
            return Err(fault.with_help("break the line somewhere else"));
        }
    }
    Ok(())
}

fn read(outline: &Outline, scanner: &mut Scanner) -> Piece {
    let text = scanner.text;
    if let Some(kind) = Kind::of(outline.context) {
        return outline.decode(text, |stretch| Some(kind.decode(text, stretch)));
    }
    if text[outline.span.start] == b'$' && Shell::of(scanner.source) == Shell::Posix {
        // Whoever writes `$'…'` counts on a shell that reads it as bash does.
        let piece = outline.decode(text, |_| {
            let mut decoder = (super::BASH.decoder)(&Request::default()).ok()?;
            convert(decoder.as_mut(), &text[outline.span.clone()]).ok()
        });
        return Piece { freedom: Freedom::Frozen("a $'…', which not every sh knows"), ..piece };
    }
    outline.read(scanner)
}

fn openings(source: Source, piece: &Piece) -> Vec<String> {
    let openings: &[&str] = match Shell::of(source) {
        _ if piece.is_frozen() => &[],
        _ if source.preferences.has("raw") => &["'"],
        Shell::Posix => &["'", "\""],
        Shell::Bash => &["'", "\"", "$'"],
    };
    openings.iter().map(|&opening| opening.to_owned()).collect()
}
