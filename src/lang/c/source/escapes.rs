//! What the language's own encoder and decoder say about single escapes, asked once a run.

use std::collections::HashMap;
use std::sync::{PoisonError, RwLock};

use super::body::Part;
use crate::engine::{Stage, convert};
use crate::error::Error;
use crate::lang::Language;
use crate::syntax::{Content, Extent, Request};

pub(super) struct Escapes {
    language: &'static Language,
    /// The spelling of each byte, which absorbs nothing that follows it.
    spellings: Vec<Vec<u8>>,
    meanings: RwLock<HashMap<Vec<u8>, Part>>,
}

impl Escapes {
    pub fn new(language: &'static Language) -> Result<Self, Error> {
        let mut encoder = (language.encoder)(&request(&[]))?;
        let spell =
            |byte| convert(encoder.as_mut(), &[byte]).map_err(|fault| fault.locate(&[byte]));
        let spellings = (0..=u8::MAX).map(spell).collect::<Result<_, _>>()?;
        Ok(Self { language, spellings, meanings: RwLock::default() })
    }

    pub fn encoder(&self, styles: &[&'static str]) -> Result<Box<dyn Stage>, Error> {
        (self.language.encoder)(&request(styles))
    }

    pub fn spell(&self, bytes: &[u8]) -> Vec<u8> {
        bytes.iter().flat_map(|&byte| &self.spellings[usize::from(byte)]).copied().collect()
    }

    pub fn meaning(&self, escape: &[u8]) -> Part {
        if let Some(known) =
            self.meanings.read().unwrap_or_else(PoisonError::into_inner).get(escape)
        {
            return known.clone();
        }
        let decoder = (self.language.decoder)(&request(&[])).ok();
        let meaning = match decoder.and_then(|mut decoder| convert(decoder.as_mut(), escape).ok()) {
            Some(value) if value.len() == 1 => Part::Byte(value[0]),
            Some(text) => Part::Named(text),
            None => Part::Foreign,
        };
        let mut meanings = self.meanings.write().unwrap_or_else(PoisonError::into_inner);
        meanings.entry(escape.to_vec()).or_insert(meaning).clone()
    }
}

fn request(styles: &[&'static str]) -> Request {
    let styles = styles.to_vec();
    Request { styles, extent: Extent::Body, content: Content::Bytes, ..Request::default() }
}
