"""`ifcstep.repair`."""

from pathlib import Path

import pytest

import ifcstep


def test_repair_gives_a_new_model_and_says_what_it_changed(tower):
    first, second = tower.by_type("IfcWall")[:2]
    second.GlobalId = first.GlobalId
    assert tower.validate().is_repairable
    result = ifcstep.repair(tower)
    assert second.GlobalId == first.GlobalId == result.model.by_id(first.id()).GlobalId
    assert result.model.validate().is_valid and not result.model.validate().is_repairable
    assert [(change.rule, change.id) for change in result.report.changes] == [("global-ids", second.id())]
    assert (result.report.unresolved, result.report.errors_left, result.report.likely_schema) == ((), 0, None)
    assert "1 change; 0 errors left" in str(result.report)


def test_a_valid_model_keeps_every_byte(tower):
    assert ifcstep.repair(tower).model.to_bytes() == tower.to_bytes()


def test_a_damaged_file_is_opened_with_recovery(tower_text, tmp_path):
    path = tmp_path / "cut.ifc"
    path.write_text(tower_text("#900=IFCDIRECTION((1.,0.));").partition("#900=")[0] + "#900=IFCDIR")
    result = ifcstep.repair(ifcstep.open(path, recover=True))
    assert [entry.rule for entry in result.report.unresolved] == ["cut-file"]
    result.model.write(path)
    assert ifcstep.open(path).validate().is_valid


def test_damage_that_is_not_utf8_is_listed(tower_text, tmp_path):
    path = tmp_path / "latin.ifc"
    path.write_bytes(tower_text("caf?").encode().replace(b"caf?", b"caf\xe9"))
    assert ifcstep.repair(ifcstep.open(path, recover=True)).report.changes[0].message.endswith(r"caf\xE9")


def test_repairs_are_chosen_by_name(tower_with):
    model = tower_with("#900=IFCDIRECTION((1,0));")
    assert "reals" in ifcstep.repair_names()
    assert ifcstep.repair(model, only="reals").report.changes
    assert [entry.rule for entry in ifcstep.repair(model, skip=["reals"]).report.unresolved] == ["integer-for-real"]
    with pytest.raises(ifcstep.Error, match="did you mean reals"):
        ifcstep.repair(model, skip="real")
    with pytest.raises(TypeError, match="a model is needed"):
        ifcstep.repair("tower.ifc")


def test_express_rules_list_what_is_left(tower_path: Path):
    library = ifcstep.open(tower_path.with_name("library.stp"))
    assert len(ifcstep.repair(library, express=tower_path.with_name("library.exp")).report.unresolved) == 2


def test_progress_can_cancel(tower):
    with pytest.raises(ifcstep.Error, match="cancelled"):
        ifcstep.repair(tower, progress=lambda done, total: False)
