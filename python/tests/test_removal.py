"""`delete`, which keeps a model valid, beside `remove`, which does not."""

import pytest

import ifcstep
from ifcstep.util import element


@pytest.fixture
def halt(tower_path):
    return ifcstep.open(tower_path.with_name("halt.ifc"))


def test_delete_tells_what_moved_up_and_what_was_placed_anew(halt):
    changes = halt.delete([halt[26], halt[50]])
    assert (changes.reparented, changes.restated) == (((70, 24),), (60,))
    assert element.get_container(halt[70]) == halt[24]


def test_delete_takes_the_contents_on_request(halt):
    changes = halt.delete(halt[26], with_contents=True)
    assert {26, 70, 71} <= set(changes.removed)
    assert changes.reparented == ()


def test_remove_goes_ahead_where_delete_refuses(halt):
    with pytest.raises(ifcstep.RefusedError, match="cannot remove #20=IFCSITE"):
        halt.delete(halt[20])
    assert [each.id() for each in halt.remove(halt[20])] == [29, 34]
