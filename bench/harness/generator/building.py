"""The project, its storeys and types, and rooms full of products."""

from dataclasses import dataclass, field

from .properties import TEXTS, Properties
from .shapes import Shapes
from .step import DERIVED, Raw, Value, Writer, item

ROOMS_TO_A_STOREY = 12
STOREY_HEIGHT = 3200.0
UNITS = (
    ("LENGTHUNIT", item("MILLI"), "METRE"),
    ("AREAUNIT", None, "SQUARE_METRE"),
    ("VOLUMEUNIT", None, "CUBIC_METRE"),
    ("PLANEANGLEUNIT", None, "RADIAN"),
)
# What each type object has after ElementType.
TYPES: dict[str, tuple[Value, ...]] = {
    "IfcWall": (item("SOLIDWALL"),),
    "IfcSlab": (item("FLOOR"),),
    "IfcColumn": (item("COLUMN"),),
    "IfcDoor": (item("DOOR"), item("SINGLE_SWING_LEFT"), False, None),
    "IfcFurniture": (item("FACTORY"), item("TABLE")),
    "IfcPipeFitting": (item("BEND"),),
    "IfcLightFixture": (item("POINTSOURCE"),),
}


@dataclass
class Type:
    instance: Raw
    shape: Raw | None
    occurrences: list[Raw] = field(default_factory=list)


@dataclass
class Storey:
    instance: Raw
    placement: Raw
    contents: list[Raw] = field(default_factory=list)


class Building:
    def __init__(self, writer: Writer) -> None:
        self.writer = writer
        self.random = writer.random
        writer.history = self.add_history()
        self.shapes = Shapes(writer)
        self.properties = Properties(writer)
        self.instance, self.placement = self.add_project()
        self.types = {entity: [self.add_type(entity, number) for number in range(3)] for entity in TYPES}
        self.storeys: list[Storey] = []
        self.rooms = 0

    def add_history(self) -> Raw:
        add = self.writer.add
        maker = add("IfcOrganization", None, "ifcstep", None, None, None)
        user = add("IfcPersonAndOrganization", add("IfcPerson", "benchmark", *[None] * 7), maker, None)
        program = add("IfcApplication", maker, "1", "ifcstep benchmark", "bench")
        return add("IfcOwnerHistory", user, program, None, item("NOCHANGE"), None, None, None, 1767225600)

    def add_project(self) -> tuple[Raw, Raw]:
        add, add_rooted = self.writer.add, self.writer.add_rooted
        units = [add("IfcSIUnit", DERIVED, item(kind), prefix, item(name)) for kind, prefix, name in UNITS]
        project = add_rooted(
            "IfcProject", "Generated", None, None, None, [self.shapes.context], add("IfcUnitAssignment", units)
        )
        ground = self.shapes.placement(None)
        site = add_rooted("IfcSite", "Site", None, ground, None, None, item("ELEMENT"), *[None] * 5)
        placement = self.shapes.placement(ground)
        building = add_rooted("IfcBuilding", "Tower", None, placement, None, None, item("ELEMENT"), *[None] * 3)
        add_rooted("IfcRelAggregates", None, project, [site])
        add_rooted("IfcRelAggregates", None, site, [building])
        return building, placement

    def add_type(self, entity: str, number: int) -> Type:
        shape = None
        if entity == "IfcDoor":
            shape = self.writer.add("IfcRepresentationMap", self.shapes.origin, self.shapes.brep())
        sets = [self.properties.common_set(entity), self.properties.exporters_set("Identity Data")]
        name, maps = f"{entity[3:]} {number + 1}", shape and [shape]
        return Type(self.writer.add_rooted(f"{entity}Type", name, None, sets, maps, None, None, *TYPES[entity]), shape)

    def add_storey(self) -> None:
        height = len(self.storeys) * STOREY_HEIGHT
        placement = self.shapes.placement(self.placement, height)
        values = (None, placement, None, None, item("ELEMENT"), height)
        storey = self.writer.add_rooted("IfcBuildingStorey", f"Étage {len(self.storeys)}", *values)
        self.storeys.append(Storey(storey, placement))

    def add_room(self) -> None:
        if self.rooms % ROOMS_TO_A_STOREY == 0:
            self.add_storey()
        self.rooms += 1
        shapes = self.shapes
        walls = [self.add_wall() for _ in range(4)]
        self.add_door(walls[0])
        self.add_element("IfcSlab", [shapes.prism(250.0)])
        self.add_element("IfcColumn", [shapes.box(300.0, 300.0, STOREY_HEIGHT)])
        self.add_element("IfcLightFixture", [shapes.polygons()])
        self.add_element("IfcPipeFitting", [shapes.triangles()])
        for _ in range(2):
            self.add_element("IfcFurniture", [shapes.brep()])

    def add_wall(self) -> Raw:
        length = self.shapes.length(2000, 9000)
        return self.add_element("IfcWall", [self.shapes.axis(length), self.shapes.box(length, 200.0, STOREY_HEIGHT)])

    def add_door(self, wall: Raw) -> None:
        placement = self.shapes.placement(self.storeys[-1].placement)
        hole = self.shapes.product_shape(self.shapes.box(900.0, 400.0, 2100.0))
        opening = self.writer.add_rooted("IfcOpeningElement", None, None, placement, hole, None, item("OPENING"))
        self.writer.add_rooted("IfcRelVoidsElement", None, wall, opening)
        door = self.add_element("IfcDoor", [], (2100.0, 900.0, None, None, None))
        self.writer.add_rooted("IfcRelFillsElement", None, opening, door)

    def add_element(self, entity: str, representations: list[Raw], after_tag: tuple[Value, ...] = (None,)) -> Raw:
        storey, kind = self.storeys[-1], self.random.choice(self.types[entity])
        if kind.shape:
            representations = [self.shapes.mapped(kind.shape)]
        placement, shape = self.shapes.placement(storey.placement), self.shapes.product_shape(*representations)
        tag = str(self.random.randrange(100_000, 1_000_000))
        name = f"{entity[3:]}:{self.random.choice(TEXTS)}:{tag}"
        element = self.writer.add_rooted(entity, name, None, placement, shape, tag, *after_tag)
        self.properties.describe(element, entity)
        storey.contents.append(element)
        kind.occurrences.append(element)
        return element

    def finish(self) -> None:
        """Writes the relationships that exporters keep for the end, with their long lists."""
        relate = self.writer.add_rooted
        relate("IfcRelAggregates", None, self.instance, [storey.instance for storey in self.storeys])
        for storey in self.storeys:
            relate("IfcRelContainedInSpatialStructure", None, storey.contents, storey.instance)
        for entity, kinds in self.types.items():
            material = self.writer.add("IfcMaterial", f"Material of {entity[3:]}", None, None)
            relate("IfcRelAssociatesMaterial", None, [kind.instance for kind in kinds], material)
            for kind in kinds:
                if kind.occurrences:
                    relate("IfcRelDefinesByType", None, kind.occurrences, kind.instance)
