import pickle

import pytest

import ifcstep


def ids(entities):
    return [each.id() for each in entities]


def test_a_query_gives_entities_in_file_order(tower):
    assert ids(tower.query("IfcDoor + IfcWall, material=Plaster")) == [40, 50, 80]
    assert tower.query("IfcWall, Tag=W9") == tower.query("IfcRamp") == ()
    assert ids(tower.select("IfcWall, Tag=W2")) == [50]


def test_a_query_can_be_kept_to_some_entities(tower):
    assert ids(tower.query("Name*=wall", (tower[id] for id in (60, 50)))) == [50]
    assert tower.query("IfcWall", []) == ()
    with pytest.raises(ifcstep.Error):
        ifcstep.file().query("IfcWall", [tower[40]])


def test_a_mistake_raises_with_its_place(tower):
    with pytest.raises(ifcstep.QueryError) as raised:
        tower.query("IfcWall, Nmae=x")
    error = pickle.loads(pickle.dumps(raised.value))
    assert str(error) == "no entity has an attribute 'Nmae'; did you mean Name?\n  IfcWall, Nmae=x\n           ^"
    assert error.diagnostic.column == 10
    assert isinstance(error, ValueError)


def test_a_doubt_is_a_warning_at_the_callers_line(tower):
    with pytest.warns(UserWarning, match="did you mean Brick") as caught:
        assert len(tower.query("IfcWall, material!=Brik")) == 3
    assert caught[0].filename == __file__
    with pytest.raises(ifcstep.NotFoundError, match="did you mean Brick"):
        tower.select("IfcWall, material!=Brik")


def test_tables_take_a_query(tower):
    assert len(ifcstep.tables.products(tower, objects="IfcWall, type!=NULL")) == 2
    with pytest.warns(UserWarning, match="did you mean Brick"):
        assert len(ifcstep.tables.properties(tower, objects="material=Brik")) == 0
