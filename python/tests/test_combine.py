import pytest

import ifcstep


@pytest.fixture
def models(tower_path):
    return [ifcstep.open(tower_path.with_name(name)) for name in ("tower.ifc", "depot.ifc")]


def test_combine_gives_a_new_model_and_a_report(models):
    before = [model.to_string() for model in models]
    result = ifcstep.combine(iter(models))
    assert [model.to_string() for model in models] == before
    assert len(result.model.by_type("IfcProject")) == 1
    assert len(result.model.by_type("IfcWall")) == 6

    report = result.report
    assert isinstance(report, ifcstep.Report)
    assert [each.added + each.united + each.dropped for each in report.inputs] == [len(model) for model in models]
    assert [each.is_renumbered for each in report.inputs] == [False, True]
    assert [each.rule for each in report.changes] == ["unit-added"]
    assert "depot.ifc" in str(report)


def test_combine_keeps_places_apart_on_request(models):
    other = ifcstep.file.from_string(models[0].to_string())
    for rooted in other.by_type("IfcRoot"):
        rooted.GlobalId = ifcstep.guid.new()
    assert len(ifcstep.combine([models[0], other]).model.by_type("IfcSite")) == 1
    assert len(ifcstep.combine([models[0], other], keep_places_apart=True).model.by_type("IfcSite")) == 2


def test_combine_refuses_and_can_be_cancelled(models):
    for wrong in (models[0], "tower.ifc", [models[0], "depot.ifc"]):
        with pytest.raises(TypeError, match="is needed"):
            ifcstep.combine(wrong)
    with pytest.raises(ifcstep.Error, match="migrate"):
        ifcstep.combine([models[0], ifcstep.file(schema="IFC2X3")])
    with pytest.raises(ifcstep.Error, match="no model"):
        ifcstep.combine([])
    with pytest.raises(ZeroDivisionError):
        ifcstep.combine(models, progress=lambda done, total: 1 / 0)
    models[0].by_type("IfcWall")[0].Name = "free to edit again"
