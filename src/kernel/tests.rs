//! Every back end that this CPU has, against loops that take a byte at a time.
//! Each input ends where its allocation does, so valgrind sees any read past it.

use fastrand::Rng;

use super::backend::Backend;
use super::hidden::find_hidden_on;
use super::{
    Adjacent, AnyOf, CharacterTable, CodeUnits, Contraction, Entry, Expansion, OUTPUT_BATCH,
    is_hidden, lines, utf8,
};

/// Texts of every length up to a few blocks, and some longer, in which none to all of the pieces
/// are `special`. Each comes with an offset at which to start.
fn texts(random: &mut Rng, plain: &[Vec<u8>], special: &[Vec<u8>]) -> Vec<(Box<[u8]>, usize)> {
    let mut text = |length: usize| {
        let (density, offset) =
            (random.choice([0, 1, 5, 20, 60, 100]).unwrap(), random.usize(..64));
        let mut text = vec![b' '; offset];
        while text.len() < offset + length {
            let pieces = if random.u8(..100) < density { special } else { plain };
            text.extend(random.choice(pieces).unwrap());
        }
        text.truncate(offset + length);
        (text.into_boxed_slice(), offset)
    };
    (0..330)
        .chain((400..2000).step_by(67))
        .chain((4090..4230).step_by(23))
        .chain([9000; 6])
        .map(&mut text)
        .collect()
}

fn pieces(text: &str) -> Vec<Vec<u8>> {
    text.chars().map(|character| character.to_string().into_bytes()).collect()
}

fn random_bytes(random: &mut Rng, length: usize) -> Vec<u8> {
    (0..length).map(|_| random.u8(..)).collect()
}

#[test]
fn expansion_agrees_with_its_entries() {
    let mut random = Rng::with_seed(1);
    for (lengths, stops) in [
        (2..=2, 0),
        (2..=2, 1),
        (2..=3, 0),
        (1..=4, 0),
        (2..=4, 1),
        (0..=8, 0),
        (2..=12, 2),
        (60..=140, 1),
    ] {
        let mut entries = vec![Entry::Keep; 256];
        for _ in 0..random.choice([5, 12, 30, 120]).unwrap() {
            let length = random.usize(lengths.clone());
            entries[random.usize(..256)] = Entry::Replace(random_bytes(&mut random, length));
        }
        (0..stops).for_each(|_| entries[random.usize(..256)] = Entry::Stop);
        let table = Expansion::new(|byte| entries[usize::from(byte)].clone());
        let (plain, special): (Vec<_>, Vec<_>) =
            (0..=255).map(|byte| vec![byte]).partition(|byte| *table.entry(byte[0]) == Entry::Keep);

        for (text, offset) in texts(&mut random, &plain, &special) {
            let input = &text[offset..text.len().min(offset + OUTPUT_BATCH / lengths.end())];
            let spellings = input.iter().map_while(|&byte| match table.entry(byte) {
                Entry::Keep => Some(vec![byte]),
                Entry::Replace(spelling) => Some(spelling.clone()),
                Entry::Stop => None,
            });
            let expected = (
                spellings.clone().count(),
                text[..offset].iter().copied().chain(spellings.flatten()).collect(),
            );
            for backend in Backend::available() {
                let mut out = text[..offset].to_vec();
                assert_eq!((table.run_on(backend, input, &mut out), out), expected, "{backend:?}");
            }
        }
    }
}

#[test]
fn expansion_pauses_when_a_batch_is_full() {
    let table = Expansion::new(|byte| Entry::Replace(vec![byte; 4]));
    for backend in Backend::available() {
        let mut out = Vec::new();
        let used = table.run_on(backend, &[b'a'; OUTPUT_BATCH], &mut out);
        assert_eq!((used, out.len()), (OUTPUT_BATCH / 4, OUTPUT_BATCH));
        assert!(table.run_on(backend, &[b'a'; 500], &mut out) > 0);
    }
}

