//! Text encodings: their names, their marks, and their conversion to UTF-8.

use encoding_rs::DecoderResult;

use super::legacy::Legacy;
use crate::engine::push_char;
use crate::error::Error;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Encoding {
    Utf8,
    Utf16Le,
    Utf16Be,
    Utf32Le,
    Utf32Be,
    /// Strictly so, where the web's label would let any byte pass as Windows-1252.
    Ascii,
    /// True ISO 8859-1, which the web's labels replace by Windows-1252.
    Latin1,
    Legacy(Legacy),
}

/// UTF-32LE comes before UTF-16LE, whose mark starts its own.
const MARKS: [(&[u8], Encoding); 5] = [
    (b"\xef\xbb\xbf", Encoding::Utf8),
    (b"\xff\xfe\0\0", Encoding::Utf32Le),
    (b"\xff\xfe", Encoding::Utf16Le),
    (b"\xfe\xff", Encoding::Utf16Be),
    (b"\0\0\xfe\xff", Encoding::Utf32Be),
];

/// The labels, without punctuation, of the encodings that are not left to `encoding_rs`. It would
/// read every alias of ASCII and ISO 8859-1 as Windows-1252.
const ALIASES: [(Encoding, &str); 7] = [
    (Encoding::Utf8, "utf8 utf8sig unicode11utf8 unicode20utf8 xunicode20utf8"),
    (Encoding::Utf16Le, "utf16 utf16le ucs2 iso10646ucs2 unicode csunicode unicodefeff"),
    (Encoding::Utf16Be, "utf16be unicodefffe"),
    (Encoding::Utf32Le, "utf32 utf32le"),
    (Encoding::Utf32Be, "utf32be"),
    (Encoding::Latin1, "latin1 l1 iso88591 iso885911987 isoir100 cp819 ibm819 csisolatin1"),
    (
        Encoding::Ascii,
        "ascii usascii us ansix341968 ansix341986 iso646us iso646irv1991 isoir6 cp367 ibm367 csascii",
    ),
];

impl Encoding {
    pub fn from_label(label: &str) -> Result<Self, Error> {
        let key = label.to_ascii_lowercase().replace(|c: char| !c.is_ascii_alphanumeric(), "");
        if let Some(&(encoding, _)) =
            ALIASES.iter().find(|(_, aliases)| aliases.split(' ').any(|alias| alias == key))
        {
            return Ok(encoding);
        }
        Legacy::from_label(label, &key).map(Self::Legacy).ok_or_else(|| {
            Error::usage(format!("unknown encoding `{label}`")).with_help(
                "some labels are utf-16le, utf-16be, latin1, windows-1252, shift_jis and gbk",
            )
        })
    }

    /// The encoding whose byte-order mark `bytes` start with, and the length of that mark.
    pub fn from_mark(bytes: &[u8]) -> Option<(Self, usize)> {
        MARKS
            .iter()
            .find(|(mark, _)| bytes.starts_with(mark))
            .map(|&(mark, encoding)| (encoding, mark.len()))
    }

    /// Whether more bytes could change what [`from_mark`](Self::from_mark) says.
    pub(super) fn may_start_mark(bytes: &[u8]) -> bool {
        MARKS.iter().any(|(mark, _)| mark.len() > bytes.len() && mark.starts_with(bytes))
    }

    /// The wide encoding that a text with no mark is evidently in, judging by its start: one with
    /// NULs, and with alphabetic scripts' tiny high bytes in three of every four places for them.
    pub fn evident_in(start: &[u8]) -> Option<Self> {
        memchr::memchr(0, start)?;
        let fits = |width: usize, low: usize| {
            let is_alphabetic = |unit: &&[u8]| {
                let high_is_tiny = (0..width).all(|at| at == low || unit[at] <= 8);
                high_is_tiny && unit[low] > 8
            };
            let units = start.chunks_exact(width);
            let alphabetic = units.clone().filter(is_alphabetic);
            units.len() >= 2
                && units.remainder().is_empty()
                && alphabetic.clone().any(|unit| unit.contains(&0))
                && 4 * alphabetic.count() >= 3 * units.len()
        };
        [(Self::Utf16Le, 2, 0), (Self::Utf16Be, 2, 1), (Self::Utf32Le, 4, 0), (Self::Utf32Be, 4, 3)]
            .into_iter()
            .find_map(|(encoding, width, low)| fits(width, low).then_some(encoding))
    }

    /// As [`evident_in`](Self::evident_in), for all the `bytes` of a file.
    #[cfg(feature = "format")]
    pub fn evident_in_file(bytes: &[u8]) -> Option<Self> {
        const SAMPLE: usize = 512;
        Self::evident_in(&bytes[..bytes.len().min(SAMPLE)])
    }

