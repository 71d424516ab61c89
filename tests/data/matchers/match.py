import re
import sys

for line in sys.stdin:
    pattern, *subjects = (bytes.fromhex(word).decode() for word in line.split(","))
    engines = [re.compile(pattern, flags) for flags in (0, re.VERBOSE)]
    print("".join(str(int(bool(engine.fullmatch(it)))) for engine in engines for it in subjects))
