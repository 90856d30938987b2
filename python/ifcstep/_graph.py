"""Walking what an entity refers to. It does not recurse, for a chain of references can be any length."""

from ifcstep import _core
from ifcstep._entity import entity_instance


def traverse(root: entity_instance, max_levels: int | None, breadth_first: bool) -> tuple[entity_instance, ...]:
    limit = max_levels if max_levels is not None and max_levels > 0 else None
    found: list[tuple[entity_instance, int]] = []
    levels: dict[entity_instance, int] = {}
    pending = [(root, 0)]
    while pending:
        entity, level = pending.pop()
        if not entity.is_entity():
            found.append((entity, level))
            continue
        is_new = entity not in levels
        if is_new:
            found.append((entity, level))
        # Under a limit, a shorter way to a known entity may reach further.
        elif limit is None or level >= levels[entity]:
            continue
        was_expanded = not is_new and levels[entity] != limit
        levels[entity] = level
        if level != limit:
            mentions = reversed(_core.mentions(entity))
            pending += [(each, level + 1) for each in mentions if each.is_entity() or not was_expanded]
    if breadth_first:
        found.sort(key=lambda pair: pair[1])
    return tuple(entity for entity, _ in found)
