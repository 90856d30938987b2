"""`ifcstep tree`."""

import json


def with_records(fixtures, records):
    head, end, tail = (fixtures / "tower.ifc").read_text().rpartition("ENDSEC;")
    return f"{head}{records}\n{end}{tail}".encode()


def test_places_are_listed_and_elements_counted(ifcstep, fixtures):
    assert ifcstep("tree", fixtures / "tower.ifc").out.startswith(
        '#1 IfcProject "Tower"\n'
        '  #20 IfcSite "Hill"\n'
        '    #22 IfcBuilding "Watchtower"\n'
        '      #24 IfcBuildingStorey "Ground floor" at 0 mm\n'
        "        2 IfcWall, with 1 IfcOpeningElement\n"
        "        1 IfcDoor\n"
        '      #26 IfcBuildingStorey "First floor" at 3000 mm\n'
        "        1 IfcWall\n"
        "in all:\n"
        "  3 IfcWall\n"
    )
    assert '          #70 IfcOpeningElement "Doorway"\n' in ifcstep("tree", fixtures / "tower.ifc", "--all").out


def test_assemblies_and_what_has_no_place(ifcstep, fixtures):
    out = ifcstep("tree", fixtures / "halt.ifc").out
    assert '"Canopy"\n          #36 IfcElementAssembly "Truss"\n            1 IfcMember\n' in out
    assert "outside the spatial structure:\n  1 IfcStructuralCurveMember\n" in out


def test_many_assemblies_are_counted(ifcstep, fixtures):
    records = "".join(
        f"#{id}=IFCSTAIR('s');#{id + 1}=IFCRAILING('r');#{id + 2}=IFCRELAGGREGATES('a',$,$,$,#{id},(#{id + 1}));"
        for id in range(200, 233, 3)
    )
    assert "\n  11 IfcStair, with 11 IfcRailing\n" in ifcstep("tree", "-", stdin=with_records(fixtures, records)).out


def test_a_query_and_a_depth(ifcstep, fixtures):
    out = ifcstep("tree", fixtures / "tower.ifc", "IfcDoor").out
    assert '"Ground floor" at 0 mm\n        #80 IfcDoor "Front door"\nin all' in out
    assert "IfcWall" not in out
    assert '  #20 IfcSite "Hill"\n    3 IfcWall\n' in ifcstep("tree", fixtures / "tower.ifc", "--depth", 1).out
    assert "did you mean IfcDoor?" in ifcstep("tree", fixtures / "tower.ifc", "IfcDor", status=2).err


def test_json_has_every_object(ifcstep, fixtures):
    tree = json.loads(ifcstep("tree", fixtures / "tower.ifc", "--json").out)
    assert (tree["unit"], len(tree["nodes"]), tree["unplaced"]) == ("mm", 10, [])
    assert tree["nodes"][8] == {
        "id": 26,
        "global_id": "2wHW0U4NP8gAeX06qsd0zG",
        "name": "First floor",
        "entity": "IfcBuildingStorey",
        "depth": 3,
        "parent": 22,
        "link": "part",
        "is_place": True,
        "is_selected": False,
        "elevation": 3000,
        "counts": {"IfcWall": 1},
    }


def test_a_deep_cycle_has_short_lines_and_names_cannot_steer_the_terminal(ifcstep, fixtures):
    records = "".join(
        rf"#{1000 + n}=IFCBEAM('b',$,'\X\1B[2J');"
        f"#{2000 + n}=IFCRELAGGREGATES('a',$,$,$,#{1000 + n},(#{1000 + (n + 1) % 300}));"
        for n in range(300)
    )
    result = ifcstep("tree", "-", stdin=with_records(fixtures, records))
    assert "lies under itself" in result.err
    assert "[299] #1298 IfcBeam" in result.out
    assert max(map(len, result.out.splitlines())) < 130
    assert "\x1b" not in result.out + result.err
