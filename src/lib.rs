//! Turns text into string literals and back, at any nesting depth. The real language reads back
//! exactly the input, or escgen refuses and says why.
//!
//! | To | Use | Feature |
//! |---|---|---|
//! | escape, quote, read or peel a text | [`Converter`] | |
//! | decode the literals in a log | [`Expander`] | |
//! | list the languages | [`targets`] | |
//! | turn files into declarations | `Embedder` | `embed` |
//! | tidy the literals of a source text | `Formatter` | `format` |
//! | refresh the generated blocks of a file | `SyncedFile` | `sync` |
//!
//! The features `javascript` and `yaml` add those scanners to `format`, and `cli` is the `escgen`
//! command. All are on by default; to choose, depend on the crate with `default-features = false`.
//!
//! # In a build script
//!
//! This `build.rs` turns a shader into a C literal that `#include "blur.inc"` can bring in:
//!
//! ```
//! use std::{env, error::Error, fs::File, path::PathBuf};
//!
//! fn main() -> Result<(), Box<dyn Error>> {
//! #   let scratch = tempfile::tempdir()?;
//! #   env::set_current_dir(&scratch)?;
//! #   unsafe { env::set_var("OUT_DIR", scratch.path()) };
//! #   std::fs::write("blur.glsl", "void main() {\n}\n")?;
//!     let generated = PathBuf::from(env::var("OUT_DIR")?).join("blur.inc");
//!     escgen::Converter::quote("c:multiline")?
//!         .stream(File::open("blur.glsl")?, File::create(&generated)?)?;
//!     println!("cargo::rerun-if-changed=blur.glsl");
//! #   assert_eq!(std::fs::read_to_string(generated)?, "\"void main() {\\n\"\n\"}\\n\"");
//!     Ok(())
//! }
//! ```

mod converter;
mod discover;
mod engine;
mod error;
mod expander;
mod expr;
#[cfg(feature = "embed")]
mod files;
#[cfg(fuzzing)]
pub mod fuzzing;
mod job;
mod kernel;
mod lang;
mod pipeline;
mod syntax;
mod targets;
mod text;

/// The `escgen` command. It is public only for the binary's sake, and is no part of the interface.
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;
#[cfg(feature = "embed")]
mod embed;
#[cfg(feature = "format")]
mod rewrite;

pub use converter::Converter;
pub use error::{Error, ErrorKind};
pub use expander::Expander;
#[cfg(feature = "embed")]
pub use files::embed::Embedder;
#[cfg(feature = "sync")]
pub use files::sync::SyncedFile;
pub use job::Event;
pub use pipeline::Newline;
#[cfg(feature = "format")]
pub use rewrite::{Edit, Finding, Formatter, Literal, Revision};
pub use targets::{TargetInfo, targets};

#[cfg(doctest)]
#[doc = include_str!("../docs/library.md")]
struct ExamplesInTheManual;
