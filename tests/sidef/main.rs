//! Sidef: writing, reading, computing and formatting its literals.

#[path = "../common/mod.rs"]
pub mod common;

mod compute;
mod edit;
mod format;
mod read;
mod unicode;
mod write;

use escgen::Converter;

fn reader() -> Converter {
    Converter::unquote("sidef").unwrap()
}
