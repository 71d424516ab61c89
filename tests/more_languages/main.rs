//! C#, PHP, Ruby, Perl and Lua, and the command lines of fish, PowerShell and Windows.

#[path = "../common/mod.rs"]
pub mod common;

mod command_lines;
mod interpreters;
mod literals;
mod real_command_lines;
