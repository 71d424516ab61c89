//! The variations that a target names after a colon, and those that many languages have.

/// A named variation on a language's default form.
#[derive(Debug)]
pub(crate) struct Style {
    pub name: &'static str,
    /// Styles of one group exclude each other.
    pub group: &'static str,
    pub summary: &'static str,
}

pub(crate) const AUTO: Style =
    Style { name: "auto", group: "spelling", summary: "the form that needs the fewest escapes" };

pub(crate) const fn raw(summary: &'static str) -> Style {
    Style { name: "raw", group: "spelling", summary }
}

pub(crate) const fn multiline(summary: &'static str) -> Style {
    Style { name: "multiline", group: "lines", summary }
}

pub(crate) const fn bytes(summary: &'static str) -> Style {
    Style { name: "bytes", group: "value", summary }
}

/// A style that names a whole form, and so excludes every other of its kind.
pub(crate) const fn form(name: &'static str, summary: &'static str) -> Style {
    Style { name, group: "form", summary }
}
