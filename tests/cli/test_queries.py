"""Queries, in each command that takes a selector."""

import json
from pathlib import Path

TOWER = Path(__file__).resolve().parents[2] / "fixtures" / "tower.ifc"
EXTERNAL = "IfcWall, Pset_WallCommon.IsExternal=TRUE"
NOTHING = "IfcWall, Tag=W9"
MISTYPED = "IfcWall, Pset_WallComon.IsExternal!=TRUE"


def test_table_has_a_row_for_each_match(ifcstep):
    table = ifcstep("table", TOWER, EXTERNAL, "--columns", "Name")
    assert table.out.splitlines()[1:] == ["40,1jm6eOyNX9AQjkNLECaSis,South wall"]
    assert table.err == ""


def test_show_and_extract_unite_their_selectors(ifcstep):
    assert [each["id"] for each in json.loads(ifcstep("show", TOWER, "80", EXTERNAL, "--json").out)] == [40, 80]
    part = ifcstep("extract", TOWER, 'location="First floor"', "-o", "-").out
    assert "Parapet" in part
    assert "South wall" not in part


def test_no_match_is_an_empty_table_and_otherwise_an_error(ifcstep):
    assert ifcstep("table", TOWER, NOTHING, "--columns", "Name").out.splitlines() == ["id,GlobalId,Name"]
    for command in (
        ["show", TOWER, NOTHING],
        ["extract", TOWER, NOTHING, "-o", "-"],
        ["edit", TOWER, "--remove", NOTHING, "--dry-run"],
        ["edit", TOWER, "--select", NOTHING, "--set", "Name=x", "--dry-run"],
    ):
        assert "nothing matches the query" in ifcstep(*command, status=2).err


def test_a_mistake_has_a_caret(ifcstep):
    assert ifcstep("table", TOWER, "IfcWall, Name==x", status=2).err.splitlines() == [
        "query:1:14: error: write = for ==",
        "  IfcWall, Name==x",
        "               ^",
    ]


def test_a_doubtful_query_is_warned_of_and_removes_nothing(ifcstep):
    assert "warning: the model has no property Pset_WallComon" in ifcstep("table", TOWER, MISTYPED).err
    assert ifcstep("table", TOWER, MISTYPED, "--strict", status=2).out == ""
    assert "did you mean Pset_WallCommon" in ifcstep("edit", TOWER, "--remove", MISTYPED, "--dry-run", status=2).err


def test_a_query_is_no_value_for_a_reference(ifcstep):
    ifcstep("edit", TOWER, "--set", "40.ObjectPlacement=IfcLocalPlacement, id=51", "--dry-run", status=2)
