//! Characters that are special only because of their neighbours.

use crate::engine::{Cursor, Stop};
use crate::syntax::form::{Company, Hazard};

pub(super) struct Hazards {
    all: &'static [Hazard],
}

impl Hazards {
    pub fn new(all: &'static [Hazard]) -> Self {
        Self { all }
    }

    pub fn get(&self, character: char) -> Option<&'static Hazard> {
        self.all.iter().find(|hazard| hazard.character == character)
    }

    /// Whether the `hazard` that `input` has just moved past is in the company that makes it one.
    pub fn is_harmful(&self, hazard: &Hazard, input: &Cursor) -> Result<bool, Stop> {
        let texts = match hazard.company {
            Company::Any => return Ok(true),
            Company::AfterItself => return Ok(input.follows(&[hazard.character as u8; 2])),
            Company::Before(texts) => texts,
            Company::BeforeTrailingBlanks(text) => return starts_line_end(*input, text),
        };
        for text in texts {
            if starts_in_any_case(input, text)? {
                return Ok(true);
            }
        }
        Ok(false)
    }
}

fn starts_line_end(mut input: Cursor, text: &str) -> Result<bool, Stop> {
    Ok(input.eat(text)?
        && !input.take_while(|byte| b" \t\x0b\x0c".contains(&byte))?.is_empty()
        && input.eat("\n")?)
}

fn starts_in_any_case(input: &Cursor, lower_case: &str) -> Result<bool, Stop> {
    for (ahead, expected) in lower_case.bytes().enumerate() {
        if input.peek_at(ahead)?.map(|byte| byte.to_ascii_lowercase()) != Some(expected) {
            return Ok(false);
        }
    }
    Ok(true)
}
