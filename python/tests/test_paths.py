import pyarrow
import pytest

import ifcstep
from ifcstep import tables


def test_a_path_gives_python_values(tower):
    wall = tower[40]
    assert wall.get_by_path("storey") == tower[24]
    assert wall.get_by_path("materials.Name") == ["Brick", "Plaster"]
    assert wall.get_by_path("/Pset_.*/.IsExternal") is True
    assert wall.get_by_path("Survey") == {"Condition": "Good", "Year": 2024}
    assert wall.get_by_path("zone") == []
    assert tower[50].get_by_path("rotation_z") == 90
    assert wall.get_by_path("OverallHeight") is None
    with pytest.warns(UserWarning, match="did you mean storey"):
        assert wall.get_by_path("story") is None


def test_a_path_takes_python_values(tower, tower_path):
    wall = tower[60]
    values = {"storey": tower[24], "group": [tower[150]], "x": 1.5, "Pset_WallCommon.IsExternal": False, "Tag": None}
    for path, value in values.items():
        assert wall.set_by_path(path, value)
        assert wall.get_by_path(path) == value
    assert not wall.set_by_path("storey", "Ground floor")
    wall.set_by_path("Design.Code", tower.create_entity("IfcLabel", "it's 12"))
    assert wall.get_by_path("Design.Code") == "it's 12"

    assert tower.set_by_path(tower.by_type("IfcWall"), "type", "Brick 300") == 1
    with pytest.warns(UserWarning, match="renames #100"):
        wall.set_by_path("type.Name", "Solid")
    with pytest.raises(ifcstep.Error, match="cannot be set"):
        wall.set_by_path("id", 7)
    with pytest.raises(ValueError, match="another file"):
        wall.set_by_path("storey", ifcstep.open(tower_path)[26])


def test_keywords_are_columns_of_a_frame(tower):
    columns = {"storey": str, "z": float, "materials.count": int, "/Pset/.IsExternal": bool}
    row = pyarrow.table(tables.products(tower, columns, objects="IfcWall")).to_pylist()[0]
    assert [row[name] for name in columns] == ["Ground floor", 0, 2, True]
