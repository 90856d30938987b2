"""What a change of entity gives back."""

from dataclasses import dataclass

from ifcstep._entity import entity_instance
from ifcstep._errors import Diagnostic


@dataclass(frozen=True, slots=True)
class Reclassed:
    object: entity_instance
    former_entity: str
    lost: tuple[tuple[str, str], ...]
    """Each attribute that the new entity has no place for, with its value as Part 21 text."""
    copy_of: entity_instance | None
    """For a new type, the one that it is a copy of."""


@dataclass(frozen=True, slots=True)
class ReclassReport:
    reclassed: tuple[Reclassed, ...]
    """In file order, with the types and occurrences that followed."""
    warnings: tuple[Diagnostic, ...]
    """What was lost, made up or linked anew: one for each kind, with the first object and the count."""