#[test]
fn contraction_agrees_with_its_escapes() {
    let long = |end: &str| format!("${}{end}", ".".repeat(150));
    let (long_dollar, long_quote) = (long("."), long("="));
    let tables: [&[&str]; 9] = [
        &[],
        &["\\\\", "\\\"", "\\n", "\\\0"],
        &["$.", "$=", "\n|", "${nl}", "$[10]", "$[34]"],
        &["$...", "$..=", "$=.=", "\n|||"],
        &["'\\''"],
        &["aaa", "aab", "ba\""],
        &["''", "#g", "é"],
        &["\r", "\\\\"],
        &[&long_dollar, &long_quote],
    ];
    let mut random = Rng::with_seed(2);
    for spellings in tables {
        let escapes: Vec<_> =
            spellings.iter().map(|spelling| (spelling.as_bytes(), random.u8(..))).collect();
        let table = Contraction::new(|byte| byte == b'"', escapes.clone());
        let plain: Vec<_> =
            (0..=255).filter(|&byte| table.is_plain(byte)).map(|byte| vec![byte]).collect();
        let mut special = vec![b"\"".to_vec()];
        for (spelling, _) in &escapes {
            special.extend(std::iter::repeat_n(spelling.to_vec(), 100));
            let mut damaged = spelling.to_vec();
            damaged[spelling.len() / 2] = b'?';
            special.push(damaged);
        }

        for (text, offset) in texts(&mut random, &plain, &special) {
            let (input, mut used, mut expected) = (&text[offset..], 0, text[..offset].to_vec());
            while used < input.len() {
                let (length, value) = match escapes
                    .iter()
                    .find(|(spelling, _)| input[used..].starts_with(spelling))
                {
                    Some(&(spelling, value)) => (spelling.len(), value),
                    None if table.is_plain(input[used]) => (1, input[used]),
                    None => break,
                };
                used += length;
                expected.push(value);
            }
            for backend in Backend::available() {
                let mut out = text[..offset].to_vec();
                assert_eq!(
                    (table.run_on(backend, input, &mut out), &out),
                    (used, &expected),
                    "{backend:?}"
                );
            }
        }
    }
}

#[test]
fn characters_are_expanded_up_to_one_without_a_slot() {
    let spelling = |character: char| character.escape_unicode().to_string();
    let (known, unknown) = ("a\0\u{7f}\u{80}é\u{7ff}\u{800}日\u{d7ff}\u{ffff}", "bж本😀\u{10061}");
    let mut table = CharacterTable::empty();
    known.chars().for_each(|character| table.set(character, spelling(character).as_bytes()));
    table.set('本', &[b'x'; 16]);
    table.set('😀', b"x");
    let common = known.repeat(100);
    for (text, offset) in
        texts(&mut Rng::with_seed(7), &pieces(known), &pieces(&(common + unknown)))
    {
        let text = text[offset..].utf8_chunks().next().map_or("", |chunk| chunk.valid());
        let last = text.char_indices().next_back().map_or(0, |(at, _)| at);
        let end = text.find(|character| unknown.contains(character)).unwrap_or(last);
        for backend in Backend::available() {
            let mut out = Vec::new();
            assert_eq!(table.run_on(backend, text.as_bytes(), &mut out), end, "{backend:?}");
            let expected: String = text[..end].chars().map(spelling).collect();
            assert_eq!(out, expected.as_bytes(), "{backend:?}");
        }
    }
}

