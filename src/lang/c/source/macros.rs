//! Which calls see how their arguments are spelled, as far as one file shows.

use std::collections::{HashMap, HashSet};

use super::directives::Directive;
use super::words::Word;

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

pub(super) struct Macros<'a> {
    defined: HashSet<&'a str>,
    stringifying: HashSet<&'a str>,
}

impl<'a> Macros<'a> {
    pub fn new(definitions: &'a [Directive]) -> Self {
        let (mut defined, mut found) = (HashSet::new(), Vec::new());
        let mut callers: HashMap<&str, Vec<&str>> = HashMap::new();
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
        let mut stringifying = HashSet::new();
        while let Some(name) = found.pop() {
            stringifying.insert(name);
            found.extend(callers.remove(name).unwrap_or_default());
        }
        Self { defined, stringifying }
    }

    pub fn sees_spelling(&self, name: &str) -> bool {
        self.stringifies(name) || is_known(name)
    }

    /// Whether the file itself shows that it does.
    pub fn stringifies(&self, name: &str) -> bool {
        self.stringifying.contains(name)
    }

    /// Whether `name` may be a macro that puts `L` before its argument.
    pub fn may_widen(&self, name: &str) -> bool {
        !name.contains(char::is_lowercase)
            || self.defined.contains(name)
            || WIDENING.contains(&name)
    }
}

fn is_known(name: &str) -> bool {
    let lower_case = name.to_ascii_lowercase();
    BUILT_IN.contains(&name) || TELLTALES.iter().any(|part| lower_case.contains(part))
}

/// Whether `name` can stand between `asm` and its parenthesis.
pub(super) fn is_qualifier(name: &str) -> bool {
    matches!(name.trim_matches('_'), "volatile" | "inline" | "goto" | "const")
}

struct Definition<'a> {
    name: &'a str,
    parameters: HashSet<&'a str>,
    body: &'a [Word<'a>],
}

impl<'a> Definition<'a> {
    fn parse(directive: &'a Directive) -> Option<Self> {
        let (name, mut body) = directive.words.split_first()?;
        let mut parameters = HashSet::new();
        if directive.has_parameters {
            let end = body.iter().position(|word| *word == Word::Punctuation(b')'))?;
            parameters.extend(body[..end].iter().filter_map(Word::name).chain(["__VA_ARGS__"]));
            body = &body[end + 1..];
        }
        Some(Self { name: name.name()?, parameters, body })
    }

    /// Whether it has a `#` that is not half of a `##`.
    fn stringifies(&self) -> bool {
        let is_hash = |word: &Word| *word == Word::Punctuation(b'#');
        let mut runs = self.body.chunk_by(|left, right| is_hash(left) && is_hash(right));
        runs.any(|run| is_hash(&run[0]) && run.len() % 2 == 1)
    }

    /// The names that it may hand arguments on to: all but those that it calls with no parameter.
    fn callees(&self) -> Vec<&'a str> {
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
