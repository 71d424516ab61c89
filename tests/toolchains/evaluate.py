"""Prints the value of each literal in literals.json as hex, or `!` and why it has none."""

import json
import sys


def read_python(literal: str) -> object:
    names: dict[str, object] = {}
    exec(f"x = {literal}\n".encode(), names)
    return names["x"]


def read_yaml(literal: str) -> object:
    import yaml

    # The parser written in Python takes seconds for each megabyte.
    loader = yaml.SafeLoader if len(literal) < 500 else getattr(yaml, "CSafeLoader", yaml.SafeLoader)
    return yaml.load(f"x: {literal}\n", loader)["x"]


def read_toml(literal: str) -> object:
    import tomllib

    return tomllib.loads(f"x = {literal}\n")["x"]


READERS = {"python": read_python, "json": json.loads, "yaml": read_yaml, "toml": read_toml}


def verdict(literal: str) -> str:
    try:
        value = READERS[sys.argv[1]](literal)
        return (value if isinstance(value, bytes) else str.encode(value)).hex()
    except ImportError:
        raise
    except Exception as error:
        return f"!{error!a}"


with open("literals.json", encoding="utf-8") as file:
    print("\n".join(map(verdict, json.load(file))))
