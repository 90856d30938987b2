"""ifcstep georef"""

import json
from pathlib import Path
from typing import Any

import pytest


@pytest.fixture
def mapped(fixtures: Path) -> Path:
    return fixtures / "topics" / "global-positioning.ifc"


def test_describes_the_position(ifcstep: Any, mapped: Path) -> None:
    lines = dict(line.split(maxsplit=1) for line in ifcstep("georef", mapped).out.splitlines())
    assert (lines["kind"], lines["name"], lines["origin"]) == ("rigid_operation", "EPSG:25832", "500000,5400000,250")
    report = json.loads(ifcstep("georef", mapped, "--json").out)
    assert (report["map_zone"], report["origin"], report["scale"]) == ("32N", [500000, 5400000, 250], 1)


def test_converts_points_both_ways(ifcstep: Any, mapped: Path) -> None:
    assert ifcstep("georef", mapped, "--to-map", "-120,+80, 4.5").out == "499880,5400080,254.5\n"
    report = json.loads(ifcstep("georef", mapped, "--to-local", "499880,5400080,254.5", "--json").out)
    assert report["point"] == [-120, 80, 4.5]


@pytest.mark.parametrize("point", ["1,2", "1,2,3,4", "1,2,", "1;2;3", "a,b,c", "1,2,nan", "1,2,1e999"])
def test_refuses_what_is_no_point(ifcstep: Any, mapped: Path, point: str) -> None:
    assert "three numbers" in ifcstep("georef", mapped, "--to-map", point, status=2).err


def test_takes_one_point_at_a_time(ifcstep: Any, mapped: Path) -> None:
    assert "not both" in ifcstep("georef", mapped, "--to-map", "1,2,3", "--to-local", "1,2,3", status=2).err


def test_a_model_without_a_position(ifcstep: Any, fixtures: Path) -> None:
    path = fixtures / "topics" / "move.ifc"
    assert json.loads(ifcstep("georef", path, "--json").out) == {"georeferenced": False}
    assert "is not georeferenced" in ifcstep("georef", path, "--to-map", "1,2,3", status=2).err


def test_shows_where_the_site_lies(ifcstep: Any, fixtures: Path) -> None:
    site = b"#9000=IFCSITE('0',$,$,$,$,$,$,$,$,(52,30,0),(-13,-24,0),34.,$,$);"
    text = (fixtures / "topics" / "move.ifc").read_bytes().replace(b"DATA;", b"DATA;" + site)
    assert "latitude          52.5\nlongitude         -13.4\n" in ifcstep("georef", "-", stdin=text).out
    report = json.loads(ifcstep("georef", "-", "--json", stdin=text).out)
    assert report["sites"] == [{"id": 9000, "latitude": 52.5, "longitude": -13.4, "elevation": 34}]
    assert "latitude" in ifcstep("georef", "-", "--to-map", "1,2,3", stdin=text, status=2).err


def test_warns_and_keeps_control_characters_off_the_terminal(ifcstep: Any, mapped: Path) -> None:
    text = mapped.read_bytes().replace(b"IFCLENGTHMEASURE(500000.)", b"500000.").replace(b"32N", rb"\X\1B[2J")
    result = ifcstep("georef", "-", stdin=text)
    assert "warning" in result.err
    assert "lacks its type" in result.err
    assert "\x1b" not in result.out
    assert "error: #" in ifcstep("georef", "-", "--strict", stdin=text, status=2).err
