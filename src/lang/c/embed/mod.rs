//! C and C++: arrays with their lengths, and a header that declares them.

mod array;
mod dialect;
mod guard;
mod numbers;
mod reserved;
mod table;
mod xxd;

use crate::error::Error;
use crate::syntax::Style;
use crate::syntax::embed::{Case, Constant, Embedding, Format, Names, Naming, SourceWriter};
use array::Arrays;
use dialect::{C, CPP, Dialect};
use guard::{Checksum, Guard};

pub(super) const C_FORMATS: &[Format] = &[C_FORMAT, xxd::FORMAT];
pub(super) const CPP_FORMATS: &[Format] = &[CPP_FORMAT, xxd::FORMAT];

const C_FORMAT: Format = Format {
    styles: &[
        Style { name: "array", group: "form", summary: "numbers, which every compiler takes" },
        Style { name: "string", group: "form", summary: "literals, which compile far faster" },
    ],
    options: &["binary", "text", "header", "static", "attribute", "align", "nul", "columns"],
    comment: Some(["/* ", " */"]),
    write: |embedding, out| write(C, embedding, out),
    write_header: Some(|embedding, out| write_header(C, embedding, out)),
};

const CPP_FORMAT: Format = Format {
    write: |embedding, out| write(CPP, embedding, out),
    write_header: Some(|embedding, out| write_header(CPP, embedding, out)),
    ..C_FORMAT
};

const NAMING: Naming = Naming {
    case: Case::Snake,
    is_reserved: reserved::is_reserved,
    constant_suffixes: &["_len"],
    table_suffixes: &["_entry", "_count", "_find"],
    variables: &["path", "low", "high", "middle", "order"],
};

/// A file that includes static definitions need not use them all. The first pragma is for the
/// compilers that don't know the others.
const ALLOW_UNUSED: &str = r#"
#ifdef __GNUC__
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wpragmas"
#pragma GCC diagnostic ignored "-Wunused-const-variable"
#pragma GCC diagnostic ignored "-Wunused-function"
#endif
"#;
const RESTORE_WARNINGS: &str = "#ifdef __GNUC__\n#pragma GCC diagnostic pop\n#endif\n";

fn write(dialect: Dialect, embedding: &Embedding, out: &mut SourceWriter) -> Result<(), Error> {
    let options = embedding.options;
    let dialect = dialect.adapted_to(options);
    let mut arrays = Arrays::new(dialect, embedding)?;
    let names = NAMING.apply(embedding)?;
    // A block leaves guarding to the file that it is in.
    let guard = (options.is_static && !options.is_block).then(|| Guard::of(&names));
    guard.iter().for_each(|guard| out.paragraph(guard.open()));
    out.paragraph(dialect.includes(options, names.table.is_some()));
    out.put(if options.is_static { ALLOW_UNUSED } else { "" });

    let (mut sizes, checksum) = (Vec::new(), Checksum::new());
    let add_to_checksum = |bytes: &[u8]| checksum.add(bytes);
    for Constant { name, asset } in &names.constants {
        let mut contents = out.open(asset)?;
        if guard.is_some() {
            checksum.add(name.as_bytes());
            contents = contents.observed_by(&add_to_checksum);
        }
        sizes.push(arrays.define(name, &mut contents, out)?);
    }
    if let Some(table) = &names.table {
        let rows = embedding.rows(&names.constants, &[])?.into_iter().zip(sizes);
        let rows = rows.map(|((key, name), size)| format!("  {{{key}, {name}, {size}}},\n"));
        out.put(table::declare(dialect, embedding, table));
        out.put(table::define(dialect, embedding, table, &rows.collect::<Vec<_>>()));
    }

    if options.is_static {
        out.paragraph(RESTORE_WARNINGS);
    }
    guard.iter().for_each(|guard| out.paragraph(guard.close_checked(&checksum)));
    Ok(())
}

/// The header holds no sizes, so it changes only when the set of files does.
fn write_header(
    dialect: Dialect,
    embedding: &Embedding,
    out: &mut SourceWriter,
) -> Result<(), Error> {
    if embedding.options.is_static {
        let error = Error::usage("⟪static⟫ and ⟪header⟫ don't go together");
        return Err(error.with_help("leave out ⟪header⟫: a static source is a header itself"));
    }
    let dialect = dialect.adapted_to(embedding.options);
    let Dialect { size_header, namespace, linkage: [open, close], .. } = dialect;
    let (names, element) = (NAMING.apply(embedding)?, element(embedding));
    out.paragraph(Guard::of(&names).open());
    out.paragraph(format!("#include <{size_header}>\n{open}"));
    for Constant { name, .. } in &names.constants {
        out.paragraph(format!("extern const {element} {name}[];\n"));
        out.put(format!("extern const {namespace}size_t {name}_len;\n"));
    }
    if let Names { table: Some(table), .. } = &names {
        out.put(table::declare(dialect, embedding, table));
    }
    out.put(format!("{close}\n#endif\n"));
    Ok(())
}

fn element(embedding: &Embedding) -> &'static str {
    if embedding.is_text { "char" } else { "unsigned char" }
}
