"""The benchmark's inputs: made once, from fixed seeds and the system's C headers and translations."""

import json
import random
import shutil
import struct
from collections.abc import Callable, Iterator
from itertools import cycle, islice
from pathlib import Path

SIZE = 128 << 20
# Long enough that a branch predictor can't learn it, short enough to generate quickly.
PERIOD = 8 << 20
HEADERS = Path("/usr/include")
LOCALES = Path("/usr/share/locale")
LANGUAGES = "ar de el fr he hi ja ko ru ta th uk vi zh_CN".split()
UNPRINTABLE = bytes(byte for byte in range(256) if not 32 <= byte < 127 and byte not in b"\t\n")

ENGLISH = """the of and to in that it was for on are as with his they at be this from have or by one
had not but what all were when we there can an your which their said if do will each about how up
out them then she many some so these would other into has more her two like him see time could no
make than first been its who now people my made over did down only way find use may water long
little very after words called just where most know harbour lantern morning weather journey""".split()


def headers() -> Iterator[bytes]:
    """The headers that are UTF-8 without NUL, in a fixed but shuffled order."""
    paths = sorted(path for path in HEADERS.rglob("*.h") if path.is_file())
    random.Random(0).shuffle(paths)
    for text in map(Path.read_bytes, paths):
        if b"\0" not in text and text.decode(errors="ignore").encode() == text:
            yield text


def source() -> bytes:
    return b"".join(headers())


def printable_source() -> bytes:
    return source().translate(None, UNPRINTABLE)


def prose() -> bytes:
    """Paragraphs of some 400 characters, one to a line, with a quotation now and then."""
    generator, text = random.Random(1), bytearray()
    while len(text) < PERIOD:
        words = generator.choices(ENGLISH, k=generator.randint(20, 140))
        if generator.random() < 0.3:
            words[5], words[12] = '"' + words[5], words[12] + '"'
        text += (" ".join(words) + ".\n").encode()
    return bytes(text)


def translations(path: Path) -> list[str]:
    """The messages of a gettext catalogue, without its header. The few that aren't UTF-8 give none."""
    data = path.read_bytes()
    order = "<" if data.startswith(b"\xde\x12") else ">"
    count, _, table = struct.unpack_from(f"{order}3I", data, 8)
    places = struct.iter_unpack(f"{order}2I", data[table + 8 : table + 8 * count])
    try:
        # A NUL separates the plural forms.
        return [data[start : start + length].decode().replace("\0", "\n") for length, start in places]
    except UnicodeDecodeError:
        return []


def multilingual() -> bytes:
    """The installed translations, a message to a line, with the catalogues in a fixed but shuffled order."""
    paths = sorted(path for language in LANGUAGES for path in (LOCALES / language).rglob("*.mo"))
    if not paths:
        raise SystemExit(f"no gettext catalogue in {LOCALES} is for any of {', '.join(LANGUAGES)}")
    random.Random(0).shuffle(paths)
    return "".join(message + "\n" for path in paths for message in translations(path)).encode()


def log(line: Callable[[str, str, int], str]) -> bytes:
    """Lines that `line` makes of a time, a message and a number."""
    generator, text = random.Random(4), bytearray()
    while len(text) < PERIOD:
        time = f"2026-01-02T03:{generator.randrange(60):02}:{generator.random() * 60:012.9f}Z"
        message = " ".join(generator.choices(ENGLISH, k=generator.randint(3, 12)))
        text += (line(time, message, generator.randrange(10**6)) + "\n").encode()
    return bytes(text)


def docker_record(time: str, message: str, number: int) -> str:
    """What Docker keeps of a line of JSON that a program has logged."""
    request = {"method": "GET", "path": f"/items/{number}", "status": 200}
    record = {"level": "info", "ts": time, "msg": message, "request": request, "ms": number / 1000}
    line = json.dumps(record, separators=(",", ":")) + "\n"
    return json.dumps({"log": line, "stream": "stdout", "time": time}, separators=(",", ":"))


GENERATORS: dict[str, Callable[[], bytes]] = {
    "source": source,
    "printable source": printable_source,
    "source on one line": lambda: printable_source().replace(b"\n", b" ").replace(b"\t", b" "),
    "prose": prose,
    "multilingual": multilingual,
    "escapes": lambda: bytes(random.Random(2).choices(b'"""\n\n\\\\\t$a', k=PERIOD)),
    "Docker log": lambda: log(docker_record),
    "plain log": lambda: log(lambda time, message, number: f'time={time} level=info msg="{message}" id={number}'),
    "random": lambda: random.Random(3).randbytes(PERIOD),
}


def path_of(name: str, folder: Path) -> Path:
    path = folder / name
    if not path.exists():
        period = GENERATORS[name]()
        content = (period * (SIZE // len(period) + 1))[:SIZE]
        if name.endswith("log"):
            content = content[: content.rindex(b"\n") + 1]
        path.write_bytes(content if name == "random" else content.decode(errors="ignore").encode())
    return path


def start_of(path: Path) -> Path:
    """A file with the whole lines in the first sixteenth of this one."""
    start = path.with_name(f"start of {path.name}")
    if not start.exists():
        with path.open("rb") as whole:
            content = whole.read(SIZE // 16)
        start.write_bytes(content[: content.rindex(b"\n") + 1])
    return start


def source_tree(folder: Path) -> Path:
    """10,000 C files, in folders of 100."""
    tree = folder / "tree"
    if not tree.exists():
        partial = folder / "tree.partial"
        shutil.rmtree(partial, ignore_errors=True)
        for number, text in enumerate(islice(cycle(headers()), 10_000)):
            (partial / str(number // 100)).mkdir(parents=True, exist_ok=True)
            (partial / str(number // 100) / f"{number}.c").write_bytes(text)
        partial.rename(tree)
    return tree
