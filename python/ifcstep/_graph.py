"""Walking and copying what an entity refers to. Nothing here recurses, for a chain of references can be any length."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from ifcstep import _core
from ifcstep._entity import entity_instance, typed_value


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


class Copier:
    """Copies entities into a file, those referred to first, each once."""

    def __init__(
        self,
        target: _core.Document,
        copies: dict[int, int],
        *,
        shares: Callable[[entity_instance], bool] = lambda entity: False,
        renews_guids: bool = False,
        length_factor: float = 1.0,
    ) -> None:
        """`copies` leads from the ids of originals to those of their copies. What `shares` chooses is not copied."""
        self._target = target
        self._copies = copies
        self._shares = shares
        self._renews_guids = renews_guids
        self._length_factor = length_factor
        self._shared: set[entity_instance] = set()
        self._met_cycle = False

    def copy(self, root: entity_instance, id: int | None = None) -> entity_instance:
        in_cycles = []
        for original in self._in_order(root):
            self._met_cycle = False
            values = self._values_for(original)
            wanted_id = id if original == root else None
            self._copies[original.id()] = self._target.create(original.is_a(), values, {}, wanted_id, False).id()
            if self._met_cycle:
                in_cycles.append(original)
        for original in in_cycles:
            for position, value in enumerate(self._values_for(original)):
                if value is not None:
                    self._copy_of(original).set(position, value, check=False)
        return self._copy_of(root)

    def _copy_of(self, original: entity_instance) -> entity_instance:
        return self._target.by_id(self._copies[original.id()])

    def _is_copied(self, original: entity_instance) -> bool:
        return original.id() in self._copies and self._target.find(self._copies[original.id()]) is not None

    def _in_order(self, root: entity_instance) -> list[entity_instance]:
        order = []
        seen = set()
        pending = [(root, False)]
        while pending:
            entity, is_done = pending.pop()
            if is_done:
                order.append(entity)
            elif entity.is_entity() and entity not in seen and not self._is_copied(entity):
                seen.add(entity)
                if entity != root and self._shares(entity):
                    self._shared.add(entity)
                else:
                    pending += [(entity, True), *((each, False) for each in reversed(_core.mentions(entity)))]
        return order

    def _values_for(self, original: entity_instance) -> tuple[Any, ...]:
        values: list[Any] = []
        for position, value in enumerate(original):
            attribute = _core.attribute_of(original, position)
            if attribute and self._renews_guids and attribute.name() == "GlobalId":
                values.append(None)  # One is generated.
            else:
                factor = self._factor_for(attribute.type_of_attribute() if attribute else None)
                values.append(self._convert(value, factor))
        return tuple(values)

    def _factor_for(self, declared: _core.Type | _core.Entity | None) -> float:
        while self._length_factor != 1 and isinstance(declared, _core.Type):
            if declared.name() == "IfcLengthMeasure":
                return self._length_factor
            declared = declared.declared_type()
        return 1.0

    def _convert(self, value: Any, factor: float) -> Any:
        if isinstance(value, tuple):
            return tuple([self._convert(member, factor) for member in value])
        if isinstance(value, typed_value):
            inner = self._convert(value.wrappedValue, self._factor_for(value.declaration))
            return typed_value(value.is_a(), inner, self._target)
        if not isinstance(value, entity_instance):
            return value * factor if factor != 1 and isinstance(value, int | float) else value
        if value in self._shared:
            return value
        if self._is_copied(value):
            return self._copy_of(value)
        self._met_cycle = True
        return None
