//! Curv: a module, in the syntax that all its versions share.

use crate::error::Error;
use crate::syntax::embed::{
    Case, Constant, Embedding, Format, Joint, Literals, Names, Naming, SourceWriter, is_among,
};

pub(super) const FORMAT: Format =
    Format { options: &["text"], ..Format::new(Some(["// ", ""]), write) };

const NAMING: Naming = Naming {
    table_suffixes: &["_find"],
    variables: &["path", "key", "text", "found"],
    ..Naming::new(Case::Snake, |name| is_among(RESERVED, name))
};

/// The keywords, and the standard names that the module or its literals use.
const RESERVED: &str = "
    by do else for if in include let local parametric test until var where while
    dol nl null quot strcat tab";

const STYLES: &[&str] = &["oneline"];
const JOINT: Joint =
    Joint { open: "strcat [\n        ", between: ",\n        ", close: ",\n    ]" };

fn write(embedding: &Embedding, out: &mut SourceWriter) -> Result<(), Error> {
    let Names { constants, table } = NAMING.apply(embedding)?;
    let mut literals = Literals::styled(embedding, STYLES)?;
    out.paragraph("{\n");
    for Constant { name, asset } in &constants {
        out.put(format!("    {name} = "));
        literals.write(&mut out.open(asset)?, &JOINT, out)?;
        out.put(";\n");
    }
    if let Some(table) = table {
        let rows = embedding.rows(&constants, STYLES)?.into_iter();
        let rows: String = rows.map(|(key, name)| format!("        [{key}, {name}],\n")).collect();
        // A record would do, but no way to write a path as a field's name suits every version.
        out.put(format!(
            "    {table} = [
{rows}    ];
    {table}_find path =
        let found = [for ([key, text] in {table}) if (key == path) text]
        in if (found == []) null else strcat found;
"
        ));
    }
    out.put("}\n");
    Ok(())
}
