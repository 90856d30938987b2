"""The expected values are those that IfcOpenShell 0.9 gives."""

import numpy
import pytest

import ifcstep
from ifcstep.util import classification, element, placement, unit

KINDS_OF_PROPERTY = """
#200=IFCPROPERTYSET('0G6z4sluz63hh9Uai$tTY0',$,'Kinds',$,(#202,#203,#204,#205,#206,#207,#208));
#201=IFCRELDEFINESBYPROPERTIES('0jrq3hchLCOv71yRCvDcl0',$,$,$,(#80),IFCPROPERTYSETDEFINITIONSET((#200,#209)));
#202=IFCPROPERTYENUMERATEDVALUE('Enumerated',$,(IFCLABEL('a'),IFCLABEL('b')),$);
#203=IFCPROPERTYLISTVALUE('Empty',$,(),$);
#204=IFCPROPERTYBOUNDEDVALUE('Bounded',$,IFCREAL(2.),$,#3,$);
#205=IFCPROPERTYREFERENCEVALUE('Reference',$,$,#130);
#206=IFCCOMPLEXPROPERTY('Complex',$,'use',(#102));
#207=IFCPROPERTYSINGLEVALUE('Unset',$,$,$);
#208=IFCPROPERTYSINGLEVALUE($,$,IFCLABEL('nameless'),$);
#209=IFCDOORLININGPROPERTIES('0Qp7bgIC56zwxrUlg1bp$1',$,'Lining','text',1.,$,$,$,$,$,$,$,$,$,$,$,$);"""


def test_get_psets(tower):
    sets = element.get_psets(tower[40])
    assert list(sets) == ["Pset_WallCommon", "Survey", "Qto_WallBaseQuantities"]
    assert (
        str(sets["Pset_WallCommon"]) == "{'FireRating': 'REI 90', 'LoadBearing': True, 'id': 110, 'IsExternal': True}"
    )
    assert list(element.get_psets(tower[40], qtos_only=True)) == ["Qto_WallBaseQuantities"]
    assert list(element.get_psets(tower[40], psets_only=True)) == ["Pset_WallCommon", "Survey"]
    assert list(element.get_psets(tower[50], should_inherit=False)) == ["Survey"]
    assert element.get_psets(tower[7]) == {}


def test_every_kind_of_property(tower_with):
    sets = element.get_psets(tower_with(KINDS_OF_PROPERTY)[80])
    assert sets["Lining"] == {"LiningDepth": 1.0, "id": 209}
    assert sets["Kinds"] == {
        "Enumerated": ["a", "b"],
        "Empty": None,
        "Bounded": {
            "id": 204,
            "type": "IfcPropertyBoundedValue",
            "Name": "Bounded",
            "Description": None,
            "UpperBoundValue": ifcstep.create_entity("IfcReal", "IFC4", 2),
            "LowerBoundValue": None,
            "SetPointValue": None,
        },
        "Complex": {
            "id": 206,
            "type": "IfcComplexProperty",
            "UsageName": "use",
            "properties": {"FireRating": "REI 60"},
        },
        "Unset": None,
        None: "nameless",
        "id": 200,
    }


def test_get_pset(tower):
    wall = tower[40]
    assert element.get_pset(wall, "Survey") == element.get_property_definition(tower[114])
    assert element.get_pset(wall, "Pset_WallCommon", "LoadBearing") is True
    assert element.get_pset(wall, "Survey", "Year", verbose=True) == {
        "id": 116,
        "class": "IfcPropertySingleValue",
        "value": 2024,
        "value_type": "IfcInteger",
    }
    assert element.get_pset(wall, "Nothing") is element.get_pset(wall, "Survey", "Nothing") is None


def test_types(tower):
    assert [element.get_type(tower[id]) for id in (40, 100, 60)] == [tower[100], tower[100], None]
    assert element.get_types(tower[100]) == (tower[40], tower[50])
    assert [element.get_predefined_type(tower[id]) for id in (40, 60, 20)] == ["SOLIDWALL", "PARAPET", None]


def test_the_tree(tower):
    opening = tower[70]
    assert (element.get_container(opening), element.get_container(opening, should_get_direct=True)) == (tower[24], None)
    assert element.get_container(opening, ifc_class="IfcBuilding") == tower[22]
    assert element.get_container(tower[80], True, "IfcBuilding") is None
    assert (element.get_parent(opening), element.get_parent(opening, "IfcSite")) == (tower[40], tower[20])
    assert (element.get_voided_element(opening), element.get_filled_void(tower[80])) == (tower[40], opening)
    assert (element.get_aggregate(tower[24]), element.get_nest(tower[24])) == (tower[22], None)
    assert (element.get_parts(tower[20]), element.get_contained(tower[26])) == ([tower[22]], [tower[60]])
    assert element.get_decomposition(tower[24]) == {tower[id] for id in (40, 50, 70, 80)}
    assert opening not in element.get_decomposition(tower[24], is_recursive=False)


def test_associations(tower):
    wall = tower[40]
    assert (element.get_material(wall), element.get_material(wall, should_inherit=False)) == (tower[135], None)
    assert element.get_materials(wall) == [tower[130], tower[131]]
    assert element.get_groups(wall) == [tower[150]]
    assert classification.get_references(wall) == {tower[141]}


def test_units(tower):
    assert (unit.calculate_unit_scale(tower), unit.calculate_unit_scale(ifcstep.file())) == (0.001, 1)
    tower[2].Units += (tower.createIfcSIUnit(None, "MASSUNIT", "KILO", "GRAM"),)
    assert unit.calculate_unit_scale(tower, "MASSUNIT") == 1000
    with pytest.raises(ValueError):
        unit.calculate_unit_scale(tower, "NOTHING")


def test_a_model_without_a_schema_has_no_units(tower_path):
    with pytest.raises(ifcstep.NotFoundError, match="not built in"):
        unit.calculate_unit_scale(ifcstep.open(tower_path.with_name("library.stp")))


def test_placements(tower):
    matrix = placement.get_local_placement(tower[50].ObjectPlacement)
    assert matrix.tolist() == [[0, -1, 0, 5000], [1, 0, 0, 300], [0, 0, 1, 0], [0, 0, 0, 1]]
    assert placement.get_local_placement(tower[81])[:3, 3].tolist() == [2000, 150, 0]
    assert (placement.get_local_placement(None) == numpy.eye(4)).all()


@pytest.mark.parametrize(("release", "names"), [("IFC2X3", []), ("IFC4", ["Frame"])])
def test_a_lining_counts_as_a_property_set_only_since_ifc4(release, names):
    model = ifcstep.file(schema=release)
    style = model.createIfcTypeProduct(HasPropertySets=[model.createIfcDoorLiningProperties(Name="Frame")])
    assert list(element.get_psets(style)) == ["Frame"]
    assert list(element.get_psets(style, psets_only=True)) == names
