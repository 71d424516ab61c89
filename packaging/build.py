#!/usr/bin/env python3
"""Builds escgen for this machine as a wheel, and as an archive with its man pages and completions.

It needs Rust and maturin, and publishes nothing.
"""

import argparse
import os
import shutil
import subprocess
import sys
import tarfile
import tempfile
import zipfile
from pathlib import Path

PROJECT = Path(__file__).resolve().parent.parent
PROGRAM = "escgen.exe" if os.name == "nt" else "escgen"

# bash, fish and zsh look in these places under a prefix such as /usr/local.
COMPLETIONS = {
    "bash": "share/bash-completion/completions/escgen",
    "fish": "share/fish/vendor_completions.d/escgen.fish",
    "zsh": "share/zsh/site-functions/_escgen",
    "elvish": "share/elvish/lib/escgen.elv",
    "powershell": "share/powershell/escgen.ps1",
}


def build_wheel(folder: Path) -> Path:
    subprocess.run(["maturin", "build", "--release", "--out", folder], cwd=PROJECT, check=True)
    [wheel] = folder.glob("*.whl")
    return wheel


def write(path: Path, content: bytes) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(content)


def lay_out(wheel: Path, prefix: Path) -> None:
    """Fills `prefix` as an installation would, with the very program that the wheel holds."""
    program = prefix / "bin" / PROGRAM
    with zipfile.ZipFile(wheel) as contents:
        [member] = [name for name in contents.namelist() if name.endswith(f"/scripts/{PROGRAM}")]
        write(program, contents.read(member))
    program.chmod(0o755)
    for shell, place in COMPLETIONS.items():
        write(prefix / place, subprocess.check_output([program, "completions", shell]))
    shutil.copytree(PROJECT / "man", prefix / "share/man/man1")
    shutil.copytree(PROJECT / "docs", prefix / "share/doc/escgen/docs")
    shutil.copy(PROJECT / "README.md", prefix / "share/doc/escgen")


def without_owner(member: tarfile.TarInfo) -> tarfile.TarInfo:
    """Unpacked by root, a file would otherwise belong to whoever has the builder's user number."""
    member.uid = member.gid = 0
    member.uname = member.gname = ""
    member.mode = 0o755 if member.mode & 0o100 else 0o644
    return member


def pack(prefix: Path) -> Path:
    if os.name == "nt":
        return Path(shutil.make_archive(str(prefix), "zip", prefix.parent, prefix.name))
    archive = prefix.with_name(f"{prefix.name}.tar.gz")
    with tarfile.open(archive, "w:gz") as contents:
        contents.add(prefix, prefix.name, filter=without_owner)
    return archive


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "folder",
        nargs="?",
        type=Path,
        default=PROJECT / "target" / "dist",
        help="where to put the two files (default: target/dist)",
    )
    folder = parser.parse_args().folder
    if not shutil.which("maturin"):
        sys.exit("maturin is not on the PATH; `pipx install maturin` puts it there")
    folder.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory() as scratch:
        wheel = build_wheel(Path(scratch))
        name, version, *_, platform = wheel.stem.split("-")
        prefix = Path(scratch, f"{name}-{version}-{platform}")
        lay_out(wheel, prefix)
        for package in (wheel, pack(prefix)):
            print(shutil.copy(package, folder))


if __name__ == "__main__":
    try:
        main()
    except subprocess.CalledProcessError as failure:
        sys.exit(str(failure))
