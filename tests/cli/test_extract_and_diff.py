"""`ifcstep extract` and `ifcstep diff`."""

import json
from collections.abc import Callable
from pathlib import Path
from typing import Any

Run = Callable[..., Any]


def test_an_extract_is_a_valid_model(ifcstep: Run, fixtures: Path, tmp_path: Path) -> None:
    part = tmp_path / "part.ifc"
    ifcstep("extract", str(fixtures / "tower.ifc"), "26", "IfcDoor", "-o", str(part))
    types = json.loads(ifcstep("info", str(part), "--json").out)["types"]
    assert (types["IFCWALL"], types["IFCDOOR"], types["IFCBUILDINGSTOREY"]) == (1, 1, 2)
    ifcstep("validate", str(part))


def test_extract_needs_a_match_and_an_output(ifcstep: Run, fixtures: Path, tmp_path: Path) -> None:
    part = tmp_path / "part.ifc"
    assert "IfcBeam" in ifcstep("extract", str(fixtures / "tower.ifc"), "IfcBeam", "-o", str(part), status=2).err
    assert "-o" in ifcstep("extract", str(fixtures / "tower.ifc"), "IfcWall", status=2).err
    assert not part.exists()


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
