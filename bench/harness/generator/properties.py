"""Property sets and quantities, with the text that makes readers work: quotes, backslashes and other scripts."""

from .step import Raw, Writer, typed

TEXTS = (
    "EI 60",
    "New construction",
    "Level 2 - east wing",
    "Cast in place; see note #4 (rev. B)",
    "Außenwand, Wärmedämmung 160 mm",
    "Béton armé, coulé sur l'étage",
    "Перегородка внутренняя",
    "鉄筋コンクリート",
    "3'-6\" clear",
    "Library\\Metric\\Structural",
    "C30/37",
    "",
)
MEASURES = ("IfcLengthMeasure", "IfcAreaMeasure", "IfcVolumeMeasure", "IfcReal")
QUANTITIES = {"Length": "Length", "Width": "Length", "Height": "Length", "NetSideArea": "Area", "NetVolume": "Volume"}
EXPORTERS_SETS = {
    "Identity Data": ("Mark", "Comments", "Manufacturer", "Assembly Code", "Phase Created", "Workset"),
    "Constraints": ("Base Level", "Base Offset", "Top Offset", "Room Bounding", "Location Line"),
    "Maße": ("Fläche", "Volumen", "Höhe", "Umfang"),
}


class Properties:
    def __init__(self, writer: Writer) -> None:
        self.writer = writer
        self.random = writer.random

    def any_value(self) -> Raw:
        match self.random.randrange(6):
            case 0:
                return typed("IfcBoolean", self.random.random() < 0.5)
            case 1:
                return typed("IfcInteger", self.random.randrange(1000))
            case 2 | 3:
                return typed(self.random.choice(MEASURES), round(self.random.uniform(0, 9000), 8))
            case _:
                return typed(self.random.choice(("IfcLabel", "IfcText")), self.random.choice(TEXTS))

    def property_set(self, name: str, values: dict[str, Raw]) -> Raw:
        members = [self.writer.add("IfcPropertySingleValue", key, None, value, None) for key, value in values.items()]
        return self.writer.add_rooted("IfcPropertySet", name, members)

    def common_set(self, entity: str) -> Raw:
        values = {
            "Reference": typed("IfcIdentifier", f"{entity[3]}-{self.random.randrange(100):02}"),
            "Status": typed("IfcLabel", "NEW"),
            "IsExternal": typed("IfcBoolean", self.random.random() < 0.3),
        }
        return self.property_set(f"{entity[3:]} Data", values)

    def exporters_set(self, name: str) -> Raw:
        return self.property_set(name, {key: self.any_value() for key in EXPORTERS_SETS[name]})

    def quantities(self) -> Raw:
        members = [
            self.writer.add(f"IfcQuantity{kind}", name, None, None, self.random.uniform(0.1, 5000), None)
            for name, kind in QUANTITIES.items()
        ]
        return self.writer.add_rooted("IfcElementQuantity", "BaseQuantities", None, members)

    def describe(self, product: Raw, entity: str) -> None:
        """Gives a product sets of its own. The first overrides its type's."""
        sets = [self.common_set(entity), *map(self.exporters_set, self.random.sample(list(EXPORTERS_SETS), 2))]
        for definition in [*sets, self.quantities()]:
            self.writer.add_rooted("IfcRelDefinesByProperties", None, [product], definition)
