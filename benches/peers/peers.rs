//! The JSON libraries that escgen is measured against, each behind a minimal `main`.

use std::error::Error;
use std::fs::File;
use std::io::{Read, Write};
use std::os::fd::AsFd;

type Result<T = ()> = std::result::Result<T, Box<dyn Error>>;

const START: usize = 64;
const CHUNK: usize = 64 * 1024;

fn main() -> Result {
    let peer = std::env::args().nth(1).unwrap_or_default();
    let input = File::from(std::io::stdin().as_fd().try_clone_to_owned()?);
    let output = File::from(std::io::stdout().as_fd().try_clone_to_owned()?);
    match peer.as_str() {
        "json-escape-simd" => escape(input, output, |text, out| {
            json_escape_simd::escape_into(text, out);
            Ok(())
        }),
        "sonic-rs" => escape(input, output, |text, out| Ok(sonic_rs::to_writer(out, text)?)),
        "serde_json" => escape(input, output, |text, out| Ok(serde_json::to_writer(out, text)?)),
        "sonic-rs-read" => unquote(input, output, |json| Ok(sonic_rs::from_slice(json)?)),
        "serde_json-read" => unquote(input, output, |json| Ok(serde_json::from_slice(json)?)),
        _ => Err(format!("unknown peer `{peer}`").into()),
    }
}

/// Streams 64 KiB at a time. Like escgen, it validates UTF-8 and reads to an aligned address.
fn escape(
    mut input: File,
    mut output: File,
    quote: impl Fn(&str, &mut Vec<u8>) -> Result,
) -> Result {
    #[repr(align(64))]
    struct Aligned([u8; START + CHUNK]);
    // A character that the last read cut short is held just before `START`.
    let (buffer, mut held) = (&mut Box::new(Aligned([0; _])).0, 0);
    let mut quoted = Vec::with_capacity(7 * buffer.len());
    loop {
        let end = START + input.read(&mut buffer[START..])?;
        if end == START {
            return Ok(output.write_all(str::from_utf8(&buffer[START - held..START])?.as_bytes())?);
        }
        // The last character waits for the next read, unless it is ASCII or this is all there is.
        let may_be_cut = end == buffer.len() && !buffer[end - 1].is_ascii();
        let last_lead = may_be_cut.then(|| (end - 4..end).rfind(|&at| buffer[at] >= 0xc0));
        let whole = last_lead.flatten().unwrap_or(end);
        quoted.clear();
        quote(simdutf8::basic::from_utf8(&buffer[START - held..whole])?, &mut quoted)?;
        output.write_all(&quoted[1..quoted.len() - 1])?;
        held = end - whole;
        buffer.copy_within(whole..end, START - held);
    }
}

/// Neither library can hand over a string before it has read all of it.
fn unquote(mut input: File, mut output: File, parse: impl Fn(&[u8]) -> Result<String>) -> Result {
    let mut json = Vec::new();
    input.read_to_end(&mut json)?;
    Ok(output.write_all(parse(&json)?.as_bytes())?)
}
