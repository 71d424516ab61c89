//! Laws that hold for every target in the registry.

#[path = "../common/mod.rs"]
pub mod common;
mod reuse;
mod subject;

use common::{AWKWARD_PIECES, Chunked, escape, quote, stream, unescape, unquote};
use escgen::{Converter, Error, ErrorKind};
use fastrand::Rng;
use subject::{Subject, check};

type Filter = fn(&str) -> Converter;
const INVERSES: [(Filter, Filter); 2] = [(quote, unquote), (escape, unescape)];

/// A writer and its reader. Whole literals come up more often, since some targets have no bodies.
fn random_inverses(random: &mut Rng) -> (Filter, Filter) {
    INVERSES[usize::from(random.u8(..3) == 0)]
}

fn with_random_layout(converter: Converter, random: &mut Rng) -> Converter {
    if random.bool() {
        return converter;
    }
    let converter = converter.ascii(random.bool()).indent(random.choice([0, 3]).unwrap());
    if random.bool() { converter.width(random.usize(1..30)) } else { converter }
}

/// The literal, unless it was refused for its options, or at a place in the text.
#[track_caller]
fn unless_refused<T>(written: Result<T, Error>, case: &str) -> Option<T> {
    let is_refusal = |error: &Error| {
        error.kind() == ErrorKind::Usage
            || (error.kind() == ErrorKind::Unrepresentable && error.line().is_some())
    };
    written.inspect_err(|error| assert!(is_refusal(error), "{case}: {error}")).ok()
}

type Refusal = (ErrorKind, Option<u64>, Option<u64>);

/// What must not depend on chunks: the result, or the kind and place of the error.
fn outcome(result: &Result<Vec<u8>, Error>) -> Result<&[u8], Refusal> {
    result.as_deref().map_err(|error| (error.kind(), error.line(), error.column()))
}

/// Adds up to `most` awkward pieces, each of which may take the place of a byte.
fn damage(bytes: &mut Vec<u8>, most: usize, random: &mut Rng) {
    for _ in 0..random.usize(..=most) {
        let start = random.usize(..=bytes.len());
        let end = bytes.len().min(start + random.usize(..2));
        bytes.splice(start..end, random.choice(AWKWARD_PIECES).unwrap().bytes());
    }
}

/// Checks that tiny chunks give what the whole input does, and returns that.
#[track_caller]
fn convert_in_chunks(
    subject: &Subject,
    converter: &Converter,
    input: &[u8],
    random: &mut Rng,
) -> Result<(), Error> {
    let most = random.usize(1..5);
    let chunked = stream(converter, Chunked(input, || random.usize(1..=most)));
    let whole = stream(converter, input);
    assert_eq!(outcome(&chunked), outcome(&whole), "{} on {}", subject.name, input.escape_ascii());
    whole.map(drop)
}

#[test]
fn text_comes_back_from_any_depth() {
    check(100, |subject @ Subject { name, .. }, random| {
        let text = subject.text(random);
        let (write, read) = random_inverses(random);
        let depth = random.choice([1, 1, 1, 1, 2, 2, 3, 5]).unwrap();
        let case = format!("{name} -n {depth} on {text:?}");
        let written = with_random_layout(write(name).depth(depth), random).convert(&text);
        let Some(literal) = unless_refused(written, &case) else { return false };
        let value = read(name).depth(depth).convert(&literal).map_err(|error| error.to_string());
        assert_eq!(value, Ok(text), "{case}: {literal:?}");
        true
    });
}

/// Bulk paths take over only when a chunk is long, so short chunks show what they must give.
#[test]
fn a_long_text_of_many_scripts_converts_as_it_does_in_short_chunks() {
    let words = ["слово ", "日本語", "é", "😀", "\u{202e}", "\u{a0}", "\u{ffff}", "f0", "?", "#{"];
    let mut random = Rng::with_seed(1);
    let words = [&words[..], &["\"", "\\", "\\u0041", "\n", "\u{1b}", "'", "$"]].concat();
    let text: String = (0..12_000).map(|_| *random.choice(&words).unwrap()).collect();
    let mut compare = |converter: Converter, input: &[u8]| {
        let whole = stream(&converter, input);
        let chunked = stream(&converter, Chunked(input, || random.usize(1000..4000)));
        assert!(outcome(&whole) == outcome(&chunked), "{converter:?}");
        whole
    };
    for name in ["json", "c", "go", "java", "js", "python", "rust", "sidef", "toml", "yaml"] {
        let mut literal = compare(quote(name).ascii(true), text.as_bytes()).unwrap();
        assert!(compare(unquote(name), &literal).unwrap() == text.as_bytes(), "{name}");

        let place = literal.len() * 3 / 4;
        literal.splice(place..place, *br" \u00e9\ud800 ");
        _ = compare(unquote(name), &literal);
        let bytes = [text.as_bytes(), b"\xd1\x81\x81\xe6\x97", &text.as_bytes()[..500]].concat();
        _ = compare(quote(name).binary(true), &bytes);
    }
}

#[test]
fn an_interpolation_is_escaped_wherever_the_search_for_it_pauses() {
    for length in 4090..4100 {
        for start in ["a".repeat(length), "a".repeat(length % 3) + &"日".repeat(length)] {
            let escaped = escape("ruby").convert(&format!("{start}#@ # #{{")).unwrap();
            assert!(escaped == format!("{start}\\#@ # \\#{{"), "{length}");
        }
    }
}

