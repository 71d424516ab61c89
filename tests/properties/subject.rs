//! The targets under test, and texts that suit each of them.

use std::env;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::sync::LazyLock;

use escgen::Converter;
use fastrand::Rng;

use crate::common::{AWKWARD_PIECES, mixture, quote};

/// What a target may need before and after a text: nothing, a final line feed, or a variable's name.
const FRAMES: [(&str, &str); 3] = [("", ""), ("", "\n"), ("name=", "")];

static SUBJECTS: LazyLock<Vec<Subject>> =
    LazyLock::new(|| target_names().into_iter().map(Subject::new).collect());

/// A target, with what it was found to hold. Some hold one line or one word only, and a law would
/// say nothing of them if it drew its texts blindly.
pub struct Subject {
    pub name: String,
    frame: (&'static str, &'static str),
    /// The awkward pieces that it holds inside a word.
    pieces: Vec<&'static str>,
}

impl Subject {
    fn new(name: String) -> Self {
        let writer = quote(&name);
        let holds = |(before, after): (&str, &str), text: &str| {
            writer.convert(&format!("{before}w{text}d{after}")).is_ok()
        };
        let frame = FRAMES.into_iter().find(|&frame| holds(frame, "or"));
        let frame = frame.unwrap_or_else(|| panic!("{name} can't hold a word"));

        // Most targets hold most pieces, so a group is taken apart only if it is refused.
        let mut pieces = Vec::new();
        for group in AWKWARD_PIECES.chunks(12) {
            let holds_all = holds(frame, &group.join("w"));
            pieces.extend(group.iter().filter(|piece| holds_all || holds(frame, piece)));
        }
        Self { name, frame, pieces }
    }

    /// `text` between two letters, in the frame that the target needs.
    pub fn framed(&self, text: &str) -> String {
        format!("{}w{text}d{}", self.frame.0, self.frame.1)
    }

    /// A text that the target is likely to hold, or less often one that takes no heed of it.
    pub fn text(&self, random: &mut Rng) -> String {
        let kind = random.u8(..4);
        let pieces = if kind == 0 { AWKWARD_PIECES } else { &self.pieces };
        // A few pieces to a text, so that they meet each other often.
        let palette: Vec<_> =
            (0..random.usize(1..8)).map(|_| *random.choice(pieces).unwrap()).collect();
        let text = mixture(random, &palette, 15);
        match kind {
            0 => text,
            1 => self.framed(&text),
            _ => format!("{}{text}{}", self.frame.0, self.frame.1),
        }
    }

    /// A text that `writer` holds, long enough for the tables of several layers to be composed
    /// unless the target limits its length.
    pub fn long_text(&self, writer: &Converter, random: &mut Rng) -> String {
        let holds = |text: &str| writer.convert(&self.framed(text)).is_ok();
        let ordinary = ["say \"$x\" \\ 'é'\nw", "say \"$x\" \\ 'é' w", "say x, w", "word"];
        let ordinary = ordinary.into_iter().find(|text| holds(&text.repeat(2)));
        let ordinary = ordinary.unwrap_or_else(|| panic!("{writer:?} can't hold a word"));
        let mut awkward = Vec::new();
        for _ in 0..8 {
            awkward.push(mixture(random, &self.pieces, 6) + "w");
            if !holds(&awkward.join(ordinary)) {
                awkward.last_mut().unwrap().clear();
            }
        }
        let long = awkward.join(&ordinary.repeat(2200 / ordinary.len()));
        self.framed(&if holds(&long) { long } else { awkward.join(ordinary) })
    }

    /// `count` layers that start with the target. JSON takes over if it can't hold its own literal.
    pub fn layers(&self, count: usize) -> Vec<&str> {
        let nests = quote(&self.name).depth(count).convert(&self.framed("or")).is_ok();
        let mut layers = vec![if nests { self.name.as_str() } else { "json" }; count];
        layers[0] = &self.name;
        layers
    }
}

/// Tries `law` `cases` times on each target. It says whether it had a result to check, and it must
/// have had some for each target, so that none passes by refusing everything.
///
/// A target's cases depend on its own name alone. `ESCGEN_TEST_ROUNDS` multiplies their number.
pub fn check(cases: usize, law: impl Fn(&Subject, &mut Rng) -> bool) {
    let rounds = env::var("ESCGEN_TEST_ROUNDS").map_or(1, |rounds| rounds.parse().unwrap());
    let cases = cases * rounds;
    let mut unproven = Vec::new();
    for subject in SUBJECTS.iter() {
        let mut hasher = DefaultHasher::new();
        subject.name.hash(&mut hasher);
        let mut random = Rng::with_seed(hasher.finish());
        let checked = (0..cases).filter(|_| law(subject, &mut random)).count();
        if checked < cases.div_ceil(20) {
            unproven.push(format!("{} ({checked} of {cases})", subject.name));
        }
    }
    assert!(unproven.is_empty(), "too few cases got as far as the check: {unproven:?}");
}

/// Each language alone, with each style, and with each pair of styles that go together.
/// `ESCGEN_TEST_LANGUAGE` narrows them to the languages whose names start with it.
fn target_names() -> Vec<String> {
    let only = env::var("ESCGEN_TEST_LANGUAGE").unwrap_or_default();
    let mut targets = Vec::new();
    for target in escgen::targets().filter(|target| target.name().starts_with(&only)) {
        let language = target.name();
        let styles: Vec<_> = target.styles().map(|(style, _)| style).collect();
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
