//! The languages whose strings escape with a backslash.
//!
//! Each is a [`Dialect`]: a list of [`Form`](form::Form)s with their [`Escapes`](escapes::Escapes),
//! and how literals are joined. One writer and one reader serve them all.

pub(crate) mod c;
pub(crate) mod cpp;
mod dialect;
pub(crate) mod escapes;
mod fence;
pub(crate) mod form;
mod go;
mod java;
mod js;
mod json;
mod python;
mod read;
mod rust;
mod toml;
mod write;
mod yaml;

use super::Language;

pub(super) const LANGUAGES: &[&Language] = &[
    &c::LANGUAGE,
    &cpp::LANGUAGE,
    &rust::LANGUAGE,
    &go::LANGUAGE,
    &java::LANGUAGE,
    &python::LANGUAGE,
    &js::LANGUAGE,
    &json::LANGUAGE,
    &yaml::LANGUAGE,
    &toml::LANGUAGE,
];
