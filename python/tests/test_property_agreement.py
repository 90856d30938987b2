"""C++, the command and Python agree on every property, in the fixtures and in seeded models."""

import csv
import io
import json
import os
import subprocess
from collections import Counter
from dataclasses import dataclass
from pathlib import Path

import pyarrow
import pytest

import ifcstep
from ifcstep.util.element import get_psets

ROOT = Path(__file__).resolve().parents[2]
COMMAND = Path(os.environ.get("IFCSTEP_COMMAND", ROOT / "build/ifcstep"))
FIXTURES = sorted([*ROOT.glob("fixtures/*.ifc"), *ROOT.glob("fixtures/topics/*.ifc")])
SEEDS = [(seed, release) for seed in range(1, 9) for release in ("IFC2X3", "IFC4", "IFC4X3_ADD2")]
OWNERS = ("IfcObject", "IfcTypeObject", "IfcMaterial")


def run(*arguments):
    return subprocess.run([*map(str, arguments)], capture_output=True, check=True, encoding="utf-8").stdout


@dataclass
class Case:
    path: Path
    model: ifcstep.file
    entries: list[dict]
    """What C++ gives, but for complex properties and what is overridden."""

    @property
    def objects(self):
        return [each for entity in OWNERS for each in self.model.by_type(entity)]

    def values(self):
        """Each value that tables show, with its entry."""
        return [(e, v) for e in self.entries for v in e["values"] if not v["part"] or v["value"] is not None]


@pytest.fixture(
    scope="module", params=[*FIXTURES, *SEEDS], ids=lambda case: getattr(case, "name", None) or f"{case[1]}-{case[0]}"
)
def case(request, tmp_path_factory):
    is_fixture = isinstance(request.param, Path)
    path = request.param if is_fixture else tmp_path_factory.mktemp("seeded") / "model.ifc"
    lines = run(COMMAND.parent / "tests/list_properties", path, *(() if is_fixture else request.param)).splitlines()
    entries = [e for e in map(json.loads, lines) if e["status"] != "overridden" and e["kind"] != "complex"]
    assert entries or is_fixture
    return Case(path, ifcstep.open(path), entries)


def bare(value):
    """A value of the JSON dump without its wrappers."""
    if isinstance(value, list):
        return [bare(member) for member in value]
    if isinstance(value, dict) and "value" in value:
        return bare(value["value"])
    return {"T": True, "F": False}.get(value.get("enum"), value) if isinstance(value, dict) else value


def shown_value(entry):
    parts = {v["part"]: bare(v["value"]) for v in entry["values"] if v["value"] is not None}
    return parts.get("") if entry["kind"] not in ("bounded", "table") else parts or None


def path_of(entry, value, quote=str):
    names = [*map(quote, [*entry["parents"], entry["name"]]), *filter(None, [value["part"]])]
    return ".".join(names) + (f"[{entry['ordinal']}]" if entry["status"] == "duplicate" else "")


def full_path(entry, value):
    def quote(name):
        return '"' + name.replace("\\", "\\\\").replace('"', '\\"') + '"'

    return f"{quote(entry['set'])}.{path_of(entry, value, quote)}"


def leaves(values, names):
    for name, value in values.items():
        if isinstance(value, dict) and not any(
            key.endswith(("Value", "Values")) or key in ("ref", "enum") for key in value
        ):
            yield from leaves(value, (*names, name))
        else:
            yield (*names, name), value


def shown_by(case):
    ids = [each.id() for each in case.objects]
    return json.loads(run(COMMAND, "show", case.path, *ids, "--json")) if ids else []


def test_show(case):
    shown = Counter()
    for each in shown_by(case):
        others = [((o["set"], *o["parents"], o["name"]), o["value"]) for o in each["other_properties"]]
        shown.update((each["id"], names, repr(value)) for names, value in [*leaves(each["properties"], ()), *others])
    assert shown == Counter((e["id"], (e["set"], *e["parents"], e["name"]), repr(shown_value(e))) for e in case.entries)


def test_get_psets(case):
    def plain(value):
        """In the form of `show`."""
        if isinstance(value, dict) and "properties" in value:
            return members(value["properties"])
        if isinstance(value, dict):
            return {key: plain(each) for key, each in value.items() if key.endswith(("Value", "Values")) and each}
        if isinstance(value, list | tuple):
            return [plain(member) for member in value]
        return getattr(value, "wrappedValue", value)

    def members(values):
        return {name: plain(value) for name, value in values.items() if name != "id"}

    # As in IfcOpenShell, references are left out, so one cannot hide a property of its name either.
    references = {(e["id"], e["set"]) for e in case.entries if e["kind"] == "reference"}
    for each in shown_by(case):
        found = {name or "": members(values) for name, values in get_psets(case.model[each["id"]]).items()}
        assert found.keys() == each["properties"].keys()
        for names, value in leaves(each["properties"], ()):
            value = value["enum"] if isinstance(value, dict) and "enum" in value else value
            if not (isinstance(value, dict) and "ref" in value):
                assert dict(leaves(found, ()))[names] == value
        for name, values in found.items():
            assert (each["id"], name) in references or values.keys() == each["properties"][name].keys()


def test_the_frame_of_properties(case):
    frame = pyarrow.table(ifcstep.tables.properties(case.model, objects=case.objects))
    columns = ("id", "set", "property", "kind", "value_type", "text", "unit", "inherited")
    rows = [tuple(row.values()) for row in frame.select(columns).to_pylist()]
    assert Counter(rows) == Counter(
        (e["id"], e["set"], path_of(e, v), e["kind"], v["type"], text_of(v), v["unit"], e["inherited"])
        for e, v in case.values()
    )


def text_of(value):
    return None if value["value"] is None else value["text"]


def test_tables_of_products(case):
    paths = sorted({full_path(entry, value) for entry, value in case.values()})
    if not paths:
        return
    frame = pyarrow.table(ifcstep.tables.products(case.model, paths, objects=case.objects)).to_pylist()
    cells = {(row["id"], path): row[path] for row in frame for path in paths}
    for entry, value in case.values():
        # A number with a unit of its own is converted.
        assert value["has_own_unit"] or cells[entry["id"], full_path(entry, value)] == text_of(value)

    printed = {}
    for entity in filter(case.model.by_type, OWNERS):
        _, *rows = csv.reader(io.StringIO(run(COMMAND, "table", case.path, entity, "--columns", ",".join(paths))))
        printed |= {(int(row[0]), path): cell for row in rows for path, cell in zip(paths, row[2:], strict=True)}
    assert printed == {key: cell or "" for key, cell in cells.items()}
