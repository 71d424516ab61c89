//! The include guard of a header.

use std::cell::Cell;

use crate::syntax::embed::Names;

/// The name of the guard's macro, without its `_H`.
pub(super) struct Guard(String);

impl Guard {
    pub fn of(names: &Names) -> Self {
        let name = names.table.as_ref().unwrap_or_else(|| &names.constants[0].name);
        Self(format!("ESCGEN_{}", name.to_ascii_uppercase()))
    }

    pub fn open(&self) -> String {
        format!("#ifndef {0}_H\n#define {0}_H\n", self.0)
    }

    /// Two headers with one name have one guard. Without this check, the second would be skipped
    /// and the program would get the first one's data.
    pub fn close_checked(&self, checksum: &Checksum) -> String {
        let (guard, sum) = (&self.0, checksum.0.get());
        format!(
            "#define {guard}_SUM {sum:#010x}
#elif {guard}_SUM != {sum:#010x}
#error \"another embedded header has the same name: give each a name of its own\"
#endif
"
        )
    }
}

/// FNV-1a, which unlike the standard hasher is the same in every build.
pub(super) struct Checksum(Cell<u32>);

impl Checksum {
    pub fn new() -> Self {
        Self(Cell::new(0x811c_9dc5))
    }

    pub fn add(&self, bytes: &[u8]) {
        let mix = |sum: u32, &byte: &u8| (sum ^ u32::from(byte)).wrapping_mul(0x0100_0193);
        self.0.set(bytes.iter().fold(self.0.get(), mix));
    }
}
