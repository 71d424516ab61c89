#!/usr/bin/env python3
"""Holds escgen to a language's own parser, on copies of the sources in some folders.

`extract` must give the parser's values. Then a hidden character is planted in some literals, and
after each style of `fmt` the parser must see the same program, and a second run must find nothing.

A judge that is a program reads paths, one a line. For each valid file it prints the path, a digest
of the program and the values, parted by tabs. Each value is in hexadecimal and ends with a comma.
A fourth column may list the texts of templates in the same way.
"""

import argparse
import json
import random
import re
import shutil
import subprocess
import sys
import tempfile
from collections import Counter, defaultdict
from dataclasses import dataclass, field
from pathlib import Path

from judges.views import JUDGES, View

EXTENSIONS = {
    "python": [".py", ".pyi"],
    "rust": [".rs"],
    "json": [".json", ".jsonl"],
    "js": [".js", ".jsx", ".mjs", ".cjs", ".ts", ".tsx", ".mts", ".cts"],
    "yaml": [".yaml", ".yml"],
    "bash": [".sh", ".bash"],
}
STYLES = {"java": ["auto", "multiline"], "json": []}
USUAL_STYLES = ["auto", "raw", "multiline"]
HIDDEN = ["\u200b", "\u202e", "\u00ad", "\U000e0041"]
MOST_DECLINED = {"bash": 0.05}
# The end of a literal, if it is not one of bytes.
CLOSER = re.compile(rb"""(?!(?i:r?b)).*?((?:\"\"\"|'''|["'`])#*)""", re.DOTALL)


@dataclass
class Listed:
    """What `extract` says of one file."""

    values: list[bytes] = field(default_factory=list)
    templates: list[bytes] = field(default_factory=list)
    spans: list[tuple[int, int]] = field(default_factory=list)

    def agrees_with(self, view: View) -> bool:
        ours, theirs = Counter(self.values), Counter(view.values)
        return not view.has_values or (
            not theirs - ours
            and set(ours - theirs) <= view.keys
            and len(self.templates) == len(view.templates)
            and all(any(is_subsequence(text, whole) for whole in self.templates) for text in view.templates)
        )


def is_subsequence(text: bytes, whole: bytes) -> bool:
    rest = iter(whole)
    return all(byte in rest for byte in text)


def copy_sample(folders: list[Path], extensions: list[str], most_bytes: float, copy: Path) -> None:
    paths = sorted(path for folder in folders for path in folder.rglob("*") if path.suffix in extensions)
    random.Random(1).shuffle(paths)
    copy.mkdir()
    for index, path in enumerate(filter(Path.is_file, paths)):
        if path.stat().st_size <= most_bytes:
            most_bytes -= path.stat().st_size
            shutil.copyfile(path, copy / f"{index}-{path.name}")


def plant(path: Path, spans: list[tuple[int, int]], generator: random.Random) -> bytes:
    source = path.read_bytes()
    if path.suffix == ".go":
        # An import path would not be valid afterwards, and none has a space or a backslash.
        spans = [span for span in spans if re.search(rb"[ \\]", source[slice(*span)])]
    closers = {span[1]: CLOSER.fullmatch(source, *span) for span in spans if generator.random() < 0.2}
    # YAML's plain scalars and blocks have no closing delimiter.
    is_yaml = path.suffix in EXTENSIONS["yaml"]
    places = sorted(closer.start(1) if closer else end for end, closer in closers.items() if closer or is_yaml)
    runs = [source[start:end] for start, end in zip([0, *places], [*places, len(source)])]
    return b"".join(run + generator.choice(HIDDEN).encode() for run in runs[:-1]) + runs[-1]


@dataclass
class Comparison:
    escgen: Path
    language: str
    scratch: Path
    faults: list[str] = field(default_factory=list)

    def run(self, *arguments: str | Path) -> subprocess.CompletedProcess[bytes]:
        return subprocess.run([self.escgen, *arguments], capture_output=True, check=False)

    def judge(self, paths: list[Path]) -> dict[Path, View]:
        """The view of each valid file. The others are deleted."""
        views = JUDGES[self.language](paths)
        for path in set(paths) - views.keys():
            path.unlink()
        return views

    def check_extract(self, folder: Path) -> dict[Path, Listed]:
        views, listing = self.judge(sorted(folder.iterdir())), defaultdict(Listed)
        result = self.run("extract", "--json", folder)
        for row in map(json.loads, result.stdout.splitlines()):
            listed = listing[Path(row["path"])]
            value = row["value"].encode() if "value" in row else bytes.fromhex(row["value_hex"])
            (listed.templates if row.get("template") else listed.values).append(value)
            listed.spans.append((row["start"], row["end"]))
        complaints = result.stderr.decode(errors="replace")
        declined = {path for path in views if f"{path}:" in complaints}
        accepted = {path: listing[path] for path in views if path not in declined}
        self.faults += [f"extract differs: {path}" for path in accepted if not listing[path].agrees_with(views[path])]
        if not views or len(declined) > MOST_DECLINED.get(self.language, 0.005) * len(views):
            self.faults.append(f"too few files were accepted:\n{complaints[:2000]}")
        size = sum(path.stat().st_size for path in views) / 1e6
        count = sum(len(listed.spans) for listed in accepted.values())
        print(f"{self.language}: {len(views)} valid files, {size:.1f} MB, {count} literals, {len(declined)} declined")
        return accepted

    def check_formatting(self, planted: Path) -> None:
        views = self.judge(sorted(planted.iterdir()))
        styles = [f"{self.language}:{style}" for style in STYLES.get(self.language, USUAL_STYLES)]
        changed: list[Path] = []
        for index, options in enumerate([[], ["--ascii"], *(["--to", target] for target in [self.language, *styles])]):
            copy = shutil.copytree(planted, self.scratch / f"run-{index}")
            command = ["fmt", "--lang", self.language, *options, copy]
            first, second = self.run(*command), self.run(*command, "--check")
            if first.returncode or second.returncode:
                report = first.stderr[-2000:] if first.returncode else second.stdout[:2000]
                self.faults.append(f"fmt {options} fails or is not stable:\n{report.decode(errors='replace')}")
            here = [copy / path.name for path in views if (copy / path.name).read_bytes() != path.read_bytes()]
            print(f"  {' '.join(['fmt', *options]):<26} {len(here)} of {len(views)} files changed")
            changed += here
        results = JUDGES[self.language](changed)
        for path in changed:
            if path not in results or results[path].digest != views[planted / path.name].digest:
                self.faults.append(f"the program has changed: {path}")
        if not changed:
            self.faults.append("fmt has changed nothing")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("escgen", type=Path)
    parser.add_argument("language", choices=JUDGES)
    parser.add_argument("folders", type=Path, nargs="+")
    parser.add_argument("--sample", type=float, default=float("inf"), metavar="MB", help="take only this much")
    options = parser.parse_args()

    scratch, generator = Path(tempfile.mkdtemp()).resolve(), random.Random(1)
    original, planted = scratch / "original", scratch / "planted"
    extensions = EXTENSIONS.get(options.language, [f".{options.language}"])
    copy_sample(options.folders, extensions, options.sample * 1e6, original)
    comparison = Comparison(options.escgen, options.language, scratch)
    planted.mkdir()
    for path, listed in comparison.check_extract(original).items():
        (planted / path.name).write_bytes(plant(path, listed.spans, generator))
    comparison.check_formatting(planted)
    if comparison.faults:
        sys.exit("\n".join([*comparison.faults[:20], f"{len(comparison.faults)} faults; see {scratch}"]))
    shutil.rmtree(scratch)


if __name__ == "__main__":
    main()
