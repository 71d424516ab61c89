//! Turns assets into the declarations of a source file. Whoever calls it opens the files.

mod depfile;
mod input;
mod private;
mod target;

use std::io::{Read, Write};

pub(crate) use depfile::{Depfile, NEVER_MADE};
pub(crate) use input::TextOptions;
pub(crate) use private::warn_of_private;
pub(crate) use target::styles_of;
#[cfg(feature = "cli")]
pub(crate) use target::targets;

use crate::error::{Error, ErrorKind};
use crate::syntax::embed::{Asset, Assets, Contents, Embedding, Options, Origin, SourceWriter};
use input::AssetReader;
use target::EmbedTarget;

/// Opens an asset that is not in memory.
pub(crate) type Opener<'a> = dyn Fn(&Asset) -> Result<Box<dyn Read + 'a>, Error> + 'a;

/// All that decides the source, apart from the assets.
#[derive(Clone, Debug)]
pub(crate) struct Recipe {
    pub target: EmbedTarget,
    pub options: Options,
    pub text: TextOptions,
}

/// One of the files that a recipe can give.
#[derive(Clone, Copy)]
pub(crate) enum Product {
    Source,
    Header,
}

impl Recipe {
    pub fn new(target: &str) -> Result<Self, Error> {
        let target = EmbedTarget::parse(target)?;
        Ok(Self { target, options: Options::default(), text: TextOptions::default() })
    }

    /// Checks that the options suit the target and each other.
    pub fn check(&self) -> Result<(), Error> {
        self.options.given().try_for_each(|option| self.target.check_option(option))?;
        if self.text != TextOptions::default() && !self.is_text() {
            let error = Error::usage("⟪encoding⟫, ⟪newline⟫ and ⟪chomp⟫ apply only to text");
            return Err(error.with_help("add ⟪text⟫"));
        }
        Ok(())
    }

    pub fn write(
        &self,
        product: Product,
        assets: &Assets,
        open: &Opener,
        output: &mut dyn Write,
    ) -> Result<(), Error> {
        let EmbedTarget { language, format, style } = self.target;
        let write = match product {
            Product::Source => format.write,
            Product::Header => format.write_header.ok_or_else(|| self.target.refuse("header"))?,
        };
        let (options, is_text) = (&self.options, self.is_text());
        let open = |asset: &Asset| self.contents(asset, open);
        let mut writer = SourceWriter::new(&open, output);
        if let Some(banner) = format.banner().filter(|_| !options.is_block) {
            writer.paragraph(banner);
        }
        let make_encoder = language.encoder;
        let embedding = Embedding { assets, options, style, is_text, make_encoder };
        write(&embedding, &mut writer).map_err(|error| self.advise(error))?;
        writer.flush()
    }

    fn is_text(&self) -> bool {
        self.options.text || !self.target.format.takes_bytes()
    }

    fn contents<'a>(&self, asset: &Asset, open: &Opener<'a>) -> Result<Contents<'a>, Error> {
        let input = match &asset.origin {
            Origin::Memory(bytes) => Box::new(std::io::Cursor::new(bytes.clone())),
            _ => open(asset)?,
        };
        let reader = AssetReader::new(input, self.is_text().then_some(self.text))?;
        Ok(Contents::new(asset.path.clone(), Box::new(reader), self.is_text()))
    }

    /// The usual help for a file that is not text points to bytes, which not every format takes.
    fn advise(&self, error: Error) -> Error {
        let is_malformed = error.kind() == ErrorKind::Encoding && error.line().is_some();
        if is_malformed && !self.target.format.takes_bytes() {
            return error
                .with_help("this target takes only text; name its encoding with ⟪encoding⟫");
        }
        error
    }
}
