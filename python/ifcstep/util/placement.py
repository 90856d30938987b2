"""Placements as matrices."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ifcstep import _core
from ifcstep._entity import entity_instance

if TYPE_CHECKING:
    import numpy
    from numpy.typing import NDArray


def get_local_placement(placement: entity_instance | None = None) -> NDArray[numpy.float64]:
    """The 4×4 matrix from a placement's, or a product's, coordinates to the project's, in the project's unit."""
    import numpy  # Here, because it takes longer to load than most models do.

    return numpy.eye(4) if placement is None else numpy.array(_core.placement_of(placement))


def get_axis2placement(placement: entity_instance) -> NDArray[numpy.float64]:
    """The matrix of one IfcAxis2Placement2D or IfcAxis2Placement3D."""
    return get_local_placement(placement)
