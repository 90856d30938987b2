"""Makes a model smaller, and keeps its meaning."""

from dataclasses import dataclass

from ifcstep import _core
from ifcstep._file import document_of, file
from ifcstep._options import Progress
from ifcstep._reports import Report


@dataclass(frozen=True, slots=True)
class CompactCount:
    """How many instances of one entity went."""

    entity: str
    united: int
    """An equal one stands for each of these."""
    unused: int


@dataclass(frozen=True, slots=True)
class CompactReport(Report):
    """Millions of instances may go, so `changes` stays empty and `entities` counts them."""

    instances_before: int
    instances_after: int
    bytes_before: int
    bytes_after: int
    """Both are of the model as it is saved, without an archive."""
    entities: tuple[CompactCount, ...]
    """Those that lost the most come first."""

    @property
    def bytes_saved(self) -> int:
        return self.bytes_before - self.bytes_after


@dataclass(frozen=True, slots=True)
class CompactResult:
    model: file
    report: CompactReport


def compact(
    model: file, *, unite_equal: bool = True, drop_unused: bool = True, progress: Progress | None = None
) -> CompactResult:
    """A new model in which one instance stands for all equal ones that may be shared, and nothing is unused.

    It means the same and is never larger, and what stays keeps its id. `model` does not change.
    """
    document, fields, counts = _core.compact(document_of(model), bool(unite_equal), bool(drop_unused), progress)
    entities = tuple(CompactCount(*count) for count in counts)
    return CompactResult(file._of(document), CompactReport(**fields, entities=entities))
