"""Checks models against an Information Delivery Specification (IDS), and reports on them.

All results are plain data: they outlive the model, can be pickled, and can be filtered with `dataclasses.replace`.
A text that a file lacks is empty, and lines count from 1.
"""

from __future__ import annotations

import functools
import os
import re
import warnings
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple

from ifcstep import _core, _file
from ifcstep._errors import Diagnostic
from ifcstep._options import Progress, existing
from ifcstep._schemas import FilePath

Facet = Literal["entity", "attribute", "property", "classification", "material", "partOf"]
Cardinality = Literal["required", "optional", "prohibited"]

_FORMATS = {"txt": "text", "htm": "html", "bcfzip": "bcf"}


@dataclass(frozen=True, slots=True)
class Info:
    """What an IDS says of itself."""

    title: str
    copyright: str
    version: str
    description: str
    author: str
    date: str
    purpose: str
    milestone: str


@dataclass(frozen=True, slots=True)
class Requirement:
    facet: Facet
    cardinality: Cardinality
    description: str
    """In plain words."""
    instructions: str
    uri: str
    line: int


@dataclass(frozen=True, slots=True)
class Specification:
    name: str
    identifier: str
    description: str
    instructions: str
    ifc_versions: tuple[str, ...]
    cardinality: Cardinality
    """Whether something must be applicable, may be, or must not be."""
    applicability: str
    """In plain words."""
    requirements: tuple[Requirement, ...]
    """A prohibited specification has just one, which every applicable object fails."""
    line: int


class Finding(NamedTuple):
    """How one object met a requirement, or failed to."""

    id: int
    global_id: str
    entity: str
    name: str
    line: int
    """0 for an object that was added since the model was read."""
    found: str | None
    """What the object has, as text. A measure is in SI units."""
    reason: str
    """Empty for a pass."""


@dataclass(frozen=True, slots=True)
class RequirementResult:
    passed: int
    failed: int
    failures: tuple[Finding, ...] = field(repr=False)
    passes: tuple[Finding, ...] = field(repr=False)
    """Both in file order, as many as `check` was told to keep."""


@dataclass(frozen=True, slots=True)
class SpecificationResult:
    specification: Specification
    ok: bool
    applicable: int
    passed: int
    failed: int
    requirements: tuple[RequirementResult, ...]
    """One for each of `specification.requirements`."""
    reason: str
    """Why nothing was applicable, if so."""


@dataclass(frozen=True, slots=True)
class Result:
    """Of one model against one IDS."""

    ids_file: str
    info: Info
    specifications: tuple[SpecificationResult, ...] = field(repr=False)

    @property
    def ok(self) -> bool:
        return all(each.ok for each in self.specifications)


@dataclass(frozen=True, slots=True)
class CheckedModel:
    file: str
    error: str = ""
    """Why it could not be checked."""
    schema: str = ""
    project: str = ""
    project_global_id: str = ""
    application: str = ""
    time_stamp: str = ""
    read_errors: int = 0
    """How many errors `recover` has read past. What stood there was not checked."""
    results: tuple[Result, ...] = ()
    """One for each IDS."""

    @property
    def ok(self) -> bool:
        """Whether it was read whole, and passes every specification."""
        return not self.error and not self.read_errors and all(each.ok for each in self.results)


class Failure(NamedTuple):
    """A `Finding` with the names of its model, IDS, specification and requirement: a row for a data frame."""

    file: str
    ids: str
    specification: str
    requirement: str
    id: int
    global_id: str
    entity: str
    name: str
    line: int
    found: str | None
    reason: str


