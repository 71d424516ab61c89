//! Keeps `man/` and the table in `docs/targets.md` true to the definitions.
//! `ESCGEN_REGENERATE=1 cargo test --lib generated` rewrites them.

use std::fs;
use std::path::Path;

use clap::{Command, CommandFactory};
use clap_mangen::Man;
use clap_mangen::roff::{Roff, bold, roman};

use super::Cli;
use crate::lang::languages;

/// The date that the pages bear. A fixed one keeps them reproducible.
const DATE: &str = "2026-12-20";

fn page(command: &Command, name: &str, related: &[String]) -> String {
    let man = Man::new(command.clone().display_name(name.to_owned()))
        .title(name.to_uppercase())
        .date(DATE)
        .source(concat!("escgen ", env!("CARGO_PKG_VERSION")))
        .manual("User Commands");
    let mut page = Vec::new();
    man.render_title(&mut page).unwrap();
    man.render_name_section(&mut page).unwrap();
    synopsis(command).to_writer(&mut page).unwrap();
    man.render_description_section(&mut page).unwrap();
    man.render_options_section(&mut page).unwrap();
    if command.has_subcommands() {
        man.render_subcommands_section(&mut page).unwrap();
    }
    closing_sections(command, related).to_writer(&mut page).unwrap();
    tidy(&String::from_utf8(page).unwrap())
}

/// The usage line of `--help`. That of `clap_mangen` leaves out the options' arguments.
fn synopsis(command: &Command) -> Roff {
    let usage = command.clone().render_usage().to_string();
    let name = command.get_bin_name().unwrap_or(command.get_name());
    let (_, arguments) = usage.split_once(name).unwrap();
    let mut roff = Roff::new();
    roff.control("SH", ["SYNOPSIS"]).text([bold(name), roman(arguments)]);
    roff
}

/// Turns each `Heading:` after the options into a section whose lines stay as they are.
fn closing_sections(command: &Command, related: &[String]) -> Roff {
    let mut roff = Roff::new();
    let help = command.get_after_long_help().map(ToString::to_string).unwrap_or_default();
    for (heading, body) in help.split("\n\n").filter_map(|section| section.split_once(":\n")) {
        roff.control("SH", [heading.to_uppercase().as_str()]).control("nf", []);
        for line in body.lines() {
            roff.text([roman(line.strip_prefix("  ").unwrap_or(line))]);
        }
        roff.control("fi", []);
    }
    let references = related.iter().flat_map(|name| [roman(", "), bold(name), roman("(1)")]);
    roff.control("SH", ["SEE ALSO"]).text(references.skip(1).collect::<Vec<_>>());
    roff
}

/// Drops the preamble that each section repeats and the breaks that mandoc calls useless.
fn tidy(page: &str) -> String {
    let preamble = Roff::new().render();
    let page = preamble.clone()
        + &page.replace(&preamble, "").replace(".br\n\n.br\n", ".sp\n").replace("\n\n", "\n.sp\n");
    let ascii = |character: char| match character {
        '\0'..='\x7f' => character.to_string(),
        _ => format!("\\[u{:04X}]", u32::from(character)),
    };
    let page = page.replace(r"\\", r"\e");
    page.lines().flat_map(|line| line.trim_end().chars().chain(['\n'])).map(ascii).collect()
}

fn hold_to(path: &Path, expected: &str) {
    if std::env::var_os("ESCGEN_REGENERATE").is_some() {
        fs::write(path, expected).unwrap();
    }
    let actual = fs::read_to_string(path).unwrap_or_default();
    assert!(
        actual == expected,
        "{} is stale: run ESCGEN_REGENERATE=1 cargo test --lib generated",
        path.display()
    );
}

#[test]
fn generated_man_pages_are_fresh() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("man");
    let mut escgen = Cli::command().disable_help_subcommand(true);
    escgen.build();
    let names: Vec<_> =
        escgen.get_subcommands().map(|command| format!("escgen-{}", command.get_name())).collect();
    hold_to(&folder.join("escgen.1"), &page(&escgen, "escgen", &names));
    for (command, name) in escgen.get_subcommands().zip(&names) {
        hold_to(&folder.join(format!("{name}.1")), &page(command, name, &["escgen".to_owned()]));
    }
    assert_eq!(
        fs::read_dir(folder).unwrap().count(),
        names.len() + 1,
        "man/ has a page of no command"
    );
}

#[test]
fn generated_table_of_targets_is_fresh() {
    let heading =
        "| Target | Aliases | Default form | Styles | Can't hold |\n|---|---|---|---|---|\n";
    let rows = languages().map(|language| {
        let styles: Vec<_> = language.styles.iter().map(|style| style.name).collect();
        let code = |names: &[&str]| {
            names.iter().map(|name| format!("`{name}`")).collect::<Vec<_>>().join(" ")
        };
        let cells = [
            &code(&[language.name]),
            &code(language.aliases),
            language.summary,
            &code(&styles),
            language.cannot_hold,
        ];
        format!("| {} |\n", cells.map(|cell| cell.replace('|', "\\|")).join(" | "))
    });
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("docs/targets.md");
    let text = fs::read_to_string(&path).unwrap();
    let (before, table) = text.split_once(heading).unwrap();
    let after = &table[table.find("\n#").unwrap()..];
    hold_to(&path, &format!("{before}{heading}{}{after}", rows.collect::<String>()));
}