#[test]
fn code_units_are_read_up_to_one_that_is_left() {
    let table = Contraction::new(|byte| byte == b'"', [(r"\\", b'\\'), (r"\n", b'\n')]);
    let mut read = vec![(r"\\".to_owned(), '\\'), (r"\n".to_owned(), '\n'), ("u".to_owned(), 'u')];
    for character in
        "A\u{7f}\u{80}\u{7ff}\u{800}\u{d7ff}\u{e000}\u{ffff}\u{10000}\u{10ffff}".chars()
    {
        let units = character.encode_utf16(&mut [0; 2]).to_vec();
        read.push((units.iter().map(|unit| format!("\\u{unit:04x}")).collect(), character));
        read.push((units.iter().map(|unit| format!("\\u{unit:04X}")).collect(), character));
    }
    let left =
        ["\"", r"\u00g1", r"\u0é1", r"\u004\n", r"\U0041", r"\udc00", r"\ud800\n", r"\ud800\u0041"];
    let mut random = Rng::with_seed(8);
    for count in 0..300 {
        let (joins_surrogates, least) = (count % 2 == 0, if count % 5 == 0 { 0x41 } else { 0 });
        let units = CodeUnits { prefix: *br"\u", least, joins_surrogates };
        let choices = if joins_surrogates { &read[..] } else { &read[..read.len() - 4] };
        let (text, value): (String, String) =
            (0..count).map(|_| random.choice(choices).unwrap().clone()).unzip();
        let stop = match random.bool() {
            true if least > 0 => r"\u0040",
            true if !joins_surrogates => r"\ud800\udc00",
            _ => random.choice(left).unwrap(),
        };
        let input = [&text, stop, &" ".repeat(128)].concat();
        for backend in Backend::available() {
            let mut out = Vec::new();
            let used = units.run_on(backend, &table, input.as_bytes(), &mut out);
            assert_eq!((used, &out[..]), (text.len(), value.as_bytes()), "{backend:?}");
        }
    }
}

#[test]
fn every_code_unit_that_is_a_character_is_read() {
    let table = Contraction::new(|_| false, [(r"\n", b'\n')]);
    let units = CodeUnits { prefix: *br"\u", least: 0, joins_surrogates: false };
    let value: String = ('\0'..='\u{ffff}').collect();
    let text: String = value.encode_utf16().map(|unit| format!("\\u{unit:04x}")).collect();
    let input = text + &"\\".repeat(128);
    for backend in Backend::available() {
        let mut out = Vec::new();
        units.run_on(backend, &table, input.as_bytes(), &mut out);
        assert!(out == value.as_bytes(), "{backend:?}");
    }
}

#[test]
fn searches_find_what_is_there() {
    let mut random = Rng::with_seed(6);
    for bytes in [*b"()", *b"??", [0, 0xbb]] {
        let any_of = AnyOf::new(&bytes);
        for (text, offset) in texts(&mut random, &pieces("a°"), &bytes.map(|byte| vec![byte])) {
            let text = &text[offset..];
            let is_one = |at: &usize| bytes.contains(&text[*at]);
            for backend in Backend::available() {
                let mut found = Vec::new();
                any_of.for_each_on(backend, text, |at| found.push(at));
                found.retain(|at| text[*at].is_ascii() || is_one(at));
                assert_eq!(found, Vec::from_iter((0..text.len()).filter(is_one)), "{backend:?}");
            }
        }
    }
}

#[test]
fn adjacent_bytes_are_found() {
    let mut random = Rng::with_seed(9);
    let non_ascii = Vec::from_iter(0x80..=u8::MAX);
    for (firsts, seconds) in [(&b"?"[..], &b"?"[..]), (b"\0(", b"\0)"), (&non_ascii, b"\\7")] {
        let adjacent = Adjacent::new(|byte| firsts.contains(&byte), |byte| seconds.contains(&byte));
        for (text, offset) in texts(&mut random, &pieces("ab"), &pieces("?()\0\\7°")) {
            let text = &text[offset..];
            let is_pair = |two: &[u8]| firsts.contains(&two[0]) && seconds.contains(&two[1]);
            let expected = text.windows(2).position(is_pair);
            for backend in Backend::available() {
                assert_eq!(adjacent.find_on(backend, text), expected, "{backend:?}");
            }
        }
    }
}

