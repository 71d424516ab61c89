//! The commands that the docs show, with what they print.

pub struct Example {
    pub command: String,
    pub output: String,
}

/// A line that starts with `$ ` is a command, `> ` continues it, and the rest is what it prints.
pub fn parse_transcript<'a>(transcript: impl Iterator<Item = &'a str>) -> Vec<Example> {
    let mut examples: Vec<Example> = Vec::new();
    for line in transcript {
        match (line.strip_prefix("$ "), examples.last_mut()) {
            (Some(command), _) => {
                examples.push(Example { command: command.to_owned(), output: String::new() })
            }
            (None, Some(example))
                if example.output.is_empty() && (line == ">" || line.starts_with("> ")) =>
            {
                example.command += &format!("\n{}", line.get(2..).unwrap_or_default());
            }
            (None, Some(example)) => example.output += &format!("{line}\n"),
            (None, None) => panic!("a transcript starts with {line:?}, not with a command"),
        }
    }
    examples
}

/// The examples in all the `console` blocks of a page.
pub fn console_examples(page: &str) -> Vec<Example> {
    let blocks =
        page.split("```console\n").skip(1).map(|block| block.split("\n```").next().unwrap());
    blocks.flat_map(|block| parse_transcript(block.lines())).collect()
}
