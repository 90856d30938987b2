"""`ifcstep diff`."""

import json
from collections.abc import Callable
from pathlib import Path
from typing import Any

Run = Callable[..., Any]


def test_equal_models_print_nothing(ifcstep: Run, fixtures: Path) -> None:
    tower = fixtures / "tower.ifc"
    assert ifcstep("diff", str(tower), "-", stdin=tower.read_bytes().replace(b",$", b", $")).out == ""


def test_differences_are_findings(ifcstep: Run, fixtures: Path) -> None:
    tower = fixtures / "tower.ifc"
    after = tower.read_bytes().replace(b"IFCLABEL('Good')", b"IFCTEXT('Good')").replace(b"#151=", b"#152=")
    assert ifcstep("diff", str(tower), "-", stdin=after, status=1).out.splitlines() == [
        'changed #115 IfcPropertySingleValue "Condition"',
        "    NominalValue: IFCLABEL('Good') -> IFCTEXT('Good')",
        "added #152 IfcRelAssignsToGroup",
        "removed #151 IfcRelAssignsToGroup",
        'affected #40 IfcWall "South wall"',
        "    Survey.Condition: IFCLABEL('Good') -> IFCTEXT('Good')",
        'affected #50 IfcWall "East wall"',
        "    Survey.Condition: IFCLABEL('Good') -> IFCTEXT('Good')",
        'affected #60 IfcWall "Parapet"',
        "    Survey.Condition: IFCLABEL('Good') -> IFCTEXT('Good')",
        "1 changed, 1 added, 1 removed, matched by id",
    ]


def test_two_exports_as_json(ifcstep: Run, fixtures: Path) -> None:
    tower = fixtures / "tower.ifc"
    after = tower.read_bytes().replace(b"#", b"#9").replace(b"12.9", b"13.")
    wall = {"type": "IFCWALL", "GlobalId": "1jm6eOyNX9AQjkNLECaSis"}
    difference = {"name": "Qto_WallBaseQuantities.NetSideArea", "before": 12.9, "after": 13.0}
    assert json.loads(ifcstep("diff", str(tower), "-", "--json", stdin=after, status=1).out) == {
        "matching": "GlobalId",
        "changed": [{"id": 940, **wall, "was": {"id": 40, **wall}, "differences": [difference]}],
        "added": [],
        "removed": [],
    }
    assert "matched by id" in ifcstep("diff", str(tower), "-", "--by-id", stdin=after, status=1).out


def test_of_long_lists_the_differing_stretch_is_shown(ifcstep: Run, fixtures: Path, tmp_path: Path) -> None:
    def with_numbers(numbers: list[int]) -> str:
        record = f"#999=NUMBERS(({','.join(map(str, numbers))}));"
        return (fixtures / "tower.ifc").read_text().replace("DATA;\n", f"DATA;\n{record}\n")

    before = tmp_path / "before.ifc"
    before.write_text(with_numbers(list(range(100))))
    after = with_numbers([*range(50), 7, *range(52, 100)]).encode()
    assert "1: from member 51, (50, 51) -> (7)" in ifcstep("diff", str(before), "-", stdin=after, status=1).out


def test_a_moved_storey_is_one_change(ifcstep: Run, fixtures: Path) -> None:
    tower = fixtures / "tower.ifc"
    after = tower.read_bytes().replace(b"(0.,0.,3000.)", b"(0.,0.,3200.)")
    assert ifcstep("diff", str(tower), "-", stdin=after, status=1).out.splitlines() == [
        "changed #29 IfcCartesianPoint",
        "    Coordinates: (0., 0., 3000.) -> (0., 0., 3200.)",
        'affected #26 IfcBuildingStorey "First floor"',
        "    ObjectPlacement: #27 IfcLocalPlacement, whose content differs",
        "        moved by (0, 0, 200) mm, with 1 product placed relative to it",
        "        RelativePlacement.Location.Coordinates: (0., 0., 3000.) -> (0., 0., 3200.), in #29 IfcCartesianPoint",
        "1 changed, 0 added, 0 removed, matched by id",
    ]
    (storey,) = json.loads(ifcstep("diff", str(tower), "-", "--json", stdin=after, status=1).out)["affected"]
    (difference,) = storey["differences"]
    assert difference["details"] == [
        {"name": "RelativePlacement.Location.Coordinates", "before": [0, 0, 3000], "after": [0, 0, 3200], "holder": 29}
    ]
    parapet = {"id": 60, "type": "IFCWALL", "GlobalId": "3XdZOhvpv0kwidXgwWs6F4"}
    assert difference["movement"] == {"shift": [0, 0, 200], "unit": "mm", "angle": 0, "followers": [parapet]}


def test_a_turn_is_given_in_degrees(ifcstep: Run, fixtures: Path) -> None:
    tower = fixtures / "tower.ifc"
    after = tower.read_bytes().replace(b"IFCDIRECTION((0.,1.,0.))", b"IFCDIRECTION((1.,1.,0.))")
    assert "        turned by 45 degrees" in ifcstep("diff", str(tower), "-", stdin=after, status=1).out.splitlines()


def test_units_are_shown_where_they_differ(ifcstep: Run, fixtures: Path) -> None:
    tower = fixtures / "tower.ifc"
    after = tower.read_bytes().replace(b".MILLI.", b".CENTI.")
    out = ifcstep("diff", str(tower), "-", "--by-global-id", stdin=after, status=1).out
    assert "    Qto_WallBaseQuantities.Length: 5000. mm -> 5000. cm" in out.splitlines()