#[test]
fn line_feeds_are_counted() {
    let mut texts = texts(&mut Rng::with_seed(4), &[b"a".to_vec()], &[b"\n".to_vec()]);
    texts.push((vec![b'\n'; 40_000].into(), 1));
    for (text, offset) in texts {
        let expected = text[offset..].iter().filter(|&&byte| byte == b'\n').count();
        for backend in Backend::available() {
            assert_eq!(lines::count_on(backend, &text[offset..]), expected, "{backend:?}");
        }
    }
}

fn assert_utf8_is_judged_as_by_std(bytes: &[u8]) {
    let expected = str::from_utf8(bytes).map(drop).map_err(|error| utf8::NotUtf8 {
        valid_length: error.valid_up_to(),
        is_cut_short: error.error_len().is_none(),
    });
    for backend in Backend::available() {
        assert_eq!(utf8::check_on(backend, bytes), expected, "{backend:?}");
    }
}

#[test]
fn utf8_ends_at_the_first_damaged_byte() {
    let mut random = Rng::with_seed(5);
    let wide = pieces("\u{80}\u{7ff}\u{800}\u{d7ff}\u{e000}\u{ffff}\u{10000}\u{10ffff}");
    for (mut text, offset) in texts(&mut random, &pieces("a"), &wide) {
        assert_utf8_is_judged_as_by_std(&text[offset..]);
        if let Some(damaged) = random.choice(text[offset..].iter_mut()) {
            *damaged = random.u8(..);
            assert_utf8_is_judged_as_by_std(&text[offset..]);
        }
    }
}

#[test]
fn utf8_is_judged_alike_at_the_edges_of_blocks() {
    let places = [0, 1, 2, 63, 66, 1021, 1023, 1024, 1026, 1027, 2047];
    for lead in [0x80, 0xbf, 0xc0, 0xc1, 0xc2, 0xdf, 0xe0, 0xe1, 0xed, 0xf0, 0xf3, 0xf4, 0xf5, 0xff]
    {
        for second in [0x7f, 0x80, 0x8f, 0x90, 0x9f, 0xa0, 0xbf, 0xc0] {
            for (at, more) in places.iter().flat_map(|&at| (0..4).map(move |more| (at, more))) {
                let mut text = [b'a'; 2200];
                text[at..at + 2 + more]
                    .copy_from_slice(&[lead, second, 0x80, 0xbf, 0x80][..2 + more]);
                assert_utf8_is_judged_as_by_std(&text);
            }
        }
    }
}

#[test]
fn the_first_hidden_or_cut_character_is_found() {
    let mut random = Rng::with_seed(3);
    for plain in ["a \n", "a\u{a0}é«ж،—’あ日\u{fe0f}\u{fffd}😀𝒳"] {
        for (text, offset) in
            texts(&mut random, &pieces(plain), &pieces("\u{85}\u{61c}\u{202e}\u{feff}\u{e0041}"))
        {
            let input = &text[offset..];
            let whole = input.utf8_chunks().next().map_or("", |chunk| chunk.valid());
            let cut = (whole.len() < input.len()).then_some(whole.len());
            let expected =
                whole.find(|character: char| !character.is_ascii() && is_hidden(character)).or(cut);
            for backend in Backend::available() {
                assert_eq!(find_hidden_on(backend, input), expected, "{backend:?}");
            }
        }
    }
}

#[test]
fn no_hidden_character_slips_through_the_quick_test() {
    let text: String = ('\u{80}'..='\u{1ffff}').chain('\u{dff00}'..='\u{e1100}').collect();
    let expected: Vec<_> = text.match_indices(is_hidden).map(|(at, _)| at).collect();
    for backend in Backend::available() {
        let find_from =
            |start: usize| find_hidden_on(backend, &text.as_bytes()[start..]).map(|at| start + at);
        let found: Vec<_> = std::iter::successors(find_from(0), |at| find_from(at + 1)).collect();
        assert_eq!(found, expected, "{backend:?}");
    }
}
