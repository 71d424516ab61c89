//! The names that `\&name;` takes: those of HTML5, and SGML's names for Greek letters.

use std::collections::HashMap;
use std::sync::LazyLock;

use entities::ENTITIES;

pub(super) fn lookup(name: &[u8]) -> Option<&'static str> {
    static NAMES: LazyLock<HashMap<String, String>> =
        LazyLock::new(|| html().chain(greek()).collect());
    NAMES.get(str::from_utf8(name).ok()?).map(String::as_str)
}

/// `&name;characters` and a NUL for each entity. The crate's own table is only read while
/// compiling: linked in, its pointers would have to be relocated at every start.
static PACKED: [u8; pack(&mut [])] = {
    let mut packed = [0; _];
    pack(&mut packed);
    packed
};

/// Fills as much of `packed` as there is, and returns the length it should have.
const fn pack(packed: &mut [u8]) -> usize {
    let (mut index, mut length) = (0, 0);
    while index < ENTITIES.len() {
        let entity = &ENTITIES[index];
        // HTML allows some names without their semicolon too, and Samizdat does not.
        if let [.., b';'] = entity.entity.as_bytes() {
            length = put(entity.entity, packed, length);
            length = put(entity.characters, packed, length) + 1;
        }
        index += 1;
    }
    length
}

const fn put(text: &str, packed: &mut [u8], at: usize) -> usize {
    if let Some((_, rest)) = packed.split_at_mut_checked(at)
        && let Some((place, _)) = rest.split_at_mut_checked(text.len())
    {
        place.copy_from_slice(text.as_bytes());
    }
    at + text.len()
}

fn html() -> impl Iterator<Item = (String, String)> {
    let records = str::from_utf8(&PACKED).expect("it is made of strings").split('\0');
    let entities = records.filter_map(|record| record.strip_prefix('&')?.split_once(';'));
    entities.map(|(name, characters)| (name.to_owned(), characters.to_owned()))
}

/// Runs of consecutive characters: the first, the pattern of their names, and what stands for the
/// pattern's `*` in each. A `-` is a character without a name.
const GREEK: [(char, &str, &str); 6] = [
    ('Ά', "*gr", "Aac - Eac EEac Iac - Oac - Uac OHac idia"),
    ('Α', "*gr", "A B G D E Z EE TH I K L M N X O P R - S T U PH KH PS OH Idi Udi"),
    ('ά', "*gr", "aac eac eeac iac udia"),
    ('α', "*gr", "a b g d e z ee th i k l m n x o p r sf s t u ph kh ps oh idi udi oac uac ohac"),
    (
        '𝚪',
        "b.*",
        "Gamma Delta - - - Theta - - Lambda - - Xi - Pi - - Sigma - Upsi Phi - Psi Omega - \
         alpha beta gamma delta epsi zeta eta thetas iota kappa lambda mu nu xi - pi rho sigmav \
         sigma tau upsi phi chi psi omega - epsiv thetav kappav phiv rhov piv",
    ),
    ('𝟊', "b.*", "Gammad gammad"),
];

fn greek() -> impl Iterator<Item = (String, String)> {
    GREEK.into_iter().flat_map(|(first, pattern, stems)| {
        let named = stems.split(' ').zip(first..).filter(|&(stem, _)| stem != "-");
        named.map(|(stem, letter)| (pattern.replace('*', stem), letter.to_string()))
    })
}
