"""The few derived attributes that scripts read. The others are None."""

from typing import Any

from ifcstep import _core

_CONTEXT_DEFAULTS = {"Precision": 1e-5}


def derive(entity: _core.Handle, name: str) -> Any:
    if name == "Dim":
        return _dimensions(entity)
    parent = entity["ParentContext"] if entity.is_a("IfcGeometricRepresentationSubContext") else None
    if not isinstance(parent, _core.Handle) or not parent.is_a("IfcGeometricRepresentationContext"):
        return None
    inherited = parent[name]
    return _CONTEXT_DEFAULTS.get(name) if inherited is None else inherited


def _dimensions(entity: _core.Handle) -> int | None:
    """None where the numbers are missing, or would have to be computed from a curve."""
    if entity.is_a("IfcPlacement"):
        point = entity["Location"]
        return _dimensions(point) if isinstance(point, _core.Handle) and point.is_a("IfcCartesianPoint") else None
    if entity.is_a("IfcCartesianPoint") or entity.is_a("IfcDirection"):
        return len(numbers) if isinstance(numbers := entity[0], tuple) else None
    raise AttributeError(f"{entity.is_a()} has no attribute 'Dim'")
