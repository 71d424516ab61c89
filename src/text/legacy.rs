//! The encodings from before Unicode, which `encoding_rs` converts.

/// The names that iconv, Python and Java know and the web does not, without their punctuation.
const OTHER_LABELS: [(&str, &str); 11] = [
    ("shift_jis", "shiftjis cp932 mskanji"),
    ("euc-jp", "eucjp ujis"),
    ("iso-2022-jp", "iso2022jp"),
    ("gbk", "cp936 ms936 windows936 euccn"),
    ("big5", "cp950 ms950 windows950"),
    ("euc-kr", "euckr cp949 ms949 uhc"),
    ("windows-874", "cp874 tis620"),
    ("iso-8859-15", "latin9"),
    ("koi8-u", "koi8u"),
    ("macintosh", "macroman"),
    ("x-mac-cyrillic", "maccyrillic"),
];

/// The labels that name one of Microsoft's code pages, not the standard that it grew from.
const CODE_PAGE_PREFIXES: [&str; 5] = ["cp", "xcp", "ms", "windows", "gbk"];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Legacy {
    pub table: &'static encoding_rs::Encoding,
    is_code_page: bool,
}

impl Legacy {
    /// The `key` is the label in lower case, without its punctuation.
    pub(super) fn from_label(label: &str, key: &str) -> Option<Self> {
        let other = OTHER_LABELS.iter().find(|(_, keys)| keys.split(' ').any(|other| other == key));
        let table = [label, &label.replace('_', "-"), other.map_or(key, |&(label, _)| label)]
            .iter()
            .find_map(|label| encoding_rs::Encoding::for_label_no_replacement(label.as_bytes()))?;
        let is_code_page = CODE_PAGE_PREFIXES.iter().any(|prefix| key.starts_with(prefix));
        Some(Self { table, is_code_page })
    }

    /// The bytes that read back as `character`. In ISO-2022-JP they start with the shift from ASCII.
    #[cfg(feature = "sync")]
    pub(super) fn spell(self, character: char) -> Option<Vec<u8>> {
        let (mut text, mut bytes) = ([0; char::MAX_LEN_UTF8], [0; 16]);
        let text = &*character.encode_utf8(&mut text);
        let (result, _, length) =
            self.table.new_encoder().encode_from_utf8_without_replacement(text, &mut bytes, false);
        // The encoder puts a look-alike for some characters, such as a backslash for `¥`.
        let read = self.table.decode_without_bom_handling_and_without_replacement(&bytes[..length]);
        (result == encoding_rs::EncoderResult::InputEmpty && read? == text)
            .then(|| bytes[..length].to_vec())
    }

    /// Whether glibc's iconv or Python reads the bytes for `character` as another one. The ranges
    /// come from comparing them with `encoding_rs` on every sequence of one or two bytes.
    #[cfg(feature = "sync")]
    pub fn disputes(self, character: char) -> bool {
        let code = match self.spell(character).as_deref() {
            Some(&[byte]) => u16::from(byte),
            Some(&[.., lead, trail]) => u16::from_be_bytes([lead, trail]),
            _ => return false,
        };
        match (self.table.name(), self.is_code_page) {
            ("Shift_JIS", false) => {
                matches!(code, 0x8160 | 0x8161 | 0x817c | 0x8191 | 0x8192 | 0x81ca)
            }
            ("EUC-JP" | "ISO-2022-JP", _) => {
                code > 0xff
                    && matches!(code | 0x8080, 0xa1c1 | 0xa1c2 | 0xa1dd | 0xa1f1 | 0xa1f2 | 0xa2cc)
            }
            ("GBK", false) => matches!(code, 0xa1a4 | 0xa1aa),
            ("gb18030", _) => {
                matches!(code, 0xa6d9..=0xa6df | 0xa6ec | 0xa6ed | 0xa6f3 | 0xa8bc | 0xfe51..=0xfea0)
            }
            ("Big5", _) => matches!(
                code,
                0xa145 | 0xa14e | 0xa1c2 | 0xa1e3 | 0xa1f2 | 0xa1f3 | 0xa241..=0xa247 | 0xc6a1..=0xc8fe | 0xf9fe
            ),
            ("windows-1254" | "windows-874", false) => matches!(code, 0x80..=0x9f),
            ("KOI8-U", _) => matches!(code, 0xae | 0xbe),
            ("macintosh", _) => matches!(code, 0xc6 | 0xf0),
            ("x-mac-cyrillic", _) => code == 0xff,
            _ => false,
        }
    }
}
