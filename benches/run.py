#!/usr/bin/env python3
"""Times escgen beside its peers. docs/speed.md describes the method."""

import argparse
import json
import os
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

import inputs
from timing import Bench, Job

ROOT = Path(__file__).resolve().parent.parent
ESCGEN = str(ROOT / "target/release/escgen")
PEERS = str(ROOT / "target/peers/release/examples/peers")
# Outside the project, whose .gitignore would hide the tree from `fmt`.
DATA = Path(tempfile.gettempdir()) / f"escgen-bench-{os.getuid()}"
KERNELS = ["avx512", "avx2", "neon", "portable"]
MAIN_TARGETS = ["json", "c", "curv"]
SED = ("sed", r's/[\\"]/\\&/g; s/\t/\\t/g; s/$/\\n/')
JSON_DUMPS = "import json, sys; sys.stdout.write(json.dumps(sys.stdin.buffer.read().decode()))"
SHORT_STRINGS = ["cargo", "bench", "--quiet", "--locked", "--bench", "short_strings"]


def text(name: str) -> Path:
    return inputs.path_of(name, DATA)


def peers(stdin: Path, *names: str) -> list[Job]:
    return [Job(name, (PEERS, name), stdin) for name in names]


def copying(stdin: Path) -> Job:
    return Job("dd bs=64K", ("dd", "bs=64K"), stdin)


def slow_tool(label: str, command: tuple[str, ...], stdin: Path) -> Job:
    """A tool so slow that it is given only the start of the input, and its time is scaled up."""
    start = inputs.start_of(stdin)
    return Job(label, command, start, scale=stdin.stat().st_size / start.stat().st_size)


def result_of(bench: Bench, arguments: str, source: Path) -> Path:
    path = DATA / f"{source.name} {arguments}"
    if not path.exists():
        subprocess.run([bench.program, *arguments.split(), source, "-o", path], check=True)
    return path


def size_of_result(job: Job) -> int | None:
    """The number of bytes that `job` writes, or None if it fails."""
    with job.stdin.open("rb") as stdin:
        process = subprocess.Popen(job.command, stdin=stdin, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL)
    with process:
        size = int(subprocess.check_output(["wc", "-c"], stdin=process.stdout))
    return size if process.returncode == 0 else None


def escaping(bench: Bench) -> None:
    kernels = [kernel for kernel in KERNELS if bench.escgen("quote --to json", Path(os.devnull), kernel).time()]
    for name in ["source", "prose", "multilingual", "escapes"]:
        path = text(name)
        ours = [bench.escgen(f"escape --to {target}", path, kernel) for kernel in kernels for target in MAIN_TARGETS]
        shown = [copying(path)]
        if name == "source":
            shown += [slow_tool("jq -Rs", ("jq", "-Rs", "."), path), slow_tool("sed", SED, path)]
        bench.compare(f"Escaping {name}", ours, peers(path, "json-escape-simd", "sonic-rs", "serde_json"), shown)


def numbers(bench: Bench) -> None:
    writer = bench.escgen("quote --to json --ascii", text("multilingual"))
    python = Job("json.dumps", (sys.executable, "-c", JSON_DUMPS), writer.stdin)
    bench.compare("Writing multilingual text as \\uXXXX", [writer], [python])
    escaped = result_of(bench, writer.label, writer.stdin)
    reader = bench.escgen("unquote --from json", escaped)
    bench.compare("Reading that back", [reader], peers(escaped, "sonic-rs-read", "serde_json-read"))


def every_target(bench: Bench) -> None:
    """Times each target on the first of three forms of source that it can hold."""
    listing = json.loads(subprocess.check_output([bench.program, "targets", "--json"]))
    left = [target["name"] for target in listing if target["name"] != "json"]
    for name in ["source", "printable source", "source on one line"]:
        reference = bench.escgen("quote --to json", text(name))
        reference_size, ours = size_of_result(reference), []
        for target in left.copy():
            job = bench.escgen(f"quote --to {target}", text(name))
            if reference_size and (size := size_of_result(job)):
                ours.append(replace(job, scale=reference_size / size))
                left.remove(target)
        if ours:
            bench.compare(f"Quoting {name}, in the time for as many bytes as json writes", ours, [reference])
    if left:
        print(f"  (too much for {', '.join(left)})")


def embedding(bench: Bench) -> None:
    data = text("random")
    ours = [bench.escgen(command, data) for command in ["escape --to c --binary", "embed --to c:string --name data -"]]
    bench.compare("Random bytes as a string", ours, [Job("bin2c", ("bin2c", "data"), data)])
    xxd = slow_tool("xxd -i", ("xxd", "-i"), data)
    bench.compare("Random bytes as an array", [bench.escgen("embed --to c:xxd -", data)], [xxd])


def reading(bench: Bench) -> None:
    quoted = {target: result_of(bench, f"quote --to {target}", text("source")) for target in MAIN_TARGETS}
    ours = [bench.escgen(f"unquote --from {target}", path) for target, path in quoted.items()]
    bench.compare("Reading source back", ours, peers(quoted["json"], "sonic-rs-read", "serde_json-read"))


