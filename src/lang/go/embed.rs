//! Go, laid out as gofmt has it.

use crate::error::Error;
use crate::syntax::embed::{
    Case, Constant, Embedding, Format, Joint, Literals, Names, Naming, SourceWriter,
    check_identifier, is_among,
};

pub(super) const FORMAT: Format =
    Format { options: &["binary", "text", "package"], ..Format::new(Some(["// ", ""]), write) };

const NAMING: Naming = Naming {
    table_suffixes: &["Entry", "Find"],
    variables: &["path", "low", "high", "middle", "data", "found"],
    ..Naming::new(Case::Pascal, |name| is_among(KEYWORDS, name) || is_among(IN_USE, name))
};

const KEYWORDS: &str = "
    break case chan const continue default defer else fallthrough for func go goto if import
    interface map package range return select struct switch type var";
const IN_USE: &str = "bool byte false init int len main string true";

/// Not `main`, which would need a function of that name.
const PACKAGE: &str = "assets";

const JOINT: Joint = Joint { open: "\"\" +\n\t", between: " +\n\t", close: "" };
/// A sum nests as deep as it is long. That is slow, and Go's parser stops at 100,000.
const SHORT_PIECES: usize = 2000;

fn write(embedding: &Embedding, out: &mut SourceWriter) -> Result<(), Error> {
    let Names { constants, table } = NAMING.apply(embedding)?;
    let package = embedding.options.package.as_deref().unwrap_or(PACKAGE);
    check_identifier("package", package, |name| is_among(KEYWORDS, name))?;
    // A block is in a file that has its package clause already.
    if !embedding.options.is_block || embedding.options.package.is_some() {
        out.paragraph(format!("package {package}\n"));
    }
    let (keyword, kind, [open, close]) = if embedding.is_text {
        ("const", "string", ["", ""])
    } else {
        ("var", "[]byte", ["[]byte(", ")"])
    };
    let mut literals = Literals::of(embedding)?.long_after(SHORT_PIECES);
    for Constant { name, asset } in &constants {
        out.paragraph(format!("{keyword} {name} = {open}"));
        literals.write(&mut out.open(asset)?, &JOINT, out)?;
        out.put(format!("{close}\n"));
    }
    if let Some(table) = table {
        let rows = embedding.rows(&constants, &[])?.into_iter();
        let rows: String = rows.map(|(key, name)| format!("\n\t{{{key}, {name}}},")).collect();
        out.put(define_table(&table, kind, &rows));
    }
    // gofmt wants an empty line before the comment that ends a block.
    out.put(if embedding.options.is_block { "\n" } else { "" });
    Ok(())
}

/// The search is written out, since a block can have no imports.
fn define_table(table: &str, kind: &str, rows: &str) -> String {
    let line_break = if rows.is_empty() { "" } else { "\n" };
    format!(
        "
// {table}Entry is one file.
type {table}Entry struct {{
\tPath string
\tData {kind}
}}

// {table} is sorted by path.
var {table} = []{table}Entry{{{rows}{line_break}}}

// {table}Find returns the contents of the file with this path.
func {table}Find(path string) (data {kind}, found bool) {{
\tfor low, high := 0, len({table}); low < high; {{
\t\tswitch middle := (low + high) / 2; {{
\t\tcase {table}[middle].Path < path:
\t\t\tlow = middle + 1
\t\tcase {table}[middle].Path > path:
\t\t\thigh = middle
\t\tdefault:
\t\t\treturn {table}[middle].Data, true
\t\t}}
\t}}
\treturn data, false
}}
"
    )
}
