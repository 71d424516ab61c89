//! `escgen targets`.

use anyhow::Result;

use super::{Status, streams};
use crate::lang::{Language, languages};
use crate::pipeline::Target;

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
    let styles: Vec<_> = language.styles.iter().map(|style| style.name).collect();
    let cannot_hold = if language.cannot_hold.is_empty() {
        "nothing: any bytes fit"
    } else {
        language.cannot_hold
    };
    let mut text = format!("{:<12}{}\n", language.name, language.summary);
    for (label, fact) in [
        ("aliases", &*language.aliases.join(", ")),
        ("styles", &styles.join(", ")),
        ("can't hold", cannot_hold),
    ] {
        if !fact.is_empty() {
            text += &format!("{:<12}{label}: {fact}\n", "");
        }
    }
    if explain_styles && !styles.is_empty() {
        let width =
            language.name.len() + styles.iter().map(|name| name.len()).max().unwrap_or(0) + 3;
        text.push('\n');
        for style in language.styles {
            text += &format!(
                "{:<width$}{}\n",
                format!("{}:{}", language.name, style.name),
                style.summary
            );
        }
    }
    text
}
