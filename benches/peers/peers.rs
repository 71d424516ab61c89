//! The JSON libraries that escgen is measured against, each behind a minimal `main`.

use std::error::Error;
use std::fs::File;
use std::io::{Read, Write};
use std::os::fd::AsFd;

type Result<T = ()> = std::result::Result<T, Box<dyn Error>>;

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

/// Streams 64 KiB at a time, validating UTF-8 as escgen does.
fn escape(
    mut input: File,
    mut output: File,
    quote: impl Fn(&str, &mut Vec<u8>) -> Result,
) -> Result {
    let (mut buffer, mut held) = (vec![0; 64 * 1024], 0);
    let mut quoted = Vec::with_capacity(7 * buffer.len());
    loop {
        let end = held + input.read(&mut buffer[held..])?;
        if end == held {
            return if held == 0 { Ok(()) } else { Err("invalid UTF-8".into()) };
        }
        // The last character waits for the next read, unless it is ASCII or this is all there is.
        let may_be_cut = end == buffer.len() && !buffer[end - 1].is_ascii();
        let whole = if may_be_cut {
            buffer.iter().rposition(|&byte| byte >= 0xc0).unwrap_or(0)
        } else {
            end
        };
        quoted.clear();
        quote(simdutf8::basic::from_utf8(&buffer[..whole])?, &mut quoted)?;
        output.write_all(&quoted[1..quoted.len() - 1])?;
        buffer.copy_within(whole..end, 0);
        held = end - whole;
    }
}

/// Neither library can hand over a string before it has read all of it.
fn unquote(mut input: File, mut output: File, parse: impl Fn(&[u8]) -> Result<String>) -> Result {
    let mut json = Vec::new();
    input.read_to_end(&mut json)?;
    Ok(output.write_all(parse(&json)?.as_bytes())?)
}
