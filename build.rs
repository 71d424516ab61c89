//! Links the unwinder into the command, which then has one shared library less to load on every
//! start. Where that is not certain to work, it does nothing.

use std::env::var;
use std::path::Path;
use std::process::Command;

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    let is_native_gnu =
        var("HOST") == var("TARGET") && var("TARGET").is_ok_and(|name| name.ends_with("linux-gnu"));
    let is_plain_release = var("PROFILE").is_ok_and(|name| name == "release")
        && var("RUSTC_LINKER").is_err()
        && !var("CARGO_CFG_TARGET_FEATURE").is_ok_and(|features| features.contains("crt-static"));
    if is_native_gnu
        && is_plain_release
        && var("CARGO_FEATURE_CLI").is_ok()
        && let Ok(answer) = Command::new("cc").arg("-print-file-name=libgcc_eh.a").output()
        && let Ok(archive) = str::from_utf8(answer.stdout.trim_ascii())
        && Path::new(archive).is_absolute()
    {
        for argument in ["-Wl,--whole-archive", archive, "-Wl,--no-whole-archive"] {
            println!("cargo::rustc-link-arg-bins={argument}");
        }
    }
}
