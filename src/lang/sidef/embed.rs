//! Sidef: globals, the one kind of name that draws no warning when it goes unused.

use crate::error::Error;
use crate::syntax::embed::{
    Case, Constant, Embedding, Format, Joint, Literals, Names, Naming, SourceWriter, is_among,
};

pub(super) const FORMAT: Format =
    Format { options: &["text"], ..Format::new(Some(["# ", ""]), write) };

const NAMING: Naming = Naming::new(Case::Snake, |name| {
    [KEYWORDS, BUILT_IN, MAGIC].iter().any(|list| is_among(list, name))
});

const KEYWORDS: &str = "
    assert assert_eq assert_ne break case class const continue default define defined del die do
    else elsif enum eval false for foreach func gather given global goto has if import include local
    loop method module next nil null orwith print read return say self static struct subset take
    true try var warn when while with";

const BUILT_IN: &str = "
    ARGF ARGV Arr Array Backtick Bag Block Bool Complex DATA Date Dir DirHandle ENV Enumerator File
    FileHandle Frac Fraction Gauss Hash Inf Infi Lazy LazyMethod Math Matrix Mod NaN NaNi NamedParam
    Num Number Object Pair Parser Perl Pipe Poly PolyMod Polynomial PolynomialMod Quadratic
    Quaternion Range RangeNum RangeNumber RangeStr RangeString Ref Regex Regexp STDERR STDIN STDOUT
    Set Sidef Sig Socket SocketHandle Str String Sys Time Vec Vector";

/// The parser puts a value of its own in place of each of these, or stops reading.
const MAGIC: &str = "
    __BLOCK__ __CLASS_NAME__ __CLASS__ __COMPILED__ __DATA__ __DATE__ __END__ __FILE__ __FUNC_NAME__
    __FUNC__ __LINE__ __MAIN__ __METHOD_NAME__ __METHOD__ __NAMESPACE__ __OPTIMIZED__ __TIME__";

const STYLES: &[&str] = &["oneline"];
const JOINT: Joint = Joint { open: "[\n    ", between: ",\n    ", close: ",\n].join" };
/// The time that Sidef takes for a literal grows with the size of the whole file.
const SHORT_PIECES: usize = 100;

fn write(embedding: &Embedding, out: &mut SourceWriter) -> Result<(), Error> {
    let Names { constants, table } = NAMING.apply(embedding)?;
    let mut literals = Literals::styled(embedding, STYLES)?.long_after(SHORT_PIECES);
    for Constant { name, asset } in &constants {
        out.paragraph(format!("global {name} = "));
        literals.write(&mut out.open(asset)?, &JOINT, out)?;
        out.put("\n");
    }
    if let Some(table) = table {
        let rows = embedding.rows(&constants, STYLES)?.into_iter();
        let rows: String = rows.map(|(key, name)| format!("    {key} => {name},\n")).collect();
        out.paragraph(format!("global {table} = Hash(\n{rows})\n"));
    }
    Ok(())
}
