//! The `escgen` command.

fn main() -> std::process::ExitCode {
    escgen::cli::run()
}
