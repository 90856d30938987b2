import pytest

import ifcstep


def test_the_diff_text_of_a_model_is_that_of_its_file(tower_path):
    model = ifcstep.open(tower_path)
    before = ifcstep.diff_text(tower_path)
    assert ifcstep.diff_text(model) == before
    model.by_guid("1jm6eOyNX9AQjkNLECaSis").Tag = "é"
    new_lines = set(ifcstep.diff_text(model).splitlines()) - set(before.splitlines())
    assert new_lines == {'  1jm6eOyNX9AQjkNLECaSis Tag: "é"'}


def test_any_file_has_a_diff_text(tmp_path):
    (tmp_path / "notes").write_text("no model")
    assert ifcstep.diff_text(tmp_path / "notes").endswith("  text: no model\n")
    with pytest.raises(FileNotFoundError):
        ifcstep.diff_text(tmp_path / "none")


def test_a_clone_is_independent(tower_path):
    model = ifcstep.open(tower_path)
    model.by_type("IfcWall")[0].Name = "Edited"
    clone = model.clone()
    assert clone.to_bytes() == model.to_bytes()
    assert not clone.undo()
    clone.by_type("IfcWall")[0].Name = "Other"
    assert model.by_type("IfcWall")[0].Name == "Edited"
