//! The laws that the targets in `.fuzz/` check. The first bytes of an input choose the options.

use std::io::Read;

pub use crate::kernel::fuzz as kernels;
use crate::lang::languages;
use crate::{Converter, Error, Formatter};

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

/// No scanner panics, a second `fmt` changes nothing, and a new value is listed once it is set.
pub fn scanners(data: &[u8]) {
    let &[language, style, flags, ref source @ ..] = data else { return };
    let [is_styled, ascii, migrates, edits, ..] = bits(flags);
    let scanned = || languages().filter_map(|language| Some((language, language.source?)));
    let (language, syntax) = pick(scanned(), language);
    let extension = pick(syntax.default_extensions.iter().chain(syntax.extensions), flags >> 4);
    let name = format!("source.{extension}");
    if migrates {
        let migration = Formatter::migration(language.name, pick(scanned(), style).0.name);
        _ = migration.map(|migration| migration.format(&name, source).map(|moved| moved.text()));
        return;
    }
    let formatter = Formatter::new().language("all").unwrap().ascii(ascii);
    if edits {
        let (value, source) = source.split_at(source.len().min(usize::from(style % 16)));
        let Some(old) = formatter.literals(&name, source).ok().and_then(|mut all| all.pop()) else {
            return;
        };
        if let Ok(revision) = formatter.set_value(&name, source, &old, value)
            && let Ok(literals) = formatter.literals(&name, &revision.text())
        {
            assert!(literals.iter().any(|new| new.value.as_deref() == Some(value)), "{name}");
        }
        return;
    }
    let styled =
        if is_styled { formatter.style(&with_style(language, style)) } else { Ok(formatter) };
    let Ok(formatter) = styled else { return };
    if let Ok(result) = formatter.format(&name, source).map(|revision| revision.text())
        && let Ok(again) = formatter.format(&name, &result)
    {
        assert_eq!(again.edits().next(), None, "{name}");
    }
}
