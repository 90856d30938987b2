from pathlib import Path

import pytest

import ifcstep
from ifcstep import tables

TOWER = Path(__file__).resolve().parents[2] / "fixtures" / "tower.ifc"


@pytest.mark.parametrize("name", ["walls.xlsx", "walls.csv"])
def test_a_table_takes_a_change_back(tmp_path, name):
    model = ifcstep.open(TOWER)
    tables.write(model, tmp_path / name, objects="IfcWall")
    assert (tmp_path / name).read_bytes().startswith(b"PK") == name.endswith(".xlsx")
    model.by_id(40).Name = "Other"
    assert tables.apply(model, tmp_path / name) == tables.ImportReport(rows=3, changed_cells=1, warnings=())
    assert model.by_id(40).Name == "South wall"


def test_columns_objects_and_the_dialect_can_be_chosen(tmp_path):
    model = ifcstep.open(TOWER)
    with pytest.warns(UserWarning, match="No.Such"):
        tables.write(model, tmp_path / "a.csv", ["Name", "No.Such"], objects=[model.by_id(60)], separator=";")
    assert (tmp_path / "a.csv").read_text() == "id;GlobalId;Name;No.Such\n60;3XdZOhvpv0kwidXgwWs6F4;Parapet;\n"


def test_a_fault_names_its_cell_and_changes_nothing():
    model = ifcstep.open(TOWER)
    with pytest.raises(ifcstep.ReadError, match="row 2, column 3"):
        tables.apply(model, b"id,Name,OverallHeight\n80,New,-1\n")
    assert model.to_bytes() == TOWER.read_bytes()
    assert len(tables.apply(model, b"id,OverallHeight\n80,-1\n", refuse_invalid=False).warnings) == 1
    with pytest.raises(ifcstep.ReadError, match="no sheet 'Doors'"):
        tables.apply(model, TOWER.parent / "tables" / "tower-libreoffice.xlsx", sheet="Doors")


def test_writing_can_be_cancelled(tmp_path):
    with pytest.raises(ifcstep.CancelledError):
        tables.write(ifcstep.open(TOWER), tmp_path / "a.xlsx", progress=lambda done, total: False)
    assert not list(tmp_path.iterdir())


def test_a_query_chooses_the_rows_and_its_doubts_are_told(tmp_path):
    model = ifcstep.open(TOWER)
    tables.write(model, tmp_path / "a.xlsx", objects="IfcWall, Name=Parapet")
    assert tables.apply(model, tmp_path / "a.xlsx").rows == 1
    for table in (tables.products, tables.properties):
        with pytest.warns(UserWarning, match="Such"):
            assert len(table(model, objects="IfcWall, No.Such=1")) == 0
