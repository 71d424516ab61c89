//! How a language writes several words: as a command, or as a list.

use crate::engine::Fault;

/// The way that a word is written if not as the language's literal, such as bare. It is told
/// whether the word is the first. A fault's span counts in the word.
pub(crate) type SpellWord = fn(word: &[u8], is_first: bool) -> Result<Option<Vec<u8>>, Fault>;

/// What stands around and between the words. The language's own codec writes and reads each.
pub(crate) struct List {
    /// The first pair is written, and any is read. Without any, a line break ends the list.
    pub brackets: &'static [(&'static str, &'static str)],
    /// What is written between two words.
    pub between: String,
    /// What must be read between two words, if gaps are not enough.
    pub comma: Option<String>,
    pub allows_last_comma: bool,
    /// What may stand around the words, and means nothing.
    pub gaps: &'static [&'static str],
    /// What starts a comment that runs to the end of its line, where a gap may stand.
    pub comment: Option<&'static str>,
    /// What is written before a first word that is a literal, to make a command of it.
    pub call: &'static str,
    pub spell: SpellWord,
    /// Refuses a first word that was read, if it means something else there.
    pub check_first: fn(word: &[u8], written: &[u8]) -> Result<(), Fault>,
}

impl List {
    /// Words with blanks between them.
    pub fn command() -> Self {
        Self {
            brackets: &[],
            between: " ".to_owned(),
            comma: None,
            allows_last_comma: false,
            gaps: &[" ", "\t"],
            comment: None,
            call: "",
            spell: |_, _| Ok(None),
            check_first: |_, _| Ok(()),
        }
    }

    /// Literals in square brackets, with commas between them.
    pub fn array() -> Self {
        Self {
            brackets: &[("[", "]")],
            between: ", ".to_owned(),
            comma: Some(",".to_owned()),
            gaps: &[" ", "\t", "\n", "\r"],
            ..Self::command()
        }
    }
}
