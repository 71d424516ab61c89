//! Refuses a literal that is longer than the language will read.

use crate::engine::{Cursor, Fault, ShortWriter, Stage};
use crate::error::ErrorKind;

#[derive(Clone, Copy)]
pub(crate) struct SizeLimit {
    /// A literal must have fewer bytes than this.
    pub bytes: usize,
    pub message: &'static str,
    pub help: &'static str,
}

impl SizeLimit {
    pub(super) fn apply_to(self, writer: Box<dyn Stage>) -> Box<dyn Stage> {
        Box::new(Limited { writer, limit: self, written: 0 })
    }
}

struct Limited {
    writer: Box<dyn Stage>,
    limit: SizeLimit,
    written: usize,
}

impl Stage for Limited {
    fn run(&mut self, input: &mut Cursor, out: &mut Vec<u8>) -> Result<(), Fault> {
        let (start, held) = (input.offset(), out.len());
        self.writer.run(input, out)?;
        self.written += out.len() - held;
        if self.written < self.limit.bytes {
            return Ok(());
        }
        let fault = Fault::new(ErrorKind::Limit, start..start + 1, self.limit.message);
        Err(fault.with_help(self.limit.help))
    }

    fn finish(&mut self, end: &Cursor, out: &mut Vec<u8>) -> Result<(), Fault> {
        self.written = 0;
        self.writer.finish(end, out)
    }

    fn short_writer(&self) -> Option<ShortWriter> {
        // No language sets a limit that a short text could reach.
        self.writer.short_writer()
    }

    fn usual_spelling(&self, byte: u8) -> Option<&[u8]> {
        self.writer.usual_spelling(byte)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::convert;
    use crate::syntax::{Dialect, Form, Inside, Request, Value};

    #[test]
    fn each_literal_has_the_whole_limit_and_no_more() {
        let size_limit = Some(SizeLimit { bytes: 8, message: "too long", help: "shorten it" });
        let dialect = Dialect { size_limit, ..Dialect::of(Form::new(Inside::Hex, Value::Bytes)) };
        let mut writer = dialect.encoder(&Request::default()).unwrap();
        for _ in 0..3 {
            assert_eq!(convert(writer.as_mut(), b"abc").unwrap(), b"\"616263\"");
        }
        assert_eq!(convert(writer.as_mut(), b"abcd").unwrap_err().kind, ErrorKind::Limit);
    }
}
