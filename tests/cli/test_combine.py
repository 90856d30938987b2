"""`ifcstep combine`."""

import json
from collections.abc import Callable
from pathlib import Path
from typing import Any

import pytest

Run = Callable[..., Any]


@pytest.fixture
def annex(fixtures: Path, tmp_path: Path) -> Path:
    """The tower's places under other GlobalIds, around the same elements."""
    text = (fixtures / "tower.ifc").read_bytes()
    for start in (b"3QXTt", b"03Qb6", b"0sCMr", b"3_uCk", b"2wHW0"):
        text = text.replace(start, b"0AAAA")
    path = tmp_path / "annex.ifc"
    path.write_bytes(text)
    return path


def test_combine_saves_one_valid_project(ifcstep: Run, fixtures: Path, tmp_path: Path) -> None:
    out = tmp_path / "out.ifc"
    printed = ifcstep("combine", fixtures / "tower.ifc", fixtures / "depot.ifc", "-o", out).out
    assert "depot.ifc: " in printed
    assert "instances added with new ids" in printed
    ifcstep("validate", out)
    assert out.read_bytes().count(b"IFCPROJECT(") == 1
    assert out.read_bytes().count(b"IFCWALL(") == 6


def test_combine_keeps_places_apart_on_request(ifcstep: Run, fixtures: Path, annex: Path) -> None:
    report = json.loads(ifcstep("combine", fixtures / "tower.ifc", annex, "--dry-run", "--json").out)
    assert [each["name"] for each in report["changes"]] == ["Hill", "Watchtower", "Ground floor", "First floor"]
    assert report["inputs"][1]["added"] == 0
    assert report["inputs"][1]["file"] == report["changes"][0]["file"] == str(annex)

    apart = ifcstep("combine", fixtures / "tower.ifc", annex, "--dry-run", "--json", "--keep-places-apart")
    assert {each["rule"] for each in json.loads(apart.out)["warnings"]} == {"link-dropped"}


def test_combine_exits_with_1_if_something_is_left(ifcstep: Run, fixtures: Path, annex: Path, tmp_path: Path) -> None:
    annex.write_bytes(annex.read_bytes().replace(b".MILLI.", b"$").replace(b"#150=", b"#149=IFCODD(1.5);#150="))
    out = tmp_path / "out.ifc"
    assert "its entity is unknown" in ifcstep("combine", fixtures / "tower.ifc", annex, "-o", out, status=1).out
    assert b"=IFCODD(1.5);" in out.read_bytes()


def test_combine_refuses_two_releases(ifcstep: Run, fixtures: Path, tmp_path: Path) -> None:
    out = tmp_path / "out.ifc"
    assert "migrate" in ifcstep("combine", fixtures / "tower.ifc", fixtures / "halt.ifc", "-o", out, status=2).err
    assert not out.exists()
