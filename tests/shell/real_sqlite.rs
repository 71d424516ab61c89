//! The sqlite3 client judges what is written and read.

use std::process::Command;

use fastrand::Rng;

use crate::common::{
    Claims, all_bytes, all_characters, escape, hex_records, judged_texts, mixture, quote,
    run_script, unquote,
};

/// Checks the claims, and that each literal is of the type `kind`, if one is given.
fn check(claims: &Claims, kind: Option<&str>) {
    let condition = kind.map(|kind| format!(" WHERE typeof(v) = '{kind}'")).unwrap_or_default();
    let select = |literal: &Vec<u8>| {
        [b"SELECT hex(v) FROM (SELECT ", &literal[..], b" AS v)", condition.as_bytes(), b";\n"]
            .concat()
    };
    let script: Vec<_> = claims.literals.iter().flat_map(select).collect();
    let output =
        run_script(Command::new("sqlite3").args(["-batch", "-init", "/dev/null"]), &script);
    claims.check("sqlite3", &hex_records(&output));
}

#[test]
#[ignore = "needs sqlite3"]
fn sqlite_reads_back_any_text() {
    let mut texts = judged_texts(1, 1500);
    // Lines that mean something to the client, outside a literal.
    texts.push(b"\n/\ngo\n.quit\n#\n;\n--\n".to_vec());
    let mut claims = Claims::default();
    for writer in [quote("sql"), quote("sql").ascii(true)] {
        claims.write(&writer, &all_characters());
        claims.write(&writer, &texts);
        claims.write(&writer.clone().width(1), &texts);
        claims.write(&writer.width(16).indent(2), &texts);
    }
    check(&claims, Some("text"));
}

#[test]
#[ignore = "needs sqlite3"]
fn sqlite_reads_back_any_bytes() {
    let mut claims = Claims::default();
    claims.write(&quote("sql").binary(true), &all_bytes());
    claims.write(&quote("sql:bytes"), &judged_texts(2, 500));
    check(&claims, Some("blob"));

    claims.write(&quote("sql:auto"), &judged_texts(3, 500));
    check(&claims, None);
}

#[test]
#[ignore = "needs sqlite3"]
fn sqlite_takes_any_number_of_joins() {
    let escape = escape("sql");
    let mut claims = Claims::default();
    for count in [99, 100, 101, 199, 200, 1000, 10_099, 10_100, 10_101, 100_000] {
        let text = "a\r\n".repeat(count);
        claims.add(format!("'{}'", escape.convert(&text).unwrap()).into(), text.clone().into());
        claims.write(&quote("sql"), &[text.into()]);
    }
    claims.write(&quote("sql").width(1), &[vec![b'a'; 1_020_000]]);
    check(&claims, Some("text"));
}

fn expression(random: &mut Rng, depth: usize) -> String {
    let gap = mixture(random, &[" ", "\n", "\t"], 1);
    match random.usize(..if depth == 0 { 3 } else { 6 }) {
        0 => format!(
            "'{}'",
            mixture(random, &["a", "''", "\\", "\"", "é", "\n", "||", "--", ")"], 6)
        ),
        1 => format!("x'{}'", mixture(random, &["00", "4a", "4B", "27", "c3A9", "ff"], 3)),
        2 => format!(
            "Char{gap}(10{gap}{})",
            mixture(random, &[",0", ", 0x41", " ,128512", ",065"], 3)
        ),
        3 => format!("({gap}{}{gap})", expression(random, depth - 1)),
        _ => format!(
            "{}{gap}||{gap}{}",
            expression(random, depth - 1),
            expression(random, depth - 1)
        ),
    }
}

#[test]
#[ignore = "needs sqlite3"]
fn sqlite_agrees_with_the_reader() {
    let mut random = Rng::with_seed(4);
    let mut claims = Claims::default();
    for _ in 0..3000 {
        let literal = expression(&mut random, 3);
        claims.read(&unquote("sql"), &literal).expect(&literal);
    }
    check(&claims, None);
}
