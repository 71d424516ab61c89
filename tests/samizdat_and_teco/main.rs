//! The targets `samizdat`, `samizdat-0` and `teco`.

#[path = "../common/mod.rs"]
pub mod common;
mod full;
mod layer0;
mod teco;

use common::{Chunked, bytes_field, escape, json_lines, quote, stream, unescape, unquote};
use escgen::Converter;

/// The real interpreter read each `literal` back as its `text`.
#[test]
fn writers_give_the_confirmed_literals() {
    for case in ["samizdat/written.jsonl", "teco/written.jsonl"].into_iter().flat_map(json_lines) {
        let target = case["target"].as_str().unwrap();
        let number = |name: &str| case[name].as_u64().map(|number| number as usize);
        let prepare = |converter: Converter| converter.binary(true).depth(number("depth").unwrap());
        let (writer, reader) = match case["verb"].as_str().unwrap() {
            "quote" => (quote(target), unquote(target)),
            _ => (escape(target), unescape(target)),
        };
        let mut writer =
            prepare(writer).ascii(case["ascii"] == true).indent(number("indent").unwrap_or(0));
        if let Some(width) = number("width") {
            writer = writer.width(width);
        }
        let [text, literal] = ["text", "literal"].map(|name| bytes_field(&case, name).unwrap());
        assert_eq!(stream(&writer, &text[..]).unwrap(), literal, "{case}");
        assert_eq!(stream(&prepare(reader), &literal[..]).unwrap(), text, "{case}");
    }
}

/// The real interpreter gave each `value`, and refused each `literal` that has none.
#[test]
fn readers_give_the_confirmed_values() {
    for case in ["samizdat/read.jsonl", "teco/read.jsonl"].into_iter().flat_map(json_lines) {
        let reader = unquote(case["target"].as_str().unwrap()).binary(true);
        let [literal, value] = ["literal", "value"].map(|name| bytes_field(&case, name));
        let literal = literal.unwrap();
        assert_eq!(stream(&reader, &literal[..]).ok(), value, "{case}");
        assert_eq!(stream(&reader, Chunked(&literal, || 1)).ok(), value, "{case}");
    }
}
