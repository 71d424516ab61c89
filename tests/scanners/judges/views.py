"""How each language's own parser sees some files."""

import ast
import json
import os
import subprocess
import tomllib
import warnings
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path

HERE = Path(__file__).resolve().parent


@dataclass
class View:
    # The same for two files if they are the same program.
    digest: str
    values: list[bytes] = field(default_factory=list)
    # The text of each literal that has substitutions, without them.
    templates: list[bytes] = field(default_factory=list)
    # Values that may be written as literals or without quotes.
    keys: set[bytes] = field(default_factory=set)
    # A shell has no parser that tells the values without running the script.
    has_values: bool = True


# A judge leaves out the files that are not valid.
Judge = Callable[[list[Path]], dict[Path, View]]


def utf8(text: str | bytes) -> bytes:
    return text if isinstance(text, bytes) else text.encode("utf-8", "surrogatepass")


def python_view(path: Path) -> View:
    with warnings.catch_warnings(action="ignore"):
        tree = ast.parse(path.read_bytes())
    view = View(str(hash(ast.dump(tree))))
    formats = {id(node.format_spec) for node in ast.walk(tree) if isinstance(node, ast.FormattedValue)}
    parts: set[int] = set()
    for node in ast.walk(tree):
        if isinstance(node, ast.JoinedStr):
            texts = [part for part in node.values if isinstance(part, ast.Constant)]
            parts.update(map(id, texts))
            if id(node) not in formats:
                kind = view.values if len(texts) == len(node.values) else view.templates
                kind.append(b"".join(utf8(text.value) for text in texts))
        elif isinstance(node, ast.Constant) and isinstance(node.value, str | bytes) and id(node) not in parts:
            view.values.append(utf8(node.value))
    return view


def strings(data: object) -> Iterator[bytes]:
    if isinstance(data, str):
        yield utf8(data)
    elif isinstance(data, list | tuple | dict):
        for item in data.values() if isinstance(data, dict) else data:
            yield from strings(item)


def keys(data: object) -> Iterator[bytes]:
    if isinstance(data, dict):
        yield from map(utf8, data)
        data = list(data.values())
    for item in data if isinstance(data, list) else []:
        yield from keys(item)


def json_view(path: Path) -> View:
    text = path.read_bytes().decode("utf-8-sig")
    documents = text.rstrip().split("\n") if path.suffix == ".jsonl" else [text]
    data = [json.loads(document, object_pairs_hook=tuple) for document in documents]
    return View(str(hash(repr(data))), list(strings(data)))


def toml_view(path: Path) -> View:
    data = tomllib.loads(path.read_bytes().decode())
    return View(str(hash(repr(data))), list(strings(data)), keys=set(keys(data)))


def yaml_view(path: Path) -> View:
    import yaml  # Only this judge needs PyYAML.

    if any(disputed in path.read_bytes().decode() for disputed in "\x85\u2028\u2029"):
        raise ValueError("libyaml takes these for line breaks, and YAML 1.2 does not")
    try:
        events = list(yaml.parse(path.read_bytes(), yaml.CSafeLoader))
    except yaml.YAMLError as error:
        raise ValueError from error
    view, resolver = View(""), yaml.resolver.Resolver()
    facts: list[object] = []
    for event in events:
        facts.append([type(event), *(getattr(event, name, None) for name in ("anchor", "tag", "value"))])
        if isinstance(event, yaml.ScalarEvent):
            facts.append(resolver.resolve(yaml.ScalarNode, event.value, event.implicit))
            (view.values.append if event.style else view.keys.add)(utf8(event.value))
    view.digest = str(hash(repr(facts)))
    return view


def shell_view(path: Path) -> View:
    """Bash prints the script as the body of a function that is never called, with `$'…'` decoded."""
    bash = ["bash", "-O", "extglob"]
    run = partial(subprocess.run, capture_output=True, env={"PATH": os.defpath, "LC_ALL": "C"}, check=False)
    checked = run([*bash, "-n", path])
    if checked.returncode or checked.stderr:
        raise ValueError
    printed = run(bash, input=b"script() { :\n" + path.read_bytes() + b"\n\n}\ndeclare -f script\n")
    if printed.returncode:
        raise ValueError
    return View(str(hash(printed.stdout.translate(None, b"'\"\\"))), has_values=False)


def in_process(view: Callable[[Path], View], paths: list[Path]) -> dict[Path, View]:
    views = {}
    for path in paths:
        try:
            views[path] = view(path)
        except (SyntaxError, ValueError, RecursionError):
            pass
    return views


def by_program(command: list[str | Path], paths: list[Path]) -> dict[Path, View]:
    names = "".join(f"{path}\n" for path in paths)
    output = subprocess.run(command, input=names, stdout=subprocess.PIPE, text=True, check=True).stdout
    rows = (line.split("\t") for line in output.splitlines())
    return {Path(path): View(digest, *map(from_hex, lists)) for path, digest, *lists in rows}


def from_hex(values: str) -> list[bytes]:
    return [bytes.fromhex(value) for value in values.split(",")[:-1]]


CARGO_RUN = "cargo run --quiet --locked --example literals --manifest-path".split()

JUDGES: dict[str, Judge] = {
    "python": partial(in_process, python_view),
    "rust": partial(by_program, [*CARGO_RUN, HERE / "rust/Cargo.toml"]),
    "go": partial(by_program, ["go", "run", HERE / "literals.go"]),
    "java": partial(by_program, ["java", "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", HERE / "Literals.java"]),
    "json": partial(in_process, json_view),
    "toml": partial(in_process, toml_view),
    "js": partial(by_program, ["node", HERE / "literals.cjs"]),
    "yaml": partial(in_process, yaml_view),
    "bash": partial(in_process, shell_view),
}
