"""Fixes the faults of a model that have one safe fix."""

from collections.abc import Iterable
from dataclasses import dataclass

from ifcstep import _core
from ifcstep._file import document_of, file
from ifcstep._options import Progress
from ifcstep._reports import Report
from ifcstep._schemas import FilePath, rules_for


@dataclass(frozen=True, slots=True)
class RepairReport(Report):
    """The `rule` of a change is the name of its repair. What is left has the rules that `validate` gives it."""

    errors_left: int
    """As `validate` counts them in the result."""
    unchecked_rules: int
    """How many of the schema's rules the result was not checked against, for want of its EXPRESS file."""
    likely_schema: str | None
    """A release that fits far better than the declared one. The repairs that could lose data were then not made."""


@dataclass(frozen=True, slots=True)
class RepairResult:
    model: file
    report: RepairReport


def repair(
    model: file,
    *,
    only: str | Iterable[str] = (),
    skip: str | Iterable[str] = (),
    with_warnings: bool = False,
    express: FilePath | bool | None = None,
    progress: Progress | None = None,
) -> RepairResult:
    """A new model in which each fault that has one safe fix is fixed. `model` does not change.

    Open a damaged file with `recover=True`. `only` and `skip` take `repair_names()`. A model without errors keeps every
    byte, unless `with_warnings`. `express` is as for `file.validate`, and serves only to list what is left.
    """
    source = document_of(model)
    rules = rules_for(express, model.schema_identifier)
    document, fields = _core.repair(source, _names(only), _names(skip), bool(with_warnings), rules, progress)
    return RepairResult(file._of(document), RepairReport(**fields))


def repair_names() -> tuple[str, ...]:
    """The names of the repairs, in the order in which they are made."""
    return _core.repair_names()


def _names(given: str | Iterable[str]) -> list[str]:
    return [given] if isinstance(given, str) else list(given)
