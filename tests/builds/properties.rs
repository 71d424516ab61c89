use escgen::ErrorKind;

use crate::common::*;
use crate::{add_read, assert_spells, lines, texts, written};

const PIECES: &[&str] = &["\\", " ", " ", "\t", "\x0c", "=", ":", "#", "!", "\n", "u", "a"];

#[test]
fn a_value_is_ascii_and_a_key_has_no_separator() {
    assert_spells("properties", &[("  é😀=#\\\n", r"\  \u00e9\ud83d\ude00=#\\\n"), ("", "")]);
    assert_spells("properties:key", &[("#a b=c:", r"\#a\ b\=c\:")]);
    assert_converts(&unquote("properties"), &[("a, \\\n   \\b é \n", "a, b é ")]);
    assert_refuses(&unquote("properties:key"), ErrorKind::Syntax, &["a=b", "a b", "#a", r"\u12"]);
}

#[test]
fn a_first_surrogate_pair_may_be_split_between_chunks() {
    let value = stream(&unquote("properties").binary(true), Chunked(br"\ud83d\ude00", || 1));
    assert_eq!(value.unwrap(), "😀".as_bytes());
}

/// Prints each key and value in the order of the file, as both ways of loading it give them.
const JUDGE: &str = r#"
import java.io.*;
import java.util.*;

class Judge {
    public static void main(String[] arguments) throws IOException {
        byte[] file = System.in.readAllBytes();
        var printer = new Properties() {
            public Object put(Object key, Object value) {
                String text = (String) (arguments[0].equals("key") ? key : value);
                System.out.println(HexFormat.of().formatHex(text.getBytes(java.nio.charset.StandardCharsets.UTF_8)));
                return null;
            }
        };
        printer.load(new ByteArrayInputStream(file));
        printer.load(new InputStreamReader(new ByteArrayInputStream(file), "UTF-8"));
    }
}
"#;

#[test]
#[ignore = "needs java"]
fn java_gets_the_key_and_the_value_in_either_encoding() {
    let folder = Folder::new().with("Judge.java", JUDGE);
    for (target, part, before, after) in
        [("properties", "value", "key ", ""), ("properties:key", "key", "", "=value")]
    {
        let mut claims = written(target, &texts(PIECES), |_| true);
        claims.write(&quote(target).width(5), &texts(PIECES));
        add_read(&mut claims, target, ["a", "a"], &["\\", "\\\n", "\\u0041", " ", "#", "b", "t"]);
        let file = lines(&claims, |_| (before.into(), after.into()));
        let mut java = std::process::Command::new("java");
        let found = hex_records(&run_script(java.arg(folder.path("Judge.java")).arg(part), &file));
        let (as_latin1, as_utf8) = found.split_at(found.len() / 2);
        claims.check("java, ISO 8859-1", as_latin1);
        claims.check("java, UTF-8", as_utf8);
    }
}
