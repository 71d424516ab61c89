//! Which calls see how their arguments are spelled, as far as one file shows.

use std::collections::{HashMap, HashSet};

use super::directives::Directive;
use super::words::{Prefix, Word, is_one_of};

/// What takes a literal as it is written, or takes no numeric escapes.
const BUILT_IN: [&str; 16] = [
    "_Pragma",
    "__pragma",
    "asm",
    "_asm",
    "__asm",
    "__asm__",
    "__attribute",
    "__attribute__",
    "__declspec",
    "__has_embed",
    "__has_include",
    "__has_include_next",
    "__STRING",
    "delete",
    "deprecated",
    "nodiscard",
];
/// Parts of the names that libraries give their stringifying macros, in lower case.
const TELLTALES: [&str; 4] = ["assert", "stringif", "stringis", "stringiz"];
/// Libraries' macros that make a wide literal of a plain one, though their names have lower case.
const WIDENING: [&str; 4] = ["QStringLiteral", "QStringViewLiteral", "wxS", "wxT"];

const HASH: Word = Word::Punctuation(b'#');

pub(super) struct Macros<'a> {
    defined: HashSet<&'a [u8]>,
    stringifying: HashSet<&'a [u8]>,
}

impl<'a> Macros<'a> {
    pub fn new(definitions: &'a [Directive]) -> Self {
        let (mut defined, mut found) = (HashSet::new(), Vec::new());
        let mut callers: HashMap<&[u8], Vec<&[u8]>> = HashMap::new();
        for definition in definitions.iter().filter_map(Definition::parse) {
            defined.insert(definition.name);
            let callees = definition.callees();
            if definition.stringifies() || callees.iter().any(|callee| is_known(callee)) {
                found.push(definition.name);
            }
            for callee in callees {
                callers.entry(callee).or_default().push(definition.name);
            }
        }
        // A prefix that is pasted to a string makes it raw, as in `R##text`.
        if definitions
            .iter()
            .any(|definition| definition.words.array_windows().any(|pair| *pair == [HASH; 2]))
        {
            found.extend(
                Prefix::ALL
                    .iter()
                    .filter(|letters| letters.ends_with('R'))
                    .map(|letters| letters.as_bytes()),
            );
        }
        let mut stringifying = HashSet::new();
        while let Some(name) = found.pop() {
            stringifying.insert(name);
            found.extend(callers.remove(name).unwrap_or_default());
        }
        Self { defined, stringifying }
    }

    pub fn any_stringifies(&self) -> bool {
        !self.stringifying.is_empty()
    }

    pub fn sees_spelling(&self, name: &[u8]) -> bool {
        self.stringifies(name) || is_known(name)
    }

    /// Whether the file itself shows that it does.
    pub fn stringifies(&self, name: &[u8]) -> bool {
        self.stringifying.contains(name)
    }

    /// Whether `name` may be a macro that puts `L` before its argument.
    pub fn may_widen(&self, name: &[u8]) -> bool {
        !String::from_utf8_lossy(name).contains(char::is_lowercase)
            || self.defined.contains(name)
            || is_one_of(&WIDENING, name)
    }
}

fn is_known(name: &[u8]) -> bool {
    let is_telltale = |at: usize| {
        let is_at = |part: &str| {
            name[at..]
                .get(..part.len())
                .is_some_and(|found| found.eq_ignore_ascii_case(part.as_bytes()))
        };
        TELLTALES.into_iter().any(is_at)
    };
    is_one_of(&BUILT_IN, name) || (0..name.len()).any(is_telltale)
}

/// Whether `name` can stand between `asm` and its parenthesis.
pub(super) fn is_qualifier(name: &[u8]) -> bool {
    let mut bare = name;
    while let [b'_', rest @ ..] | [rest @ .., b'_'] = bare {
        bare = rest;
    }
    matches!(bare, b"volatile" | b"inline" | b"goto" | b"const")
}

struct Definition<'a> {
    name: &'a [u8],
    parameters: HashSet<&'a [u8]>,
    body: &'a [Word<'a>],
}

impl<'a> Definition<'a> {
    fn parse(directive: &'a Directive) -> Option<Self> {
        let (name, mut body) = directive.words.split_first()?;
        let mut parameters = HashSet::new();
        if directive.has_parameters {
            let end = body.iter().position(|word| *word == Word::Punctuation(b')'))?;
            parameters
                .extend(body[..end].iter().filter_map(Word::name).chain([&b"__VA_ARGS__"[..]]));
            body = &body[end + 1..];
        }
        Some(Self { name: name.name()?, parameters, body })
    }

    /// Whether it has a `#` that is not half of a `##`.
    fn stringifies(&self) -> bool {
        let is_hash = |word: &Word| *word == HASH;
        let mut runs = self.body.chunk_by(|left, right| is_hash(left) && is_hash(right));
        runs.any(|run| is_hash(&run[0]) && run.len() % 2 == 1)
    }

    /// The names that it may hand arguments on to: all but those that it calls with no parameter.
    fn callees(&self) -> Vec<&'a [u8]> {
        let mut callees = Vec::new();
        // For each open parenthesis, the name before it and the parameters seen until then.
        let (mut open, mut callee, mut parameters_seen) = (Vec::new(), None, 0);
        for word in self.body.iter().filter(|word| !word.name().is_some_and(is_qualifier)) {
            if *word == Word::Punctuation(b'(') {
                open.push((callee.take(), parameters_seen));
            }
            callees.extend(std::mem::replace(&mut callee, word.name()));
            if callee.take_if(|name| self.parameters.contains(name)).is_some() {
                parameters_seen += 1;
            } else if *word == Word::Punctuation(b')')
                && let Some((called, seen_before)) = open.pop()
            {
                callees.extend(called.filter(|_| parameters_seen > seen_before));
            }
        }
        callees.extend(open.into_iter().filter_map(|(called, _)| called).chain(callee));
        callees
    }
}
