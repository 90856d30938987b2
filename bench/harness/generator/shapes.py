"""Placements and the kinds of geometry that fill real models: extrusions, breps and tessellations."""

import math
from typing import NamedTuple

from .step import DERIVED, Raw, Writer, item

CORNERS_OF_A_FACE = ((0, 0), (0, 1), (1, 1), (1, 0))


class Mesh(NamedTuple):
    points: list[tuple[float, ...]]
    faces: list[list[int]]
    """Positions in `points`, from 1."""


class Shapes:
    def __init__(self, writer: Writer) -> None:
        self.add = writer.add
        self.random = writer.random
        self.up = self.add("IfcDirection", (0.0, 0.0, 1.0))
        self.origin = self.add("IfcAxis2Placement3D", self.point(0.0, 0.0, 0.0), None, None)
        self.context = self.add("IfcGeometricRepresentationContext", None, "Model", 3, 1e-5, self.origin, None)
        self.body_context = self.subcontext("Body", "MODEL_VIEW")
        self.axis_context = self.subcontext("Axis", "GRAPH_VIEW")
        self.styles = [self.style(name) for name in ("Concrete", "Steel", "Oak", "Glass")]

    def subcontext(self, name: str, view: str) -> Raw:
        inherited = [DERIVED] * 4
        return self.add(
            "IfcGeometricRepresentationSubContext", name, "Model", *inherited, self.context, None, item(view), None
        )

    def style(self, name: str) -> Raw:
        colour = self.add("IfcColourRgb", None, *(self.random.randrange(256) / 255 for _ in range(3)))
        return self.add("IfcSurfaceStyle", name, item("BOTH"), [self.add("IfcSurfaceStyleShading", colour, 0.0)])

    def length(self, low: float, high: float) -> float:
        """Some are round, as drawn, and some have every digit, as computed."""
        return round(self.random.uniform(low, high), self.random.choice((-1, 0, 3, 12)))

    def point(self, *coordinates: float) -> Raw:
        return self.add("IfcCartesianPoint", coordinates)

    def placement(self, parent: Raw | None, height: float = 0.0) -> Raw:
        location = self.point(self.length(-4e4, 4e4), self.length(-4e4, 4e4), height)
        angle = self.random.randrange(8) * math.pi / 4
        along = self.add("IfcDirection", (math.cos(angle), math.sin(angle), 0.0)) if angle else None
        return self.add(
            "IfcLocalPlacement", parent, self.add("IfcAxis2Placement3D", location, along and self.up, along)
        )

    def product_shape(self, *representations: Raw) -> Raw:
        return self.add("IfcProductDefinitionShape", None, None, representations)

    def body(self, kind: str, solid: Raw) -> Raw:
        self.add("IfcStyledItem", solid, [self.random.choice(self.styles)], None)
        return self.add("IfcShapeRepresentation", self.body_context, "Body", kind, [solid])

    def axis(self, length: float) -> Raw:
        line = self.add("IfcPolyline", [self.point(0.0, 0.0), self.point(length, 0.0)])
        return self.add("IfcShapeRepresentation", self.axis_context, "Axis", "Curve2D", [line])

    def extrusion(self, profile: Raw, depth: float) -> Raw:
        return self.body("SweptSolid", self.add("IfcExtrudedAreaSolid", profile, self.origin, self.up, depth))

    def box(self, length: float, width: float, height: float) -> Raw:
        centre = self.add("IfcAxis2Placement2D", self.point(length / 2, 0.0), None)
        return self.extrusion(self.add("IfcRectangleProfileDef", item("AREA"), None, centre, length, width), height)

    def prism(self, height: float) -> Raw:
        corners = [self.point(x, y) for x, y in self.ring(self.random.randint(4, 12), self.length(2000, 6000))]
        outline = self.add("IfcPolyline", [*corners, corners[0]])
        return self.extrusion(self.add("IfcArbitraryClosedProfileDef", item("AREA"), None, outline), height)

    def mapped(self, source: Raw) -> Raw:
        target = self.add("IfcCartesianTransformationOperator3D", None, None, self.point(0.0, 0.0, 0.0), 1.0, None)
        copy = self.add("IfcMappedItem", source, target)
        return self.add("IfcShapeRepresentation", self.body_context, "Body", "MappedRepresentation", [copy])

    def brep(self) -> Raw:
        mesh = self.vase(self.random.randint(6, 16), self.random.randint(3, 9))
        points = [self.point(*point) for point in mesh.points]
        faces = []
        for face in mesh.faces:
            loop = self.add("IfcPolyLoop", [points[corner - 1] for corner in face])
            faces.append(self.add("IfcFace", [self.add("IfcFaceOuterBound", loop, True)]))
        return self.body("Brep", self.add("IfcFacetedBrep", self.add("IfcClosedShell", faces)))

    def triangles(self) -> Raw:
        mesh = self.vase(self.random.randint(12, 32), self.random.randint(4, 16))
        fans = [(face[0], face[n], face[n + 1]) for face in mesh.faces for n in range(1, len(face) - 1)]
        points = self.add("IfcCartesianPointList3D", mesh.points)
        return self.body("Tessellation", self.add("IfcTriangulatedFaceSet", points, None, True, fans, None))

    def polygons(self) -> Raw:
        mesh = self.vase(self.random.randint(6, 16), self.random.randint(3, 9))
        faces = [self.add("IfcIndexedPolygonalFace", face) for face in mesh.faces]
        points = self.add("IfcCartesianPointList3D", mesh.points)
        return self.body("Tessellation", self.add("IfcPolygonalFaceSet", points, True, faces, None))

    @staticmethod
    def ring(sides: int, radius: float) -> list[tuple[float, float]]:
        return [
            (radius * math.cos(n * math.tau / sides), radius * math.sin(n * math.tau / sides)) for n in range(sides)
        ]

    def vase(self, sides: int, rings: int) -> Mesh:
        """A closed surface of revolution."""
        digits, rise = self.random.choice((3, 6, 20)), self.length(20, 200)
        points: list[tuple[float, ...]] = [
            (round(x, digits), round(y, digits), round(level * rise, digits))
            for level in range(rings)
            for x, y in self.ring(sides, self.length(50, 600))
        ]
        faces = [
            [(level + up) * sides + (side + on) % sides + 1 for up, on in CORNERS_OF_A_FACE]
            for level in range(rings - 1)
            for side in range(sides)
        ]
        bottom, top = range(sides, 0, -1), range(len(points) - sides + 1, len(points) + 1)
        return Mesh(points, [*faces, list(bottom), list(top)])
