"""`ifcstep edit` with --select, --reclass, --header and --from-table."""

import json

import pytest


@pytest.fixture
def edit(ifcstep, fixtures):
    return lambda *steps, **options: ifcstep("edit", fixtures / "tower.ifc", *steps, **options)


def changed_lines(fixtures, result):
    original = (fixtures / "tower.ifc").read_text().splitlines()
    return [line for line in result.out.splitlines() if line not in original]


def test_a_selection_holds_until_the_next(edit, fixtures):
    steps = ["--set", "80.Tag=a", "--select", "40", "--set", "Name=b=c, d.e", "--remove", "50", "--set", "Tag=f"]
    lines = changed_lines(fixtures, edit(*steps, "--select", "60", "--set", "Tag=g", "-o", "-"))
    assert "'b=c, d.e',$,$,#41,#42,'f'," in lines[0]
    assert "'Parapet',$,$,#61,#62,'g'," in lines[1]
    assert "#82,'a'," in lines[2]


def test_a_selection_is_made_once_and_loses_what_is_removed(edit):
    steps = ["--select", "IfcWall", "--reclass", "IfcSlab", "--remove", "60", "--set", "Tag=x"]
    report = json.loads(edit(*steps, "--dry-run", "--json").out)
    assert [each["id"] for each in report["changed"] if "Tag" in each.get("attributes", ())] == [40, 50]


@pytest.mark.parametrize(
    ("steps", "message"),
    [
        (["--reclass", "IfcSlab"], "--reclass needs a --select before it"),
        (["--set", "Name=x.y", "--select", "40"], "--set Name=x.y needs a --select before it"),
        (["--select", "40", "--remove", "IfcWall"], "no --set or --reclass follows --select 40"),
        (["--select", "40", "--select", "50", "--set", "Name=x"], "no --set or --reclass follows --select 40"),
        (["--select", "40", "--set", "IfcWall.Name=x"], "IfcWall.Name begins with a selector"),
        (["--select", "40", "--set", "Name"], "'Name' is not PATH=VALUE"),
        (["--select", "40", "--remove", "40", "--set", "Name=x"], "all that was selected has been removed"),
        (["--select", "70", "--reclass", "IfcWall"], "cannot reclass #70"),
        (["--select", "80", "--reclass", "IfcWall", "--strict"], "OverallHeight is lost"),
        (["--header", "author"], "--header takes FIELD=VALUE"),
        (["--header", "autor=Design"], "did you mean author?"),
    ],
)
def test_a_mistake_saves_nothing(edit, tmp_path, steps, message):
    assert message in edit(*steps, "-o", tmp_path / "out.ifc", status=2).err
    assert not (tmp_path / "out.ifc").exists()


def test_reclass_is_reported_by_attribute_name(edit):
    result = edit("--select", "IfcDoor", "--reclass", "IfcPlate", "--dry-run")
    assert result.out.startswith(
        'changed #80 IfcPlate "Front door"\n'
        "    entity: IfcDoor -> IfcPlate\n"
        '    ObjectType: $ -> "DOOR"\n'
        "    PredefinedType: DOOR -> USERDEFINED\n"
        "    OverallHeight: 2100. -> $\n"
    )
    assert "OverallWidth is lost, since IfcPlate has no such attribute" in result.err


def test_json_tells_of_entities_copies_and_the_header(edit):
    steps = ["--select", "40", "--reclass", "IfcColumn", "--header", "author=Design, Site", "--dry-run"]
    report = json.loads(edit(*steps, "--json").out)
    assert report["changed"][0] == {"id": 40, "type": "IFCCOLUMN", "former_type": "IFCWALL"}
    assert [(each["entity"], each["copy_of"]) for each in report["reclassed"]] == [
        ("IfcColumn", None),
        ("IfcColumnType", 100),
    ]
    assert report["header"] == [{"field": "authors", "before": [""], "after": ["Design", "Site"]}]
    assert 'copied #100 IfcWallType "Brick 300"' in edit(*steps).out


def test_a_header_field_changes_alone(edit, fixtures):
    result = edit("--header", "name=a=b.ifc", "-o", "-")
    assert result.raw == (fixtures / "tower.ifc").read_bytes().replace(b"'tower.ifc'", b"'a=b.ifc'")
    assert 'changed the header\n    name: "tower.ifc" -> "a=b.ifc"\n' in result.err
    assert edit("--header", "name=tower.ifc", "--dry-run").out == "nothing changed\n"


def test_a_missing_header_record_is_added(ifcstep, fixtures):
    lines = (fixtures / "tower.ifc").read_bytes().splitlines(keepends=True)
    result = ifcstep("edit", "-", "--header", "author=Design", "-o", "-", stdin=b"".join(lines[:3] + lines[4:]))
    assert "FILE_NAME('','',('Design'),(''),'','','');" in result.out


@pytest.mark.parametrize("flag", ["--from-table", "--from-csv"])
def test_both_names_take_a_table(edit, flag):
    assert '"South wall" -> "North"' in edit(flag, "-", "--dry-run", stdin=b"id,Name\n40,North\n").out
