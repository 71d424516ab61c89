//! The command line: its definitions, and one file for each command.

mod decode;
mod embed;
mod encode;
mod expand;
mod filter;
#[cfg(test)]
mod man;
#[cfg(test)]
mod marker_test;
mod memory;
mod mirror;
mod progress;
mod prose;
mod report;
mod rewrite;
mod streams;
mod targets;

use std::ffi::OsString;
use std::process::ExitCode;

use anyhow::Result;
use clap::{CommandFactory, Parser, Subcommand};

pub use self::memory::Allocator;
use crate::lang::languages;
use crate::syntax::Extent;

/// Turns text into string literals and back, embeds files as source, and keeps literals tidy
#[derive(Parser)]
#[command(name = "escgen", version, max_term_width = 100, arg_required_else_help = true)]
#[command(long_about = prose::ESCGEN, after_long_help = with_targets(prose::ESCGEN_AFTER))]
#[command(mut_subcommands = list_targets_if_filter)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
#[command(defer = true)]
enum Command {
    #[command(flatten)]
    Filter(Filter),
    /// Show the values of the literals in a log, or in any other lines
    #[command(long_about = expand::ABOUT, after_long_help = expand::EXAMPLES)]
    Expand(expand::Args),
    #[command(flatten)]
    Embed(embed::Command),
    #[command(flatten)]
    Rewrite(rewrite::Command),
    /// List the targets, their styles, and what each can't hold
    ///
    /// A target is a language with any of its styles, such as c:multiline or sidef:heredoc:raw.
    /// With a TARGET, each of that language's styles is explained.
    #[command(after_long_help = prose::TARGETS_EXAMPLES)]
    Targets(targets::Args),
    /// Print a shell's completion script
    ///
    /// Save the script where the shell looks for completions: for bash, as
    /// ~/.local/share/bash-completion/completions/escgen; for zsh, as _escgen in a folder of
    /// $fpath; for fish, as ~/.config/fish/completions/escgen.fish.
    #[command(after_long_help = prose::COMPLETIONS_EXAMPLES)]
    Completions {
        /// The shell to complete for
        shell: clap_complete::Shell,
    },
}

#[derive(Parser)]
#[command(defer = true)]
enum Filter {
    /// Turn text into the inside of a literal
    #[command(long_about = prose::ESCAPE, after_long_help = prose::ESCAPE_EXAMPLES)]
    Escape(encode::Args),
    /// Turn text into a whole literal, followed by a newline
    #[command(long_about = prose::QUOTE, after_long_help = prose::QUOTE_EXAMPLES)]
    Quote(encode::Args),
    /// Turn the inside of a literal into its value
    #[command(long_about = prose::UNESCAPE, after_long_help = prose::UNESCAPE_EXAMPLES)]
    Unescape(decode::Args),
    /// Turn a whole literal into its value
    #[command(long_about = prose::UNQUOTE, after_long_help = prose::UNQUOTE_EXAMPLES)]
    Unquote(decode::Args),
}

/// How a command ended, from best to worst. Its number is the exit status.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Status {
    Done = 0,
    /// `--check` found something.
    Findings = 1,
    /// An error, which has been reported.
    Failed = 2,
}

/// Runs the command that the process's arguments name.
pub fn run() -> ExitCode {
    crate::files::clean_up_on_signals();
    let mut arguments = rewrite::arguments();
    embed::accept_long_options(&mut arguments);
    let status = match Command::from_arguments(arguments).run() {
        Ok(status) => status,
        Err(error) if streams::is_closed_pipe(&error) => Status::Done,
        Err(error) => report::error(None, &error),
    };
    ExitCode::from(status as u8)
}

impl Command {
    /// Scripts start the filters thousands of times, and defining all the other commands would take
    /// a tenth of each run. So those are defined only if the filters can't take the arguments.
    fn from_arguments(arguments: Vec<OsString>) -> Self {
        let name = arguments.get(1).and_then(|name| name.to_str()).unwrap_or_default();
        match Filter::has_subcommand(name).then(|| Filter::try_parse_from(&arguments)) {
            Some(Ok(filter)) => Self::Filter(filter),
            _ => Cli::parse_from(arguments).command,
        }
    }

    fn run(self) -> Result<Status> {
        crate::kernel::check_forced_backend()?;
        match self {
            Self::Filter(Filter::Escape(args)) => args.run(Extent::Body),
            Self::Filter(Filter::Quote(args)) => args.run(Extent::Literal),
            Self::Filter(Filter::Unescape(args)) => args.run(Extent::Body),
            Self::Filter(Filter::Unquote(args)) => args.run(Extent::Literal),
            Self::Expand(args) => args.run(),
            Self::Embed(command) => command.run(),
            Self::Rewrite(command) => command.run(),
            Self::Targets(args) => args.run(),
            Self::Completions { shell } => print_completions(shell),
        }
    }
}

fn list_targets_if_filter(command: clap::Command) -> clap::Command {
    match command.get_after_long_help().map(ToString::to_string) {
        Some(examples) if Filter::has_subcommand(command.get_name()) => {
            command.after_long_help(with_targets(&examples))
        }
        _ => command,
    }
}

/// Puts the list of targets before the last sections of a command's help.
fn with_targets(sections: &str) -> String {
    let names: Vec<_> = languages().map(|language| language.name).collect();
    let rows: Vec<_> = names.chunks(8).map(|row| row.join(", ")).collect();
    format!(
        "Targets:\n  {}\n  (curv is for Curv 0.4 only; `escgen targets` lists the styles)\n\n{sections}",
        rows.join(",\n  ")
    )
}

fn print_completions(shell: clap_complete::Shell) -> Result<Status> {
    // The generator panics if it can't write, so it writes to memory.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Cli::command(), "escgen", &mut script);
    streams::print(script)?;
    Ok(Status::Done)
}
