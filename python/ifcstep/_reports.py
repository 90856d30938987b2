"""What edits, validation and comparison give back."""

from dataclasses import dataclass
from typing import Any, Literal

from ifcstep._entity import entity_instance
from ifcstep._errors import Diagnostic


@dataclass(frozen=True, slots=True)
class Changes:
    """The net effect of some edits, as ids in file order."""

    created: tuple[int, ...] = ()
    changed: tuple[int, ...] = ()
    removed: tuple[int, ...] = ()

    def __bool__(self) -> bool:
        return bool(self.created or self.changed or self.removed)


@dataclass(frozen=True, slots=True)
class Validation:
    findings: tuple[Diagnostic, ...]
    """In file order, with the reader's diagnostics among them."""
    counts: dict[str, int]
    """Every finding by rule, also those beyond `max_findings`."""
    errors: int
    warnings: int
    checked_rules: int
    unchecked_rules: int
    """How many of the schema's rules were left out for want of its EXPRESS file."""

    @property
    def is_valid(self) -> bool:
        return self.errors == 0

    def __bool__(self) -> bool:
        return self.is_valid


@dataclass(frozen=True, slots=True)
class Difference:
    """An attribute, a `Set.Property` or a relationship. A side that lacks it has None."""

    name: str
    before: Any
    after: Any


@dataclass(frozen=True, slots=True)
class ChangedEntity:
    before: entity_instance
    after: entity_instance
    differences: tuple[Difference, ...]


@dataclass(frozen=True, slots=True)
class Diff:
    """True if anything differs."""

    matching: Literal["id", "GlobalId"]
    added: tuple[entity_instance, ...]
    removed: tuple[entity_instance, ...]
    changed: tuple[ChangedEntity, ...]

    def __bool__(self) -> bool:
        return bool(self.added or self.removed or self.changed)
