//! Lists findings for people, for programs, or for GitHub.

use std::io::{self, Write};
use std::path::Path;

use crate::Converter;
use crate::cli::report::visible;
use crate::rewrite::Finding;

#[derive(Clone, Copy, clap::ValueEnum)]
pub(super) enum Format {
    /// file:line:column: message
    Text,
    /// One object a line, with path, line, column, message and fixable
    Json,
    /// Annotations for GitHub Actions
    Github,
}

impl Format {
    /// Writes a line for each of the `findings` in the file at `path`.
    pub fn list<'a>(
        self,
        path: &Path,
        findings: impl Iterator<Item = Finding<'a>>,
        output: &mut dyn Write,
    ) -> io::Result<()> {
        let name = self.name(path)?;
        // Findings come in long runs with one reason, which is spelt once for the run.
        let (mut last_reason, mut message) = (None, String::new());
        for Finding { line, column, reason, is_fixed, .. } in findings {
            if last_reason.as_ref() != Some(&reason) {
                message = self.message(reason)?;
                last_reason = Some(reason);
            }
            match self {
                Self::Text => writeln!(output, "{name}:{line}:{column}: {message}"),
                Self::Json => writeln!(
                    output,
                    r#"{{{name},"line":{line},"column":{column},"message":{message},"fixable":{is_fixed}}}"#
                ),
                Self::Github => writeln!(
                    output,
                    "::error file={name},line={line},col={column},title=escgen::{message}"
                ),
            }?;
        }
        Ok(())
    }

    pub fn name(self, path: &Path) -> io::Result<String> {
        Ok(match (self, path.to_string_lossy()) {
            (Self::Text, _) => name(path),
            (Self::Json, text) if path.to_str().is_some() => format!(r#""path":{}"#, json(&text)?),
            (Self::Json, text) => {
                let hex = hex(path.as_os_str().as_encoded_bytes());
                format!(r#""path":{},"path_hex":"{hex}""#, json(&text)?)
            }
            (Self::Github, text) => {
                let text = if cfg!(windows) { text.replace('\\', "/").into() } else { text };
                let text = text.replace('%', "%25").replace('\r', "%0D").replace('\n', "%0A");
                visible(text.replace(':', "%3A").replace(',', "%2C").as_bytes())
            }
        })
    }

    fn message(self, reason: &str) -> io::Result<String> {
        match self {
            Self::Text => Ok(visible(reason.as_bytes())),
            Self::Json => json(reason),
            Self::Github => Ok(visible(reason.as_bytes()).replace('%', "%25")),
        }
    }
}

/// What messages call a file. A CI runner would take a line that starts with `::` for a command.
pub(super) fn name(path: &Path) -> String {
    let name = visible(path.as_os_str().as_encoded_bytes());
    if name.trim_start().starts_with("::") { format!("./{name}") } else { name }
}

/// How a JSON field whose name ends in `_hex` holds bytes.
pub(super) fn hex(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| format!("{byte:02x}")).collect()
}

fn json(text: &str) -> io::Result<String> {
    Converter::quote("json").and_then(|json| json.convert(text)).map_err(io::Error::other)
}
