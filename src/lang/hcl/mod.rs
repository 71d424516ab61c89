//! A template of HCL, the language of Terraform, that holds nothing but text.

mod indented;
mod normal_form;

use crate::expr::Failure;
use crate::lang::{Group, Language};
use crate::syntax::style::form;
use crate::syntax::substitution::skip_brackets;
use crate::syntax::{
    Comments, Dialect, Escapes, Fence, Form, Inside, Joining, Lines, Notations, Number, Outcome,
    Request, Rule, Special, Step, Value, When,
};

pub(super) const LANGUAGE: Language = Language {
    aliases: &["terraform", "tf"],
    group: Group::Builds,
    summary: "\"…\" with $${ and %%{",
    styles: &[form("heredoc", "<<EOT, for a text that ends with a line feed")],
    cannot_hold: "text that is not in Unicode's NFC, bytes that are not UTF-8",
    ..Language::new(
        "hcl",
        |request| dialect(request).encoder(request).map(normal_form::checking),
        |request| dialect(request).decoder(request).map(normal_form::normalizing),
    )
};

fn dialect(request: &Request) -> Dialect {
    let comments = Comments { line: &["#", "//"], ..Comments::SLASHES };
    Dialect {
        read: vec![QUOTED, HEREDOC, indented::HEREDOC],
        joining: Joining { comments, ..Joining::NONE },
        ..Dialect::of(if request.has("heredoc") { HEREDOC } else { QUOTED })
    }
}

const ESCAPES: Escapes = Escapes {
    numbers: &[Number::SHORT_UNIVERSAL, Number::LONG_UNIVERSAL],
    ..Escapes::new("nrt", "nrt\"\\", Notations::UNIVERSAL)
};

const QUOTED: Form = Form {
    replacements: &[("$${", "${"), ("%%{", "%{")],
    specials: &[
        Special::substitution("${", |input| skip_brackets(input, b"\"")),
        Special::hook("%", read_directive),
    ],
    ..Form::new(Inside::Escaped(&ESCAPES), Value::CodePoints)
};

const MARKER: Fence = Fence {
    opener: ["<<", ""],
    closer: ["", ""],
    is_mark_byte: |byte| byte.is_ascii_alphanumeric() || byte == b'_',
    longest_mark: usize::MAX,
    mark_for: |fence, text| Ok(fence.free_mark(text, "EOT", "_")),
    is_here_document: true,
};

const HEREDOC: Form = Form {
    fence: Some(&MARKER),
    inside: Inside::Raw,
    lines: Lines::Verbatim,
    rules: &[
        Rule::of("\r").when(When::Before(&["\n"])),
        Rule::of("\r").refuse("a heredoc holds it only before a line feed", "leave out `:heredoc`"),
    ],
    remedy: "leave out `:heredoc`",
    ..QUOTED
};

fn read_directive(step: &mut Step) -> Outcome {
    if !step.input.eat("%{")? {
        return Ok(None);
    }
    let failure = match skip_brackets(&mut step.input, b"\"")? {
        true => Failure::unsupported("it is a template directive"),
        false => Failure::invalid("this directive never ends"),
    };
    step.substitute(Err(failure))
}
