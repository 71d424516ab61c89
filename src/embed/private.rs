//! The files in a folder that are seldom meant to ship in a program.

use std::collections::BTreeMap;
use std::path::Path;

use crate::error::Error;
use crate::syntax::embed::{Asset, Origin};

/// Each kind has its names in small letters, in which a `*` at one end stands for any text.
const KINDS: [(&str, &str); 4] = [
    ("belongs to a version control system", ".git .hg .jj .svn .bzr _darcs"),
    (
        "often holds secrets",
        ".env .env.* *.env .envrc .netrc _netrc .npmrc .pypirc .pgpass .htpasswd .git-credentials
         .aws .gnupg .ssh id_rsa id_dsa id_ecdsa id_ed25519 *.key *.p12 *.pfx *.jks *.kdbx",
    ),
    (
        "looks like a swap, backup or temporary file",
        "*.swp *.swo *.swn *.kate-swp *~ *# .#* ~$* .~lock.* *.bak *.orig *.rej *.tmp",
    ),
    ("was left by a file manager", ".ds_store ._* thumbs.db desktop.ini"),
];

/// A sample of a secret file, such as `.env.example`, is made to be shared.
const SAMPLES: &str = "*.example *.sample *.template *.dist *.pub";

/// A warning for each such file that the user did not name. All in one such folder share one.
pub(crate) fn warn_of_private(assets: &[Asset]) -> Vec<Error> {
    let mut suspects = BTreeMap::new();
    for asset in assets.iter().filter(|asset| matches!(asset.origin, Origin::Found)) {
        if let Some(suspect) = outermost_suspect(asset) {
            suspects.entry(suspect).or_insert_with(Vec::new).push(asset.path.as_path());
        }
    }
    suspects.into_iter().map(|((_, reason), files)| warning(reason, &files)).collect()
}

/// The asset itself or a folder in its key, and what is wrong with it.
fn outermost_suspect(asset: &Asset) -> Option<(&Path, &'static str)> {
    let within_folder = asset.path.ancestors().take(Path::new(&asset.key).iter().count());
    within_folder.filter_map(|path| Some((path, reason(path)?))).last()
}

fn reason(path: &Path) -> Option<&'static str> {
    let name = path.file_name()?.to_string_lossy().to_lowercase();
    let matches = |pattern: &str| match (pattern.strip_prefix('*'), pattern.strip_suffix('*')) {
        (Some(end), _) => name.ends_with(end),
        (_, Some(start)) => name.starts_with(start),
        _ => name == pattern,
    };
    let is_among = |patterns: &str| patterns.split_ascii_whitespace().any(matches);
    let (reason, _) = KINDS.into_iter().find(|(_, patterns)| is_among(patterns))?;
    (!is_among(SAMPLES)).then_some(reason)
}

fn warning(reason: &str, files: &[&Path]) -> Error {
    // A repository keeps its remotes' addresses, and any passwords in them, in `config`.
    let shown = files.iter().find(|path| path.ends_with("config")).unwrap_or(&files[0]);
    let others = match files.len() - 1 {
        0 => String::new(),
        count => format!(" with {count} more from its folder"),
    };
    Error::usage(format!("this file is embedded{others}, though it {reason}"))
        .with_help("leave it out with ⟪exclude⟫ or ⟪gitignore⟫; to keep it, give its path too")
        .in_file(shown)
}
