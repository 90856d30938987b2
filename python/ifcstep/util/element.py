"""An object's properties, type, material and place among the others. Every walk ends, also in a cycle."""

from collections.abc import Callable, Iterable, Iterator
from typing import Any

from ifcstep import _core
from ifcstep._entity import entity_instance, typed_value
from ifcstep._file import file


def get_psets(
    element: entity_instance,
    psets_only: bool = False,
    qtos_only: bool = False,
    should_inherit: bool = True,
    verbose: bool = False,
) -> dict[str, dict[str, Any]]:
    """Property sets and quantity sets by name, each with its values by name and its "id"."""
    return _core.property_sets(element, None, not qtos_only, not psets_only, bool(should_inherit), bool(verbose))


def get_pset(
    element: entity_instance,
    name: str,
    prop: str | None = None,
    psets_only: bool = False,
    qtos_only: bool = False,
    should_inherit: bool = True,
    verbose: bool = False,
) -> Any:
    """One set of `get_psets`, or one value in it; None if there is none."""
    sets = _core.property_sets(element, name, not qtos_only, not psets_only, bool(should_inherit), bool(verbose))
    return sets.get(name, {}).get(prop) if prop else sets.get(name)


def get_property_definition(definition: entity_instance | None, prop: str | None = None, verbose: bool = False) -> Any:
    """The values of one set, or one of them."""
    if definition is None:
        return None
    values = _core.property_set(definition, bool(verbose))
    return values.get(prop) if prop else values


def get_type(element: entity_instance) -> entity_instance | None:
    """The type of an occurrence. That of a type is itself."""
    return element if element.is_a("IfcTypeObject") else _core.type_of(element)


def get_types(type: entity_instance) -> tuple[entity_instance, ...]:
    """The occurrences of a type."""
    return _core.related(type, "IfcRelDefinesByType")


def get_predefined_type(element: entity_instance) -> str | None:
    """The type's PredefinedType, else the object's own; for USERDEFINED, the user's word."""
    return _core.predefined_type(element)


def get_material(
    element: entity_instance, should_skip_usage: bool = False, should_inherit: bool = True
) -> entity_instance | None:
    """A material, a list or a set of them, or a set's usage."""
    return _core.material_of(element, bool(should_inherit), bool(should_skip_usage))


def get_materials(element: entity_instance, should_inherit: bool = True) -> list[entity_instance | None]:
    """The material of each layer, profile or constituent. A layer of air has None."""
    return list(_core.materials_of(element, bool(should_inherit)))


def _first_of_class(
    start: entity_instance | None, step: Callable[[entity_instance], entity_instance | None], ifc_class: str | None
) -> entity_instance | None:
    seen = set()
    while start is not None and ifc_class and not start.is_a(ifc_class):
        if start in seen:
            return None
        seen.add(start)
        start = step(start)
    return start


def _relating(element: entity_instance, relationship: str) -> entity_instance | None:
    return next(iter(_core.relating(element, relationship)), None)


def get_container(
    element: entity_instance, should_get_direct: bool = False, ifc_class: str | None = None
) -> entity_instance | None:
    """The place that holds an element or the nearest of its parents; with `ifc_class`, the nearest such place above."""
    if should_get_direct:
        return _first_of_class(_relating(element, "IfcRelContainedInSpatialStructure"), lambda place: None, ifc_class)
    return _first_of_class(_core.container_of(element), get_aggregate, ifc_class)


def get_parent(element: entity_instance, ifc_class: str | None = None) -> entity_instance | None:
    """The container, the whole, the host, the opening that is filled or the element that is voided."""
    return _first_of_class(_core.parent_of(element), _core.parent_of, ifc_class)


def get_aggregate(element: entity_instance) -> entity_instance | None:
    """The whole of which this is a part."""
    return _relating(element, "IfcRelAggregates")


def get_nest(element: entity_instance) -> entity_instance | None:
    return _relating(element, "IfcRelNests")


def get_filled_void(element: entity_instance) -> entity_instance | None:
    return _relating(element, "IfcRelFillsElement")


