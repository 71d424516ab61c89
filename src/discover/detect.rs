//! Finds the chain of a text, from the outermost layer in.

use std::borrow::Cow;
use std::fmt::Write;

use super::candidates::{Candidates, History, Reading};
use super::name_of;
use super::reader::too_deep;
use crate::engine::{Fault, is_continuation};
use crate::error::{Error, visible};
use crate::pipeline::MAX_DEPTH;
use crate::pipeline::{Plan, Target};

/// How many bytes of a reading are shown before the place where the readings part, and after it.
const SHOWN: usize = 40;

pub(super) struct Detector {
    candidates: Candidates,
    /// The number of layers that there must be; none for as many as there are.
    depth: Option<usize>,
}

impl Detector {
    pub fn new(plan: &Plan, depth: Option<usize>) -> Self {
        Self { candidates: Candidates::new(plan), depth }
    }

    pub fn detect(&mut self, input: &[u8]) -> Result<Vec<Target>, Error> {
        let (mut chain, mut text) = (Vec::new(), Cow::Borrowed(input));
        let controls = count_controls(input);
        while self.depth != Some(chain.len()) {
            let made_controls = !chain.is_empty() && count_controls(&text) > controls;
            let history = History { previous: chain.last(), made_controls };
            let mut readings = self.candidates.readings(&text, &history);
            if readings.len() > 1 {
                return Err(disagreement(&chain, &text, &readings));
            }
            match (readings.pop(), self.depth) {
                (Some(_), _) if chain.len() == MAX_DEPTH => return Err(too_deep(&text)),
                (Some(Reading { target, value }), _) => {
                    chain.push(target);
                    text = Cow::Owned(value);
                }
                (None, Some(depth)) => return Err(too_few_layers(&chain, depth, &text)),
                (None, None) => break,
            }
        }
        Ok(chain)
    }
}

/// Leaves out those at the end, which `echo` may have added between two layers.
fn count_controls(text: &[u8]) -> usize {
    text.trim_ascii_end().iter().filter(|byte| byte.is_ascii_control()).count()
}

/// An error about the whole of `text`, which is what `chain` left.
fn about_layer(chain: &[Target], text: &[u8], problem: &str, help: String) -> Error {
    let message = match chain {
        [] => problem.to_owned(),
        _ => format!("after --from {}: {problem}", name_of(chain)),
    };
    let start = text.len() - text.trim_ascii_start().len();
    Fault::syntax(start..start + text.trim_ascii().len(), message).with_help(help).locate(text)
}

fn too_few_layers(chain: &[Target], depth: usize, text: &[u8]) -> Error {
    let problem = format!("expected layer {} of {depth}, but this is plain text", chain.len() + 1);
    let help = "-n all stops when no layer is left; --from TARGET says what is wrong with one";
    about_layer(chain, text, &problem, help.to_owned())
}

fn disagreement(chain: &[Target], text: &[u8], readings: &[Reading]) -> Error {
    let shared = |other: &Reading| {
        readings[0].value.iter().zip(&other.value).take_while(|(one, other)| one == other).count()
    };
    let parting = readings.iter().map(shared).min().unwrap_or(0);
    let names: Vec<_> =
        readings.iter().map(|reading| name_of(chain.iter().chain([&reading.target]))).collect();
    let width = names.iter().map(String::len).max().unwrap_or(0);

    let mut help = "say which is meant:".to_owned();
    for (name, reading) in names.iter().zip(readings) {
        let _ = write!(help, "\n--from {name:width$}  gives  {}", excerpt(&reading.value, parting));
    }
    about_layer(chain, text, "the languages that read this disagree on its value", help)
}

/// The part of `value` around the offset `middle`, in whole characters.
fn excerpt(value: &[u8], middle: usize) -> String {
    let boundary = |from: usize| {
        (from..value.len()).take(4).find(|&at| !is_continuation(value[at])).unwrap_or(from)
    };
    let start = if middle > SHOWN { boundary(middle - SHOWN) } else { 0 };
    let end = boundary(value.len().min(middle + SHOWN));
    let ellipsis = |is_cut: bool| if is_cut { "…" } else { "" };
    format!("{}{}{}", ellipsis(start > 0), visible(&value[start..end]), ellipsis(end < value.len()))
}
