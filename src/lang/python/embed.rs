//! Python: a module.

use crate::error::Error;
use crate::syntax::embed::{
    Case, Constant, Embedding, Format, Joint, Literals, Names, Naming, SourceWriter, is_among,
};

pub(super) const FORMAT: Format =
    Format { options: &["binary", "text"], ..Format::new(Some(["# ", ""]), write) };

const NAMING: Naming = Naming::new(Case::UpperSnake, |name| is_among(KEYWORDS, name));

const KEYWORDS: &str = "
    False None True __debug__ and as assert async await break class continue def del elif else
    except finally for from global if import in is lambda nonlocal not or pass raise return try
    while with yield";

const JOINT: Joint = Joint { open: "(\n    ", between: "\n    ", close: "\n)" };

fn write(embedding: &Embedding, out: &mut SourceWriter) -> Result<(), Error> {
    let Names { constants, table } = NAMING.apply(embedding)?;
    let mut literals = Literals::of(embedding)?;
    for Constant { name, asset } in &constants {
        out.paragraph(format!("{name} = "));
        literals.write(&mut out.open(asset)?, &JOINT, out)?;
        out.put("\n");
    }
    if let Some(table) = table {
        let rows = embedding.rows(&constants, &[])?.into_iter();
        let rows: String = rows.map(|(key, name)| format!("    {key}: {name},\n")).collect();
        out.paragraph(format!("{table} = {{\n{rows}}}\n"));
    }
    Ok(())
}
