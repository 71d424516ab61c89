//! Java: one class, kept within the limits of the class file format.
//!
//! A string constant, a method's code and a class's count of constants each stop near 64 Ki. So a
//! large file is cut into constants that are joined at run time, and these go into anonymous
//! classes, each of which has limits of its own.

use std::mem;
use std::path::Path;

use crate::error::{Error, ErrorKind};
use crate::syntax::embed::{
    Case, Constant, Contents, Embedding, Format, Joint, Literals, Names, Naming, Options,
    SourceWriter, check_identifier, is_among,
};

pub(super) const FORMAT: Format = Format {
    options: &["binary", "text", "package", "class"],
    ..Format::new(Some(["// ", ""]), write)
};

const NAMING: Naming =
    Naming::new(Case::UpperSnake, |name| is_keyword(name) || is_among("String java", name));

const KEYWORDS: &str = "
    abstract assert boolean break byte case catch char class const continue default do double else
    enum extends false final finally float for goto if implements import instanceof int interface
    long native new null package private protected public return short static strictfp super switch
    synchronized this throw throws transient true try void volatile while";
const NOT_CLASSES: &str = "Object String java permits record sealed var yield";

/// The class when nothing tells the name of its file. It is not public, so any name will do.
const CLASS: &str = "Assets";

/// A constant ends with the piece that passes a multiple of this. A byte takes at most two there.
const CONSTANT_SIZE: u64 = 30_000;
const CLASS_SIZE: u64 = 1000 * CONSTANT_SIZE;
const ROWS_IN_A_METHOD: usize = 1000;

/// The bytes of code that the static initializer may have, and those it needs for a small file, for
/// a large one, and for each anonymous class.
const CODE_LIMIT: u64 = 65_000;
const SMALL_FILE_CODE: u64 = 9;
const LARGE_FILE_CODE: u64 = 15;
const CLASS_CODE: u64 = 16;

const SMALL: Joint = Joint { open: "\"\"\n        + ", between: "\n        + ", close: "" };

fn is_keyword(name: &str) -> bool {
    is_among(KEYWORDS, name)
}

fn write(embedding: &Embedding, out: &mut SourceWriter) -> Result<(), Error> {
    let Names { constants, table } = NAMING.apply(embedding)?;
    out.paragraph(open_class(embedding.options)?);
    let (kind, [open, close]) =
        if embedding.is_text { ("String", ["", ""]) } else { ("byte[]", ["decode(", ")"]) };
    let mut literals = Literals::text_or_base64(embedding)?;
    let (mut code, mut needs_join) = (0, false);
    for Constant { name, asset } in &constants {
        let contents = &mut out.open(asset)?;
        out.put(format!("\n    public static final {kind} {name} = {open}"));
        if contents.fits(CONSTANT_SIZE as usize)? {
            literals.write(contents, &SMALL, out)?;
            code += SMALL_FILE_CODE;
        } else {
            let size = write_large(contents, &mut literals, out)?;
            code += LARGE_FILE_CODE + CLASS_CODE * size.div_ceil(CLASS_SIZE);
            needs_join = true;
        }
        out.put(format!("{close};\n"));
        if code > CODE_LIMIT {
            let error = Error::new(ErrorKind::Limit, "these files are too many for one Java class");
            return Err(error.with_help("share them among several, with ⟪include⟫"));
        }
    }
    if let Some(table) = table {
        out.put(define_table(&table, kind, &embedding.rows(&constants, &[])?));
    }
    out.put(if embedding.is_text { "" } else { DECODE });
    out.put(if needs_join { JOIN } else { "" });
    out.put("}\n");
    Ok(())
}

const DECODE: &str = "
    private static byte[] decode(String base64) {
        return java.util.Base64.getDecoder().decode(base64);
    }
";

const JOIN: &str = "
    private static String join(String... parts) {
        return String.join(\"\", parts);
    }
";

fn open_class(options: &Options) -> Result<String, Error> {
    let mut package = String::new();
    if let Some(name) = &options.package {
        name.split('.').try_for_each(|part| check_identifier("package", part, is_keyword))?;
        package = format!("package {name};\n\n");
    }
    let named = named_class(options)?;
    // A block's file is named after a class of its own.
    let access = if named.is_some() && !options.is_block { "public " } else { "" };
    let class = named.unwrap_or(CLASS);
    Ok(format!("{package}{access}final class {class} {{\n    private {class}() {{}}\n"))
}

/// A public class must be named as its file is.
fn named_class(options: &Options) -> Result<Option<&str>, Error> {
    let check = |name| {
        check_identifier("class", name, |name| is_keyword(name) || is_among(NOT_CLASSES, name))
    };
    let file_name = options.output.as_deref().and_then(Path::file_name);
    let stem = file_name.and_then(|name| name.to_str()?.strip_suffix(".java"));
    match (options.class.as_deref(), stem) {
        (Some(class), Some(stem)) if class != stem => {
            Err(Error::usage(format!("the class {class} can't be in a file named {stem}.java"))
                .with_help("leave out ⟪class⟫, and the class is named after the file"))
        }
        (Some(class), _) => check(class).map(|()| Some(class)),
        (None, stem) => Ok(stem.filter(|&stem| check(stem).is_ok())),
    }
}

fn write_large(
    contents: &mut Contents,
    literals: &mut Literals,
    out: &mut SourceWriter,
) -> Result<u64, Error> {
    let mut written = 0;
    let between = |size| {
        let before = mem::replace(&mut written, size);
        if before / CLASS_SIZE < size / CLASS_SIZE {
            ");\n    }.text, new Object() {\n        final String text = join(\n        "
        } else if before / CONSTANT_SIZE < size / CONSTANT_SIZE {
            ",\n        "
        } else {
            SMALL.between
        }
    };
    out.put("join(new Object() {\n        final String text = join(\n        ");
    let size = literals.write_row(contents, between, out)?;
    out.put(");\n    }.text)");
    Ok(size)
}

fn define_table(table: &str, kind: &str, rows: &[(String, &str)]) -> String {
    let map = format!("java.util.SortedMap<String, {kind}>");
    let (mut calls, mut methods) = (String::new(), String::new());
    for (number, rows) in rows.chunks(ROWS_IN_A_METHOD).enumerate() {
        calls += &format!("        fill{number}(map);\n");
        methods += &format!("\n    private static void fill{number}({map} map) {{\n");
        methods.extend(rows.iter().map(|(key, name)| format!("        map.put({key}, {name});\n")));
        methods += "    }\n";
    }
    format!(
        "
    /** The contents of each file, by its path. */
    public static final {map} {table} = table();

    private static {map} table() {{
        {map} map = new java.util.TreeMap<>();
{calls}        return java.util.Collections.unmodifiableSortedMap(map);
    }}
{methods}"
    )
}
