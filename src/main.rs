//! The `escgen` command.

#[global_allocator]
static ALLOCATOR: escgen::cli::Allocator = escgen::cli::Allocator;

fn main() -> std::process::ExitCode {
    escgen::cli::run()
}
