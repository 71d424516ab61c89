//! A filter's inputs, and standard output.

use std::ffi::{OsStr, OsString};
use std::fs::{File, Metadata};
use std::io::{self, IsTerminal, Read, Write};
use std::path::{Path, PathBuf};
use std::sync::Once;

use anyhow::{Result, bail};
use same_file::Handle;

use super::report;
use crate::error::{Error, ErrorKind};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Input<'a> {
    Stdin,
    String(&'a OsStr),
    File(&'a Path),
}

impl<'a> Input<'a> {
    /// The inputs that a command line names; standard input if it names none.
    pub fn all(strings: &'a [OsString], files: &'a [PathBuf]) -> Vec<Self> {
        let strings = strings.iter().map(|text| Self::String(text));
        let files =
            files.iter().map(|path| if path == "-" { Self::Stdin } else { Self::File(path) });
        let inputs: Vec<_> = strings.chain(files).collect();
        if inputs.is_empty() { vec![Self::Stdin] } else { inputs }
    }

    /// What messages call it.
    pub fn name(&self) -> String {
        match self {
            Self::Stdin => "<stdin>".to_owned(),
            Self::String(_) => "<string>".to_owned(),
            Self::File(path) => path.display().to_string(),
        }
    }

    /// Its length in bytes, if that is known beforehand.
    pub fn size(&self) -> Option<u64> {
        match self {
            Self::Stdin => None,
            Self::String(text) => Some(text.len() as u64),
            Self::File(path) => {
                path.metadata().ok().filter(Metadata::is_file).map(|file| file.len())
            }
        }
    }

    pub fn open(&self) -> Result<Box<dyn Read + '_>, Error> {
        Ok(match self {
            Self::Stdin => {
                announce_waiting();
                Box::new(io::stdin().lock())
            }
            Self::String(text) => Box::new(text.as_encoded_bytes()),
            Self::File(path) if path.is_dir() => {
                let error = Error::new(ErrorKind::Read, "this is a folder");
                return Err(error.with_help("name the files in it"));
            }
            Self::File(path) => Box::new(File::open(path).map_err(|cause| {
                let error = Error::read(cause);
                // A file that does not exist may be a text that was meant for `-s`.
                match path.symlink_metadata() {
                    Ok(_) => error,
                    Err(_) => {
                        error.with_help("an operand names a file; give a text itself with -s TEXT")
                    }
                }
            })?),
        })
    }
}

/// Says once that the input is to be typed, since a command that waits looks as if it hung.
fn announce_waiting() {
    static ANNOUNCED: Once = Once::new();
    if io::stdin().is_terminal() {
        let key = if cfg!(windows) { "Ctrl-Z and Enter" } else { "Ctrl-D" };
        let notice = format!("escgen: reading from the terminal; end the input with {key}\n");
        ANNOUNCED.call_once(|| report::say(&notice));
    }
}

/// Standard output without the standard library's line buffer, which would search every write.
pub(super) struct Stdout {
    file: File,
    line_is_open: bool,
    /// A Windows console takes characters, and would read bytes in its own code page.
    console_decoder: Option<encoding_rs::Decoder>,
}

impl Stdout {
    pub fn open() -> Result<Self, Error> {
        #[cfg(unix)]
        let handle = std::os::fd::AsFd::as_fd(&io::stdout()).try_clone_to_owned();
        #[cfg(windows)]
        let handle = std::os::windows::io::AsHandle::as_handle(&io::stdout()).try_clone_to_owned();
        let file = File::from(handle.map_err(Error::write)?);
        let console_decoder = (cfg!(windows) && file.is_terminal())
            .then(|| encoding_rs::UTF_8.new_decoder_without_bom_handling());
        Ok(Self { file, line_is_open: false, console_decoder })
    }

    /// Keeps a terminal's prompt off the end of a result.
    pub fn end_line_on_terminal(&mut self) -> Result<(), Error> {
        if self.line_is_open && self.file.is_terminal() {
            self.write_all(b"\n").map_err(Error::write)
        } else {
            Ok(())
        }
    }

    /// `escgen … file > file` has lost the text already, and `>> file` would never end.
    pub fn refuse_as_input(&self, input: &Input) -> Result<()> {
        match input {
            Input::File(path) if self.is_file_at(path) => {
                bail!("{} is also standard output; -o converts a file in place", path.display())
            }
            Input::Stdin if self.is_file() && is_same_as_stdout(Handle::stdin()) => {
                bail!("standard input is also standard output; -o converts a file in place")
            }
            _ => Ok(()),
        }
    }

    /// Whether it goes to a regular file.
    pub fn is_file(&self) -> bool {
        self.file.metadata().is_ok_and(|output| output.is_file())
    }

    /// Whether it goes to the regular file at `path`.
    pub fn is_file_at(&self, path: &Path) -> bool {
        // Under wine, the identifier is all that is known of a file that a Unix shell has opened.
        #[cfg(windows)]
        if crate::files::has_id_of(&self.file, path) {
            return true;
        }
        // Opening a named pipe would wait for a writer.
        self.is_file() && path.is_file() && is_same_as_stdout(Handle::from_path(path))
    }
}

fn is_same_as_stdout(file: io::Result<Handle>) -> bool {
    file.is_ok_and(|file| Handle::stdout().is_ok_and(|output| output == file))
}

/// Whether `-o` with this path means standard output.
pub(super) fn is_stdout(path: &Path) -> bool {
    path == "-" || path == "/dev/stdout"
}

impl Write for Stdout {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let count = match &mut self.console_decoder {
            Some(decoder) => write_to_console(decoder, bytes)?,
            None => self.file.write(bytes)?,
        };
        if let Some(&last) = bytes[..count].last() {
            self.line_is_open = last != b'\n';
        }
        Ok(count)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// The `decoder` holds back a character that is cut short, and shows a stray byte as U+FFFD.
fn write_to_console(decoder: &mut encoding_rs::Decoder, bytes: &[u8]) -> io::Result<usize> {
    let room = decoder.max_utf8_buffer_length(bytes.len());
    let mut text = String::with_capacity(room.unwrap_or(bytes.len()));
    let (_, count, _) = decoder.decode_to_string(bytes, &mut text, false);
    let mut console = io::stdout().lock();
    console.write_all(text.as_bytes()).and_then(|()| console.flush()).map(|()| count)
}

/// Writes `bytes` to standard output.
pub(super) fn print(bytes: impl AsRef<[u8]>) -> Result<(), Error> {
    Stdout::open()?.write_all(bytes.as_ref()).map_err(Error::write)
}

/// Whether whoever read the output has stopped reading.
pub(super) fn is_closed_pipe(error: &anyhow::Error) -> bool {
    error
        .chain()
        .filter_map(|cause| cause.downcast_ref::<io::Error>())
        .any(|cause| cause.kind() == io::ErrorKind::BrokenPipe)
}
