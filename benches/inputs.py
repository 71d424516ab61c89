"""The benchmark's inputs: made once, from fixed seeds and the system's C headers."""

import json
import random
import shutil
from collections.abc import Callable, Iterator
from itertools import cycle, islice
from pathlib import Path

SIZE = 128 << 20
# Long enough that a branch predictor can't learn it, short enough to generate quickly.
PERIOD = 8 << 20
HEADERS = Path("/usr/include")

ENGLISH = """the of and to in that it was for on are as with his they at be this from have or by one
had not but what all were when we there can an your which their said if do will each about how up
out them then she many some so these would other into has more her two like him see time could no
make than first been its who now people my made over did down only way find use may water long
little very after words called just where most know harbour lantern morning weather journey""".split()
SCRIPTS = [
    "абвгдежзиклмнопрстуфхцчшыэюя",
    "αβγδεζηθικλμνξοπρστυφχψω",
    "あいうえおかきくけこさしすせそたちつてとのはまやらん日本語文字時間海山川人",
    "ابتثجحخدرزسشصطعفقكلمنهوي",
    "aeiounrstléèêàçüößñ",
]


def headers() -> Iterator[bytes]:
    """The headers that are UTF-8 without NUL, in a fixed but shuffled order."""
    paths = sorted(path for path in HEADERS.rglob("*.h") if path.is_file())
    random.Random(0).shuffle(paths)
    for text in map(Path.read_bytes, paths):
        if b"\0" not in text and text.decode(errors="ignore").encode() == text:
            yield text


def paragraphs(word: Callable[[random.Random, int], str], quotes: str) -> bytes:
    """Paragraphs of some 400 characters, one to a line, with a quotation now and then."""
    generator, text = random.Random(1), bytearray()
    while len(text) < PERIOD:
        number = generator.randrange(1000)
        words = [word(generator, number) for _ in range(generator.randint(20, 140))]
        if generator.random() < 0.3:
            words[5], words[12] = quotes[0] + words[5], words[12] + quotes[1]
        text += (" ".join(words) + ".\n").encode()
    return bytes(text)


def foreign_word(generator: random.Random, paragraph: int) -> str:
    letters = SCRIPTS[paragraph % len(SCRIPTS)]
    return "😀" if generator.random() < 0.01 else "".join(generator.choices(letters, k=generator.randint(2, 8)))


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
    "source": lambda: b"".join(headers()),
    "prose": lambda: paragraphs(lambda generator, _: generator.choice(ENGLISH), '""'),
    "non-ASCII": lambda: paragraphs(foreign_word, "“”"),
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
