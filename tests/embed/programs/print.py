import sys

from Awkward import FILE_3D_U00E9_U
from Empty import EMPTY_BIN
from Large import large
from Table import FILES
from Tiny import TINY_TXT


def show(*parts: str | bytes) -> None:
    for part in parts:
        sys.stdout.buffer.write(part.encode() if isinstance(part, str) else part)


show(EMPTY_BIN, TINY_TXT, FILE_3D_U00E9_U, large)
for path in FILES:
    show(path, FILES[path])
