import _thread
import signal

import pytest

import ifcstep
from ifcstep.util.element import get_type


def test_an_entity_that_is_held_follows_its_change(tower):
    door = tower.by_id(80)
    held = {door}
    report = tower.reclass(door, "IfcWindow", PredefinedType="SKYLIGHT")
    assert (door.is_a(), door.OverallHeight, door.PredefinedType) == ("IfcWindow", 2100, "SKYLIGHT")
    assert not hasattr(door, "OperationType")
    assert held == set(tower.by_type("IfcWindow"))
    assert report.reclassed == (ifcstep.Reclassed(door, "IfcDoor", (("OperationType", ".SINGLE_SWING_LEFT."),), None),)
    assert [warning.rule for warning in report.warnings] == ["lost-value"]
    assert tower.undo()
    assert door.OperationType == "SINGLE_SWING_LEFT"


def test_a_loop_makes_one_copy_of_a_type(tower):
    with tower.transaction() as step:
        for wall in tower.by_type("IfcWall"):
            tower.reclass(wall, "IfcColumn")
    assert {40, 50, 60} <= set(step.changes.changed)
    assert tower.by_type("IfcColumnType") == (get_type(tower.by_id(40)),) == (get_type(tower.by_id(50)),)
    assert tower.validate()


def test_refusals(tower):
    with pytest.raises(ifcstep.RefusedError, match="OverallHeight would be lost"):
        tower.reclass(tower.by_type("IfcDoor"), "IfcWall", refuse_loss=True)
    with pytest.raises(ifcstep.Error, match="did you mean Name"):
        tower.reclass(tower.by_id(40), "IfcSlab", Nam="x")
    assert not tower.undo()


def test_ctrl_c_takes_the_change_back(tower, request):
    handler = signal.signal(signal.SIGINT, signal.default_int_handler)
    request.addfinalizer(lambda: signal.signal(signal.SIGINT, handler))
    wall = tower.by_id(40)
    # No Python code runs between the signal and the change.
    objects = map({None: wall}.get, map(_thread.interrupt_main, [signal.SIGINT]))
    with pytest.raises(KeyboardInterrupt):
        tower.reclass(objects, "IfcSlab")
    assert wall.is_a() == "IfcWall"
