//! Keeps a generated block right in a file that gives `nl` and its like another meaning.

use std::collections::HashMap;
use std::ops::Range;

use super::bindings::{Bindings, Characters, standard_character};
use crate::error::Error;
use crate::lang::curv::{Piece, Token, Version, tokens};
use crate::syntax::SpellingKind;

/// The `block` of `file`, with `$[10]` in place of `${nl}` and so on, for each name that the file
/// may bind. Any other name stays, so that a block that was right needs no change.
pub(in crate::lang::curv) fn fit_block(
    version: Version,
    file: &[u8],
    block: Range<usize>,
) -> Result<Vec<u8>, Error> {
    check_helpers(version, file, &block)?;
    let rebound = rebound_in(version, file);
    let may_be_bound =
        |name, byte| rebound.map_or_else(|| has_word(file, name), |set| set.contains(byte));

    // A block's prefix may close a bracket, so the block is read with its file where that can be.
    let (source, block) =
        if rebound.is_some() { (file, block) } else { (&file[block.clone()], 0..block.len()) };
    let (mut fitted, mut copied, mut verdicts) = (Vec::new(), block.start, HashMap::new());
    for (token, span) in tokens(version, source).map_while(Result::ok) {
        if let Token::Piece(Piece::Variable(name)) = token
            && block.contains(&span.start)
            && let Some(byte) = standard_character(name)
            && *verdicts.entry(byte).or_insert_with(|| may_be_bound(name, byte))
        {
            fitted.extend_from_slice(&source[copied..span.start]);
            fitted.extend(version.escape(byte, SpellingKind::Code).bytes());
            copied = span.end;
        }
    }
    fitted.extend_from_slice(&source[copied..block.end]);
    Ok(fitted)
}

/// A block can't do without the standard names that `embed` calls, so the file must not define them.
fn check_helpers(version: Version, file: &[u8], block: &Range<usize>) -> Result<(), Error> {
    for helper in ["strcat", "null"] {
        let (mut is_used, mut is_defined, mut last) = (false, false, [Token::End; 4]);
        for (token, span) in tokens(version, file).map_while(Result::ok) {
            is_used |= token == Token::Name(helper) && block.contains(&span.start);
            last = [last[1], last[2], last[3], token];
            is_defined |= ends_in_definition(last, helper);
        }
        if is_used && is_defined {
            let message =
                format!("the block needs Curv's own `{helper}`, which this file defines anew");
            return Err(Error::usage(message).with_help("give that definition another name"));
        }
    }
    Ok(())
}

/// Whether the `last` tokens are as in `name =`, `name ->`, `name x =` or `let name (`.
fn ends_in_definition(last: [Token; 4], name: &str) -> bool {
    use Token::{Name, Open, Operator};
    match last {
        [_, before, Name(one), Operator("=" | "->")] if one == name => before != Operator("."),
        [_, Name(one), Name(_), Operator("=")] | [_, Operator("let"), Name(one), Open(_)] => {
            one == name
        }
        _ => false,
    }
}

/// None if `file` is not Curv of this version.
fn rebound_in(version: Version, file: &[u8]) -> Option<Characters> {
    let mut bindings = Bindings::default();
    for token in tokens(version, file) {
        let (token, span) = token.ok()?;
        if token != Token::Operator("include") || !starts_with_embed_block(&file[span.end..]) {
            bindings.watch(token);
        }
    }
    Some(bindings.rebound)
}

/// To include such a block is harmless, since `embed` gives no constant one of these names.
fn starts_with_embed_block(source: &[u8]) -> bool {
    let comment = source.trim_ascii_start();
    let text = comment.strip_prefix(b"//").or(comment.strip_prefix(b"/*"));
    text.is_some_and(|text| text.trim_ascii_start().starts_with(b"escgen:begin embed "))
}

/// Whether `name` is a word of `text` outside a substitution. This is all that can be known of a
/// file that is not wholly Curv, such as a page with an example in it.
fn has_word(text: &[u8], name: &str) -> bool {
    let is_in_name = |byte: &u8| byte.is_ascii_alphanumeric() || *byte == b'_';
    memchr::memmem::find_iter(text, name).any(|start| {
        let (before, after) = (&text[..start], &text[start + name.len()..]);
        let is_word =
            !before.last().is_some_and(is_in_name) && !after.first().is_some_and(is_in_name);
        is_word && !before.ends_with(b"${") && !before.ends_with(b"$")
    })
}
