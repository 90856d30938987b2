"""`ifcstep table -o`, and workbooks on their way back."""

import zipfile


def test_a_workbook_goes_out_and_comes_back_edited(ifcstep, fixtures, tmp_path):
    model, table, edited = fixtures / "tower.ifc", tmp_path / "walls.xlsx", tmp_path / "edited.dat"
    assert ifcstep("table", model, "IfcWall", "-o", table).out == ""
    with zipfile.ZipFile(table) as source, zipfile.ZipFile(edited, "w") as target:
        for name in source.namelist():
            target.writestr(name, source.read(name).replace(b"South wall", b"007"))

    expected = model.read_bytes().replace(b"'South wall'", b"'007'")
    assert ifcstep("edit", model, "--from-table", edited, "-o", "-").raw == expected
    assert ifcstep("edit", model, "--from-table", "-", "-o", "-", stdin=edited.read_bytes()).raw == expected


def test_any_other_name_gets_csv(ifcstep, fixtures, tmp_path):
    table = ("table", fixtures / "tower.ifc", "IfcWall", "--separator", "tab")
    ifcstep(*table, "-o", tmp_path / "walls.txt")
    assert (tmp_path / "walls.txt").read_bytes() == ifcstep(*table).raw == ifcstep(*table, "-o", "-").raw


def test_a_failure_saves_nothing(ifcstep, fixtures, tmp_path):
    table = ("table", fixtures / "tower.ifc", "IfcWall")
    assert "use .xlsx or .csv" in ifcstep(*table, "-o", tmp_path / "walls.ods", status=2).err
    ifcstep(*table, "--columns", "No.Such", "--strict", "-o", tmp_path / "walls.xlsx", status=2)
    assert not list(tmp_path.iterdir())
