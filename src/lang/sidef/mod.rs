pub(super) const LANGUAGES: &[&super::Language] = &[];
