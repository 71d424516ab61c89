//! Holds the options of a marker, which the library reads, to those of the commands.

use std::collections::BTreeSet;
use std::ffi::OsString;

use clap::{Arg, CommandFactory, Parser};
use fastrand::Rng;

use super::{Cli, Command, Filter, embed};
use crate::files::sync::command::Command as Marker;
use crate::files::sync::options::{EMBED, QUOTE};
use crate::syntax::Extent;

/// A marker reads no standard input, and writes nothing but its block.
const REFUSED: [&str; 8] =
    ["output", "out-dir", "null-data", "trace", "header", "depfile", "if-changed", "check"];
const TARGETS: [&str; 3] = ["c", "sh", "c:xxd"];
const ODD_WORDS: [&str; 12] =
    ["", "-", "--", "-x", "--x", "=", "=3", "+3", "010", "0x10", r"\t", "a b"];

fn options_of(verb: &str) -> Vec<Arg> {
    let mut escgen = Cli::command();
    escgen.build();
    let arguments = escgen.find_subcommand(verb).unwrap().get_arguments();
    arguments
        .filter(|option| !option.is_positional() && option.get_id() != "help")
        .cloned()
        .collect()
}

fn spellings(option: &Arg) -> Vec<String> {
    let longs = option.get_long().into_iter().chain(option.get_all_aliases().unwrap_or_default());
    let short = option.get_short().map(|letter| format!("-{letter}"));
    longs.map(|long| format!("--{long}")).chain(short).collect()
}

/// The words for one use of `option`, which mostly has a value if it needs one.
fn usage(option: &Arg, random: &mut Rng) -> Vec<String> {
    let spelling = random.choice(spellings(option)).unwrap();
    if option.get_action().takes_values() == (random.u8(..20) == 0) {
        return vec![spelling];
    }
    let value = match option.get_long().unwrap() {
        _ if random.u8(..5) == 0 => random.choice(ODD_WORDS).unwrap(),
        "to" | "from" => random.choice(TARGETS).unwrap(),
        "newline" => random.choice(["lf", "CRLF"]).unwrap(),
        "encoding" => "latin1",
        "var" => random.choice(["a=1", "a=2", "b="]).unwrap(),
        _ => random.choice(["0", "4"]).unwrap(),
    };
    match random.choice(["", "=", " ", " "]).unwrap() {
        " " => vec![spelling, value.to_owned()],
        joint => vec![format!("{spelling}{joint}{value}")],
    }
}

/// The marker that means what the command line does; none if it must be refused.
fn as_command(words: &[String]) -> Option<Marker> {
    let names_files = |paths: &[OsString]| {
        !paths.is_empty() && paths.iter().all(|path| path != "-" && !path.is_empty())
    };
    match Cli::try_parse_from(["escgen".to_owned()].iter().chain(words)).ok()?.command {
        Command::Filter(Filter::Quote(args)) => {
            Some(match args.converter(Extent::Literal).ok()? {
                (converter, Some(list)) => {
                    Marker::Quote { converter, texts: vec![list], files: vec![] }
                }
                (converter, None) => {
                    let files: Vec<_> = args.filter.files.into_iter().map(Into::into).collect();
                    let texts = args.filter.strings;
                    (!texts.is_empty() || names_files(&files)).then_some(())?;
                    Marker::Quote { converter, texts, files }
                }
            })
        }
        Command::Embed(embed::Command::Embed(args)) => {
            let paths: Vec<_> = args.paths.iter().map(Into::into).collect();
            args.embedder().ok().filter(|_| names_files(&paths)).map(Marker::Embed)
        }
        _ => None,
    }
}

#[test]
fn a_marker_knows_each_spelling_of_each_option() {
    let quote = QUOTE.iter().map(|(spellings, _)| spellings.to_string());
    let embed = EMBED.iter().map(|(spellings, _)| spellings.to_string());
    for (verb, known) in [("quote", BTreeSet::from_iter(quote)), ("embed", embed.collect())] {
        let options = options_of(verb);
        assert_eq!(known, options.iter().map(|option| spellings(option).join(" ")).collect());
    }
}

#[test]
fn a_marker_means_what_its_command_does() {
    let mut random = Rng::with_seed(11);
    for verb in ["quote", "embed"] {
        let (refused, options): (Vec<_>, Vec<_>) = options_of(verb)
            .into_iter()
            .partition(|option| REFUSED.contains(&option.get_long().unwrap()));
        for option in &refused {
            let error = Marker::parse(&format!("{verb} -t c a {option}")).unwrap_err();
            assert!(error.to_string().starts_with("a marker can't use --"), "{error}");
        }
        let mut never_accepted: BTreeSet<_> = options.iter().map(Arg::get_id).collect();
        let named = |name: &str| options.iter().find(|option| option.get_id() == name);
        for _ in 0..1500 {
            let mut used = Vec::from_iter(named("to"));
            used.extend(named("from").filter(|_| random.bool()));
            used.extend((0..random.u8(..5)).map(|_| random.choice(&options).unwrap()));
            let mut parts: Vec<_> = used.iter().map(|option| usage(option, &mut random)).collect();
            for (word, rarity) in [("a", 1), ("b", 4), (random.choice(ODD_WORDS).unwrap(), 6)] {
                parts.extend((random.u8(..8) >= rarity).then(|| vec![word.to_owned()]));
            }
            random.shuffle(&mut parts);
            let words = [vec![verb.to_owned()], parts.concat()].concat();

            let line = shlex::try_join(words.iter().map(String::as_str)).unwrap();
            let marker = Marker::parse(&line).ok();
            assert!(format!("{marker:?}") == format!("{:?}", as_command(&words)), "{line}");
            if marker.is_some() {
                used.iter().for_each(|option| _ = never_accepted.remove(option.get_id()));
            }
        }
        assert!(never_accepted.is_empty(), "{never_accepted:?}");
    }
}
