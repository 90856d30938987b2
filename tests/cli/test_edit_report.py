"""What `ifcstep edit` says of the properties that it changed."""

import json


def test_an_inherited_and_a_shared_property_are_named_with_both_values(ifcstep, fixtures):
    steps = "--set", "50.Pset_WallCommon.FireRating=REI 30", "--set", "50.Survey.Year=2025"
    assert ifcstep("edit", fixtures / "tower.ifc", *steps, "--dry-run").out.splitlines()[:3] == [
        'properties of #50 IfcWall "East wall"',
        '    Pset_WallCommon.FireRating: "REI 60" (from the type) -> "REI 30"',
        "    Survey.Year: 2024 -> 2025",
    ]


def test_json_has_the_object_the_values_and_their_units(ifcstep, fixtures):
    step = "--set", "40.Qto_WallBaseQuantities.Length=4000"
    [change] = json.loads(ifcstep("edit", fixtures / "tower.ifc", *step, "--dry-run", "--json").out)["properties"]
    assert len(change.pop("global_id")) == 22
    assert change == {
        "id": 40,
        "name": "South wall",
        "set": "Qto_WallBaseQuantities",
        "parents": [],
        "property": "Length",
        "part": "",
        "ordinal": 0,
        "before": {"value": 5000, "unit": "mm", "inherited": False},
        "after": {"value": 4000, "unit": "mm", "inherited": False},
    }


def test_many_changes_are_cut_short_in_the_text(ifcstep, fixtures):
    steps = [word for number in range(45) for word in ("--set", f"40.Survey.Extra {number}=1")]
    lines = ifcstep("edit", fixtures / "tower.ifc", *steps, "--dry-run").out.splitlines()
    assert lines[41] == "and more properties; --json lists all"
