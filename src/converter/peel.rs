//! Peeling one text, for callers who want its chain too.

use super::Converter;
use crate::error::Error;
use crate::job::{Event, Job};

impl Converter {
    /// Reads [all layers](Self::all_layers) of `input`. It gives the value, and the chain that
    /// reads `input` so, which is empty if there is no layer.
    ///
    /// ```
    /// let unquote = escgen::Converter::unquote("auto")?;
    /// let (value, chain) = unquote.peel(br#"'"it'\''s \"here\""'"#)?;
    /// assert_eq!((&value[..], &chain[..]), (&br#"it's "here""#[..], "sh,json"));
    ///
    /// // A shell and Python both write this, for different texts.
    /// let doubt = unquote.peel(br"'a\nb'").unwrap_err();
    /// assert!(doubt.help().is_some_and(|help| help.contains("python")));
    /// # Ok::<(), escgen::Error>(())
    /// ```
    pub fn peel(&self, mut input: &[u8]) -> Result<(Vec<u8>, String), Error> {
        let job = Job { all_layers: true, separator: None, ..self.job.clone() };
        let (mut value, mut found) = (Vec::new(), String::new());
        job.run(&mut input, &mut value, &mut |event| {
            if let Event::Peeled { chain, .. } = event {
                chain.clone_into(&mut found);
            }
        })?;
        Ok((value, found))
    }
}
