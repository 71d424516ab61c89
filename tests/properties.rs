//! Laws that hold for every target that `escgen targets` lists.

pub mod common;

use common::{AWKWARD_PIECES, Chunked, awkward_texts, output_of, stream};
use escgen::{Converter, Error, ErrorKind};
use fastrand::Rng;

type Filter = fn(&str) -> Result<Converter, Error>;
const INVERSES: [(Filter, Filter); 2] =
    [(Converter::quote, Converter::unquote), (Converter::escape, Converter::unescape)];

/// Each language alone, with each style, and with each pair of styles that go together.
/// `ESCGEN_TEST_LANGUAGE` narrows them to the languages whose names start with it.
fn targets() -> Vec<String> {
    let only = std::env::var("ESCGEN_TEST_LANGUAGE").unwrap_or_default();
    let listing = String::from_utf8(output_of(&["targets"], "")).unwrap();
    let mut targets = Vec::new();
    for entry in listing.split("\n\n").filter(|entry| entry.starts_with(&only)) {
        let language = entry.split(' ').next().unwrap();
        let styles = entry.lines().find_map(|line| line.trim().strip_prefix("styles: "));
        let styles: Vec<_> = styles.into_iter().flat_map(|styles| styles.split(", ")).collect();
        targets.push(language.to_owned());
        for (index, style) in styles.iter().enumerate() {
            targets.push(format!("{language}:{style}"));
            let pairs = styles[..index].iter().map(|other| format!("{language}:{other}:{style}"));
            targets.extend(pairs.filter(|pair| Converter::quote(pair).is_ok()));
        }
    }
    assert!(!targets.is_empty());
    targets
}

fn with_random_layout(mut converter: Converter, random: &mut Rng) -> Converter {
    if random.u8(..4) == 0 {
        converter = converter.width(random.usize(1..30));
    }
    converter.ascii(random.u8(..4) == 0).indent(random.choice([0, 0, 3]).unwrap())
}

fn is_refusal(error: &Error) -> bool {
    error.kind() == ErrorKind::Usage
        || (error.kind() == ErrorKind::Unrepresentable && error.line().is_some())
}

/// What must not depend on chunks: the result, or the kind and place of the error.
fn outcome(
    result: Result<Vec<u8>, Error>,
) -> Result<String, (ErrorKind, Option<u64>, Option<u64>)> {
    result
        .map(|bytes| bytes.escape_ascii().to_string())
        .map_err(|error| (error.kind(), error.line(), error.column()))
}

/// A literal of the target with a few pieces added and a few bytes lost.
fn damaged_literal(target: &str, text: &str, random: &mut Rng) -> Vec<u8> {
    let mut literal = Converter::quote(target)
        .unwrap()
        .convert(text)
        .unwrap_or_else(|_| text.to_owned())
        .into_bytes();
    for _ in 0..random.usize(..4) {
        let start = random.usize(..=literal.len());
        let end = literal.len().min(start + random.usize(..2));
        literal.splice(start..end, random.choice(AWKWARD_PIECES).unwrap().bytes());
    }
    literal
}

#[test]
fn text_comes_back_from_any_depth() {
    let mut random = Rng::with_seed(1);
    for target in targets() {
        let mut held = 0;
        for text in awkward_texts(random.u64(..), 100) {
            let (write, read) = random.choice(INVERSES).unwrap();
            let depth = random.choice([1, 1, 2, 3, 5]).unwrap();
            let writer = with_random_layout(write(&target).unwrap().depth(depth), &mut random);
            match writer.convert(&text) {
                Ok(literal) => {
                    let value = read(&target)
                        .unwrap()
                        .depth(depth)
                        .convert(&literal)
                        .map_err(|error| error.to_string());
                    assert_eq!(value, Ok(text), "{target} -n {depth}: {literal:?}");
                    held += 1;
                }
                Err(error) => {
                    assert!(is_refusal(&error), "{target} -n {depth} on {text:?}: {error}")
                }
            }
        }
        assert!(
            held > 0 || Converter::quote(&target).unwrap().convert("word\n").is_ok(),
            "{target} holds nothing"
        );
    }
}

#[test]
fn bytes_come_back_or_are_refused() {
    let mut random = Rng::with_seed(2);
    for target in targets() {
        for _ in 0..40 {
            let bytes: Vec<_> = (0..random.usize(..12)).map(|_| random.u8(..)).collect();
            let (write, read) = random.choice(INVERSES).unwrap();
            let depth = random.usize(1..=2);
            match stream(
                &with_random_layout(write(&target).unwrap().depth(depth).binary(true), &mut random),
                &bytes[..],
            ) {
                Ok(literal) => {
                    let value =
                        stream(&read(&target).unwrap().depth(depth).binary(true), &literal[..]);
                    assert_eq!(
                        outcome(value),
                        outcome(Ok(bytes)),
                        "{target} -n {depth}: {}",
                        literal.escape_ascii()
                    );
                }
                Err(error) => assert!(is_refusal(&error), "{target} on {bytes:?}: {error}"),
            }
        }
    }
}

