//! How `proc-macro2` and `syn` see the files that standard input names, in the format that
//! compare.py describes.

use std::hash::{DefaultHasher, Hash, Hasher};

use proc_macro2::{Literal, TokenStream, TokenTree};
use syn::Lit;

fn main() {
    for path in std::io::stdin().lines().map(Result::unwrap) {
        let Ok(source) = std::fs::read_to_string(&path) else { continue };
        // rustc does this before it looks for tokens.
        let Ok(tokens) = source.replace("\r\n", "\n").parse() else { continue };
        let (mut digest, mut values) = (DefaultHasher::new(), String::new());
        describe(tokens, &mut digest, &mut values);
        println!("{path}\t{}\t{values}", digest.finish());
        proc_macro2::extra::invalidate_current_thread_spans();
    }
}

fn describe(tokens: TokenStream, digest: &mut DefaultHasher, values: &mut String) {
    let mut doc_comment = None;
    for token in tokens {
        match token {
            // A doc comment comes as an attribute, all of whose tokens have the comment's span.
            TokenTree::Punct(hash) if hash.as_char() == '#' => {
                doc_comment = Some(hash.span().byte_range());
                '#'.hash(digest);
            }
            TokenTree::Group(group) if doc_comment != Some(group.span().byte_range()) => {
                (group.delimiter() as u8).hash(digest);
                describe(group.stream(), digest, values);
                ')'.hash(digest);
            }
            TokenTree::Literal(literal) if let Some((kind, value)) = string(&literal) => {
                (kind, &value).hash(digest);
                values.extend(value.iter().map(|byte| format!("{byte:02x}")));
                values.push(',');
            }
            other => other.to_string().hash(digest),
        }
    }
}

fn string(literal: &Literal) -> Option<(&'static str, Vec<u8>)> {
    match Lit::new(literal.clone()) {
        Lit::Str(text) => Some(("", text.value().into_bytes())),
        Lit::ByteStr(bytes) => Some(("b", bytes.value())),
        Lit::CStr(text) => Some(("c", text.value().into_bytes())),
        _ => None,
    }
}
