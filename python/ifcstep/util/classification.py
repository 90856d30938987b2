"""Classifications."""

from ifcstep import _core
from ifcstep._entity import entity_instance


def get_references(element: entity_instance, should_inherit: bool = True) -> set[entity_instance]:
    """The entries that an object is filed under, and its type's of other systems."""
    return set(_core.classifications_of(element, bool(should_inherit)))
