//! The library's interface to `embed`, and the files on both sides of it.

mod cargo;
mod git_rules;
mod globs;
mod output;
mod run;
mod search;
#[cfg(feature = "sync")]
pub(crate) mod xxd;

use std::io::{self, Write};
use std::path::{Path, PathBuf};

pub(crate) use run::{Goal, open_file};
pub(crate) use search::Scope;
#[cfg(feature = "sync")]
pub(super) use search::place_of;

use crate::embed::Recipe;
use crate::error::Error;
use crate::pipeline::Newline;
use crate::text::Encoding;
use search::Selection;

/// Writes a source file that declares files or bytes as constants, as `escgen embed` does.
///
/// It needs the feature `embed`. An option that doesn't suit the target is refused when the source
/// is written.
///
/// This `build.rs` embeds a folder. The crate brings the result in with
/// `include!(concat!(env!("OUT_DIR"), "/assets.rs"));`.
///
/// ```
/// fn main() -> Result<(), escgen::Error> {
/// #   let scratch = tempfile::tempdir().unwrap();
/// #   std::env::set_current_dir(&scratch).unwrap();
/// #   unsafe { std::env::set_var("OUT_DIR", scratch.path()) };
/// #   std::fs::create_dir("assets").unwrap();
/// #   std::fs::write("assets/hi.txt", "Hi!").unwrap();
///     escgen::Embedder::new("rust")?.path("assets").gitignore(true).build("assets.rs")?;
/// #   let source = std::fs::read_to_string("assets.rs").unwrap();
/// #   assert!(source.contains(r#"pub static HI_TXT: &[u8] = b"Hi!";"#));
///     Ok(())
/// }
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Embedder {
    recipe: Recipe,
    selection: Selection,
    depfile: Option<PathBuf>,
    if_changed: bool,
}

/// What to embed.
impl Embedder {
    /// Starts with nothing to embed. `target` is a language, or a style of one such as `c:string`.
    pub fn new(target: &str) -> Result<Self, Error> {
        let (recipe, selection) = (Recipe::new(target)?, Selection::default());
        Ok(Self { recipe, selection, depfile: None, if_changed: false })
    }

    /// Adds a file, or all the files in a folder. A folder or several files also give a table.
    pub fn path(mut self, path: impl AsRef<Path>) -> Self {
        self.selection.paths.push(path.as_ref().to_owned());
        self
    }

    /// Adds `contents` as if they were a file with this `name`.
    pub fn bytes(mut self, name: impl Into<String>, contents: impl AsRef<[u8]>) -> Self {
        self.selection.buffers.push((name.into(), contents.as_ref().into()));
        self
    }

    #[cfg(feature = "cli")]
    pub(crate) fn stdin(mut self) -> Self {
        self.selection.stdin = true;
        self
    }

    /// Takes from folders only the files that match one of the globs given this way.
    pub fn include(mut self, glob: impl Into<String>) -> Self {
        self.selection.include.push(glob.into());
        self
    }

    /// Leaves out the files and folders that match `glob`.
    pub fn exclude(mut self, glob: impl Into<String>) -> Self {
        self.selection.exclude.push(glob.into());
        self
    }

    /// Leaves out of folders what git would: `.git`, and what its ignore files match.
    pub fn gitignore(mut self, gitignore: bool) -> Self {
        self.selection.gitignore = gitignore;
        self
    }
}

/// The form of the source.
impl Embedder {
    /// Names the constant. With a table, it names that and starts the constants' names.
    pub fn name(mut self, name: impl Into<String>) -> Self {
        self.recipe.options.name = Some(name.into());
        self
    }

    /// Puts the source in a package (Go, Java).
    pub fn package(mut self, name: impl Into<String>) -> Self {
        self.recipe.options.package = Some(name.into());
        self
    }

    /// Names the public class, which is otherwise named after the output file (Java).
    pub fn class(mut self, name: impl Into<String>) -> Self {
        self.recipe.options.class = Some(name.into());
        self
    }

    /// Reads the assets as text, and declares the language's string type.
    pub fn text(mut self, text: bool) -> Self {
        self.recipe.options.text = text;
        self.recipe.options.binary &= !text;
        self
    }

    /// Takes the bytes as they are, which is the default wherever a target can hold them.
    pub fn binary(mut self, binary: bool) -> Self {
        self.recipe.options.binary = binary;
        self.recipe.options.text &= !binary;
        self
    }

