//! From the name of a target to a format in the registry.

use crate::error::Error;
use crate::lang::{Language, languages};
use crate::pipeline::find_language;
use crate::syntax::Style;
use crate::syntax::embed::Format;

#[derive(Clone, Copy, Debug)]
pub(crate) struct EmbedTarget {
    pub language: &'static Language,
    pub format: &'static Format,
    pub style: Option<&'static str>,
}

impl EmbedTarget {
    pub fn parse(target: &str) -> Result<Self, Error> {
        if target.contains(',') {
            let error = Error::usage("embed writes one language, not a chain");
            return Err(error.with_help("name one"));
        }
        let (language, style) = target.split_once(':').unzip();
        let language = find_language(language.unwrap_or(target).trim())?;
        let name = language.name;
        let Some(format) = language.embed.first() else {
            let help =
                format!("it writes {}\n⟪escgen quote⟫ writes a literal in any language", targets());
            return Err(Error::usage(format!("embed can't write a {name} file")).with_help(help));
        };
        let Some(style) = style.map(str::trim) else {
            return Ok(Self { language, format, style: None });
        };
        let styled = language.embed.iter().find_map(|format| {
            let known =
                format.styles.iter().find(|known| known.name.eq_ignore_ascii_case(style))?;
            Some(Self { language, format, style: Some(known.name) })
        });
        styled.ok_or_else(|| {
            let others: String =
                styles_of(language).map(|style| format!(" or {name}:{}", style.name)).collect();
            Error::usage(format!("embed has no style `{style}` for {name}"))
                .with_help(format!("use ⟪to {name}⟫{others}"))
        })
    }

    pub fn check_option(&self, option: &str) -> Result<(), Error> {
        if self.format.options.contains(&option) { Ok(()) } else { Err(self.refuse(option)) }
    }

    /// The refusal of an option that this target has no use for.
    pub fn refuse(&self, option: &str) -> Error {
        let target = spell(self.language, self.style);
        let takers = list(|format| format.options.contains(&option));
        Error::usage(format!("⟪{option}⟫ doesn't go with ⟪to {target}⟫"))
            .with_help(format!("leave it out; it is for {takers}"))
    }
}

/// The styles that `embed` has for `language`.
pub(crate) fn styles_of(language: &Language) -> impl Iterator<Item = &'static Style> {
    language.embed.iter().flat_map(|format| format.styles)
}

/// A target for each format, with commas between them.
pub(crate) fn targets() -> String {
    list(|_| true)
}

fn list(is_wanted: impl Fn(&Format) -> bool) -> String {
    let mut targets = Vec::new();
    for language in languages() {
        let formats = language.embed.iter().enumerate().filter(|(_, format)| is_wanted(format));
        targets.extend(formats.map(|(index, format)| {
            let style = format.styles.first().filter(|_| index > 0);
            spell(language, style.map(|style| style.name))
        }));
    }
    targets.join(", ")
}

fn spell(language: &Language, style: Option<&str>) -> String {
    let name = language.name;
    style.map_or_else(|| name.to_owned(), |style| format!("{name}:{style}"))
}