    /// Whether it takes more than a byte for a character of ASCII.
    #[cfg(feature = "sync")]
    pub fn is_wide(self) -> bool {
        matches!(self, Self::Utf16Le | Self::Utf16Be | Self::Utf32Le | Self::Utf32Be)
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Utf8 => "UTF-8",
            Self::Utf16Le => "UTF-16LE",
            Self::Utf16Be => "UTF-16BE",
            Self::Utf32Le => "UTF-32LE",
            Self::Utf32Be => "UTF-32BE",
            Self::Ascii => "ASCII",
            Self::Latin1 => "ISO-8859-1",
            Self::Legacy(legacy) => legacy.table.name(),
        }
    }

    /// The bytes that every reader of this encoding takes for `character`, if there are any.
    #[cfg(feature = "sync")]
    pub(super) fn spell(self, character: char) -> Option<Vec<u8>> {
        let (mut halves, number) = ([0; 2], u32::from(character));
        let halves = character.encode_utf16(&mut halves).iter().copied();
        match self {
            Self::Utf8 => Some(character.to_string().into_bytes()),
            Self::Utf16Le => Some(halves.flat_map(u16::to_le_bytes).collect()),
            Self::Utf16Be => Some(halves.flat_map(u16::to_be_bytes).collect()),
            Self::Utf32Le => Some(number.to_le_bytes().to_vec()),
            Self::Utf32Be => Some(number.to_be_bytes().to_vec()),
            _ if character.is_ascii_graphic() => Some(vec![character as u8]),
            Self::Ascii => character.is_ascii().then(|| vec![character as u8]),
            Self::Latin1 => u8::try_from(character).ok().map(|byte| vec![byte]),
            Self::Legacy(legacy) => legacy.spell(character).filter(|_| !legacy.disputes(character)),
        }
    }
}

/// How far a [`Transcoder`] got.
pub(crate) struct Progress {
    pub used: usize,
    /// Whether it stopped at bytes that are wrong, not merely incomplete.
    pub malformed: bool,
}

/// Converts any encoding but UTF-8 to UTF-8, a chunk at a time.
pub(crate) enum Transcoder {
    Stateful(encoding_rs::Decoder),
    /// Turns each unit of this many bytes into the code point it numbers.
    CodePoints(usize, fn(&[u8]) -> u32),
}

impl Transcoder {
    pub fn new(encoding: Encoding) -> Option<Self> {
        let stateful = |encoding: &'static encoding_rs::Encoding| {
            Self::Stateful(encoding.new_decoder_without_bom_handling())
        };
        fn shift_in(number: u32, byte: &u8) -> u32 {
            number << 8 | u32::from(*byte)
        }
        Some(match encoding {
            Encoding::Utf8 => return None,
            Encoding::Utf16Le => stateful(encoding_rs::UTF_16LE),
            Encoding::Utf16Be => stateful(encoding_rs::UTF_16BE),
            Encoding::Legacy(legacy) => stateful(legacy.table),
            Encoding::Utf32Le => Self::CodePoints(4, |unit| unit.iter().rev().fold(0, shift_in)),
            Encoding::Utf32Be => Self::CodePoints(4, |unit| unit.iter().fold(0, shift_in)),
            Encoding::Ascii => {
                Self::CodePoints(1, |unit| if unit.is_ascii() { unit[0].into() } else { u32::MAX })
            }
            Encoding::Latin1 => Self::CodePoints(1, |unit| unit[0].into()),
        })
    }

    /// Replaces `text` by the conversion of as much of `bytes` as is valid and complete.
    pub fn convert(&mut self, bytes: &[u8], is_last: bool, text: &mut Vec<u8>) -> Progress {
        text.clear();
        match self {
            Self::Stateful(decoder) => {
                let room = decoder.max_utf8_buffer_length_without_replacement(bytes.len());
                text.resize(room.unwrap_or_default(), 0);
                let (result, used, written) =
                    decoder.decode_to_utf8_without_replacement(bytes, text, is_last);
                text.truncate(written);
                Progress { used, malformed: result != DecoderResult::InputEmpty }
            }
            Self::CodePoints(width, number) => {
                let characters =
                    bytes.chunks_exact(*width).map_while(|unit| char::from_u32(number(unit)));
                let used = *width * characters.map(|character| push_char(character, text)).count();
                Progress { used, malformed: bytes.len() - used >= if is_last { 1 } else { *width } }
            }
        }
    }
}
