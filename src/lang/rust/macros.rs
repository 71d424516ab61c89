//! Which strings a macro or an attribute sees as tokens, so that their spelling may matter.

use crate::syntax::source::{Freedom, last_word};

/// The standard library's macros that use only the values of the strings in their input.
const BLIND_TO_SPELLING: &[&str] = &[
    "assert_eq",
    "assert_ne",
    "compile_error",
    "concat",
    "debug_assert_eq",
    "debug_assert_ne",
    "env",
    "eprint",
    "eprintln",
    "format",
    "format_args",
    "include",
    "include_bytes",
    "include_str",
    "matches",
    "option_env",
    "panic",
    "print",
    "println",
    "thread_local",
    "todo",
    "unimplemented",
    "unreachable",
    "vec",
    "write",
    "writeln",
];

const TOKENS: Freedom = Freedom::Frozen("the input of a macro, which may see how it is spelt");
const CONDITION: Freedom = Freedom::Frozen("an assertion, which prints it as it is spelt");
const ATTRIBUTE: Freedom = Freedom::Frozen("an attribute");

/// Follows a scan into and out of the brackets of macro calls and attributes.
#[derive(Default)]
pub(super) struct Macros<'a> {
    /// The outermost first. Only the last can be frozen, since that holds for all inside it.
    inputs: Vec<Input>,
    /// The names that the file has defined, of those that the standard library has too.
    shadowed: Vec<&'a [u8]>,
}

struct Input {
    freedom: Freedom,
    open_brackets: usize,
}

impl<'a> Macros<'a> {
    pub fn is_in_input(&self) -> bool {
        !self.inputs.is_empty()
    }

    pub fn define(&mut self, name: &'a [u8]) {
        if self.freedom_in(name) != TOKENS {
            self.shadowed.push(name);
        }
    }

    /// Says that the next bracket opens an attribute.
    pub fn enter_attribute(&mut self) {
        self.enter(ATTRIBUTE);
    }

    /// Says that this `code` is followed by an exclamation mark and a bracket.
    pub fn enter_call(&mut self, code: &[u8]) {
        let name = last_word(code);
        let module = code[..code.len() - name.len()].trim_ascii_end().strip_suffix(b"::");
        match (name, module.map(|path| last_word(path.trim_ascii_end()))) {
            // Here the mark negates.
            (b"" | b"break" | b"if" | b"in" | b"match" | b"return" | b"while", _) => {}
            (_, None | Some(b"std" | b"core" | b"alloc")) => self.enter(self.freedom_in(name)),
            _ => self.enter(TOKENS),
        }
    }

    pub fn open_bracket(&mut self) {
        if let Some(input) = self.inputs.last_mut() {
            input.open_brackets += 1;
        }
    }

    pub fn close_bracket(&mut self) {
        self.inputs.pop_if(|input| {
            input.open_brackets = input.open_brackets.saturating_sub(1);
            input.open_brackets == 0
        });
    }

    /// What may be done to the string that follows this `code`.
    pub fn freedom_after(&mut self, code: &[u8]) -> Freedom {
        let Some(input) = self.inputs.last_mut() else { return Freedom::AnyForm };
        let starts_message = input.open_brackets == 1 && code.ends_with(b",");
        if input.freedom == CONDITION && starts_message {
            input.freedom = Freedom::AnyForm;
        }
        input.freedom
    }

    fn freedom_in(&self, name: &[u8]) -> Freedom {
        match name {
            _ if self.shadowed.contains(&name) => TOKENS,
            b"assert" | b"debug_assert" => CONDITION,
            _ if BLIND_TO_SPELLING.iter().any(|known| known.as_bytes() == name) => Freedom::AnyForm,
            _ => TOKENS,
        }
    }

    fn enter(&mut self, freedom: Freedom) {
        if self.inputs.last().is_none_or(|outer| outer.freedom == Freedom::AnyForm) {
            self.inputs.push(Input { freedom, open_brackets: 0 });
        }
    }
}
