"""Grows a model by repeating its instances, so that it keeps its exporter's mix of entities, numbers and text.

Each copy has its own ids and GlobalIds. The project and what it refers to (units, contexts, history) stay
single and are shared by all copies, as they would be in a model that is large by nature.
"""

import hashlib
import re
from collections.abc import Iterator
from typing import BinaryIO

from . import BenchError
from .guids import global_id

STRING, COMMENT = rb"'[^']*'", rb"/\*.*?\*/"
BODY = rb"(?:[^;'/]+|%b|%b|/)*+;" % (STRING, COMMENT)
RECORD = re.compile(rb"%b|%b|\s*+#(?P<id>\d+)\s*=\s*(?P<entity>\w*)%b" % (STRING, COMMENT, BODY), re.DOTALL)
TOKEN = re.compile(
    rb"(?<=\()'(?P<guid>[0-3][\w$]{21})'(?=\s*,\s*[#$])|%b|%b|#(?P<id>\d+)" % (STRING, COMMENT), re.DOTALL
)


def ids_in(record: bytes) -> Iterator[int]:
    return (int(token["id"]) for token in TOKEN.finditer(record) if token["id"])


def reached_from(roots: list[int], records: dict[int, bytes]) -> set[int]:
    reached: set[int] = set()
    while roots:
        number = roots.pop()
        if number not in reached:
            reached.add(number)
            roots += ids_in(records.get(number, b""))
    return reached


class Enlarger:
    """Takes a model apart once. Each copy then costs one formatting of a template."""

    def __init__(self, source: bytes) -> None:
        self.source = source
        records: dict[int, bytes] = {}
        projects = []
        for match in RECORD.finditer(source):
            if match["id"]:
                records[int(match["id"])], self.end = match[0], match.end()
                if match["entity"].upper() == b"IFCPROJECT":
                    projects.append(int(match["id"]))
        self.shared = reached_from(projects, records)
        repeated = b"".join(record for number, record in records.items() if number not in self.shared)
        if not repeated:
            raise BenchError("it has no instances to repeat; --megabytes 0 takes it as it is")

        self.blanks: list[int] = []
        self.guids: dict[int, bytes] = {}
        self.template = TOKEN.sub(self.leave_blank, repeated.replace(b"%", b"%%"))
        self.stride = max([*records, *self.shared, *self.blanks])

    def leave_blank(self, token: re.Match[bytes]) -> bytes:
        if token["guid"]:
            self.guids[len(self.blanks)] = token["guid"]
            self.blanks.append(0)
            return b"'%b'"
        if token["id"] and int(token["id"]) not in self.shared:
            self.blanks.append(int(token["id"]))
            return b"#%d"
        return token[0]

    def copy(self, number: int) -> bytes:
        shift = number * self.stride
        values: list[int | bytes] = [blank + shift for blank in self.blanks]
        for position, guid in self.guids.items():
            values[position] = global_id(hashlib.blake2s(b"%b%d" % (guid, number), digest_size=16).digest())
        return self.template % tuple(values)

    def write(self, out: BinaryIO, size: int) -> None:
        """Writes the model with the number of copies that comes nearest to `size` bytes."""
        written, number = len(self.source), 1
        out.write(self.source[: self.end])
        while written + len(copy := self.copy(number)) / 2 < size:
            written, number = written + out.write(copy), number + 1
        out.write(self.source[self.end :])
