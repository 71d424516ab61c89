//! Sidef takes its Unicode tables from the Perl that runs it, so what it makes of a recent
//! character varies.

use std::cmp::Ordering;
use std::sync::LazyLock;

use regex_syntax::hir::{Class, ClassUnicode, HirKind};

/// Whether Perl 5.36 (Unicode 14) has `character`. Literals are read as that Perl and all later
/// ones read them.
pub(super) fn is_known(character: char) -> bool {
    static KNOWN: LazyLock<ClassUnicode> = LazyLock::new(|| class(r"\p{Age=14.0}"));
    character.is_ascii() || contains(&KNOWN, character)
}

/// Whether every Perl that Sidef runs on treats `character` alike. The oldest, 5.18, has Unicode
/// 6.2. Nothing that is written relies on the name, the case or the kind of another character.
pub(super) fn is_settled(character: char) -> bool {
    // These enclosed letters are older, but only became word characters afterwards.
    const PATTERN: &str = r"[\p{Age=6.2}--\u{1f130}-\u{1f189}]";
    static SETTLED: LazyLock<ClassUnicode> = LazyLock::new(|| class(PATTERN));
    character.is_ascii() || contains(&SETTLED, character)
}

fn class(pattern: &str) -> ClassUnicode {
    match regex_syntax::parse(pattern).map(|parsed| parsed.into_kind()) {
        Ok(HirKind::Class(Class::Unicode(class))) => class,
        _ => unreachable!("{pattern} is a class of characters"),
    }
}

fn contains(class: &ClassUnicode, character: char) -> bool {
    let found = class.ranges().binary_search_by(|range| {
        if range.end() < character {
            Ordering::Less
        } else {
            range.start().cmp(&character).max(Ordering::Equal)
        }
    });
    found.is_ok()
}
