import pytest

import ifcstep

ORPHAN = "#900=IFCDIRECTION((3.,4.));"


def test_compact_gives_a_new_model_and_a_report(tower_with):
    model = tower_with(ORPHAN)
    before = model.to_string()
    result = ifcstep.compact(model)
    assert model.to_string() == before
    assert not ifcstep.diff(model, result.model, matching="GlobalId")

    report = result.report
    assert isinstance(report, ifcstep.Report)
    assert report.entities == (
        ifcstep.CompactCount("IfcDirection", united=0, unused=1),
        ifcstep.CompactCount("IfcExtrudedAreaSolid", united=1, unused=0),
    )
    assert (report.instances_before, report.instances_after) == (len(model), len(model) - 2)
    assert report.bytes_saved == len(before) - len(result.model.to_string())
    assert f"saved {report.bytes_saved} of" in str(report)
    assert ifcstep.compact(result.model).report.entities == ()


def test_compact_does_one_step_on_request(tower_with):
    model = tower_with(ORPHAN)
    assert [each.entity for each in ifcstep.compact(model, unite_equal=False).report.entities] == ["IfcDirection"]
    assert ifcstep.compact(model, drop_unused=False).model[900].DirectionRatios == (3, 4)


def test_compact_sees_edits_and_its_result_has_none_to_undo(tower):
    point = tower.createIfcCartesianPoint((7.0, 8.0))
    result = ifcstep.compact(tower).model
    assert not result.undo()
    assert point.id() not in [each.id() for each in result]
    assert result.createIfcCartesianPoint((1.0, 2.0)).id() > point.id()


def test_a_property_that_has_come_to_be_shared_changes_for_one_object(tower):
    walls = tower.by_type("IfcWall")[:2]
    for wall in walls:
        wall.set_property("Site", "Crew", "A")
    result = ifcstep.compact(tower)
    assert ifcstep.CompactCount("IfcPropertySingleValue", united=1, unused=0) in result.report.entities
    first, second = (result.model[wall.id()] for wall in walls)
    first.set_property("Site", "Crew", "B")
    assert [ifcstep.util.element.get_pset(wall, "Site", "Crew") for wall in (first, second)] == ["B", "A"]


def test_compact_can_be_cancelled_and_needs_a_model(tower):
    with pytest.raises(ifcstep.CancelledError):
        ifcstep.compact(tower, progress=lambda done, total: False)
    with pytest.raises(TypeError, match="a model is needed"):
        ifcstep.compact("tower.ifc")
