import gc
import zipfile

import pytest

import ifcstep


def test_parts_as_models(tower):
    plan = ifcstep.split(tower, "storey")
    assert [(part.kind, part.name, part.file_name) for part in plan.parts] == [
        ("value", "Ground floor", "Ground floor.ifc"),
        ("value", "First floor", "First floor.ifc"),
    ]
    upper = plan.parts[1]
    assert upper.objects == (tower[26], tower[60])
    assert [wall.id() for wall in upper.model().by_type("IfcWall")] == [60]
    assert str(plan.report).endswith(f"2 objects, {upper.instance_count} instances\n")


def test_writing_reports_what_it_replaces(tower, tmp_path):
    plan = ifcstep.split(tower, "storey")
    assert plan.write(tmp_path / "parts", dry_run=True) == plan.report
    assert not list(tmp_path.iterdir())
    assert plan.write(str(tmp_path)).changes == ()
    assert [change.rule for change in plan.write(tmp_path).changes] == ["file-replaced"] * 2
    assert (tmp_path / "First floor.ifc").read_text() == plan.parts[1].model().to_string()


def test_a_part_keeps_its_model_alive(tower):
    part = ifcstep.split(ifcstep.file.from_string(tower.to_string()), "class").parts[1]
    gc.collect()
    assert len(part.model().by_type("IfcDoor")) == 1


def test_an_edit_ends_the_plan(tower, tmp_path):
    plan = ifcstep.split(tower, "storey")
    tower.remove(tower[60])
    with pytest.raises(ifcstep.RefusedError, match="edited"):
        plan.write(tmp_path)


def test_progress_can_cancel(tower, tmp_path):
    with pytest.raises(ifcstep.CancelledError):
        ifcstep.split(tower, "storey", progress=lambda done, total: False)
    with pytest.raises(ifcstep.CancelledError):
        ifcstep.split(tower, "storey").write(tmp_path / "parts", progress=lambda done, total: False)
    assert not list(tmp_path.iterdir())


def test_an_archives_other_files_are_reported(tower, tmp_path):
    with zipfile.ZipFile(tmp_path / "tower.ifczip", "w") as archive:
        archive.writestr("tower.ifc", tower.to_string())
        archive.writestr("brick.png", "")
    (warning,) = ifcstep.split(ifcstep.open(tmp_path / "tower.ifczip"), "storey").report.warnings
    assert (warning.rule, warning.message) == ("archive-member", "no part has the archive's brick.png")