def depth(bench: Bench) -> None:
    depths = [1, 3, 100]
    writers = [bench.escgen(f"escape --to curv -n {layers}", text("source")) for layers in depths]
    bench.compare("Writing layers", writers[1:], writers[:1])
    escaped = [result_of(bench, writer.label, writer.stdin) for writer in writers]
    scales = [escaped[0].stat().st_size / path.stat().st_size for path in escaped]
    readers = [
        replace(bench.escgen(f"unescape --from curv -n {layers}", path), scale=scale)
        for layers, path, scale in zip(depths, escaped, scales)
    ]
    bench.compare("Reading layers, in the time for as many bytes as one layer has", readers[1:], readers[:1])
    print(f"  (100 layers are {1 / scales[2]:.2f} times the size of one)")


def lines(bench: Bench) -> None:
    jq = slow_tool("jq -R .", ("jq", "-R", "."), text("source"))
    bench.compare("Source line by line", [bench.escgen("quote --to json --lines", text("source"))], [jq])


def logs(bench: Bench) -> None:
    docker, plain = text("Docker log"), text("plain log")
    jq = slow_tool("jq walk(fromjson? // .)", ("jq", "-c", "walk(fromjson? // .)"), docker)
    ours, shown = bench.escgen("expand --json", docker), bench.escgen("expand", docker)
    bench.compare("JSON in a Docker log", [ours], [jq], [shown])
    bench.compare("A log with no escapes", [bench.escgen("expand", plain)], [copying(plain)])


def start_up(bench: Bench) -> None:
    def copy(program: str, name: str) -> str:
        """A file fresh from the linker lies in the page cache in a form that maps slowly."""
        return str(shutil.copy(shutil.which(program) or program, DATA / name))

    tiny = DATA / "tiny"
    tiny.write_text('say "hello"\n')
    baseline = bench.baseline and copy(bench.baseline, "baseline")
    copies = Bench(copy(bench.program, "escgen"), baseline, 100 * bench.rounds)
    copies.compare("Start-up", [copies.escgen("quote --to json", tiny)], [Job("cat", (copy("cat", "cat"),), tiny)])


def short_strings(_bench: Bench) -> None:
    subprocess.run(SHORT_STRINGS, cwd=ROOT, check=True)


def checking(bench: Bench) -> None:
    tree = str(inputs.source_tree(DATA))
    fmt = Job("fmt --check", (bench.program, "fmt", "--check", tree), statuses=(0, 1, 2))
    # With its output on /dev/null, grep would stop at each file's first match.
    grep = Job("grep -rc", ("sh", "-c", "grep -rc '\"' \"$0\" | cat", tree))
    bench.compare("10,000 C files", [fmt], [grep])


def memory(bench: Bench) -> None:
    """Uses GNU time: a child of this process would be charged with this process's peak."""
    print("\nPeak memory on 128 MiB, and on ten times that")
    for feeder, arguments in [
        ("cat", "quote --to c"),
        ("cat", "quote --to sidef"),
        ("cat", "escape --to curv -n 100"),
        ("cat", "embed --to c --name data -"),
        ('"$0" quote --to json', "unquote --from json"),
    ]:
        script = f'cat "$@" | {feeder} | env time -f %M "$0" {arguments} 2>&1 >/dev/null'
        command = ["sh", "-c", script, bench.program]
        peaks = [subprocess.check_output([*command, *[text("source")] * count]) for count in [1, 10]]
        print(f"  {arguments:<44}" + "".join(f"{int(peak) / 1024:9.1f} MiB" for peak in peaks), flush=True)


GROUPS: dict[str, Callable[[Bench], None]] = {
    group.__name__: group
    for group in [
        *[escaping, numbers, every_target, embedding, reading, depth, lines, logs],
        *[start_up, short_strings, checking, memory],
    ]
}


def build(groups: list[str], needs_escgen: bool) -> None:
    cargo = ["cargo", "build", "--quiet", "--release", "--locked"]
    if needs_escgen:
        subprocess.run(cargo, cwd=ROOT, check=True)
    if "short_strings" in groups:
        subprocess.run([*SHORT_STRINGS, "--no-run"], cwd=ROOT, check=True)
    # sonic-rs picks its vector code when it is compiled.
    native = {**os.environ, "RUSTFLAGS": "-C target-cpu=native"}
    examples = [*cargo, "--examples", "--target-dir", str(ROOT / "target/peers")]
    subprocess.run(examples, cwd=ROOT / "benches/peers", env=native, check=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("groups", nargs="*", metavar="GROUP", help=f"any of {', '.join(GROUPS)}; all by default")
    parser.add_argument("--skip", action="append", default=[], metavar="GROUP", help="leave out this group")
    parser.add_argument("--rounds", type=int, default=7, help="how often each command is timed at most")
    parser.add_argument("--program", metavar="PATH", help="time this escgen instead of building one")
    parser.add_argument("--baseline", metavar="PATH", help="time this escgen too, such as the last release")
    options = parser.parse_args()
    for unknown in {*options.groups, *options.skip} - GROUPS.keys():
        parser.error(f"unknown group {unknown}")
    for program in filter(None, [options.program, options.baseline]):
        if not shutil.which(program):
            parser.error(f"can't run {program}")
    groups = [name for name in options.groups or GROUPS if name not in options.skip]
    build(groups, needs_escgen=not options.program)
    DATA.mkdir(mode=0o700, exist_ok=True)
    print(f"Medians of up to {options.rounds} runs; x is speed relative to the fastest peer. Inputs stay in {DATA}.")
    for name in groups:
        GROUPS[name](Bench(options.program or ESCGEN, options.baseline, options.rounds))


if __name__ == "__main__":
    main()
