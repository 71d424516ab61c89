#!/usr/bin/env python3
"""Times `fmt --check` beside ripgrep and ruff, and `extract` on one core, on real source trees.

Build with `cargo build --release` first. For example:

    benches/scanners.py py=/usr/lib/python3.11 go="$(go env GOROOT)/src" rs=$HOME/.cargo/registry
"""

import argparse
import os
import shutil
import tempfile
from pathlib import Path

from run import ESCGEN
from timing import Bench, Job

# A real tree has findings, and files that are broken on purpose.
ANY_OUTCOME = (0, 1, 2)


def copy_sources(extension: str, folder: Path, tree: Path) -> int:
    """Gives every program the same files, with nothing to ignore. It returns their size."""
    size = 0
    for number, path in enumerate(filter(Path.is_file, sorted(folder.rglob(f"*.{extension}")))):
        (tree / str(number // 100)).mkdir(exist_ok=True)
        shutil.copyfile(path, tree / str(number // 100) / f"{number}.{extension}")
        size += path.stat().st_size
    return size


def checking(extension: str, tree: Path, size: int, bench: Bench) -> None:
    def job(command: str) -> Job:
        return Job(command, (*command.split(), str(tree)), statuses=ANY_OUTCOME)

    fmt = Job("fmt --check --lang all", (ESCGEN, "fmt", "--check", "--lang=all", str(tree)), statuses=ANY_OUTCOME)
    ruff = [job("ruff check --no-cache --select PLE25")] if extension == "py" else []
    bench.compare(f"{size / 1e6:.0f} MB of .{extension}", [fmt], [job('rg -c "')], ruff)


def extracting(tree: Path, size: int, bench: Bench) -> None:
    core = min(os.sched_getaffinity(0))
    extract = Job("extract", ("taskset", "-c", str(core), ESCGEN, "extract", str(tree)), statuses=ANY_OUTCOME)
    seconds = bench.medians([extract])[extract]
    print(f"  {'extract, on one core':<44}{seconds * 1e3:10.2f} ms{size / seconds / 1e6:8.0f} MB/s", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("trees", nargs="+", metavar="EXTENSION=FOLDER")
    parser.add_argument("--rounds", type=int, default=7, help="how often each command is timed at most")
    options = parser.parse_args()
    bench = Bench(ESCGEN, None, options.rounds)
    print(f"Medians of up to {options.rounds} runs; x is speed relative to ripgrep.")
    for extension, folder in (tree.split("=", 1) for tree in options.trees):
        with tempfile.TemporaryDirectory() as tree:
            size = copy_sources(extension, Path(folder), Path(tree))
            checking(extension, Path(tree), size, bench)
            extracting(Path(tree), size, bench)


if __name__ == "__main__":
    main()
