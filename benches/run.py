#!/usr/bin/env python3
"""Times escgen beside its peers, as whole processes from a cached file to /dev/null."""

import argparse
import os
import shutil
import statistics
import subprocess
import tempfile
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import inputs

ROOT = Path(__file__).resolve().parent.parent
ESCGEN = str(ROOT / "target/release/escgen")
PEERS = str(ROOT / "target/peers/release/examples/peers")
# Outside the project, whose .gitignore would hide the tree from `fmt`.
DATA = Path(tempfile.gettempdir()) / f"escgen-bench-{os.getuid()}"
MAIN_TARGETS = ["json", "c", "curv"]
JSON_WRITERS = ["json-escape-simd", "sonic-rs", "serde_json"]
SED = ["sed", r's/[\\"]/\\&/g; s/\t/\\t/g; s/$/\\n/']


@dataclass(frozen=True)
class Job:
    label: str
    command: list[str]
    stdin: Path = Path(os.devnull)
    # So slow that it is timed once.
    is_slow: bool = False
    statuses: tuple[int, ...] = (0,)


def escgen(arguments: str, stdin: Path) -> Job:
    return Job(arguments, [ESCGEN, *arguments.split()], stdin)


def peer(name: str, stdin: Path) -> Job:
    return Job(name, [PEERS, name], stdin)


def copying(stdin: Path) -> Job:
    return Job("dd bs=64K", ["dd", "bs=64K"], stdin)


def text(name: str) -> Path:
    return inputs.path_of(name, DATA)


def result_of(arguments: str, source: Path) -> Path:
    path = DATA / f"{source.name} {arguments}"
    if not path.exists():
        subprocess.run([ESCGEN, *arguments.split(), source, "-o", path], check=True)
    return path


def time_once(job: Job) -> float:
    program = shutil.which(job.command[0]) or job.command[0]
    streams = [(0, job.stdin, os.O_RDONLY), (1, os.devnull, os.O_WRONLY), (2, os.devnull, os.O_WRONLY)]
    actions = [(os.POSIX_SPAWN_OPEN, number, str(path), flags, 0) for number, path, flags in streams]
    environment = dict(os.environ)
    start = time.perf_counter()
    _, status = os.waitpid(os.posix_spawn(program, job.command, environment, file_actions=actions), 0)
    seconds = time.perf_counter() - start
    if os.waitstatus_to_exitcode(status) not in job.statuses:
        raise SystemExit(f"failed: {job.command} < {job.stdin}")
    return seconds


def compare(title: str, ours: list[Job], theirs: list[Job], rounds: int, shown: list[Job] | None = None) -> None:
    """Runs the jobs in turns, and prints each median with its speed relative to the best of `theirs`."""
    jobs = [job for job in ours + theirs + (shown or []) if shutil.which(job.command[0])]
    times: dict[str, list[float]] = {job.label: [] for job in jobs}
    for turn in range(rounds):
        for job in jobs:
            if turn == 0 or not job.is_slow:
                times[job.label].append(time_once(job))
    medians = {label: statistics.median(seconds) for label, seconds in times.items()}
    best = min((medians[job.label] for job in theirs if job.label in medians), default=float("nan"))
    print(f"\n{title}")
    for job in jobs:
        seconds, size = medians[job.label], job.stdin.stat().st_size
        speed = f"{size / seconds / 1e9:6.2f} GB/s" if size > 1 << 20 else ""
        print(f"  {job.label:<40}{seconds * 1e3:10.2f} ms{best / seconds:8.2f}x  {speed}", flush=True)


def escaping(rounds: int) -> None:
    for name in ["source", "prose", "non-ASCII", "escapes"]:
        ours = [escgen(f"escape --to {target}", text(name)) for target in MAIN_TARGETS]
        tools = [Job("jq -Rs", ["jq", "-Rs", "."], text(name), True), Job("sed", SED, text(name), True)]
        shown = [copying(text(name)), *(tools if name == "source" else [])]
        compare(f"Escaping {name}", ours, [peer(writer, text(name)) for writer in JSON_WRITERS], rounds, shown)


def every_target(rounds: int) -> None:
    listing = subprocess.run([ESCGEN, "targets"], check=True, capture_output=True, text=True).stdout
    targets = [entry.split()[0] for entry in listing.split("\n\n")]
    ours = [escgen(f"quote --to {target}", text("source")) for target in targets]
    compare("Quoting source", ours, [peer(writer, text("source")) for writer in JSON_WRITERS], rounds)


def embedding(rounds: int) -> None:
    data = text("random")
    ours = [escgen(arguments, data) for arguments in ["escape --to c --binary", "embed --to c:string --name data -"]]
    compare("Random bytes as a string", ours, [Job("bin2c", ["bin2c", "data"], data)], rounds)
    xxd = Job("xxd -i", ["xxd", "-i"], data, True)
    compare("Random bytes as an array", [escgen("embed --to c:xxd -", data)], [xxd], rounds)


