//! Locales in which a byte above 127 can take the ASCII byte after it into one character.

use std::process::Command;

use tempfile::TempDir;

const DOUBLE_BYTE: [(&str, &str); 4] =
    [("zh_CN", "GBK"), ("zh_CN", "GB18030"), ("zh_TW", "BIG5"), ("ja_JP", "SHIFT_JIS")];

/// They are compiled into a scratch folder, so none needs to be installed.
pub struct DoubleByteLocales(TempDir);

impl DoubleByteLocales {
    pub fn build() -> Self {
        let locales = Self(tempfile::tempdir().unwrap());
        for (territory, encoding) in DOUBLE_BYTE {
            let mut command = Command::new("localedef");
            command.args(["--no-warnings=ascii", "-i", territory, "-f", encoding]);
            assert!(command.arg(locales.0.path().join(encoding)).status().unwrap().success());
        }
        locales
    }

    /// Each locale's encoding, with a command that runs `program` in that locale.
    pub fn commands(&self, program: &str) -> [(&'static str, Command); 4] {
        DOUBLE_BYTE.map(|(_, encoding)| {
            let mut command = Command::new(program);
            command.env("LOCPATH", self.0.path()).env("LC_ALL", encoding);
            (encoding, command)
        })
    }
}
