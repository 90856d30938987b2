"""Schemas by name, and EXPRESS files."""

import functools
import os
import re
from collections.abc import Sequence

from ifcstep import _core
from ifcstep._errors import Error, SchemaError

FilePath = str | os.PathLike[str]

_RELEASE = re.compile(r"(?P<family>IFC(\d)(?:X(\d))?)(?=_|$)(?:_ADD(\d))?(?:_TC(\d))?")


def release_name(schema: str | None, schema_version: Sequence[int] | None) -> str:
    """The name for FILE_SCHEMA. IFC4X3 stands for its latest addendum."""
    if schema_version:
        parts = zip(("IFC", "X", "_ADD", "_TC"), schema_version, strict=False)
        return "".join(f"{prefix}{number}" for prefix, number in parts if number)
    name = (schema or "IFC4").upper()
    return "IFC4X3_ADD2" if name == "IFC4X3" else name


def family_of(identifier: str) -> str:
    """IFC4X3 for IFC4X3_ADD2."""
    release = _RELEASE.match(identifier)
    return release["family"] if release else identifier


def version_of(identifier: str) -> tuple[int, ...]:
    """(4, 3, 2, 0) for IFC4X3_ADD2, and noughts outside IFC."""
    release = _RELEASE.match(identifier)
    return tuple(int(number or 0) for number in release.groups()[1:]) if release else (0, 0, 0, 0)


def schema_by_name(schema: str | None = None, schema_version: Sequence[int] | None = None) -> _core.Schema:
    """The declarations of a built-in release of IFC."""
    try:
        return _core.Schema.builtin(release_name(schema, schema_version))
    except Error as error:
        raise SchemaError(str(error)) from None


@functools.cache
def _compiled(path: str, stamp: tuple[int, int]) -> _core.Rules:
    return _core.Rules.load(path)


def rules_in(express: FilePath | None) -> _core.Rules | None:
    """An EXPRESS file is compiled once for as long as it stays the same, since its schema is never freed."""
    if express is None:
        return None
    status = os.stat(express)
    return _compiled(os.path.abspath(express), (status.st_mtime_ns, status.st_size))


def rules_for(express: FilePath | bool | None, schema_identifier: str) -> _core.Rules | None:
    """From an EXPRESS file, from a folder of them, or for True from the user's folder."""
    if isinstance(express, bool):
        express = _core.Rules.find_in_user_folder(schema_identifier) if express else None
    elif express is not None and os.path.isdir(express):
        express = _core.Rules.find(express, schema_identifier)
    return rules_in(express)
