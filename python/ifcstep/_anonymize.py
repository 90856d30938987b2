"""A model without its people and its place, to send with a bug report."""

from dataclasses import dataclass

from ifcstep import _core
from ifcstep._file import document_of, file
from ifcstep._options import Progress
from ifcstep._reports import Report


@dataclass(frozen=True, slots=True)
class AnonymizeReport(Report):
    """It repeats no text of the model, so it can be sent along."""

    replaced: dict[str, int]
    """How many values were replaced, by the `rule` of the entry in `changes`."""
    caveats: tuple[str, ...]
    """What the result may still give away."""


@dataclass(frozen=True, slots=True)
class AnonymizeResult:
    model: file
    report: AnonymizeReport


def anonymize(
    model: file,
    *,
    all_text: bool = False,
    global_ids: bool = False,
    key: str | None = None,
    progress: Progress | None = None,
) -> AnonymizeResult:
    """A new model without people, organisations, addresses, the position on Earth, paths, images, times and comments.

    `all_text` also replaces all free text, and `global_ids` the GlobalIds. With the same secret `key`, two models get
    the same replacements. Instances, ids and geometry stay, and `model` is not changed.
    """
    if key == "":
        raise ValueError("key is empty")
    document, fields = _core.anonymize(document_of(model), all_text, global_ids, key or "", progress)
    return AnonymizeResult(file._of(document), AnonymizeReport(**fields))
