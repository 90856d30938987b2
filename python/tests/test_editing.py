"""Creating, copying, removing and taking back."""

import pytest

import ifcstep
from ifcstep.util import element


def ids(entities):
    return {entity.id() for entity in entities}


def test_create(tower):
    wall = tower.createIfcWall(None, None, "New", PredefinedType="SHEAR")
    assert (wall.id(), wall.Name, wall.PredefinedType, len(wall.GlobalId)) == (152, "New", "SHEAR", 22)
    unit = tower.create_entity("IfcSIUnit", UnitType="MASSUNIT", Name="GRAM", id=500)
    assert unit.to_string() == "#500=IFCSIUNIT(*,.MASSUNIT.,$,.GRAM.)"


@pytest.mark.parametrize(
    ("name", "options", "message"),
    [
        ("IfcWal", {}, "did you mean IfcWall"),
        ("IfcWall", {"Nme": ""}, "did you mean Name"),
        ("IfcRoot", {}, "abstract"),
        ("IfcWall", {"id": 13}, "#13"),
    ],
)
def test_create_refuses(tower, tower_path, name, options, message):
    with pytest.raises(ifcstep.Error, match=message):
        tower.create_entity(name, **options)
    assert tower.to_bytes() == tower_path.read_bytes()


def test_remove_takes_only_what_is_named(tower):
    before = ids(tower)
    assert tower.remove(tower[60]) == (tower[96], tower[137])
    assert tower.remove(tower[47]) == (tower[46],)
    assert before - ids(tower) == {47, 60}
    assert (tower[117].RelatedObjects, tower[96].RelatedElements) == ((tower[40], tower[50]), ())
    assert tower[46].to_string() == "#46=IFCAXIS2PLACEMENT2D($,$)"


def test_remove_unsets_an_optional_list_and_keeps_dangling_references(tower_with):
    model = tower_with("#200=IFCPOLYLINE((#29,#999,#7));")
    model.remove([model[101], model[29]])
    assert model[100].HasPropertySets is None
    assert model[200].to_string() == "#200=IFCPOLYLINE((#999,#7))"


def test_a_batch_is_removed_at_its_end(tower):
    tower.batch()
    tower.remove(tower[40])
    tower.remove(tower[50])
    assert len(tower.by_type("IfcWall")) == 3
    tower.unbatch()
    assert ids(tower.by_type("IfcWall")) == {60}


def test_delete_leaves_a_valid_model(tower):
    changes = tower.delete(tower.by_type("IfcWall"))
    assert {40, 44, 70, 96} <= set(changes.removed)
    assert 95 in changes.changed
    assert tower.validate().is_valid
    with pytest.raises(ifcstep.RefusedError, match="needs it"):
        tower.delete(tower[7])


@pytest.mark.parametrize(
    "use",
    [
        lambda wall: wall.id(),
        lambda wall: wall.Name,
        lambda wall: wall.IsDefinedBy,
        lambda wall: wall[0],
        lambda wall: wall.is_a(),
        lambda wall: wall.get_info(),
        lambda wall: setattr(wall, "Name", "x"),
        lambda wall: wall.file.remove(wall),
        lambda wall: wall.file.get_inverse(wall),
        element.get_psets,
        element.get_container,
    ],
)
def test_a_removed_entity_raises(tower, use):
    wall = tower[40]
    tower.remove(wall)
    with pytest.raises(ifcstep.RemovedError):
        use(wall)
    assert repr(wall) == "<removed entity #40>"
    assert wall not in tower


def test_removing_while_iterating(tower):
    for entity in tower:
        tower.remove([entity, *tower.get_inverse(entity)])
    assert len(tower) == 0


def test_remove_deep2(tower):
    before = ids(tower)
    element.remove_deep2(tower, tower[82])
    assert ids(tower) == before
    tower[80].Representation = None
    element.remove_deep2(tower, tower[82])
    assert before - ids(tower) == {82, 83}  # A style still uses the solid.
    element.remove_deep2(tower, tower[74], also_consider=[tower[70]], do_not_delete={tower[77]})
    assert before - ids(tower) == {74, 75, 76, 82, 83}
    assert tower[70].Representation is None


