//! The public list of targets.

use std::fmt;

use crate::error::Error;
use crate::lang::{Language, languages};
use crate::pipeline::Target;
use crate::syntax::Style;

/// Every language that escgen writes and reads, with those of a group together.
///
/// ```
/// let sh = escgen::targets().find(|target| target.name() == "sh").unwrap();
/// assert_eq!((sh.group(), sh.cannot_hold()), ("command lines", Some("NUL")));
/// assert!(sh.styles().any(|(name, _)| name == "double"));
/// ```
pub fn targets() -> impl Iterator<Item = TargetInfo> {
    let mut languages: Vec<_> = languages().collect();
    languages.sort_by_key(|language| language.group);
    languages.into_iter().map(TargetInfo)
}

/// What there is to know about one of the [`targets`].
#[derive(Clone, Copy)]
pub struct TargetInfo(&'static Language);

impl TargetInfo {
    /// The language of `target`, which may be an alias and have styles.
    ///
    /// ```
    /// assert_eq!(escgen::TargetInfo::of("py:raw")?.name(), "python");
    /// # Ok::<(), escgen::Error>(())
    /// ```
    pub fn of(target: &str) -> Result<Self, Error> {
        Ok(Self(Target::parse(target)?.language))
    }

    /// The name that a [`Converter`](crate::Converter) takes.
    pub fn name(self) -> &'static str {
        self.0.name
    }

    /// Its other names.
    pub fn aliases(self) -> &'static [&'static str] {
        self.0.aliases
    }

    /// The heading that it is listed under, such as `data`.
    pub fn group(self) -> &'static str {
        self.0.group.name()
    }

    /// Its default form, in a few words.
    pub fn summary(self) -> &'static str {
        self.0.summary
    }

    /// The name and summary of each style.
    pub fn styles(self) -> impl Iterator<Item = (&'static str, &'static str)> {
        self.0.styles.iter().map(name_and_summary)
    }

    /// The same for the styles that only embedding has.
    #[cfg(feature = "embed")]
    pub fn embed_styles(self) -> impl Iterator<Item = (&'static str, &'static str)> {
        crate::embed::styles_of(self.0).map(name_and_summary)
    }

    /// What none of its literals can hold, in a few words; none if any bytes fit.
    pub fn cannot_hold(self) -> Option<&'static str> {
        Some(self.0.cannot_hold).filter(|what| !what.is_empty())
    }

    /// Whether it has a command or a list, for [`Converter::words`](crate::Converter::words).
    pub fn takes_words(self) -> bool {
        self.0.list.is_some()
    }
}

impl fmt::Debug for TargetInfo {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_tuple("TargetInfo").field(&self.name()).finish()
    }
}

fn name_and_summary(style: &Style) -> (&'static str, &'static str) {
    (style.name, style.summary)
}
