"""The few derived attributes that scripts read. The others are None."""

from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from ifcstep._entity import entity_instance

_CONTEXT_DEFAULTS = {"Precision": 1e-5}


def derive(entity: "entity_instance", name: str) -> Any:
    if name == "Dim":
        return _dimensions(entity)
    parent = entity.ParentContext if entity.is_a("IfcGeometricRepresentationSubContext") else None
    if parent is None or not parent.is_a("IfcGeometricRepresentationContext"):
        return None
    inherited = parent[name]
    return _CONTEXT_DEFAULTS.get(name) if inherited is None else inherited


def _dimensions(entity: "entity_instance") -> int:
    if entity.is_a("IfcCartesianPoint"):
        return len(entity.Coordinates)
    if entity.is_a("IfcDirection"):
        return len(entity.DirectionRatios)
    if entity.is_a("IfcPlacement"):
        return _dimensions(entity.Location)
    raise AttributeError(f"{entity.is_a()} has no attribute 'Dim'")
