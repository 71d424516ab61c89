//! What `xxd -i` writes, to the byte.

use super::numbers::{Array, NUMBER};
use crate::error::Error;
use crate::syntax::Style;
use crate::syntax::embed::{
    Asset, Constant, Embedding, Format, Options, SourceWriter, check_distinct,
};

pub(super) const FORMAT: Format = Format {
    styles: &[Style { name: "xxd", group: "form", summary: "the output of `xxd -i`, to the byte" }],
    options: &["binary", "columns", "capitalize"],
    ..Format::new(None, write)
};

fn write(embedding: &Embedding, out: &mut SourceWriter) -> Result<(), Error> {
    let (options, assets) = (embedding.options, &embedding.assets.list);
    if options.name.is_some() && embedding.assets.has_table {
        let error = Error::usage("with c:xxd, ⟪name⟫ names the array of a single file");
        return Err(error.with_help("leave out ⟪name⟫, or embed one file at a time"));
    }
    let constants: Vec<_> =
        assets.iter().map(|asset| Constant { name: name(asset, options), asset }).collect();
    let suffix = if options.capitalize { "_LEN" } else { "_len" };
    check_distinct(&constants, &[suffix])?;

    for Constant { name, asset } in &constants {
        let is_declared = !asset.is_stdin() || options.name.is_some();
        let contents = &mut out.open(asset)?;
        if is_declared {
            out.put(format!("unsigned char {name}[] = {{\n"));
        }
        let mut array = Array::new(NUMBER, options.columns);
        let size = array.write(contents, out)?;
        array.finish(out);
        if is_declared {
            out.put(format!("}};\nunsigned int {name}{suffix} = {size};\n"));
        }
    }
    Ok(())
}

/// The whole path as it was typed, with `_` for each byte that is no letter or digit.
fn name(asset: &Asset, options: &Options) -> String {
    let given =
        options.name.as_deref().map_or(asset.typed.as_os_str().as_encoded_bytes(), str::as_bytes);
    let prefix = if given.first().is_some_and(u8::is_ascii_digit) { "__" } else { "" };
    let clean = |&byte: &u8| if byte.is_ascii_alphanumeric() { char::from(byte) } else { '_' };
    let name: String = prefix.chars().chain(given.iter().map(clean)).collect();
    if options.capitalize { name.to_ascii_uppercase() } else { name }
}
