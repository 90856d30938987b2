"""What a comparison says below and beyond the changed entities."""

import pytest

import ifcstep


def test_a_changed_point_names_the_storey_that_it_moves(tower, tower_path):
    before = ifcstep.open(tower_path)
    tower[29].Coordinates = (0.0, 0.0, 3200.0)
    found = ifcstep.diff(before, tower)
    assert [change.after for change in found.changed] == [tower[29]]
    (storey,) = found.affected
    (placement,) = storey.differences
    assert (storey.before, storey.after, placement.name) == (before[26], tower[26], "ObjectPlacement")
    assert placement.movement == ifcstep.Movement((0, 0, 200), "mm", 0, (tower[60],))
    assert placement.details == (
        ifcstep.Difference("RelativePlacement.Location.Coordinates", (0, 0, 3000), (0, 0, 3200)),
    )
    assert placement.details[0].holder == tower[29]
    assert ifcstep.diff(before, tower, matching="GlobalId").changed == found.affected


def test_units_are_given_where_they_differ(tower, tower_path):
    before = ifcstep.open(tower_path)
    tower[3].Prefix = None
    (storey,) = (each for each in ifcstep.diff(before, tower, matching="GlobalId").changed if each.after == tower[26])
    elevation = storey.differences[-1]
    assert (elevation.name, elevation.before_unit, elevation.after_unit) == ("Elevation", "mm", "m")


def test_progress_can_cancel(tower):
    with pytest.raises(ifcstep.CancelledError):
        ifcstep.diff(tower, tower, progress=lambda done, total: False)
