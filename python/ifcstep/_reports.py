"""What edits, validation, comparison and the operations on whole models give back."""

from dataclasses import dataclass, field
from typing import Any, Literal

from ifcstep._entity import entity_instance
from ifcstep._errors import Diagnostic


@dataclass(frozen=True, slots=True)
class Changes:
    """The net effect of some edits, as ids in file order."""

    created: tuple[int, ...] = ()
    changed: tuple[int, ...] = ()
    removed: tuple[int, ...] = ()
    reparented: tuple[tuple[int, int], ...] = field(default=(), compare=False)
    """Of a removal: each object that has lost its parent, and its new one."""
    restated: tuple[int, ...] = field(default=(), compare=False)
    """Of a removal: the products whose placements were rewritten so that they stay where they are."""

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
    is_repairable: bool = False
    """Whether `repair` would change the model. It may still leave errors."""

    @property
    def is_valid(self) -> bool:
        return self.errors == 0

    def __bool__(self) -> bool:
        return self.is_valid


@dataclass(frozen=True, slots=True)
class Movement:
    """How a product has moved in the project's coordinates."""

    shift: tuple[float, float, float]
    unit: str
    """The symbol of the newer model's unit of length, which `shift` is in."""
    angle: float
    """By how much it has turned, in radians."""
    followers: tuple[entity_instance, ...]
    """The products that have moved only because they are placed relative to it."""


@dataclass(frozen=True, slots=True)
class Difference:
    """An attribute, a `Set.Property` or a relationship. A side that lacks it has None.

    Two are equal if their names and values are.
    """

    name: str
    before: Any
    after: Any
    before_unit: str = field(default="", compare=False)
    after_unit: str = field(default="", compare=False)
    """The symbols of the values' units, only where these differ."""
    details: tuple["Difference", ...] = field(default=(), compare=False)
    """The first values below this one that differ, each named by the way down to it."""
    has_more_details: bool = field(default=False, compare=False)
    holder: entity_instance | None = field(default=None, compare=False)
    """Of a detail: the entity of the newer model that has the attribute or the property."""
    movement: Movement | None = field(default=None, compare=False)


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
    affected: tuple[ChangedEntity, ...] = field(default=(), compare=False)
    """The objects that those changes reach, such as the column that a changed point places."""

    def __bool__(self) -> bool:
        return bool(self.added or self.removed or self.changed)


@dataclass(frozen=True, slots=True)
class ReportEntry:
    """One statement of a report, mostly about one entity. What it lacks is None."""

    rule: str
    """Its kind, as a name that stays the same in every release."""
    message: str
    file: str | None
    """Which input the entity is in. None if there is only one, or if the entity is in the result."""
    id: int | None
    entity: str | None
    global_id: str | None
    name: str | None


@dataclass(frozen=True, slots=True)
class Report:
    """What an operation on whole models, such as `merge` or `repair`, says of its work."""

    changes: tuple[ReportEntry, ...]
    warnings: tuple[ReportEntry, ...]
    """What was guessed, or could not be carried over as it was."""
    unresolved: tuple[ReportEntry, ...]
    """What is left for a person to decide."""
    text: str = field(repr=False)
    """As the command prints it."""

    def __str__(self) -> str:
        return self.text