def get_voided_element(element: entity_instance) -> entity_instance | None:
    return _relating(element, "IfcRelVoidsElement")


def get_parts(element: entity_instance) -> list[entity_instance]:
    return list(_core.related(element, "IfcRelAggregates"))


def get_contained(element: entity_instance) -> list[entity_instance]:
    return list(_core.related(element, "IfcRelContainedInSpatialStructure"))


def get_groups(element: entity_instance) -> list[entity_instance]:
    return list(_core.relating(element, "IfcRelAssignsToGroup"))


def get_decomposition(element: entity_instance, is_recursive: bool = True) -> set[entity_instance]:
    """Contents, parts, nested objects, openings and their fillings."""
    return set(_core.decomposition_of(element) if is_recursive else _core.children_of(element))


def _members(value: Any) -> Iterator[Any]:
    if isinstance(value, typed_value):
        yield from _members(value.wrappedValue)
    elif isinstance(value, tuple | list):
        for member in value:
            yield from _members(member)
    else:
        yield value


def has_element_reference(value: Any, element: entity_instance) -> bool:
    """Whether an attribute's value holds this entity, at any depth."""
    return element in _members(value)


def _replaced(value: Any, old: Any, new: Any) -> Any:
    if value == old:
        return new
    if isinstance(value, tuple):
        return tuple([_replaced(member, old, new) for member in value])
    if isinstance(value, typed_value) and isinstance(value.wrappedValue, tuple):
        return typed_value(value.is_a(), _replaced(value.wrappedValue, old, new), value._document)
    return value


def _is_set(attribute: _core.Attribute | None) -> bool:
    aggregate = attribute.type_of_attribute().resolved().as_aggregation_type() if attribute else None
    return aggregate is not None and aggregate.type_of_aggregation_string() == "set"


def replace_attribute(element: entity_instance, old: Any, new: Any) -> None:
    """Puts `new` wherever the entity's attributes hold `old`. A set holds it once."""
    with element.file.transaction():
        for position, value in enumerate(element):
            replaced = _replaced(value, old, new)
            # NaN differs even from itself.
            if replaced is value or replaced == value:
                continue
            if isinstance(replaced, tuple) and _is_set(_core.attribute_of(element, position)):
                replaced = tuple(dict.fromkeys(replaced))
            element.set(position, replaced, check=False)


def copy(ifc_file: file | None, element: entity_instance) -> entity_instance:
    """A copy with a new GlobalId that refers to the same entities."""
    return copy_deep(ifc_file, element, exclude_callback=lambda entity: True)


def copy_deep(
    ifc_file: file | None,
    element: entity_instance,
    exclude: Iterable[str] | None = None,
    exclude_callback: Callable[[entity_instance], bool] | None = None,
    copied_entities: dict[int, entity_instance] | None = None,
) -> entity_instance:
    """A copy of the entity and all that it refers to, with new GlobalIds. What is excluded is shared instead."""
    if not element.is_entity():
        return element.file.create_entity(element.is_a(), element.wrappedValue)
    excluded = tuple(exclude or ())

    def shares(entity: entity_instance) -> bool:
        return any(entity.is_a(name) for name in excluded) or bool(exclude_callback and exclude_callback(entity))

    target = ifc_file or element.file
    known = {} if copied_entities is None else copied_entities

    def earlier_copy(id: int) -> int | None:
        return known[id].id() if id in known else None

    root, new_ids = _core.copy(target._document, element, earlier_copy, shares, renews_guids=True)
    known.update({original: target.by_id(id) for original, id in new_ids.items()})
    return root


def remove_deep2(
    ifc_file: file | None,
    element: entity_instance,
    also_consider: Iterable[entity_instance] = (),
    do_not_delete: Iterable[entity_instance] = (),
) -> None:
    """Removes an entity that nothing refers to, and all that only it uses. Otherwise it does nothing.

    References from `also_consider` do not count as a use.
    """
    _core.take_out_unused(element, also_consider, do_not_delete)
