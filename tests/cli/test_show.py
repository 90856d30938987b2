"""`ifcstep show`."""

import json
from collections.abc import Callable
from pathlib import Path
from typing import Any

Run = Callable[..., Any]


def with_data(fixtures: Path, data: str) -> bytes:
    """The tower with more instances."""
    text = (fixtures / "tower.ifc").read_text()
    return text.replace("DATA;\n", f"DATA;\n{data}\n").encode()


def rows(text: str) -> list[str]:
    return [" ".join(line.split()) for line in text.splitlines()]


def test_text_names_attributes_inverses_and_properties(ifcstep: Run, fixtures: Path) -> None:
    shown = rows(ifcstep("show", str(fixtures / "tower.ifc"), "#40").out)
    assert shown[0] == '#40 IfcWall "South wall"'
    for row in (
        'Tag "W1"',
        "Description $",
        "HasOpenings #78 IfcRelVoidsElement",
        'Container #24 IfcBuildingStorey "Ground floor"',
        'FireRating "REI 90"',
        "LoadBearing true (from the type)",
        "NetSideArea 12.9 m²",
    ):
        assert row in shown


def test_json_has_each_instance_once_in_file_order(ifcstep: Run, fixtures: Path) -> None:
    shown = json.loads(ifcstep("show", str(fixtures / "tower.ifc"), "80", "IfcWall", "40", "--json").out)
    assert [each["id"] for each in shown] == [40, 50, 60, 80]
    wall = shown[0]
    assert wall["attributes"]["ObjectPlacement"] == {"ref": 41}
    assert wall["inverses"]["IsDefinedBy"] == [113, 117, 124]
    assert wall["relations"]["type"] == 100
    assert wall["properties"]["Pset_WallCommon"] == {"FireRating": "REI 90", "LoadBearing": True, "IsExternal": True}


def test_a_selector_must_match(ifcstep: Run, fixtures: Path) -> None:
    result = ifcstep("show", str(fixtures / "tower.ifc"), "40", "IfcWal", status=2)
    assert "IfcWall" in result.err
    assert result.out == ""


def test_damage_is_shown_and_cannot_steer_the_terminal(ifcstep: Run, fixtures: Path) -> None:
    model = with_data(
        fixtures,
        r"""#900=IFCNOVELTY('\X\1B[2J',#999);
        #901=IFCCOMPLEXPROPERTY('Loop',$,'Use',(#901,#902));
        #902=IFCPROPERTYBOUNDEDVALUE('Range',$,IFCREAL(9.),IFCREAL(1.),$,$);
        #903=IFCMATERIALPROPERTIES('Own',$,(#901),#132);""",
    )
    text = ifcstep("show", "-", "900", "132", stdin=model).out
    assert "\x1b" not in text
    assert "2 #999 (not in the model)" in rows(text)
    material = json.loads(ifcstep("show", "-", "132", "--json", stdin=model).out)[0]
    assert material["properties"]["Own"] == {
        "Loop": {"Loop": None, "Range": {"LowerBoundValue": 1.0, "UpperBoundValue": 9.0}}
    }


def test_the_columns_of_a_table_have_their_own_units(ifcstep: Run, fixtures: Path) -> None:
    model = with_data(
        fixtures,
        """#900=IFCSIUNIT(*,.LENGTHUNIT.,.KILO.,.METRE.);
        #901=IFCSIUNIT(*,.LENGTHUNIT.,.CENTI.,.METRE.);
        #902=IFCPROPERTYTABLEVALUE('Sag',$,(IFCLENGTHMEASURE(1.)),(IFCLENGTHMEASURE(2.)),$,#900,#901,$);
        #903=IFCMATERIALPROPERTIES('Own',$,(#902),#132);""",
    )
    assert rows(ifcstep("show", "-", "132", stdin=model).out)[-2:] == [
        "DefiningValues (1.) km",
        "DefinedValues (2.) cm",
    ]


def test_both_leaves_of_a_double_door_are_shown(ifcstep: Run, fixtures: Path) -> None:
    model = with_data(
        fixtures,
        """#900=IFCDOORPANELPROPERTIES('a',$,'Leaf',$,40.,.SWINGING.,$,.LEFT.,$);
        #901=IFCDOORPANELPROPERTIES('b',$,'Leaf',$,45.,.FIXEDPANEL.,$,.RIGHT.,$);
        #902=IFCTYPEPRODUCT('c',$,'Double',$,$,(#900,#901),$,$);""",
    )
    shown = rows(ifcstep("show", "-", "902", stdin=model).out)
    assert shown[-8:-6] == ['#900 IfcDoorPanelProperties "Leaf"', "PanelDepth 40. mm"]
    assert shown[-4:-2] == ['#901 IfcDoorPanelProperties "Leaf"', "PanelDepth 45. mm"]
    door = json.loads(ifcstep("show", "-", "902", "--json", stdin=model).out)[0]
    assert door["properties"]["Leaf"]["PanelDepth"] == 45
    first = {"set": "Leaf", "set_id": 900, "parents": [], "name": "PanelDepth", "ordinal": 1, "value": 40}
    assert door["other_properties"][0] == first


def test_a_long_chain_of_complex_properties_is_shown_whole(ifcstep: Run, fixtures: Path) -> None:
    chain = "".join(f"#{id}=IFCCOMPLEXPROPERTY('C',$,'use',(#{id + 1}));" for id in range(1000, 3000))
    ends = "#3000=IFCPROPERTYSINGLEVALUE('End',$,IFCINTEGER(7),$);#900=IFCMATERIALPROPERTIES('Own',$,(#1000),#132);"
    model = with_data(fixtures, chain + ends)
    assert rows(ifcstep("show", "-", "132", stdin=model).out)[-1] == "End 7"
    [end] = json.loads(ifcstep("show", "-", "132", "--json", stdin=model).out)[0]["other_properties"]
    assert (len(end["parents"]), end["value"]) == (2000, 7)
