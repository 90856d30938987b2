"""Makes one project of several models."""

from collections.abc import Iterable
from dataclasses import dataclass

from ifcstep import _core
from ifcstep._file import document_of, file
from ifcstep._options import Progress
from ifcstep._reports import Report


@dataclass(frozen=True, slots=True)
class CombinedInput:
    """What became of the instances of one input. The three counts add up to its size."""

    file: str
    added: int
    united: int
    """An earlier input has them too."""
    dropped: int
    """They served only what was united, as the shape of an element's second copy does."""
    is_renumbered: bool
    """Whether those that were added got other ids, for the most part."""


@dataclass(frozen=True, slots=True)
class CombineReport(Report):
    inputs: tuple[CombinedInput, ...]
    """In the order given."""


@dataclass(frozen=True, slots=True)
class CombineResult:
    model: file
    report: CombineReport


def combine(
    models: Iterable[file], *, keep_places_apart: bool = False, progress: Progress | None = None
) -> CombineResult:
    """A new model with one project that holds all of `models`, which must be of one release and do not change.

    The first gives the header, the project, the units and the position on the map, and keeps its ids and bytes.
    The elements of the others keep their place and size. Of an object that several have, the first counts.
    With `keep_places_apart`, sites, buildings and storeys are united only by GlobalId, never by name.
    """
    if isinstance(models, file | str | bytes):
        raise TypeError(f"a list of models is needed, not {type(models).__name__}")
    documents = tuple(document_of(model) for model in models)
    document, fields, counts = _core.combine(documents, bool(keep_places_apart), progress)
    report = CombineReport(**fields, inputs=tuple(CombinedInput(*count) for count in counts))
    return CombineResult(file._of(document), report)
