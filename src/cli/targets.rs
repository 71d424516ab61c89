//! `escgen targets`.

use std::io::{IsTerminal, stdout};

use anyhow::Result;

use super::{Status, streams};
use crate::{Converter, Error, TargetInfo, targets};

#[derive(clap::Args)]
pub(super) struct Args {
    /// Describe this target alone, with each of its styles
    target: Option<String>,

    /// Print a JSON array with an object for each target
    #[arg(long)]
    json: bool,
}

impl Args {
    pub fn run(self) -> Result<Status> {
        let chosen = self.target.as_deref().map(TargetInfo::of).transpose()?;
        let listed = chosen.map_or_else(|| targets().collect(), |target| vec![target]);
        streams::print(match chosen {
            _ if self.json => as_json(&listed)?,
            Some(target) => describe(target) + &explain_styles(target),
            None if stdout().is_terminal() => overview(&listed),
            // Scripts take each paragraph for a target, so here the groups have no headings.
            None => listed.into_iter().map(describe).collect::<Vec<_>>().join("\n"),
        })?;
        Ok(Status::Done)
    }
}

/// A line for each target, under the heading of its group.
fn overview(targets: &[TargetInfo]) -> String {
    let mut text = String::new();
    for group in targets.chunk_by(|one, next| one.group() == next.group()) {
        let (initial, rest) = group[0].group().split_at(1);
        text += &format!("{}{rest}:\n", initial.to_uppercase());
        for target in group {
            text += &format!("  {:<12}{}\n", target.name(), target.summary());
        }
        text += "\n";
    }
    text + "`escgen targets TARGET` shows its aliases and styles, and what it can't hold.\n"
}

fn describe(target: TargetInfo) -> String {
    let mut text = format!("{:<12}{}\n", target.name(), target.summary());
    for (label, fact) in [
        ("group", target.group()),
        ("aliases", &target.aliases().join(", ")),
        ("styles", &names(target.styles())),
        ("for embed", &names(target.embed_styles())),
        ("lists", if target.takes_words() { "with --words" } else { "" }),
        ("can't hold", target.cannot_hold().unwrap_or("nothing: any bytes fit")),
    ] {
        if !fact.is_empty() {
            text += &format!("{:<12}{label}: {fact}\n", "");
        }
    }
    text
}

fn names<'a>(styles: impl Iterator<Item = (&'a str, &'a str)>) -> String {
    styles.map(|(name, _)| name).collect::<Vec<_>>().join(", ")
}

/// An empty line and then a line for each style, if there are any.
fn explain_styles(target: TargetInfo) -> String {
    let usual = target.styles().map(|style| (style, ""));
    let styles: Vec<_> =
        usual.chain(target.embed_styles().map(|style| (style, "for embed: "))).collect();
    let Some(longest) = styles.iter().map(|((name, _), _)| name.len()).max() else {
        return String::new();
    };
    let lines = styles.iter().map(|((name, summary), scope)| {
        format!("{}:{name:<longest$}  {scope}{summary}\n", target.name())
    });
    format!("\n{}", lines.collect::<String>())
}

fn as_json(targets: &[TargetInfo]) -> Result<String, Error> {
    let json = Json(Converter::quote("json")?);
    let objects = targets.iter().map(|&target| json.target(target));
    Ok(format!("[\n  {}\n]\n", objects.collect::<Result<Vec<_>, _>>()?.join(",\n  ")))
}

struct Json(Converter);

impl Json {
    fn target(&self, target: TargetInfo) -> Result<String, Error> {
        let string = |text| self.0.convert(text);
        Ok(object(&[
            ("name", string(target.name())?),
            ("aliases", array(target.aliases().iter().copied().map(string))?),
            ("group", string(target.group())?),
            ("summary", string(target.summary())?),
            ("styles", array(target.styles().map(|style| self.style(style)))?),
            ("embed_styles", array(target.embed_styles().map(|style| self.style(style)))?),
            ("cannot_hold", target.cannot_hold().map_or(Ok("null".to_owned()), string)?),
            ("words", target.takes_words().to_string()),
        ]))
    }

    fn style(&self, (name, summary): (&str, &str)) -> Result<String, Error> {
        Ok(object(&[("name", self.0.convert(name)?), ("summary", self.0.convert(summary)?)]))
    }
}

fn object(fields: &[(&str, String)]) -> String {
    let fields: Vec<_> = fields.iter().map(|(key, value)| format!("\"{key}\": {value}")).collect();
    format!("{{{}}}", fields.join(", "))
}

fn array(items: impl Iterator<Item = Result<String, Error>>) -> Result<String, Error> {
    Ok(format!("[{}]", items.collect::<Result<Vec<_>, _>>()?.join(", ")))
}
