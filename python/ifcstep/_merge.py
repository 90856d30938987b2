"""Brings the changes of one version of a model into another."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Literal

from ifcstep import _core
from ifcstep._file import document_of, file
from ifcstep._options import Progress
from ifcstep._reports import Report, ReportEntry

Side = Literal["ours", "theirs"]


@dataclass(frozen=True, slots=True)
class MergeConflict(ReportEntry):
    """Two changes that cannot both hold. It names the object, also if they meet in a point far below it."""

    attribute: str
    """The way from the object to the value, such as `Name`. Empty for the object as a whole."""
    base: str | None
    ours: str | None
    theirs: str | None
    """The three values, as text for people. None where that model lacks the object or the property."""
    kept: Side
    is_resolved: bool
    """Whether `resolve` chose the side."""
    text: str = field(repr=False)

    def __str__(self) -> str:
        return self.text


@dataclass(frozen=True, slots=True)
class MergeReport(Report):
    """`changes` lists the objects that differ from `ours`, and `unresolved` the conflicts that `resolve` left open."""

    conflicts: tuple[MergeConflict, ...]
    added: int
    removed: int
    changed: int
    """How many instances the result has more, less and otherwise than `ours`."""
    renumbered: Mapping[int, int]
    """From the id that a side gave out to that in the result."""


@dataclass(frozen=True, slots=True)
class MergeResult:
    model: file
    report: MergeReport


def merge(
    base: file | None,
    ours: file,
    theirs: file,
    *,
    prefer: Side = "ours",
    renumber: Side = "theirs",
    resolve: Callable[[MergeConflict], Side | None] | None = None,
    progress: Progress | None = None,
) -> MergeResult:
    """A copy of `ours` with the changes from `base` to `theirs`. `base` is None if the two have no common ancestor.

    `resolve` is asked about each conflict, and may name the side to keep; if it does not, `prefer` does, and the
    conflict is reported as unresolved. The result is valid either way. `renumber` says whose new entities get other
    ids where both sides gave out the same. The three models do not change.
    """
    if resolve is not None and not callable(resolve):
        raise TypeError(f"resolve is a function, not {type(resolve).__name__}")
    ancestor = None if base is None else document_of(base)
    document, fields = _core.merge(
        ancestor, document_of(ours), document_of(theirs), prefer, renumber, resolve, progress
    )
    return MergeResult(file._of(document), MergeReport(**fields))
