"""The spatial structure and the assemblies."""

from dataclasses import dataclass
from typing import Literal

from ifcstep._entity import entity_instance
from ifcstep._errors import Diagnostic


@dataclass(frozen=True, slots=True)
class TreeNode:
    object: entity_instance
    parent: entity_instance | None
    link: Literal["contained", "part", "nested", "filling", "feature", "port"] | None
    depth: int
    """0 for a root."""
    is_place: bool
    """A project, a site, a storey, a space, a facility or the like."""
    is_selected: bool
    elevation: float | None
    """Of a storey, in the project's unit of length."""
    counts: dict[str, int]
    """All that lies under it by entity, however deep. The most frequent comes first."""


@dataclass(frozen=True, slots=True)
class Tree:
    """In both tuples, each node is followed by those under it."""

    nodes: tuple[TreeNode, ...]
    """Each project, and what lies under it."""
    unplaced: tuple[TreeNode, ...]
    """The products that lie under no project."""
    warnings: tuple[Diagnostic, ...]
    """Cycles, and objects with two parents of one kind."""
