"""What opening, parsing and streaming have in common."""

import os
from collections.abc import Callable
from typing import TypedDict

from ifcstep import _core
from ifcstep._schemas import FilePath, rules_in

Progress = Callable[[int, int], bool | None]
"""Told what is done and the total, which is 0 where it is not known. False cancels."""


class Reading(TypedDict, total=False):
    recover: bool
    """Read past damage: keep every sound instance, and the damaged bytes for writing."""
    strict: bool
    """Take warnings as errors."""
    threads: int
    """0 means all cores."""
    express: FilePath | None
    """Read with the schema of this EXPRESS file, whatever the file declares."""
    name: str
    """The name for messages, in place of the path."""
    map_file: bool
    """Let `open` map the file. It must then not change while the model lives, or Python may crash."""


def read_options(
    *,
    recover: bool = False,
    strict: bool = False,
    threads: int = 0,
    express: FilePath | None = None,
    name: str = "",
    map_file: bool = False,
) -> _core.ReadOptions:
    return _core.ReadOptions(bool(recover), bool(strict), threads, rules_in(express), os.fsencode(name), bool(map_file))


def existing(path: FilePath) -> FilePath:
    """Raises Python's own `FileNotFoundError` and the like, which scripts catch."""
    os.stat(path)
    return path