def test_a_transaction_is_all_or_nothing(tower, tower_path):
    with pytest.raises(KeyError), tower.transaction():
        tower[40].Name = "Lost"
        lost = tower.createIfcWall()
        raise KeyError
    assert tower.to_bytes() == tower_path.read_bytes()
    assert lost not in tower

    with tower.transaction() as outer:
        tower[40].Name = "Kept"
        with tower.transaction() as inner:
            tower.remove(tower[50])
            inner.rollback()
    assert outer.changes == ifcstep.Changes(changed=(40,))
    assert tower.undo() and not tower.undo()
    assert tower.to_bytes() == tower_path.read_bytes()
    assert tower.redo() and tower[40].Name == "Kept"


def test_transactions_by_calls(tower):
    tower.begin_transaction()
    tower[40].Name = "A"
    tower[50].Name = "B"
    tower.end_transaction()
    tower.begin_transaction()
    tower[60].Name = "C"
    tower.discard_transaction()
    tower.undo()
    assert [wall.Name for wall in tower.by_type("IfcWall")] == ["South wall", "East wall", "Parapet"]


def test_add_copies_once_and_converts_lengths(tower):
    model = ifcstep.file()
    metre = model.createIfcSIUnit(UnitType="LENGTHUNIT", Name="METRE")
    model.createIfcProject(UnitsInContext=model.createIfcUnitAssignment([metre]))
    wall = model.add(tower[50])
    size = len(model)
    assert (model.add(tower[50]), model.add(wall), len(model)) == (wall, wall, size)
    assert wall.GlobalId == tower[50].GlobalId
    axes = wall.ObjectPlacement.RelativePlacement
    assert (axes.Location.Coordinates, axes.Axis.DirectionRatios) == ((5.0, 0.3, 0.0), (0.0, 0.0, 1.0))
    assert model.add(tower[103]).NominalValue == tower[103].NominalValue
    with pytest.raises(ifcstep.RefusedError, match="IFC2X3"):
        ifcstep.file("IFC2X3").add(wall)


def test_a_file_remembers_while_only_its_entities_are_held(tower_path):
    walls = ifcstep.open(tower_path).by_type("IfcWall")
    model = ifcstep.file()
    for wall in walls:
        model.add(wall)
    assert len(model.by_type("IfcRectangleProfileDef")) == 1

    walls[0].file.begin_transaction()
    walls[0].Name = "Lost"
    walls[0].file.discard_transaction()
    assert walls[0].Name == "South wall"


def test_copies_can_share_what_was_copied_before(tower):
    copied = {}
    first, second = (element.copy_deep(tower, tower[id], copied_entities=copied) for id in (44, 56))
    assert first.SweptArea == second.SweptArea == copied[45] != tower[45]


def test_copies(tower):
    wall = element.copy(tower, tower[40])
    assert wall.GlobalId != tower[40].GlobalId
    assert list(wall)[1:] == list(tower[40])[1:]
    shape = element.copy_deep(tower, tower[43], exclude=["IfcGeometricRepresentationContext"])
    assert shape.ContextOfItems == tower[12]
    assert shape.Items != tower[43].Items
    assert shape.get_info(False, True) == tower[43].get_info(False, True)


@pytest.mark.parametrize(
    ("original", "within", "elsewhere"),
    [
        ("""IFCNOSUCHTHING(.A.,.U.,*,"0F",IFCOTHER(.B.),(1,2.))""", None, None),
        ("IFCMATERIAL(.WRONG.,$,$,'one too many')", None, None),
        ("IFCPROPERTYSINGLEVALUE('P',$,IFCLABEL(#7),$)", None, "IFCPROPERTYSINGLEVALUE('P',$,IFCLABEL(#1),$)"),
        ("IFCNOSUCHTHING(#998,(#7,#999))", None, "IFCNOSUCHTHING($,(#1))"),
        (
            "(IFCCONTEXTDEPENDENTUNIT('bag')IFCNAMEDUNIT($,.USERDEFINED.))",
            *["IFCCONTEXTDEPENDENTUNIT($,.USERDEFINED.,'bag')"] * 2,
        ),
    ],
)
def test_copies_of_odd_records_keep_their_values(tower_with, original, within, elsewhere):
    model = tower_with(f"#1000={original};")
    assert element.copy(model, model[1000]).to_string().partition("=")[2] == (within or original)
    assert ifcstep.file().add(model[1000]).to_string().partition("=")[2] == (elsewhere or original)


