import pytest

import ifcstep


def test_the_tree(tower):
    tree = tower.tree()
    assert [node.object.id() for node in tree.nodes] == [1, 20, 22, 24, 80, 40, 70, 50, 26, 60]
    assert (tree.nodes[0].parent, tree.nodes[0].link, tree.unplaced, tree.warnings) == (None, None, (), ())
    assert tree.nodes[8] == ifcstep.TreeNode(tower[26], tower[22], "part", 3, True, False, 3000, {"IfcWall": 1})


def test_a_query_or_entities_select(tower):
    assert [node.object.id() for node in tower.tree("IfcDoor").nodes] == [1, 20, 22, 24, 80]
    assert tower.tree(tower[24], depth=0).nodes[-1].counts == {"IfcWall": 2, "IfcDoor": 1, "IfcOpeningElement": 1}
    assert tower.tree([]).nodes == ()


def test_progress_can_cancel(tower):
    with pytest.raises(ifcstep.CancelledError):
        tower.tree(progress=lambda done, total: False)
