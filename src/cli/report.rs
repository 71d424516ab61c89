//! What is said on standard error.

use std::fmt::Write as _;
use std::io::Write as _;

use clap::builder::styling::{AnsiColor, Style};
use unicode_width::UnicodeWidthStr;

use super::Status;
use crate::Event;
pub(super) use crate::error::visible;
use crate::error::{Audience, Error, ErrorKind, Location};

const BOLD: Style = Style::new().bold();
const ERROR: Style = AnsiColor::Red.on_default().bold();
const WARNING: Style = AnsiColor::Yellow.on_default().bold();
const HELP: Style = AnsiColor::Cyan.on_default().bold();

/// Reports an error in the file `name`, or in none.
pub(super) fn error(name: Option<&str>, error: &anyhow::Error) -> Status {
    say(&render(name, ("error", ERROR), error));
    Status::Failed
}

pub(super) fn warning(name: Option<&str>, warning: &anyhow::Error) {
    say(&render(name, ("warning", WARNING), warning));
}

/// Reports a path that a walk could not enter.
pub(super) fn walk_error(failure: walkdir::Error) -> Status {
    let name = failure.path().map(|path| path.display().to_string());
    let cause = failure
        .into_io_error()
        .unwrap_or_else(|| std::io::Error::other("its symbolic links form a loop"));
    error(name.as_deref(), &Error::read(cause).into())
}

/// Tells of a layer of the input `name`, with the number of its record if it `has_records`.
pub(super) fn event(name: &str, has_records: bool, event: Event) {
    say(&match event {
        Event::Layer { title, start, size } => {
            let unit = if size == 1 { "byte" } else { "bytes" };
            let ellipsis = if start.len() < size { "…" } else { "" };
            format!("{BOLD}{title}{BOLD:#}, {size} {unit}: {}{ellipsis}\n", visible(start))
        }
        Event::Peeled { chain, record } => {
            let number = if has_records { format!(":{record}") } else { String::new() };
            let finding = if chain.is_empty() { "no layer to peel" } else { "peeled with --from " };
            format!("{BOLD}{}{number}:{BOLD:#} {finding}{chain}\n", visible(name.as_bytes()))
        }
    });
}

/// Writes `text`, with its colours if the terminal and `NO_COLOR` allow them.
pub(super) fn say(text: &str) {
    // There is nowhere left to report a failure to report.
    let _ = anstream::stderr().lock().write_all(text.as_bytes());
}

fn render(name: Option<&str>, (severity, colour): (&str, Style), error: &anyhow::Error) -> String {
    let ours = error.chain().find_map(|cause| cause.downcast_ref::<Error>());
    let location = ours.and_then(Error::location);
    let causes: Vec<_> = error
        .chain()
        .map(|cause| {
            cause.downcast_ref::<Error>().map_or_else(|| cause.to_string(), Error::headline)
        })
        .collect();

    // An output is named in the message, since the place is kept for inputs.
    let about_input = ours.filter(|error| error.kind() != ErrorKind::Write);
    let path = about_input.and_then(Error::path).map(|path| path.display().to_string());
    let mut place = visible(path.as_deref().or(name).unwrap_or("escgen").as_bytes());
    if let Some(Location { line, column, .. }) = location {
        let _ = write!(place, ":{line}:{column}");
    }
    let message = visible(Audience::Command.render(&causes.join(": ")).as_bytes());
    let mut text = format!("{BOLD}{place}:{BOLD:#} {colour}{severity}:{colour:#} {message}\n");
    if let Some(location) = location {
        text += &excerpt(location, colour);
    }
    let help = ours.and_then(Error::raw_help).map(|help| Audience::Command.render(help));
    for (index, line) in help.iter().flat_map(|help| help.split('\n')).enumerate() {
        let label = if index == 0 { "help:" } else { "     " };
        let _ = writeln!(text, "{HELP}{label}{HELP:#} {}", visible(line.as_bytes()));
    }
    text
}

/// The offending line, with carets under the offending text.
fn excerpt(location: &Location, colour: Style) -> String {
    let [before, culprit, after] =
        [&location.before, &location.culprit, &location.after].map(|part| visible(part));
    let line = location.line.to_string();
    let (gutter, lead) = (" ".repeat(line.len()), " ".repeat(before.width()));
    let carets = "^".repeat(culprit.width().max(1));
    format!(" {line} | {before}{culprit}{after}\n {gutter} | {lead}{colour}{carets}{colour:#}\n")
}