@pytest.mark.parametrize("value", ["IFCCARTESIANPOINT((NaN,1.))", "IFCNOSUCHTHING(@12)", "(IFCONE(1)IFCOTHER(2))"])
def test_what_cannot_be_copied_is_refused_whole(tower_with, value):
    source, model = tower_with(f"#200={value};#201=IFCPOLYLINE((#7,#200));"), ifcstep.file()
    with pytest.raises(ifcstep.RefusedError):
        model.add(source[201])
    assert len(model) == 0


def test_add_with_an_id(tower):
    model = ifcstep.file()
    assert model.add(tower[46], 50).to_string() == "#50=IFCAXIS2PLACEMENT2D(#1,$)"
    assert model.undo() and len(model) == 0


def test_replace_attribute(tower):
    element.replace_attribute(tower[95], tower[50], tower[60])
    assert ids(tower[95].RelatedElements) == {40, 60, 80}
    assert element.has_element_reference(tower[95].RelatedElements, tower[60])
    assert not element.has_element_reference(tower[95].RelatedElements, tower[50])


def test_replace_attribute_in_sets_lists_and_wrappers(tower_with):
    model = tower_with(
        """#200=IFCPOLYLINE((#7,#29));#201=IFCVECTOR(#8,NaN);
        #202=IFCRELDEFINESBYPROPERTIES($,$,$,$,(#80),IFCPROPERTYSETDEFINITIONSET((#110,#114)));"""
    )
    for holder, old, new in [(95, 50, 40), (200, 29, 7), (201, 8, 9), (202, 114, 118)]:
        element.replace_attribute(model[holder], model[old], model[new])
    assert model[95].RelatedElements == (model[40], model[80])
    assert model[200].Points == (model[7], model[7])
    assert model[201].to_string() == "#201=IFCVECTOR(#9,NaN)"
    assert model[202].to_string().endswith("IFCPROPERTYSETDEFINITIONSET((#110,#118)))")


def test_a_property_takes_back_the_unknown_that_it_gives(tower):
    wall = tower[40]
    wall.set_property("Survey", "Dry", tower.createIfcLogical(True))
    for name in ("Dry", "Condition"):
        wall.set_property("Survey", name, "UNKNOWN")
    assert "'Dry',$,IFCLOGICAL(.U.)" in tower.to_string()
    assert "'Condition',$,IFCLABEL('UNKNOWN')" in tower.to_string()
    with pytest.raises(TypeError, match="a text is needed, not int"):
        wall.set_property("Survey", 1, 2)


def test_setting_properties_spares_those_who_share_them(tower):
    tower[40].set_property("Survey", "Condition", "Poor")
    tower[40].set_quantity("Extra", "Girth", tower.createIfcLengthMeasure(12))
    tower.set_properties((wall, "Cost", "Price", 2.5 * wall.id()) for wall in tower.by_type("IfcWall"))
    assert [element.get_pset(tower[id], "Survey", "Condition") for id in (40, 50)] == ["Poor", "Good"]
    assert element.get_pset(tower[40], "Extra", "Girth", qtos_only=True) == 12
    assert element.get_pset(tower[60], "Cost", "Price") == 150
    assert tower[50].remove_property("Survey", "Year") and tower[50].remove_property_set("Cost")
    assert [element.get_pset(tower[id], "Survey", "Year") for id in (50, 60)] == [None, 2024]
    assert element.get_pset(tower[50], "Cost") is None
    assert tower.validate().is_valid


def test_the_highest_id_and_the_count_of_references_follow_edits():
    model = ifcstep.file()
    assert model.get_max_id() == 0
    point = model.create_entity("IfcCartesianPoint", (0.0, 0.0))
    line = model.create_entity("IfcPolyline", (point, point))
    assert (model.get_max_id(), model.get_total_inverses(point)) == (line.id(), 2)
    assert model.get_inverse(point, True, True) == [(line, 0), (line, 0)]
    model.remove(line)
    assert (model.get_max_id(), model.get_total_inverses(point)) == (point.id(), 0)
    model.undo()
    assert (model.get_max_id(), model.get_total_inverses(point)) == (line.id(), 2)