def reading(rounds: int) -> None:
    ours = [
        escgen(f"un{command} --from {target}", result_of(f"{command} --to {target}", text("source")))
        for command in ["escape", "quote"]
        for target in MAIN_TARGETS
    ]
    json = result_of("quote --to json", text("source"))
    compare("Reading source back", ours, [peer("sonic-rs-read", json), peer("serde_json-read", json)], rounds)


def depth(rounds: int) -> None:
    writers = [escgen(f"escape --to curv -n {layers}", text("source")) for layers in [1, 3, 100]]
    escaped = [result_of(writer.label, writer.stdin) for writer in writers]
    readers = [escgen(f"unescape --from curv -n {layers}", path) for layers, path in zip([1, 3, 100], escaped)]
    compare("Writing layers", writers[1:], writers[:1], rounds)
    compare("Reading layers", readers[1:], readers[:1], rounds)
    print(f"  (100 layers are {escaped[2].stat().st_size / escaped[0].stat().st_size:.2f} times the size of one)")


def lines(rounds: int) -> None:
    jq = Job("jq -R .", ["jq", "-R", "."], text("source"), True)
    compare("Source line by line", [escgen("quote --to json --lines", text("source"))], [jq], rounds)


def logs(rounds: int) -> None:
    docker, plain = text("Docker log"), text("plain log")
    jq = Job("jq walk(fromjson? // .)", ["jq", "-c", "walk(fromjson? // .)"], docker, True)
    compare("JSON in a Docker log", [escgen("expand --json", docker)], [jq], rounds, [escgen("expand", docker)])
    compare("A log with no escapes", [escgen("expand", plain)], [copying(plain)], rounds)


def start_up(rounds: int) -> None:
    tiny = DATA / "tiny"
    tiny.write_text('say "hello"\n')
    # Copies of both: a file fresh from the linker lies in the page cache in a form that maps slowly.
    ours, cat = (str(shutil.copy(shutil.which(program) or program, DATA)) for program in [ESCGEN, "cat"])
    quote = Job("quote --to json", [ours, "quote", "--to", "json"], tiny)
    compare("Start-up", [quote], [Job("cat", [cat], tiny)], 100 * rounds)


def short_strings(_rounds: int) -> None:
    subprocess.run(["cargo", "bench", "--quiet", "--locked", "--bench", "short_strings"], cwd=ROOT, check=True)


def checking(rounds: int) -> None:
    tree = str(inputs.source_tree(DATA))
    fmt = Job("fmt --check", [ESCGEN, "fmt", "--check", tree], statuses=(0, 1, 2))
    # With its output on /dev/null, grep would stop at each file's first match.
    grep = Job("grep -rc", ["sh", "-c", "grep -rc '\"' \"$0\" | cat", tree])
    compare("10,000 C files", [fmt], [grep], rounds)


def memory(_rounds: int) -> None:
    """Uses GNU time: a child of this process would be charged with this process's peak."""
    print("\nPeak memory on 128 MiB, and on ten times that")
    for feeder, arguments in [
        ("cat", "quote --to c"),
        ("cat", "quote --to sidef"),
        ("cat", "escape --to curv -n 100"),
        ("cat", "embed --to c --name data -"),
        (f"{ESCGEN} quote --to json", "unquote --from json"),
    ]:
        script = f'cat "$@" | {feeder} | env time -f %M {ESCGEN} {arguments} 2>&1 >/dev/null'
        peaks = [subprocess.check_output(["sh", "-c", script, "sh", *[str(text("source"))] * n]) for n in [1, 10]]
        print(f"  {arguments:<40}" + "".join(f"{int(peak) / 1024:9.1f} MiB" for peak in peaks), flush=True)


GROUPS: dict[str, Callable[[int], None]] = {
    group.__name__: group
    for group in [
        *[escaping, every_target, embedding, reading, depth, lines, logs],
        *[start_up, short_strings, checking, memory],
    ]
}


def build() -> None:
    cargo = ["cargo", "build", "--quiet", "--release", "--locked"]
    subprocess.run(cargo, cwd=ROOT, check=True)
    # sonic-rs picks its vector code when it is compiled.
    native = {**os.environ, "RUSTFLAGS": "-C target-cpu=native"}
    peers = [*cargo, "--examples", "--target-dir", str(ROOT / "target/peers")]
    subprocess.run(peers, cwd=ROOT / "benches/peers", env=native, check=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("groups", nargs="*", metavar="GROUP", help=f"any of {', '.join(GROUPS)}; all by default")
    parser.add_argument("--rounds", type=int, default=15, help="how often each command is timed")
    options = parser.parse_args()
    for unknown in set(options.groups) - GROUPS.keys():
        parser.error(f"unknown group {unknown}")
    build()
    DATA.mkdir(mode=0o700, exist_ok=True)
    print(f"Medians of {options.rounds} runs; x is speed relative to the fastest peer. Inputs are kept in {DATA}.")
    for name in options.groups or GROUPS:
        GROUPS[name](options.rounds)


if __name__ == "__main__":
    main()
