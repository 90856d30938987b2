"""The worker for every contender that is a Python package. harness/measure.py describes what a worker does."""

import json
import os
import re
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from importlib import import_module
from pathlib import Path
from typing import Any

NEW_NAME = "Renamed by the benchmark"
NAME_POSITION = 2


def peak_bytes() -> int:
    return 1024 * int(re.findall(r"VmHWM:\s*(\d+)", Path("/proc/self/status").read_text())[0])


def sync(path: str) -> None:
    with open(path, "rb") as file:
        os.fsync(file.fileno())


def read_targets(path: str) -> dict[int, str]:
    return {int(number): guid for number, guid in map(str.split, Path(path).read_text().splitlines())}


class Library:
    """Each job is a method that times its steps and returns how many items it dealt with."""

    def __init__(self, path: str) -> None:
        self.path = path
        self.steps: dict[str, float] = {}
        self.model: Any = None
        self.answer: list[int] = []

    @contextmanager
    def step(self, name: str) -> Iterator[None]:
        start = time.perf_counter()
        yield
        self.steps[name] = time.perf_counter() - start

    def instances(self) -> int | None:
        return len(self.model)


class IfcOpenShell(Library):
    package = "ifcopenshell"

    def __init__(self, path: str, **options: bool) -> None:
        super().__init__(path)
        self.options = options
        self.module = import_module(self.package)
        self.element = import_module(f"{self.package}.util.element")

    def instances(self) -> int:
        return len(self.model.entity_names())

    def open(self) -> int:
        with self.step("open"):
            self.model = self.module.open(self.path, **self.options)
        return 0

    def properties(self) -> int:
        self.open()
        with self.step("properties"):
            found = map(self.element.get_psets, self.model.by_type("IfcProduct"))
            # Each set also holds its own id.
            return sum(len(values) - 1 for sets in found for values in sets.values())

    def save(self, targets: str, out: str) -> int:
        ids = read_targets(targets)
        self.open()
        with self.step("edit"):
            for number in ids:
                self.model.by_id(number).Name = NEW_NAME
        with self.step("save"):
            self.model.write(out)
            sync(out)
        return len(ids)

    def validate(self, _schemas: str) -> int:
        validator = import_module("ifcopenshell.validate")
        log = validator.json_logger()
        self.open()
        with self.step("validate"):
            validator.validate(self.model, log, express_rules=True)
        return len(log.statements)

    def query(self, selector: str) -> int:
        selectors = import_module(f"{self.package}.util.selector")
        self.open()
        with self.step("query"):
            self.answer = [len(selectors.filter_elements(self.model, selector))]
        return self.answer[0]


class Ifctester(IfcOpenShell):
    def check(self, ids_path: str) -> int:
        ids = import_module("ifctester.ids")
        # The first call also loads the XML schema, which is part of starting up.
        ids.open(ids_path)
        self.open()
        with self.step("check"):
            document = ids.open(ids_path)
            document.validate(self.model)
        for specification in document.specifications:
            applicable = len(specification.applicable_entities)
            is_prohibited = specification.maxOccurs == 0
            self.answer += [applicable, applicable if is_prohibited else len(specification.failed_entities)]
        return len(document.specifications)


class Ifcpatch(Library):
    def __init__(self, path: str) -> None:
        super().__init__(path)
        self.module, self.patcher = import_module("ifcopenshell"), import_module("ifcpatch")

    def instances(self) -> None:
        return None

    def patch(self, recipe: str, arguments: list[Any], out: str) -> int:
        import_module(f"ifcpatch.recipes.{recipe}")
        with self.step("command"):
            self.model = self.module.open(self.path)
            job = {"input": self.path, "file": self.model, "recipe": recipe, "arguments": arguments}
            self.patcher.write(self.patcher.execute(job), out)
        return 0

    def combine(self, out: str, other: str) -> int:
        return self.patch("MergeProjects", [[other]], out)

    def compact(self, out: str) -> int:
        return self.patch("Optimise", [], out)


