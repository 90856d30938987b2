import pytest

import ifcstep


@pytest.fixture
def three(tower_with):
    base, ours, theirs = (tower_with("") for _ in range(3))
    ours.by_id(40).Name = "Rear"
    theirs.by_id(40).Name = "Back"
    return base, ours, theirs


def test_merge_gives_a_new_model_and_a_report(three):
    base, ours, theirs = three
    mine, other = ours.create_entity("IfcGroup", Name="A"), theirs.create_entity("IfcGroup", Name="B")
    before = ours.to_string()
    result = ifcstep.merge(base, ours, theirs, prefer="theirs")
    assert ours.to_string() == before
    assert result.model.by_id(40).Name == "Back"
    assert result.model.by_id(result.report.renumbered[other.id()]).Name == "B"
    assert ifcstep.merge(base, ours, theirs, renumber="ours").model.by_id(mine.id()).Name == "B"

    (conflict,) = result.report.conflicts
    assert (conflict.id, conflict.attribute, conflict.ours, conflict.theirs) == (40, "Name", '"Rear"', '"Back"')
    assert (conflict.kept, conflict.is_resolved, len(result.report.unresolved)) == ("theirs", False, 1)
    assert str(conflict) in str(result.report)


def test_resolve_settles_a_conflict(three):
    result = ifcstep.merge(*three, resolve=lambda conflict: "theirs" if conflict.name == "Rear" else None)
    assert result.model.by_id(40).Name == "Back"
    assert not result.report.unresolved


def test_what_resolve_raises_ends_the_merge(three):
    with pytest.raises(ZeroDivisionError):
        ifcstep.merge(*three, resolve=lambda conflict: 1 / 0)
    with pytest.raises(ValueError, match="resolve must return"):
        ifcstep.merge(*three, resolve=lambda conflict: "mine")


def test_there_may_be_no_base(three):
    assert [conflict.rule for conflict in ifcstep.merge(None, *three[1:]).report.conflicts] == ["both-added"]


def test_wrong_arguments_are_refused(three):
    with pytest.raises(TypeError, match="a model is needed"):
        ifcstep.merge(three[0], "ours.ifc", three[2])
    with pytest.raises(ValueError, match="prefer is"):
        ifcstep.merge(*three, prefer="mine")
