//! The definition of one array, as numbers or as string literals, and of its length.

use super::numbers::{Array, CHARACTER, Item, NUMBER};
use super::{Dialect, RESTORE_WARNINGS, element};
use crate::error::Error;
use crate::syntax::embed::{Contents, Embedding, Literals, SourceWriter};

/// The longest string that the C standard makes a compiler take.
const STRING_LIMIT: usize = 4095;
/// The greatest alignment that gcc takes.
const MAX_ALIGNMENT: u32 = 1 << 28;

const ALLOW_LONG_STRINGS: &str = r#"#ifdef __GNUC__
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Woverlength-strings"
#endif
"#;

/// An attribute that starts with one of these must go before the declaration, not after the name.
const LEADING_ATTRIBUTES: [&str; 6] =
    ["[[", "__declspec", "_Alignas", "alignas", "__flash", "__memx"];

pub(super) struct Arrays<'a> {
    dialect: Dialect,
    embedding: &'a Embedding<'a>,
    literals: Literals,
    /// What goes before each array's name, and what after it.
    before: String,
    after: String,
}

impl<'a> Arrays<'a> {
    pub fn new(dialect: Dialect, embedding: &'a Embedding) -> Result<Self, Error> {
        let (mut before, mut after) = (String::new(), "[]".to_owned());
        match embedding.options.attribute.as_deref().unwrap_or_default().trim() {
            "" => {}
            attribute if attribute.contains(['\n', '\r']) => {
                return Err(Error::usage("the text of ⟪attribute⟫ must be on one line"));
            }
            attribute if LEADING_ATTRIBUTES.iter().any(|start| attribute.starts_with(start)) => {
                before += &format!("{attribute} ");
            }
            attribute => after += &format!(" {attribute}"),
        }
        if let Some(bytes) = embedding.options.align {
            if !bytes.is_power_of_two() || bytes > MAX_ALIGNMENT {
                let message = format!("⟪align⟫ must be a power of two, at most {MAX_ALIGNMENT}");
                return Err(Error::usage(message));
            }
            before.insert_str(0, &format!("{}({bytes}) ", dialect.align));
        }
        before += &format!("{}const {} ", dialect.storage, element(embedding));
        let literals =
            Literals::styled(embedding, if embedding.is_text { &[] } else { &["bytes"] })?;
        Ok(Self { dialect, embedding, literals, before, after })
    }

    /// Defines one array and its length, which it also returns.
    pub fn define(
        &mut self,
        name: &str,
        contents: &mut Contents,
        out: &mut SourceWriter,
    ) -> Result<u64, Error> {
        let Embedding { style, is_text, .. } = *self.embedding;
        let is_short = contents.fits(STRING_LIMIT)?;
        let is_string = style.map_or(is_text && is_short, |style| style == "string");
        let (allow, restore) =
            if is_string && !is_short { (ALLOW_LONG_STRINGS, RESTORE_WARNINGS) } else { ("", "") };
        out.put(format!("\n{allow}{}{name}{} =", self.before, self.after));
        let size = if is_string {
            out.put("\n  ");
            self.literals.write_row(contents, |_| "\n  ", out)?
        } else if is_text {
            self.write_items(CHARACTER, contents, out)?
        } else {
            self.write_items(NUMBER, contents, out)?
        };
        let Dialect { storage, namespace, .. } = self.dialect;
        out.put(format!(";\n{restore}{storage}const {namespace}size_t {name}_len = {size};\n"));
        Ok(size)
    }

    fn write_items<const WIDTH: usize>(
        &self,
        item: Item<WIDTH>,
        contents: &mut Contents,
        out: &mut SourceWriter,
    ) -> Result<u64, Error> {
        let Embedding { options, is_text, .. } = *self.embedding;
        out.put(" {\n");
        let mut array = Array::new(item, options.columns);
        let size = array.write(contents, out)?;
        // An array can't be empty.
        if options.nul || is_text || size == 0 {
            array.add_zero(out);
        }
        array.finish(out);
        out.put("}");
        Ok(size)
    }
}
