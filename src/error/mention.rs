//! How a message names an option without knowing who will read it.
//!
//! A message writes `⟪width⟫`, `⟪encoding utf-16le⟫` or `⟪escgen unquote⟫`. The command shows these
//! as they are typed in a shell, and the library as the methods of the same names.

/// Whoever a message is shown to.
#[derive(Clone, Copy)]
pub(crate) enum Audience {
    Library,
    #[cfg(feature = "sync")]
    Command,
}

impl Audience {
    /// Spells out each mention in `message`.
    pub fn render(self, message: &str) -> String {
        let (mut rendered, mut rest) = (String::new(), message);
        while let Some((before, after)) = rest.split_once('⟪')
            && let Some((mention, after)) = after.split_once('⟫')
        {
            rendered += before;
            rendered += &self.spell(mention);
            rest = after;
        }
        rendered + rest
    }

    fn spell(self, mention: &str) -> String {
        let (name, value) = mention.split_once(' ').unwrap_or((mention, ""));
        match (self, name) {
            // The library's callers pass a target as an argument, which has no name.
            (Self::Library, "escgen" | "from" | "to") if !value.is_empty() => format!("`{value}`"),
            (Self::Library, "to") => "`style`".to_owned(),
            (Self::Library, "static") => "`static_header`".to_owned(),
            (Self::Library, _) if value.is_empty() => format!("`{}`", name.replace('-', "_")),
            (Self::Library, _) => format!("`{}({value})`", name.replace('-', "_")),
            #[cfg(feature = "sync")]
            (Self::Command, "escgen") => format!("`{mention}`"),
            #[cfg(feature = "sync")]
            (Self::Command, "depth") => mention.replacen(name, "-n", 1),
            #[cfg(feature = "sync")]
            (Self::Command, "all-layers") => "-n all".to_owned(),
            #[cfg(feature = "sync")]
            (Self::Command, "null-data") => "-z".to_owned(),
            #[cfg(feature = "sync")]
            (Self::Command, _) => format!("--{mention}"),
        }
    }
}
