//! The names that `\&name;` takes: those of HTML5, and SGML's names for Greek letters.

use std::collections::HashMap;
use std::sync::LazyLock;

use crate::lang::html::entities;

pub(super) fn lookup(name: &[u8]) -> Option<&'static str> {
    static NAMES: LazyLock<HashMap<String, String>> =
        LazyLock::new(|| html().chain(greek()).collect());
    NAMES.get(str::from_utf8(name).ok()?).map(String::as_str)
}

/// HTML allows some names without their semicolon too, and Samizdat does not.
fn html() -> impl Iterator<Item = (String, String)> {
    entities::all().filter_map(|(name, value)| Some((name.strip_suffix(';')?.into(), value.into())))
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
