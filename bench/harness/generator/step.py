"""Just enough of Part 21 to write instances, without the library under test."""

import random
import re
from collections.abc import Sequence
from typing import NamedTuple, TextIO, TypeAlias

from ..guids import global_id


class Raw(NamedTuple):
    """A reference, an enumeration item or a typed value, already spelled."""

    text: str


Value: TypeAlias = Raw | bool | int | float | str | Sequence["Value"] | None

DERIVED = Raw("*")


def item(name: str) -> Raw:
    return Raw(f".{name}.")


def typed(name: str, value: Value) -> Raw:
    return Raw(f"{name.upper()}({spell(value)})")


def escape(text: str) -> str:
    text = text.replace("\\", "\\\\").replace("'", "''")
    return re.sub(r"[^ -~]+", lambda run: "\\X2\\" + run[0].encode("utf-16-be").hex().upper() + "\\X0\\", text)


def spell(value: Value) -> str:
    match value:
        case Raw(text):
            return text
        case None:
            return "$"
        case bool():
            return ".T." if value else ".F."
        case int():
            return str(value)
        case float():
            digits, _, exponent = f"{value:.15G}".partition("E")
            return digits + ("" if "." in digits else ".") + (exponent and f"E{exponent}")
        case str():
            return f"'{escape(value)}'"
        case _:
            return f"({','.join(map(spell, value))})"


class Writer:
    def __init__(self, file: TextIO) -> None:
        self.file = file
        self.random = random.Random(10303)
        self.size = 0
        self.last_id = 0
        self.history: Raw | None = None

    def add(self, entity: str, *values: Value) -> Raw:
        self.last_id += 1
        self.size += self.file.write(f"#{self.last_id}={entity.upper()}{spell(values)};\n")
        return Raw(f"#{self.last_id}")

    def add_rooted(self, entity: str, name: str | None, *values: Value) -> Raw:
        """`values` are those after Description."""
        return self.add(entity, global_id(self.random.randbytes(16)).decode(), self.history, name, None, *values)
