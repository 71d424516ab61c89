//! The laws that the targets in `fuzz/` check. The first bytes of an input choose the options.

use std::io::Read;
use std::path::Path;

pub use crate::kernel::fuzz as kernels;
use crate::lang::curv::Version;
use crate::lang::curv::source as curv;
use crate::lang::languages;
use crate::rewrite::{Formatters, Rewriter, revise};
use crate::{Converter, Error};

fn pick<T>(choices: impl IntoIterator<Item = T>, number: u8) -> T {
    let mut choices: Vec<_> = choices.into_iter().collect();
    choices.swap_remove(usize::from(number) % choices.len())
}

fn with_style(language: &crate::lang::Language, style: u8) -> String {
    let styled = language.styles.iter().map(|style| format!("{}:{}", language.name, style.name));
    pick([language.name.to_owned()].into_iter().chain(styled), style)
}

fn bits(flags: u8) -> [bool; 8] {
    std::array::from_fn(|bit| flags >> bit & 1 == 1)
}

fn run(converter: &Converter, input: impl Read) -> Result<Vec<u8>, Error> {
    let mut output = Vec::new();
    converter.stream(input, &mut output).map(|()| output)
}

/// No reader panics, or minds where a chunk ends.
pub fn readers(data: &[u8]) {
    let &[language, style, flags, split, ref literal @ ..] = data else { return };
    let [is_body, is_nested, keeps, ..] = bits(flags);
    let target = with_style(pick(languages(), language), style);
    let reader = if is_body { Converter::unescape(&target) } else { Converter::unquote(&target) };
    let reader = reader.unwrap().binary(true).depth(1 + usize::from(is_nested));
    let reader = reader.keep_substitutions(keeps).var("x", "é\"");
    let (head, tail) = literal.split_at(literal.len().min(split.into()));
    assert_eq!(run(&reader, literal).ok(), run(&reader, head.chain(tail)).ok(), "{target}");
}

/// Whatever is written reads back.
pub fn writers(data: &[u8]) {
    let &[language, style, flags, width, ref text @ ..] = data else { return };
    let [is_body, is_nested, ascii, wraps, indents, ..] = bits(flags);
    let target = with_style(pick(languages(), language), style);
    let pair = if is_body {
        [Converter::escape, Converter::unescape]
    } else {
        [Converter::quote, Converter::unquote]
    };
    let binary = str::from_utf8(text).is_err();
    let [writer, reader] =
        pair.map(|new| new(&target).unwrap().depth(1 + usize::from(is_nested)).binary(binary));
    let writer = if wraps { writer.width(width.into()) } else { writer };
    let convert = |converter: &Converter, input: &[u8]| match str::from_utf8(input) {
        Ok(input) if !binary => converter.convert(input).map(String::into_bytes),
        _ => run(converter, input),
    };
    if let Ok(literal) = convert(&writer.ascii(ascii).indent(usize::from(indents)), text) {
        assert_eq!(convert(&reader, &literal).unwrap(), text, "{target}");
    }
}

/// No scanner panics, and a second `fmt` changes nothing.
pub fn scanners(data: &[u8]) {
    let &[kind, style, flags, ref source @ ..] = data else { return };
    let [is_styled, ascii, migrates, ..] = bits(flags);
    if migrates {
        let [from, to] =
            [kind, style].map(|number| pick(languages().filter_map(Version::of), number));
        let _ = revise(&curv::Migration::new(from, to) as &dyn Rewriter, source);
        return;
    }
    let kinds = [
        ("c", "c"),
        ("cpp", "cc"),
        ("sidef", "sf"),
        ("curv", "curv"),
        ("curv-0.5", "curv"),
        ("curv-0.3", "curv"),
    ];
    let (name, extension) = pick(kinds, kind);
    let language = languages().find(|language| language.name == name).unwrap();
    let targets = Vec::from_iter(is_styled.then(|| with_style(language, style)));
    let Ok(formatters) = Formatters::new(&targets, ascii) else { return };
    let rewriter = formatters.choose(&Path::new("source").with_extension(extension)).unwrap();
    if let Some(result) = revise(rewriter, source).ok().and_then(|revision| revision.result) {
        assert!(revise(rewriter, &result).unwrap().result.is_none(), "{targets:?}");
    }
}
