//! `csv`, `xml`, `html` and `url` before Python's standard library.

use std::process::Command;

use escgen::Converter;

use crate::common::*;
use crate::{all_texts, hex, short_texts};

const PRELUDE: &str = r#"
import csv, html, html.parser, io, sys, urllib.parse, xml.etree.ElementTree as tree
def fields(row, delimiter=","):
    [row] = csv.reader(io.StringIO(row + "\n", newline=""), delimiter=delimiter, strict=True)
    return row
def everywhere(parse, body):
    [value] = set(parse(f"""<a b="{body}" c='{body}'>{body}</a>"""))
    return value
def from_xml(page):
    element = tree.fromstring(page)
    return [*element.attrib.values(), element.text or ""]
def from_html(page):
    parser, values, content = html.parser.HTMLParser(), [], []
    parser.handle_starttag = lambda tag, attributes: values.extend(dict(attributes).values())
    parser.handle_data = content.append
    parser.feed(page.replace("\r\n", "\n").replace("\r", "\n"))
    return [*values, "".join(content)]
"#;

/// Checks the `claims` against an `expression` that gives the value of the literal `it`.
fn judge(claims: &Claims, expression: &str) {
    let program = format!(
        "{PRELUDE}for line in sys.stdin:\n    it = bytes.fromhex(line).decode()\n    \
         print(({expression}).encode(errors='surrogateescape').hex())"
    );
    let input: String = claims.literals.iter().map(|literal| hex(literal) + "\n").collect();
    let found = run_script(Command::new("python3").args(["-c", &program]), input.as_bytes());
    claims.check(expression, &hex_records(&found));
}

fn judge_writer(writer: Converter, texts: &[Vec<u8>], expression: &str) {
    let mut claims = Claims::default();
    claims.write(&writer, texts);
    assert!(claims.values.len() > texts.len() / 2);
    judge(&claims, expression);
}

#[test]
#[ignore = "needs python3"]
fn python_reads_csv() {
    let texts = short_texts(400);
    judge_writer(quote("csv:exact"), &all_texts(), "fields(it)[0]");
    judge_writer(quote("csv"), &texts, "fields(f'a,{it},b')[1]");
    let rows: Vec<_> = texts.chunks(3).map(|row| [row.join(&0), vec![0]].concat()).collect();
    for delimiter in [',', ';', '\t', ' ', 'a', '§'] {
        let writer = quote("csv:exact").words(true).null_data(true).delimiter(delimiter);
        let mut claims = Claims::default();
        rows.iter().for_each(|row| claims.add(writer.convert_bytes(row).unwrap(), row.clone()));
        judge(&claims, &format!("'\\0'.join(fields(it, {delimiter:?})) + '\\0'"));
    }
}

#[test]
#[ignore = "needs python3"]
fn expat_reads_xml() {
    let texts = all_texts();
    judge_writer(escape("xml"), &texts, "everywhere(from_xml, it)");
    judge_writer(quote("xml").ascii(true), &texts, "from_xml(f'<a b={it}/>')[0]");
    let ends = ["]]>", "]]]>]]", "]\r]>", "]]\r\n>"].map(Vec::from);
    judge_writer(quote("xml:cdata"), &[&texts, &ends[..]].concat(), "from_xml(f'<a>{it}</a>')[0]");
}

#[test]
#[ignore = "needs python3"]
fn python_reads_html() {
    judge_writer(escape("html"), &all_texts(), "everywhere(from_html, it)");
    judge_writer(quote("html").ascii(true), &short_texts(400), "from_html(f'<a b={it}>')[0]");
}

#[test]
#[ignore = "needs python3"]
fn html_references_are_read_as_python_reads_them() {
    let list = b"import html.entities; print(*html.entities.html5)";
    let names = String::from_utf8(run_script(&mut Command::new("python3"), list)).unwrap();
    // Python drops the references to controls, which browsers keep.
    let numbers = (0x20..0x7f).chain(0x80..0x200).chain([0, 0xd800, 0x110000]);
    let names =
        names.split_whitespace().map(String::from).chain(numbers.map(|it| format!("#{it}")));
    let mut claims = Claims::default();
    for line in names.collect::<Vec<_>>().chunks(20) {
        let text: String = line.iter().map(|name| format!("&{name}x&{name};&{name}")).collect();
        claims.read(&unescape("html"), &text).unwrap();
    }
    judge(&claims, "html.unescape(it)");
}

#[test]
#[ignore = "needs python3"]
fn python_reads_urls() {
    let (texts, errors) = ([short_texts(400), all_bytes()].concat(), "errors='surrogateescape'");
    let query = format!("urllib.parse.parse_qs('a=' + it, True, {errors})['a'][0]");
    let path =
        format!("urllib.parse.unquote(urllib.parse.urlsplit('s://h/' + it).path[1:], {errors})");
    for (target, place) in
        [("url", &query), ("url:form", &query), ("url", &path), ("url:path", &path)]
    {
        judge_writer(quote(target).binary(true), &texts, place);
    }
}
