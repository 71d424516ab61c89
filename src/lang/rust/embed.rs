//! Rust: items with no inner attribute, so that the file suits both `mod` and `include!`.

use crate::engine::{Cursor, Fault, Stage};
use crate::error::Error;
use crate::syntax::embed::{
    Case, Constant, Embedding, Format, Joint, Literals, Names, Naming, SourceWriter, is_among,
};
use crate::syntax::{Content, Extent};

pub(super) const FORMAT: Format =
    Format { options: &["binary", "text"], ..Format::new(Some(["// ", " @generated"]), write) };

const NAMING: Naming = Naming {
    variables: &["path", "entry", "index"],
    ..Naming::new(Case::UpperSnake, |name| is_among(RESERVED, name))
};

const RESERVED: &str = "
    Self Some abstract as async await become box break const continue crate do dyn else enum extern
    false final fn for gen if impl in let loop macro match mod move mut override priv pub ref return
    self static struct super trait true try type typeof unsafe unsized use virtual where while yield";

const TEXT: Joint = Joint { open: "concat!(\n    ", between: ",\n    ", close: ",\n)" };
/// Byte strings can't be joined, so the pieces are the lines of one.
const BYTES: Joint = Joint { open: "\\\n    ", between: "\\\n    ", close: "" };

fn write(embedding: &Embedding, out: &mut SourceWriter) -> Result<(), Error> {
    let Names { constants, table } = NAMING.apply(embedding)?;
    let (kind, [open, close], joint, mut literals) = if embedding.is_text {
        ("str", ["", ""], TEXT, Literals::of(embedding)?)
    } else {
        let line = ContinuedLine(embedding.encoder(&[], Extent::Body, Content::Bytes)?);
        ("[u8]", ["b\"", "\""], BYTES, Literals::new(Box::new(line)))
    };
    for Constant { name, asset } in &constants {
        out.paragraph(format!("{}: &{kind} = {open}", declare(name)));
        literals.write(&mut out.open(asset)?, &joint, out)?;
        out.put(format!("{close};\n"));
    }
    if let Some(table) = table {
        let rows = embedding.rows(&constants, &[])?.into_iter();
        let rows: String = rows.map(|(key, name)| format!("    ({key}, {name}),\n")).collect();
        out.put(define_table(&table, kind, &rows));
    }
    Ok(())
}

fn declare(name: &str) -> String {
    let case = if name == name.to_ascii_uppercase() { "" } else { ", non_upper_case_globals" };
    format!("#[allow(dead_code{case})]\npub static {name}")
}

fn define_table(table: &str, kind: &str, rows: &str) -> String {
    let (declaration, function) = (declare(table), table.to_ascii_lowercase());
    format!(
        "
/// Each file's path and contents, sorted by path.
{declaration}: &[(&str, &{kind})] = &[
{rows}];

/// The contents of the file with this path.
#[allow(dead_code)]
pub fn {function}_find(path: &str) -> Option<&'static {kind}> {{
    let index = {table}.binary_search_by_key(&path, |entry| entry.0).ok()?;
    Some({table}[index].1)
}}
"
    )
}

/// Escapes a first space, which the backslash at the end of the line before would swallow.
struct ContinuedLine(Box<dyn Stage>);

impl Stage for ContinuedLine {
    fn run(&mut self, input: &mut Cursor, out: &mut Vec<u8>) -> Result<(), Fault> {
        if input.offset() == 0 && input.rest().starts_with(b" ") {
            input.advance(1);
            out.extend_from_slice(br"\x20");
        }
        self.0.run(input, out)
    }

    fn finish(&mut self, end: &Cursor, out: &mut Vec<u8>) -> Result<(), Fault> {
        self.0.finish(end, out)
    }
}
