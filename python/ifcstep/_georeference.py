"""Where a project lies on the earth."""

from dataclasses import dataclass, field
from typing import Literal

from ifcstep import _core
from ifcstep._entity import entity_instance
from ifcstep._errors import Diagnostic

Point = tuple[float, float, float]


@dataclass(frozen=True, slots=True)
class ReferenceSystem:
    """A coordinate reference system. A text that the file lacks is empty; a unit left None is the project's."""

    name: str = ""
    description: str = ""
    is_geographic: bool = False
    geodetic_datum: str = ""
    vertical_datum: str = ""
    map_projection: str = ""
    map_zone: str = ""
    prime_meridian: str = ""
    well_known_text: str = ""
    metres_per_unit: float | None = None
    radians_per_unit: float | None = None


@dataclass(frozen=True, slots=True)
class Placement:
    """Three axes and their origin."""

    x: Point = (1.0, 0.0, 0.0)
    y: Point = (0.0, 1.0, 0.0)
    z: Point = (0.0, 0.0, 1.0)
    origin: Point = (0.0, 0.0, 0.0)


@dataclass(frozen=True, slots=True)
class SitePosition:
    """Where a site says that it lies, in degrees of WGS 84. The elevation is in the project's unit."""

    site: entity_instance
    latitude: float
    longitude: float
    elevation: float | None = None


@dataclass(frozen=True, slots=True)
class Georeference:
    """A project's position on the map. It is a copy, which does not follow later edits."""

    system: ReferenceSystem
    origin: Point = (0.0, 0.0, 0.0)
    """Easting, northing and height of the project's origin."""
    x_axis: tuple[float, float] = (1.0, 0.0)
    """The direction of the project's x axis on the map, east then north."""
    scale: float | None = None
    """Map units to one unit of the project."""
    factors: Point = (1.0, 1.0, 1.0)
    kind: Literal["map_conversion", "scaled_conversion", "rigid_operation", "property_sets"] = "map_conversion"
    world: Placement = Placement()
    """The context's WorldCoordinateSystem."""
    source: entity_instance | None = field(default=None, compare=False)
    warnings: tuple[Diagnostic, ...] = field(default=(), compare=False)
    project_metres_per_unit: float | None = field(default=None, compare=False)
    """The unit of the project that this was read from. With it, one in another unit is given the same place."""
    project_radians_per_unit: float | None = field(default=None, compare=False)

    @property
    def rotation(self) -> float:
        """The angle from map east to the project's x axis, anticlockwise, in radians."""
        return _core.rotation(self)

    def to_map(self, x: float, y: float, z: float = 0.0) -> Point:
        easting, northing, height = _core.to_map(self, (x, y, z))
        return easting, northing, height

    def to_local(self, easting: float, northing: float, height: float = 0.0) -> Point:
        x, y, z = _core.to_local(self, (easting, northing, height))
        return x, y, z
