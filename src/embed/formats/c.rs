//! C and C++: arrays with their lengths, and a header that declares them.

use super::{Format, c_names};
use crate::embed::contents::Contents;
use crate::embed::literals::Literals;
use crate::embed::names::{Case, Constant, Names, Naming};
use crate::embed::numbers::{Array, CHARACTER, Item, NUMBER};
use crate::embed::writer::Writer;
use crate::embed::{Embedding, Failure};
use crate::syntax::Style;

pub(super) const FORMAT: Format = Format {
    languages: &["c", "cpp"],
    styles: &[
        Style { name: "array", group: "form", summary: "numbers, which every compiler takes" },
        Style { name: "string", group: "form", summary: "literals, which compile far faster" },
    ],
    options: &["--binary", "--text", "--header", "--align", "--nul", "--columns"],
    comment: Some(["/* ", " */"]),
    write,
};

const NAMING: Naming = Naming {
    case: Case::Snake,
    is_reserved: c_names::is_reserved,
    constant_suffixes: &["_len"],
    table_suffixes: &["_entry", "_count", "_find"],
    variables: &["path", "low", "high", "middle", "order"],
};

/// The longest string that the C standard makes a compiler take.
const STRING_LIMIT: usize = 4095;

/// What C and C++ spell differently.
struct Dialect {
    size_header: &'static str,
    string_header: &'static str,
    namespace: &'static str,
    null: &'static str,
    align: &'static str,
    /// What makes a constant visible to other files.
    export: &'static str,
    /// What lets C++ use the header of a C file.
    linkage: [&'static str; 2],
}

const C: Dialect = Dialect {
    size_header: "stddef.h",
    string_header: "string.h",
    namespace: "",
    null: "NULL",
    align: "_Alignas",
    export: "",
    linkage: [
        "\n#ifdef __cplusplus\nextern \"C\" {\n#endif\n",
        "\n#ifdef __cplusplus\n}\n#endif\n",
    ],
};

const CPP: Dialect = Dialect {
    size_header: "cstddef",
    string_header: "cstring",
    namespace: "std::",
    null: "nullptr",
    align: "alignas",
    export: "extern ",
    linkage: ["", ""],
};

fn dialect(embedding: &Embedding) -> &'static Dialect {
    if embedding.language.name == "cpp" { &CPP } else { &C }
}

fn element(embedding: &Embedding) -> &'static str {
    if embedding.is_text { "char" } else { "unsigned char" }
}

fn write(embedding: &Embedding, out: &mut Writer) -> Result<(), Failure> {
    let Dialect { size_header, string_header, namespace, export, .. } = dialect(embedding);
    let Names { constants, table } = NAMING.apply(embedding)?;
    out.paragraph(format!("#include <{size_header}>\n"));
    if table.is_some() {
        out.put(format!("#include <{string_header}>\n"));
    }
    let mut literals =
        Literals::styled(embedding, if embedding.is_text { &[] } else { &["bytes"] })?;
    let mut sizes = Vec::new();
    for Constant { name, asset } in &constants {
        let contents = &mut out.open(asset)?;
        out.put("\n");
        let size = define(embedding, name, contents, &mut literals, out)?;
        out.put(format!("{export}const {namespace}size_t {name}_len = {size};\n"));
        sizes.push(size);
    }
    if let Some(table) = table {
        let rows = embedding.rows(&constants, &[])?.into_iter().zip(sizes);
        let rows = rows.map(|((key, name), size)| format!("  {{{key}, {name}, {size}}},\n"));
        out.put(declare_table(embedding, &table));
        out.put(define_table(embedding, &table, &rows.collect::<Vec<_>>()));
    }
    Ok(())
}

