//! JavaScript: a module that needs nothing but `atob`, which browsers and servers have alike.

use std::path::Path;

use crate::error::Error;
use crate::syntax::embed::{
    Case, Constant, Embedding, Format, Joint, Literals, Names, Naming, Options, SourceWriter,
    is_among,
};

pub(super) const FORMAT: Format =
    Format { options: &["binary", "text"], ..Format::new(Some(["// ", ""]), write) };

const NAMING: Naming = Naming::new(Case::Camel, |name| is_among(RESERVED, name));

const RESERVED: &str = "
    Map Uint8Array arguments atob await break case catch class const continue debugger default
    delete do else enum eval export exports extends false finally for fromBase64 function if
    implements import in instanceof interface let module new null package private protected public
    require return static super switch this throw true try typeof undefined var void while with
    yield";

const JOINT: Joint = Joint { open: "[\n  ", between: ",\n  ", close: ",\n].join(\"\")" };

const FROM_BASE64: &str = "
function fromBase64(base64) {
  const text = atob(base64);
  return new Uint8Array(text.length).map((_, index) => text.charCodeAt(index));
}
";

/// Slower, but two blocks in one module can't both declare the function.
const INLINE_DECODING: [&str; 2] = ["Uint8Array.from(atob(", "), (byte) => byte.charCodeAt(0))"];

fn write(embedding: &Embedding, out: &mut SourceWriter) -> Result<(), Error> {
    let Names { constants, table } = NAMING.apply(embedding)?;
    let Options { is_block, output, .. } = embedding.options;
    let ([open, close], helper) = match (embedding.is_text, *is_block) {
        (true, _) => (["", ""], ""),
        (false, true) => (INLINE_DECODING, ""),
        (false, false) => (["fromBase64(", ")"], FROM_BASE64),
    };
    let is_common_js = output.as_deref().and_then(Path::extension) == Some("cjs".as_ref());
    // Only a module's top level can export, and a block may be anywhere.
    let declare = if is_common_js || *is_block { "const" } else { "export const" };
    let mut literals = Literals::text_or_base64(embedding)?;
    for Constant { name, asset } in &constants {
        out.paragraph(format!("{declare} {name} = {open}"));
        literals.write(&mut out.open(asset)?, &JOINT, out)?;
        out.put(format!("{close};\n"));
    }
    if let Some(table) = &table {
        let rows = embedding.rows(&constants, &[])?.into_iter();
        let rows: String = rows.map(|(key, name)| format!("  [{key}, {name}],\n")).collect();
        out.paragraph(format!("{declare} {table} = new Map([\n{rows}]);\n"));
    }
    if is_common_js {
        let names = constants.iter().map(|constant| &constant.name).chain(&table);
        let names: String = names.map(|name| format!("  {name},\n")).collect();
        out.paragraph(format!("module.exports = {{\n{names}}};\n"));
    }
    out.put(helper);
    Ok(())
}
