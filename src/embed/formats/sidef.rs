//! Sidef: globals, the one kind of name that draws no warning when it goes unused.

use super::Format;
use crate::embed::literals::{Joint, Literals};
use crate::embed::names::{Case, Constant, Names, Naming, is_among};
use crate::embed::writer::Writer;
use crate::embed::{Embedding, Failure};

pub(super) const FORMAT: Format = Format {
    languages: &["sidef"],
    styles: &[],
    options: &["--text"],
    comment: Some(["# ", ""]),
    write,
};

const NAMING: Naming =
    Naming::new(Case::Snake, |name| is_among(KEYWORDS, name) || is_among(BUILT_IN, name));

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

const STYLES: &[&str] = &["oneline"];
const JOINT: Joint = Joint { open: "[\n    ", between: ",\n    ", close: ",\n].join" };
/// The time that Sidef takes for a literal grows with the size of the whole file.
const SHORT_PIECES: usize = 100;

fn write(embedding: &Embedding, out: &mut Writer) -> Result<(), Failure> {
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
