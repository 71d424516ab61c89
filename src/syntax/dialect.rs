//! A language as the kit sees it, for one request.

use super::{EarlyPass, Form, Joining, Request, SizeLimit, Split, Value};

#[derive(Clone)]
pub(crate) struct Dialect {
    /// The forms that suit the request, the preferred one first. A body has no delimiters to say
    /// which form it is in, so it is always written and read in that one.
    pub written: Vec<Form>,
    /// Whether each text goes in the written form that holds it with the fewest escapes, and so is
    /// held in memory. If not, it goes in the first that can be laid out as asked.
    pub chooses: bool,
    /// The forms that a whole literal may be in. The longest opening delimiter wins.
    pub read: Vec<Form>,
    pub early_pass: Option<&'static EarlyPass>,
    /// What ends a line of source, apart from LF and CRLF.
    pub other_line_ends: &'static [&'static str],
    pub prefixes_ignore_case: bool,
    pub joining: Joining,
    pub split: Option<Split>,
    pub size_limit: Option<SizeLimit>,
}

impl Dialect {
    /// A dialect that writes and reads one form.
    pub fn of(form: Form) -> Self {
        Self::choosing(&[form])
    }

    /// A dialect that reads all the `forms`, and writes each text in the one that suits it best.
    pub fn choosing(forms: &[Form]) -> Self {
        Self {
            written: forms.to_vec(),
            chooses: true,
            read: forms.to_vec(),
            early_pass: None,
            other_line_ends: &[],
            prefixes_ignore_case: false,
            joining: if forms.iter().any(Form::is_bare) { Joining::EXACT } else { Joining::NONE },
            split: None,
            size_limit: None,
        }
    }

    /// A dialect that reads all the `forms`, and writes those that have the styles of `request`.
    /// `raw` means a form without escapes, `multiline` one that keeps lines, `bytes` one of
    /// [`Value::Bytes`], and `auto` any. Other styles are named by [`Form::style`].
    pub fn by_style(request: &Request, forms: &[Form]) -> Self {
        let is_bytes = request.wants_bytes() && forms.iter().any(|form| form.value == Value::Bytes);
        // Without a form made for several lines, each line is a piece in a form made for one.
        let in_pieces = !forms.iter().any(|form| !form.is_raw() && form.keeps_lines());
        let fits = |form: &Form| {
            form.style.is_none_or(|style| request.has(style))
                && (form.value == Value::Bytes) == is_bytes
                && (request.has("auto") || form.is_raw() == request.has("raw"))
                && (!request.has("multiline") || form.keeps_lines() || in_pieces && !form.is_raw())
        };
        Self {
            written: forms.iter().copied().filter(fits).collect(),
            chooses: request.has("auto") || request.has("raw"),
            ..Self::choosing(forms)
        }
    }
}