class Ifcstep(IfcOpenShell):
    """The same script, with one word changed."""

    package = "ifcstep"

    def arrays(self) -> int:
        numpy = import_module("numpy")
        self.open()
        if self.model.schema == "IFC2X3":
            return 0
        names = {"IfcCartesianPointList": "CoordList", "IfcTriangulatedFaceSet": "CoordIndex"}
        lists = [(one, name) for entity, name in names.items() for one in self.model.by_type(entity)]
        with self.step("read members"):
            found = [numpy.array(one[name]) for one, name in lists]
        with self.step("read arrays"):
            found = [one.get_array(name) for one, name in lists]
        # A value that equals the old one would not be stored.
        with self.step("write members"):
            for (one, name), array in zip(lists, found, strict=True):
                one[name] = array[::-1].tolist()
        with self.step("write arrays"):
            for (one, name), array in zip(lists, found, strict=True):
                one[name] = array
        return sum(array.size for array in found)

    def few_walls(self) -> int:
        return self.loops(2_000)

    def many_walls(self) -> int:
        return self.loops(20_000)

    def loops(self, count: int) -> int:
        """All walls are in one storey, and share a placement and a property set. The file is opened for its count."""
        self.model = self.module.open(self.path)
        made = self.module.file(schema="IFC4")
        shared = made.createIfcLocalPlacement()
        members = [made.createIfcWall(ObjectPlacement=shared) for _ in range(count)]
        storey = made.createIfcBuildingStorey()
        made.createIfcRelContainedInSpatialStructure(RelatedElements=members, RelatingStructure=storey)
        properties = made.createIfcPropertySet(Name="Shared", HasProperties=[made.createIfcPropertySingleValue("A")])
        made.createIfcRelDefinesByProperties(RelatedObjects=members, RelatingPropertyDefinition=properties)
        model = self.module.file.from_string(made.to_string())
        walls, placement = model.by_type("IfcWall"), model.by_id(shared.id())
        calls: dict[str, Callable[[Any], object]] = {
            "get_max_id": lambda _: model.create_entity("IfcPerson", id=model.get_max_id() + 1),
            "get_total_inverses": lambda _: model.get_total_inverses(placement),
            "set_property": lambda wall: wall.set_property("Shared", "A", wall.id()),
            "remove": model.remove,
        }
        for name, call in calls.items():
            with self.step(name):
                for wall in walls:
                    call(wall)
        return count


class OpenbimIfc(Library):
    def __init__(self, path: str) -> None:
        super().__init__(path)
        self.module = import_module("openbim_ifc")

    def open(self) -> int:
        with self.step("open"):
            self.model = self.module.open(self.path, options=self.module.ParseOptions.lenient())
        return 0

    def decode(self) -> int:
        self.open()
        with self.step("decode"):
            # This decodes every record and looks up every reference, without making Python objects of them.
            self.model.dangling_references()
        return 0

    def properties(self) -> int:
        self.open()
        with self.step("properties"):
            found = self.model.property_sets_many(self.model.ids_of_type_including_subtypes("IfcProduct"))
            return sum(len(one.properties) for product in found for one in product.sets)

    def save(self, targets: str, out: str) -> int:
        ids = read_targets(targets)
        self.open()
        with self.step("edit"):
            for number in ids:
                self.model.set_attribute(number, NAME_POSITION, self.module.Text(NEW_NAME))
        with self.step("save"):
            Path(out).write_bytes(self.model.write())
            sync(out)
        return len(ids)


class Ifcfast(Library):
    """Its cache of earlier results is turned off. Each of its calls reads the file itself, so none needs `open`."""

    def __init__(self, path: str) -> None:
        super().__init__(path)
        self.module = import_module("ifcfast")
        self.layers = import_module("ifcfast.cache")
        # It would import these on first use, while the clock runs.
        for late in ("pandas", "pyarrow", "ifcfast._core"):
            import_module(late)

    def instances(self) -> None:
        return None

    def open(self) -> int:
        with self.step("open"):
            self.model = self.module.open(self.path, use_cache=False, write_cache=False, strict=False)
        return 0

    def properties(self) -> int:
        with self.step("properties"):
            # `model.psets` would mesh the geometry too.
            found = self.layers.extract_data_layers(self.path, use_cache=False, write_cache=False, include_drift=False)
        return len(found.psets) + len(found.quantities)

    def save(self, targets: str, out: str) -> int:
        edits = [{"op": "rename", "guid": guid, "name": NEW_NAME} for guid in read_targets(targets).values()]
        self.open()
        del self.steps["open"]
        with self.step("save"):
            self.model.mutate(edits, out_path=out)
            sync(out)
        return len(edits)


LIBRARIES: dict[str, Callable[[str], Library]] = {
    "ifcopenshell": IfcOpenShell,
    "ifcopenshell-lazy": partial(IfcOpenShell, lazy=True),
    "ifcpatch": Ifcpatch,
    "ifcstep": Ifcstep,
    "ifctester": partial(Ifctester, lazy=True),
    "openbim-ifc": OpenbimIfc,
    "ifcfast": Ifcfast,
}


def main(name: str, job: str, path: str, _threads: str, *arguments: str) -> None:
    library = LIBRARIES[name](path)
    bytes_at_start = peak_bytes()
    items = getattr(library, job.replace("-", "_"))(*arguments)
    peak = peak_bytes() - bytes_at_start
    report = {"steps": library.steps, "instances": library.instances(), "items": items, "peak_bytes": peak}
    print(json.dumps(report | {"answer": library.answer}), flush=True)
    # Freeing a model can take as long as opening it.
    os._exit(0)


if __name__ == "__main__":
    main(*sys.argv[1:])