/// Defines one array, and returns its length.
fn define(
    embedding: &Embedding,
    name: &str,
    contents: &mut Contents,
    literals: &mut Literals,
    out: &mut Writer,
) -> Result<u64, Failure> {
    let Dialect { align, export, .. } = dialect(embedding);
    let alignment = embedding.options.align.map(|bytes| format!("{align}({bytes}) "));
    let head =
        format!("{}{export}const {} {name}[] =", alignment.unwrap_or_default(), element(embedding));
    let is_short = contents.fits(STRING_LIMIT)?;
    if !embedding.style.map_or(embedding.is_text && is_short, |style| style == "string") {
        out.put(head);
        return if embedding.is_text {
            write_array(embedding, CHARACTER, contents, out)
        } else {
            write_array(embedding, NUMBER, contents, out)
        };
    }
    if !is_short {
        out.put("#ifdef __GNUC__\n#pragma GCC diagnostic push\n");
        out.put("#pragma GCC diagnostic ignored \"-Woverlength-strings\"\n#endif\n");
    }
    out.put(head + "\n  ");
    let size = literals.write_row(contents, |_| "\n  ", out)?;
    out.put(";\n");
    if !is_short {
        out.put("#ifdef __GNUC__\n#pragma GCC diagnostic pop\n#endif\n");
    }
    Ok(size)
}

fn write_array<const WIDTH: usize>(
    embedding: &Embedding,
    item: Item<WIDTH>,
    contents: &mut Contents,
    out: &mut Writer,
) -> Result<u64, Failure> {
    out.put(" {\n");
    let mut array = Array::new(item, embedding.options.columns);
    let size = array.write(contents, out)?;
    // An array can't be empty.
    if embedding.options.nul || embedding.is_text || size == 0 {
        array.add_zero(out);
    }
    array.finish(out);
    out.put("};\n");
    Ok(size)
}

fn declare_table(embedding: &Embedding, table: &str) -> String {
    let (namespace, element) = (dialect(embedding).namespace, element(embedding));
    format!(
        "
struct {table}_entry {{
  const char *path;
  const {element} *data;
  {namespace}size_t size;
}};

/* Sorted by path. An entry with a null path follows the last. */
extern const struct {table}_entry {table}[];
extern const {namespace}size_t {table}_count;

/* The entry with this path, or a null pointer. */
const struct {table}_entry *{table}_find(const char *path);
"
    )
}

fn define_table(embedding: &Embedding, table: &str, rows: &[String]) -> String {
    let Dialect { namespace, null, .. } = dialect(embedding);
    let (count, rows) = (rows.len(), rows.concat());
    format!(
        "
const struct {table}_entry {table}[] = {{
{rows}  {{{null}, {null}, 0}}
}};
const {namespace}size_t {table}_count = {count};

const struct {table}_entry *{table}_find(const char *path) {{
  {namespace}size_t low = 0, high = {table}_count;
  while (low < high) {{
    {namespace}size_t middle = low + (high - low) / 2;
    int order = {namespace}strcmp(path, {table}[middle].path);
    if (order == 0) return &{table}[middle];
    if (order < 0) high = middle;
    else low = middle + 1;
  }}
  return {null};
}}
"
    )
}

/// It holds no sizes, so it changes only when the set of files does.
pub(in crate::embed) fn header(embedding: &Embedding) -> Result<String, Failure> {
    let Dialect { size_header, namespace, linkage: [open, close], .. } = dialect(embedding);
    let Names { constants, table } = NAMING.apply(embedding)?;
    let element = element(embedding);
    let declare = |Constant { name, .. }: &Constant| {
        format!("\nextern const {element} {name}[];\nextern const {namespace}size_t {name}_len;\n")
    };
    let mut declarations: String = constants.iter().map(declare).collect();
    declarations.extend(table.as_ref().map(|table| declare_table(embedding, table)));
    let guard = table.as_ref().unwrap_or_else(|| &constants[0].name).to_ascii_uppercase();
    let banner = FORMAT.banner().unwrap_or_default();
    Ok(format!(
        "{banner}
#ifndef ESCGEN_{guard}_H
#define ESCGEN_{guard}_H

#include <{size_header}>
{open}{declarations}{close}
#endif
"
    ))
}
