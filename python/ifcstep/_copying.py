"""What a copy gives back."""

from dataclasses import dataclass
from typing import Literal

from ifcstep._entity import entity_instance
from ifcstep._errors import Diagnostic

GlobalIdPolicy = Literal["renew_taken", "reuse_taken", "renew_all", "keep_all"]


@dataclass(frozen=True, slots=True)
class CopyReport:
    """The three dictionaries of ids lead from an entity of the source to the one that stands for it in the target."""

    copies: tuple[entity_instance | None, ...]
    """One for each entity given; None for one that a warning says was left out."""
    created: dict[int, int]
    reused: dict[int, int]
    """What the target had already, or got from an earlier copy."""
    renewed: dict[int, int]
    """The objects whose GlobalId the target had, and that got a new one."""
    conversions: dict[str, tuple[str, str]]
    """By unit type, the units that numbers were converted from and to."""
    warnings: tuple[Diagnostic, ...]
