//! The comment with which a Python source names its encoding (PEP 263).

use memchr::memmem;

use crate::engine::Fault;
use crate::error::ErrorKind;
use crate::syntax::source::Source;

const DEFAULT: &str = "utf-8";

/// The label of the encoding that Python reads `text` in.
pub(super) fn declared(text: &[u8]) -> &str {
    let lines = text.split(|&byte| byte == b'\n').take(2).map(<[u8]>::trim_ascii_start);
    let mut comments = lines.take_while(|line| matches!(line, [] | [b'#', ..]));
    comments.find_map(label_in).map_or(DEFAULT, usual_name)
}

fn label_in(comment: &[u8]) -> Option<&str> {
    memmem::find_iter(comment, "coding").find_map(|at| {
        let [b':' | b'=', rest @ ..] = &comment[at + "coding".len()..] else { return None };
        let is_in_label = |byte: &u8| byte.is_ascii_alphanumeric() || b"-_.".contains(byte);
        let label = rest.trim_ascii_start().split(|byte| !is_in_label(byte)).next()?;
        str::from_utf8(label).ok().filter(|label| !label.is_empty())
    })
}

/// Python ignores what Emacs adds to these names, as in `utf-8-unix`.
fn usual_name(label: &str) -> &str {
    let key = label.to_ascii_lowercase().replace('_', "-") + "-";
    let is_one_of = |names: &[&str]| names.iter().any(|name| key.starts_with(name));
    if is_one_of(&["utf-8-", "utf8-"]) {
        DEFAULT
    } else if is_one_of(&["latin-1-", "iso-8859-1-", "iso-latin-1-"]) {
        "latin1"
    } else {
        label
    }
}

/// Refuses a text that passes for UTF-8 though it names another encoding, and was not converted.
pub(super) fn check_is_decoded(Source { text, is_transcoded, .. }: Source) -> Result<(), Fault> {
    let label = declared(text);
    if label == DEFAULT || is_transcoded || text.is_ascii() || str::from_utf8(text).is_err() {
        return Ok(());
    }
    let message = format!("this is read as UTF-8, but it declares the encoding `{label}`");
    Err(Fault::new(ErrorKind::Encoding, 0..0, message).with_help("save and declare it as UTF-8"))
}
