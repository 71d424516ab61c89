//! `escgen targets`.

use anyhow::Result;

use super::{Status, streams};
use crate::embed;
use crate::lang::{Language, languages};
use crate::pipeline::Target;
use crate::syntax::Style;

#[derive(clap::Args)]
pub(super) struct Args {
    /// Describe this target alone, with each of its styles
    target: Option<String>,
}

impl Args {
    pub fn run(self) -> Result<Status> {
        streams::print(match self.target {
            Some(target) => describe(Target::parse(&target)?.language, true),
            None => {
                languages().map(|language| describe(language, false)).collect::<Vec<_>>().join("\n")
            }
        })?;
        Ok(Status::Done)
    }
}

fn describe(language: &Language, explain_styles: bool) -> String {
    let cannot_hold = if language.cannot_hold.is_empty() {
        "nothing: any bytes fit"
    } else {
        language.cannot_hold
    };
    let mut text = format!("{:<12}{}\n", language.name, language.summary);
    for (label, fact) in [
        ("aliases", &*language.aliases.join(", ")),
        ("styles", &names(language.styles.iter())),
        ("for embed", &names(embed::styles_of(language))),
        ("can't hold", cannot_hold),
    ] {
        if !fact.is_empty() {
            text += &format!("{:<12}{label}: {fact}\n", "");
        }
    }
    if explain_styles {
        text += &explain(language);
    }
    text
}

fn names<'a>(styles: impl Iterator<Item = &'a Style>) -> String {
    styles.map(|style| style.name).collect::<Vec<_>>().join(", ")
}

/// An empty line and then a line for each style, if there are any.
fn explain(language: &Language) -> String {
    let usual = language.styles.iter().map(|style| (style, ""));
    let styles: Vec<_> =
        usual.chain(embed::styles_of(language).map(|style| (style, "for embed: "))).collect();
    let Some(longest) = styles.iter().map(|(style, _)| style.name.len()).max() else {
        return String::new();
    };
    let lines = styles.iter().map(|(Style { name, summary, .. }, scope)| {
        format!("{}:{name:<longest$}  {scope}{summary}\n", language.name)
    });
    format!("\n{}", lines.collect::<String>())
}