@dataclass(frozen=True, slots=True)
class Report:
    """True if every model passes. `str` gives the command's text, and `+` joins two reports.

    `max_listed` is how many failures of each requirement a report lists, and as many passes. By default that is 5 in
    text, all in JSON, and in HTML an even share of 25,000 for the page.
    """

    models: tuple[CheckedModel, ...] = ()

    @property
    def ok(self) -> bool:
        return all(model.ok for model in self.models)

    @property
    def specifications(self) -> tuple[SpecificationResult, ...]:
        """Of every model and IDS, in turn."""
        return tuple(each for model in self.models for result in model.results for each in result.specifications)

    def failures(self) -> Iterator[Failure]:
        """Each object that fails a requirement. A specification that lacks the objects it requires has none."""
        for model in self.models:
            for result in model.results:
                for each in result.specifications:
                    for requirement, outcome in zip(each.specification.requirements, each.requirements, strict=True):
                        names = (model.file, result.ids_file, each.specification.name, requirement.description)
                        yield from (Failure._make(names + finding) for finding in outcome.failures)

    def to_text(self, *, max_listed: int | None = None) -> str:
        return _core.ids_report(self.models, "text", max_listed, None).decode()

    def to_json(self, *, max_listed: int | None = None) -> str:
        return _core.ids_report(self.models, "json", max_listed, None).decode()

    def to_html(self, *, max_listed: int | None = None) -> str:
        """One page, which loads nothing and has no scripts."""
        return _core.ids_report(self.models, "html", max_listed, None).decode()

    def to_bcf(self) -> bytes:
        """A BCF 2.1 archive, with a topic for each failed requirement."""
        return _core.ids_report(self.models, "bcf", None, None)

    def write(
        self,
        path: FilePath,
        format: Literal["text", "json", "html", "bcf"] | None = None,
        *,
        max_listed: int | None = None,
    ) -> None:
        """Saves it as safely as a model, and never over one. By default the extension tells the format."""
        name = format or os.path.splitext(path)[1][1:].lower()
        _core.ids_report(self.models, _FORMATS.get(name, name), max_listed, path)

    def __add__(self, other: Report) -> Report:
        return Report((*self.models, *other.models)) if isinstance(other, Report) else NotImplemented

    def __bool__(self) -> bool:
        return self.ok

    def __str__(self) -> str:
        return self.to_text().rstrip("\n")


class Ids:
    """An IDS of version 1.0 or 0.9, from `open` or `from_string`. It serves any number of models and threads."""

    def __init__(self, document: _core.Ids) -> None:
        self._document = document

    @property
    def file(self) -> str:
        return self._document.file()

    @property
    def info(self) -> Info:
        return self._document.info()

    @property
    def specifications(self) -> tuple[Specification, ...]:
        return self._document.specifications()

    @property
    def warnings(self) -> tuple[Diagnostic, ...]:
        """What is against the standard but has one obvious reading, and what can never match."""
        return self._document.warnings()

    def __reduce__(self) -> tuple[Any, ...]:
        return _unpickle, (self._document.text(), self.file)

    def __repr__(self) -> str:
        return f"<ifcstep IDS {self.info.title!r} of {len(self.specifications)} specifications>"


def open(path: FilePath) -> Ids:
    """A faulty IDS raises a `ReadError` with its line and cause."""
    return Ids(_core.Ids.load(existing(path)))


def from_string(text: str | bytes, *, name: str = "") -> Ids:
    """`name` is the name for messages and reports."""
    if isinstance(text, str):
        # It is decoded already, whatever its declaration says.
        text = re.sub(r"""\A(\ufeff?<\?xml[^>]*?\sencoding\s*=\s*["'])[\w.-]+""", r"\1UTF-8", text).encode()
    return Ids(_core.Ids.parse(text, os.fsencode(name)))


@functools.lru_cache(maxsize=16)
def _unpickle(text: bytes, name: str) -> Ids:
    """A worker that gets one IDS with each of its tasks parses it once."""
    return from_string(text, name=name)


def _all_of(ids: Ids | FilePath | Iterable[Ids | FilePath]) -> tuple[Ids, ...]:
    given = [ids] if isinstance(ids, Ids | str | os.PathLike) else list(ids)
    if not given:
        raise ValueError("a check needs at least one IDS")
    documents = []
    for each in given:
        documents.append(each if isinstance(each, Ids) else open(each))
        # Who gives only a path has no other way to see them.
        if not isinstance(each, Ids) and (found := documents[-1].warnings):
            more = f" (and {len(found) - 1} more; see `ids.open(path).warnings`)" if len(found) > 1 else ""
            warnings.warn(f"{found[0]}{more}", stacklevel=3)
    return tuple(documents)


def check(
    model: _file.file | FilePath,
    ids: Ids | FilePath | Iterable[Ids | FilePath],
    *,
    max_failures: int | None = None,
    max_passes: int | None = 0,
    threads: int = 0,
    progress: Progress | None = None,
) -> Report:
    """Checks a model, as it stands now, against one IDS or several.

    Of each requirement it keeps the first `max_failures` objects that fail and `max_passes` that pass; None keeps all.
    It counts all in any case. 0 `threads` means as many as the model was read with.
    """
    documents = [each._document for each in _all_of(ids)]
    opened = model if isinstance(model, _file.file) else _file.open(model, threads=threads)
    return Report((_core.check_ids(opened._document, documents, threads, max_failures, max_passes, progress),))
