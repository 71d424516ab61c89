//! What C, C++ and a header for both spell differently.

use crate::syntax::embed::Options;

#[derive(Clone, Copy)]
pub(super) struct Dialect {
    pub size_header: &'static str,
    pub string_header: &'static str,
    pub namespace: &'static str,
    pub null: &'static str,
    pub align: &'static str,
    /// What says whether other files see a constant.
    pub storage: &'static str,
    /// What lets C++ use the header of a C file.
    pub linkage: [&'static str; 2],
}

pub(super) const C: Dialect = Dialect {
    size_header: "stddef.h",
    string_header: "string.h",
    namespace: "",
    null: "NULL",
    align: "_Alignas",
    storage: "",
    linkage: [
        "\n#ifdef __cplusplus\nextern \"C\" {\n#endif\n",
        "\n#ifdef __cplusplus\n}\n#endif\n",
    ],
};

pub(super) const CPP: Dialect = Dialect {
    size_header: "cstddef",
    string_header: "cstring",
    namespace: "std::",
    null: "nullptr",
    align: "alignas",
    storage: "extern ",
    linkage: ["", ""],
};

impl Dialect {
    /// A static header may be included from either language. An attribute is the mark of firmware,
    /// whose compilers often have no C++ library. So both keep to C's headers.
    pub fn adapted_to(self, options: &Options) -> Self {
        let Self { align, storage, linkage, .. } = self;
        if options.is_static {
            Self { align: CPP.align, storage: "static ", ..C }
        } else if options.attribute.is_some() {
            Self { align, storage, linkage, ..C }
        } else {
            self
        }
    }

    pub fn includes(self, options: &Options, has_table: bool) -> String {
        let mut lines = format!("#include <{}>\n", self.size_header);
        if has_table {
            lines += &format!("#include <{}>\n", self.string_header);
        }
        if options.is_static && options.align.is_some() {
            lines += "#ifndef __cplusplus\n#include <stdalign.h>\n#endif\n";
        }
        if options.attribute.as_ref().is_some_and(|attribute| attribute.contains("PROGMEM")) {
            lines += "#ifdef __AVR__\n#include <avr/pgmspace.h>\n#endif\n";
        }
        lines
    }
}
