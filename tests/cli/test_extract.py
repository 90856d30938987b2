"""`ifcstep extract`."""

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