#[test]
fn ascii_output_is_ascii() {
    for target in targets() {
        let writer = Converter::quote(&target).unwrap().ascii(true);
        for text in ["é\n", "日本", "😀\u{202e}\n"] {
            match writer.convert(text) {
                Ok(literal) => assert!(literal.is_ascii(), "{target}: {literal}"),
                Err(error) => assert!(is_refusal(&error), "{target}: {error}"),
            }
        }
    }
}

#[test]
fn writers_ignore_where_chunks_end() {
    let mut random = Rng::with_seed(3);
    for target in targets() {
        for text in awkward_texts(random.u64(..), 30).iter().rev().take(30) {
            let writer =
                random.choice(INVERSES).unwrap().0(&target).unwrap().depth(random.usize(1..=3));
            let writer = with_random_layout(writer, &mut random).binary(random.u8(..4) == 0);
            // A first line spares the reader its wait for a sample, which would join the chunks.
            let text = format!("a\n{text}");
            let most = random.usize(1..5);
            let chunked = stream(&writer, Chunked(text.as_bytes(), || random.usize(1..=most)));
            assert_eq!(
                outcome(chunked),
                outcome(stream(&writer, text.as_bytes())),
                "{target} on {text:?}"
            );
        }
    }
}

#[test]
fn readers_survive_damage_and_ignore_where_chunks_end() {
    let mut random = Rng::with_seed(4);
    for target in targets() {
        for text in awkward_texts(random.u64(..), 100) {
            let literal = damaged_literal(&target, &text, &mut random);
            let reader = random.choice(INVERSES).unwrap().1(&target)
                .unwrap()
                .binary(true)
                .keep_substitutions(random.bool());
            let most = random.usize(1..5);
            let chunked = stream(&reader, Chunked(&literal, || random.usize(1..=most)));
            let whole = stream(&reader, &literal[..]);
            if let Err(error) = &whole {
                assert!(
                    error.line().is_some() || error.kind() == ErrorKind::Usage,
                    "{target}: {error}"
                );
            }
            assert_eq!(outcome(chunked), outcome(whole), "{target} on {}", literal.escape_ascii());
        }
    }
}

/// Long enough for the tables of several layers to be composed, with awkward lines here and there.
fn long_text(target: &str, random: &mut Rng) -> String {
    let twice = Converter::escape(target).unwrap().depth(2);
    let awkward = awkward_texts(random.u64(..), 12).into_iter().rev().take(12);
    let ordinary = "say \"$x\" \\ 'é'\n".repeat(80);
    awkward
        .filter(|text| twice.convert(text).is_ok())
        .map(|text| ordinary.clone() + &text)
        .collect()
}

#[test]
fn layers_at_once_are_layers_one_by_one() {
    let mut random = Rng::with_seed(5);
    for target in targets() {
        let text = long_text(&target, &mut random);
        for (write, read) in INVERSES {
            let writer = write(&target).unwrap();
            let one_by_one = (0..3).try_fold(text.clone(), |text, _| writer.convert(&text)).ok();
            let at_once =
                stream(&writer.depth(3), Chunked(text.as_bytes(), || random.usize(..5000))).ok();
            assert!(one_by_one.is_none_or(|text| at_once == Some(text.into_bytes())), "{target}");

            let Some(literal) = at_once else { continue };
            let value = stream(
                &read(&target).unwrap().depth(3),
                Chunked(&literal, || random.usize(..5000)),
            );
            assert!(value.unwrap() == text.as_bytes(), "{target}");
        }
    }
}

#[test]
fn what_is_held_joins_a_long_chunk() {
    let mut random = Rng::with_seed(6);
    for target in targets() {
        let text = long_text(&target, &mut random);
        let (write, read) = random.choice(INVERSES).unwrap();
        let depth = random.usize(1..=2);
        let writer = write(&target).unwrap().depth(depth);
        let mut literal = stream(&writer, text.as_bytes()).unwrap_or_default();
        if random.bool() {
            literal.extend(random.choice(AWKWARD_PIECES).unwrap().bytes());
        }
        let reader = read(&target).unwrap().depth(depth);
        for (converter, input) in [(writer, text.as_bytes()), (reader, &literal)] {
            let mut sizes = [random.usize(1..2000), 12_000].into_iter().cycle();
            let chunked = stream(&converter, Chunked(input, || sizes.next().unwrap()));
            let in_small_chunks = stream(&converter, Chunked(input, || 1000));
            assert!(outcome(chunked) == outcome(in_small_chunks), "{target} -n {depth}");
        }
    }
}

#[test]
fn a_fault_in_an_inner_layer_keeps_its_place_in_a_long_text() {
    let inner =
        Converter::escape("curv").unwrap().convert(&"a \"line\"\n".repeat(5000)).unwrap() + "|ab$?";
    let literal = Converter::escape("curv").unwrap().depth(2).convert(&inner).unwrap();
    let error = Converter::unescape("curv").unwrap().depth(3).convert(&literal).unwrap_err();
    assert_eq!((error.layer(), error.line(), error.column()), (Some(3), Some(5001), Some(4)));
}