    /// Reads a text that has no byte-order mark in this encoding, not as UTF-8.
    pub fn encoding(mut self, label: &str) -> Result<Self, Error> {
        self.recipe.text.encoding = Some(Encoding::from_label(label)?);
        Ok(self)
    }

    /// Converts the line endings of each text.
    pub fn newline(mut self, ending: Newline) -> Self {
        self.recipe.text.newline = Some(ending);
        self
    }

    /// Drops one final line ending from each text.
    pub fn chomp(mut self, chomp: bool) -> Self {
        self.recipe.text.chomp = chomp;
        self
    }

    /// Escapes everything that is not ASCII.
    pub fn ascii(mut self, ascii: bool) -> Self {
        self.recipe.options.ascii = ascii;
        self
    }

    /// Also writes a header that declares everything (C, C++).
    pub fn header(mut self, path: impl AsRef<Path>) -> Self {
        self.recipe.options.header = Some(path.as_ref().to_owned());
        self
    }

    /// Makes the source a guarded header of `static` definitions (C, C++).
    pub fn static_header(mut self, is_static: bool) -> Self {
        self.recipe.options.is_static = is_static;
        self
    }

    /// Puts `code`, such as `PROGMEM` or a section attribute, on each array (C, C++).
    pub fn attribute(mut self, code: impl Into<String>) -> Self {
        self.recipe.options.attribute = Some(code.into());
        self
    }

    /// Aligns each array to `bytes`, a power of two (C, C++).
    pub fn align(mut self, bytes: u32) -> Self {
        self.recipe.options.align = Some(bytes);
        self
    }

    /// Ends each array with a NUL, which its length leaves out (C, C++).
    pub fn nul(mut self, nul: bool) -> Self {
        self.recipe.options.nul = nul;
        self
    }

    /// Puts `count` bytes on each line of an array, not 12 (C, C++).
    pub fn columns(mut self, count: usize) -> Self {
        self.recipe.options.columns = Some(count);
        self
    }

    /// Writes the names in capitals (`c:xxd`).
    pub fn capitalize(mut self, capitalize: bool) -> Self {
        self.recipe.options.capitalize = capitalize;
        self
    }
}

/// Where the source goes.
impl Embedder {
    /// Also writes the rules by which Make and Ninja know when to embed again.
    pub fn depfile(mut self, path: impl AsRef<Path>) -> Self {
        self.depfile = Some(path.as_ref().to_owned());
        self
    }

    /// Leaves a file that is already right untouched, so that nothing is rebuilt from it.
    pub fn if_changed(mut self, if_changed: bool) -> Self {
        self.if_changed = if_changed;
        self
    }

    /// Writes the source to `output` in flat memory, and returns the warnings.
    ///
    /// ```
    /// let embedder = escgen::Embedder::new("python")?.bytes("hi.txt", "Hi!\n").text(true);
    /// let mut source = Vec::new();
    /// embedder.stream(&mut source)?;
    /// assert!(source.ends_with(b"HI_TXT = \"Hi!\\n\"\n"));
    /// # Ok::<(), escgen::Error>(())
    /// ```
    pub fn stream(&self, mut output: impl Write) -> Result<Vec<Error>, Error> {
        let (run, warnings) = self.prepare(Goal::Stream, Scope::EVERYWHERE)?;
        run.write(&open_file, &mut output).map(|_| warnings)
    }

    /// Replaces the file at `path` by the complete source, and returns the warnings.
    ///
    /// ```
    /// # let scratch = tempfile::tempdir()?;
    /// # let path = scratch.path().join("logo.h");
    /// let embedder = escgen::Embedder::new("c")?.bytes("logo", [1, 2, 3]).static_header(true);
    /// assert_eq!(embedder.check(&path)?, [path.clone()]);
    /// for warning in embedder.write_file(&path)? {
    ///     eprintln!("warning: {warning}");
    /// }
    /// assert!(embedder.check(&path)?.is_empty());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn write_file(&self, path: impl AsRef<Path>) -> Result<Vec<Error>, Error> {
        let (run, warnings) = self.prepare(Goal::File(path.as_ref()), Scope::EVERYWHERE)?;
        run.write(&open_file, &mut io::sink()).map(|_| warnings)
    }

    /// Writes nothing, and returns which of the source at `path` and its header are out of date.
    pub fn check(&self, path: impl AsRef<Path>) -> Result<Vec<PathBuf>, Error> {
        let (run, _) = self.prepare(Goal::Check(path.as_ref()), Scope::EVERYWHERE)?;
        run.write(&open_file, &mut io::sink())
    }
}
