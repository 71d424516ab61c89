"""Has real programs quote the texts on standard input, one to three layers deep.

Prints JSON Lines: a case has its `writers`, innermost first, and its `layers`, from the text to
the outermost literal. If the last writer makes whole lines, `line` has that literal in one.
"""

import csv
import io
import json
import logging
import os
import random
import re
import shlex
import subprocess
import sys
from collections import defaultdict
from pathlib import Path

import yaml

GO = r"""package main
import ("bufio"; "fmt"; "os")
func main() {
	input := bufio.NewReader(os.Stdin)
	for text, err := input.ReadString(0); err == nil; text, err = input.ReadString(0) {
		fmt.Printf("time=2026-01-02T03:04:05Z level=ERROR err=%q tries=3\x00", text[:len(text)-1])
	}
}"""
RUST = r"""fn main() {
    for text in std::io::read_to_string(std::io::stdin()).unwrap().split_terminator('\0') {
        print!("  left: Err({text:?})\0");
    }
}"""
WRITE_EACH = """import os, sys
os.dup2(os.open(os.devnull, os.O_WRONLY), 9)
for text in sys.stdin.buffer.read().split(b"\\0")[:-1]: os.write(9, text)"""
RANDOM = random.Random(14)


def run(command, texts=()):
    joined = "".join(text + "\0" for text in texts).encode()
    environment = {**os.environ, "LC_ALL": "C.UTF-8"}
    return subprocess.run(command, input=joined, stdout=subprocess.PIPE, env=environment, check=True).stdout.decode()


def each(write):
    return lambda texts: [write(text) for text in texts]


def filter_of(*command):
    return lambda texts: run(command, texts).split("\0")[:-1]


def cell(text):
    row = io.StringIO()
    csv.writer(row).writerow([text])
    return row.getvalue().removesuffix("\r\n")


def logged(text):
    record = logging.LogRecord("app", logging.ERROR, "app.py", 1, "can't parse %r", (text.encode(),), None)
    return logging.Formatter("%(levelname)s:%(name)s:%(message)s").format(record)


def scalar(dumper, style):
    """The scalar as someone would copy it from under its key, or none if it has no quotes."""

    def write(text):
        node = yaml.ScalarNode("tag:yaml.org,2002:str", text, style=style)
        for key in RANDOM.choice([["v"], ["message"], ["data", "config"]]):
            node = yaml.MappingNode("tag:yaml.org,2002:map", [(yaml.ScalarNode("tag:yaml.org,2002:str", key), node)])
        document = yaml.serialize(node, Dumper=dumper, width=RANDOM.randrange(20, 120), allow_unicode=RANDOM.random() < 0.5)
        written = document.split(": ", 1)[1].removesuffix("\n")
        return written if written[0] in "'\"" else None

    return each(write)


def git(texts):
    """A text that is no path, or that clashes with another, is left out."""
    run(["git", "init", "-q"])
    run(["git", "read-tree", "--empty"])
    blob = run(["git", "hash-object", "-w", "--stdin"]).strip()
    paths = [text for text in texts if not {"", ".", ".."} & set(text.split("/"))]
    run(["git", "update-index", "-z", "--index-info"], [f"100644 {blob}\t{path}" for path in paths])
    quoted = run(["git", "-c", "core.quotePath=true", "ls-files"]).split("\n")
    known = dict(zip(run(["git", "ls-files", "-z"]).split("\0"), quoted))
    return [known.get(text) for text in texts]


def strace(texts):
    run(["strace", "-e", "trace=write", "-s", "1000000", "-o", "trace", sys.executable, "-c", WRITE_EACH], texts)
    return [line for line in Path("trace").read_text().splitlines() if line.startswith("write(9")]


# Each gives a result for every text. Where there is a pattern, it cuts the literal out of a line.
WRITERS = {
    "json": (each(lambda text: json.dumps(text, ensure_ascii=RANDOM.random() < 0.5)), None),
    "repr": (each(repr), None),
    "shlex": (each(shlex.quote), None),
    "csv": (each(cell), None),
    "logging": (each(logged), r"parse (.*)"),
    "libyaml": (scalar(yaml.CDumper, None), None),
    "libyaml, double": (scalar(yaml.CDumper, '"'), None),
    "PyYAML, double": (scalar(yaml.Dumper, '"'), None),
    "Go %q": (filter_of("./go"), r"err=(.*) tries"),
    "Rust {:?}": (filter_of("./rust"), r"Err\((.*)\)"),
    "printf %q": (filter_of("bash", "-c", r"""while IFS= read -rd '' text; do printf '%q\0' "$text"; done"""), None),
    "git": (git, None),
    "strace": (strace, r"write\(9, (.*\"), \d+\)"),
}


def wrap(cases, writers_of):
    """The cases with one more layer, by each of the writers that `writers_of` gives."""
    batches = defaultdict(list)
    for case in cases:
        for name in writers_of():
            batches[name].append(case)
    for name, batch in batches.items():
        write, pattern = WRITERS[name]
        for case, written in zip(batch, write([case["layers"][-1] for case in batch]), strict=True):
            literal = re.search(pattern, written)[1] if pattern else written
            if literal not in (None, case["layers"][-1]):
                line = written if pattern else None
                yield {"writers": [*case["writers"], name], "layers": [*case["layers"], literal], "line": line}


def main():
    texts = json.load(sys.stdin)
    Path("main.go").write_text(GO)
    Path("main.rs").write_text(RUST)
    run(["go", "build", "-o", "go", "main.go"])
    run(["rustc", "-o", "rust", "main.rs"])
    names = list(WRITERS)
    many_widths = names + 3 * [name for name in names if "yaml" in name.lower()]
    one = list(wrap([{"writers": [], "layers": [text]} for text in texts], lambda: many_widths))
    two = list(wrap(one, lambda: RANDOM.sample(names, 2)))
    three = list(wrap(two, lambda: RANDOM.sample(names, 1)))
    print("\n".join(map(json.dumps, one + two + three)))


main()