#[test]
fn bytes_come_back_or_are_refused() {
    check(40, |subject @ Subject { name, .. }, random| {
        let mut bytes = subject.text(random).into_bytes();
        for _ in 0..random.choice([0, 0, 1, 8]).unwrap() {
            bytes.insert(random.usize(..=bytes.len()), random.u8(..));
        }
        let (write, read) = random_inverses(random);
        let depth = random.choice([1, 1, 1, 2]).unwrap();
        let case = format!("{name} -n {depth} on {}", bytes.escape_ascii());
        let writer = with_random_layout(write(name).depth(depth).binary(true), random);
        let Some(literal) = unless_refused(stream(&writer, &bytes[..]), &case) else {
            return false;
        };
        let value = stream(&read(name).depth(depth).binary(true), &literal[..]);
        assert_eq!(outcome(&value), outcome(&Ok(bytes)), "{case}: {}", literal.escape_ascii());
        true
    });
}

#[test]
fn ascii_output_is_ascii() {
    check(1, |subject @ Subject { name, .. }, _| {
        let writer = quote(name).ascii(true);
        let texts = ["or", "é", "日本", "😀\u{202e}"].map(|text| subject.framed(text));
        let literals = texts.iter().filter_map(|text| unless_refused(writer.convert(text), name));
        literals.inspect(|literal| assert!(literal.is_ascii(), "{name}: {literal}")).count() > 0
    });
}

#[test]
fn writers_ignore_where_chunks_end() {
    check(30, |subject, random| {
        let depth = random.choice([1, 1, 1, 2, 3]).unwrap();
        let writer = random_inverses(random).0(&subject.name).depth(depth);
        // Text is sampled for its encoding up to its first line feed, which joins those chunks.
        let text = subject.text(random);
        let is_binary = random.bool();
        let text = if is_binary || random.bool() { text } else { format!("a\n{text}") };
        let writer = with_random_layout(writer, random).binary(is_binary);
        convert_in_chunks(subject, &writer, text.as_bytes(), random).is_ok()
    });
}

#[test]
fn readers_survive_damage_and_ignore_where_chunks_end() {
    check(80, |subject @ Subject { name, .. }, random| {
        let (write, read) = random_inverses(random);
        let text = subject.text(random);
        let mut literal = write(name).convert(&text).unwrap_or(text).into_bytes();
        damage(&mut literal, 3, random);
        // The other reader gets literals as bodies, and bodies as literals.
        let read = if random.u8(..4) == 0 { random_inverses(random).1 } else { read };
        let reader = read(name).binary(true).keep_substitutions(random.bool());
        let result = convert_in_chunks(subject, &reader, &literal, random);
        if let Err(error) = &result {
            assert!(error.line().is_some() || error.kind() == ErrorKind::Usage, "{name}: {error}");
        }
        result.is_ok()
    });
}

#[test]
fn layers_at_once_are_layers_one_by_one() {
    check(1, |subject, random| {
        let layers = subject.layers(3);
        let chain = layers.join(",");
        let reversed = layers.iter().rev().copied().collect::<Vec<_>>().join(",");
        let text = subject.long_text(&quote(&chain), random);
        let agrees = |(write, read): &(Filter, Filter)| {
            let one_by_one =
                layers.iter().try_fold(text.clone(), |text, layer| write(layer).convert(&text));
            let at_once = stream(&write(&chain), Chunked(text.as_bytes(), || random.usize(..5000)));
            if let Ok(one_by_one) = &one_by_one {
                assert!(at_once.as_ref().is_ok_and(|all| all == one_by_one.as_bytes()), "{chain}");
            }
            let Ok(literal) = at_once else { return false };
            let value = stream(&read(&reversed), Chunked(&literal, || random.usize(..5000)));
            assert!(value.unwrap() == text.as_bytes(), "{chain}");
            one_by_one.is_ok()
        };
        INVERSES.into_iter().filter(agrees).count() > 0
    });
}

#[test]
fn what_is_held_joins_a_long_chunk() {
    check(1, |subject @ Subject { name, .. }, random| {
        let depth =
            subject.layers(random.usize(1..=2)).into_iter().filter(|layer| layer == name).count();
        let text = subject.long_text(&quote(name).depth(depth), random);
        let (write, read) = random_inverses(random);
        let written = [(write, read), INVERSES[0]].into_iter().find_map(|(write, read)| {
            Some((write, read, stream(&write(name).depth(depth), text.as_bytes()).ok()?))
        });
        let Some((write, read, mut literal)) = written else { return false };
        if random.bool() {
            literal.extend(random.choice(AWKWARD_PIECES).unwrap().bytes());
        }
        for (filter, input) in [(write, text.as_bytes()), (read, &literal)] {
            let converter = filter(name).depth(depth);
            let mut sizes = [random.usize(1..2000), 12_000].into_iter().cycle();
            let chunked = stream(&converter, Chunked(input, || sizes.next().unwrap()));
            let in_small_chunks = stream(&converter, Chunked(input, || 1000));
            assert!(outcome(&chunked) == outcome(&in_small_chunks), "{name} -n {depth}");
        }
        true
    });
}

#[test]
fn a_fault_in_an_inner_layer_keeps_its_place_in_a_long_text() {
    let inner = escape("curv").convert(&"a \"line\"\n".repeat(5000)).unwrap() + "|ab$?";
    let literal = escape("curv").depth(2).convert(&inner).unwrap();
    let error = unescape("curv").depth(3).convert(&literal).unwrap_err();
    assert_eq!((error.layer(), error.line(), error.column()), (Some(3), Some(5001), Some(4)));
}
