//! How YAML is recognised: above all, by the way that its writers fold long lines.

use crate::syntax::marks::{
    Habit, Looks, Mark, Marks, Standing, contains, has_continuation, is_quote,
};

pub(super) const MARKS: Marks = Marks {
    own: &[Mark::Test(|text| has_continuation(text, r"\ "))],
    habits: &[DOUBLE_QUOTED, SINGLE_QUOTED],
    looks,
    ..Marks::quoted(Standing::LastResort)
};

/// `\0`, `\L`, `\N`, `\P` and `\_` are left out: they are likelier to be octal, a path or Markdown.
const DOUBLE_QUOTED: Habit = Habit {
    bare: b"\n",
    when: |scalar| is_one_line(scalar) && contains(scalar, "\\") || is_folded(scalar),
    ..Habit::new("\"", r#"\a \b \e \f \n \r \t \v \" \\ \xHH \uHHHH \UHHHHHHHH"#)
};

/// A single word needs no quotes.
const SINGLE_QUOTED: Habit = Habit {
    bare: b"\\\n",
    when: |scalar| is_one_line(scalar) && contains(scalar.trim_ascii(), " ") || is_folded(scalar),
    ..Habit::new("'", "''")
};

/// Nearly any text is a plain scalar, so only quotes and a block's header count.
fn looks(text: &[u8]) -> Looks {
    match text.trim_ascii_start() {
        [first, ..] if is_quote(first) => Looks::by_last_quote(text),
        [b'|' | b'>', rest @ ..] => {
            let indicators = rest.iter().take_while(|byte| b"+-123456789\r".contains(byte)).count();
            if rest[indicators..].starts_with(b"\n ") { Looks::Quoted } else { Looks::Plain }
        }
        _ => Looks::Plain,
    }
}

fn is_one_line(scalar: &[u8]) -> bool {
    !contains(scalar.trim_ascii(), "\n")
}

/// Whether the lines are indented alike, and there is a width such that each was broken at its
/// first lone space past that width.
fn is_folded(scalar: &[u8]) -> bool {
    let scalar = String::from_utf8_lossy(scalar.trim_ascii());
    let lines: Vec<_> = scalar.lines().collect();
    let Some((first, rest)) = lines.split_first() else { return false };
    let mut indents = rest.iter().filter(|line| !line.is_empty()).map(|line| indentation(line));
    let Some(indent @ 1..) = indents.next() else { return false };

    // A break next to an empty line is one of the value's own.
    let folded_length = |pair: &[&str]| (!pair.contains(&"")).then(|| pair[0].chars().count());
    let mut too_wide = rest.windows(2).filter_map(folded_length).min().unwrap_or(usize::MAX);
    // The key before the first line is gone, so that line tells little. It is consulted only where
    // there are no escapes to tell the scalar from a few lines of code.
    let has_escapes = first.starts_with('"') && scalar.contains('\\');
    if let Some(length) = folded_length(&lines[..2]).filter(|_| !has_escapes) {
        let opens_block = first.ends_with([':', '{']) && (indent > 2 || !first.contains(' '));
        too_wide = too_wide.min(if opens_block { 0 } else { 2 * length + indent });
    }
    indents.all(|other| other == indent)
        && lines.iter().all(|line| last_lone_space(line) < too_wide)
}

fn indentation(line: &str) -> usize {
    line.len() - line.trim_start_matches(' ').len()
}

/// The last column at which `line` could have been broken. There is none next to either end.
fn last_lone_space(line: &str) -> usize {
    let characters: Vec<_> = line.chars().collect();
    let is_lone = |near: &[char]| near[2] == ' ' && near[1] != ' ' && near[3] != ' ';
    let start = characters.windows(5).rposition(is_lone);
    start.filter(|&start| start >= indentation(line)).map_or(0, |start| start + 2)
}
