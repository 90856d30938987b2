"""The kinds of values that come out of a model and go into it."""

import math

import numpy
import pytest

import ifcstep


def test_attributes_by_name_and_position(tower):
    wall = tower[40]
    assert (wall.Name, wall[2], wall.Description, wall.ObjectPlacement) == ("South wall", "South wall", None, tower[41])
    assert (wall.attribute_name(2), wall.get_argument_index("Name"), len(wall), len(list(wall))) == ("Name", 2, 9, 9)
    assert [wall.attribute_type(0), tower[7].attribute_type(0)] == ["STRING", "AGGREGATE OF DOUBLE"]
    assert {"Name", "IsDefinedBy", "get_info"} <= set(dir(wall))
    for position in (9, -1):
        with pytest.raises(IndexError):
            wall[position]


def test_names_are_matched_with_their_case(tower):
    assert hasattr(tower[43], "Items")
    assert not hasattr(tower[43], "items")
    with pytest.raises(AttributeError, match="IfcWall has no attribute 'Nmae'"):
        tower[40].Nmae = "x"


def test_is_a(tower):
    wall = tower[40]
    assert (wall.is_a(), wall.is_a(True)) == ("IfcWall", "IFC4.IfcWall")
    assert wall.is_a("ifcroot") and not wall.is_a("IfcDoor") and not wall.is_a("Nothing")


def test_inverses_are_tuples(tower):
    assert tower[40].IsDefinedBy == (tower[113], tower[117], tower[124])
    assert tower[70].VoidsElements == (tower[78],)
    assert tower[60].IsTypedBy == ()


def test_text(tower):
    assert repr(tower[102]) == "#102=IfcPropertySingleValue('FireRating',$,IfcLabel('REI 60'),$)"
    assert str(tower[11]) == "#11=IfcGeometricRepresentationContext($,'Model',3,1.E-05,#10,$)"
    assert tower[7].to_string() == "#7=IFCCARTESIANPOINT((0.,0.,0.))"
    assert tower.createIfcLabel("it's é").to_string() == "IFCLABEL('it''s \\X2\\00E9\\X0\\')"


def test_text_that_is_shown_escaped(tower):
    address = tower.createIfcPostalAddress(Description="\x1b[2J", AddressLines=["é"], Town="é")
    assert repr(address) == r"#152=IfcPostalAddress($,'\X2\001B\X0\[2J',$,$,('\X2\00E9\X0\'),$,'é',$,$,$)"


def test_get_info(tower):
    assert tower[46].get_info() == {
        "id": 46,
        "type": "IfcAxis2Placement2D",
        "Location": tower[47],
        "RefDirection": None,
    }
    assert tower[46].get_info(include_identifier=False, recursive=True, ignore=["RefDirection"]) == {
        "type": "IfcAxis2Placement2D",
        "Location": {"type": "IfcCartesianPoint", "Coordinates": (2500.0, 150.0)},
    }
    assert tower[102].get_info(recursive=True)["NominalValue"] == {"type": "IfcLabel", "wrappedValue": "REI 60"}
    assert "Location" not in tower[46].get_info(scalar_only=True)
    assert ("id", 46) in tower[46].get_info(recursive=True, return_type=frozenset)


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("IFCLABEL('caf\\X\\E9')", "café"),
        ("IFCINTEGER(-3)", -3),
        ("IFCREAL(1.5)", 1.5),
        ("IFCBOOLEAN(.F.)", False),
        ("IFCLOGICAL(.U.)", "UNKNOWN"),
        ('IFCBINARY("30B")', "01011"),
        ("IFCCOMPLEXNUMBER((1.,2.))", (1.0, 2.0)),
    ],
)
def test_typed_values_both_ways(tower_with, text, value):
    model = tower_with(f"#200=IFCPROPERTYSINGLEVALUE('P',$,{text},$);")
    typed = model[200].NominalValue
    assert isinstance(typed, ifcstep.entity_instance)
    assert (typed.id(), typed.is_entity(), typed[0], type(typed.wrappedValue)) == (0, False, value, type(value))
    if typed.is_a() != "IfcBinary":  # IFC4 has the type, but not among a property's values.
        model[102].NominalValue = model.create_entity(typed.is_a(), value)
        assert model[102].NominalValue == typed
    assert model.create_entity(typed.is_a(), value).to_string() == text.replace("\\X\\E9", "\\X2\\00E9\\X0\\")


def test_a_typed_value_knows_its_layers(tower):
    length = tower.createIfcPositiveLengthMeasure(2)
    assert repr(length) == "IfcPositiveLengthMeasure(2.)"
    assert length.is_a("IfcLengthMeasure") and not length.is_a("IfcReal")
    assert length == 2 and length < 3 and length != tower.createIfcReal(2)


@pytest.mark.parametrize("text", ["IFCLABEL(#7)", "IFCLABEL(IFCTEXT('a'))", "IFCLABEL((#7,$,(1.,#8)))"])
def test_a_wrapper_around_what_it_should_not_hold(tower_with, text):
    model = tower_with(f"#200=IFCPROPERTYSINGLEVALUE('P',$,{text},$);")
    typed = model[200].NominalValue
    assert typed.to_string() == text
    assert repr(typed).upper() == text.upper()
    assert (model[7] in model.traverse(model[200])) == ("#7" in text)


def test_setting_a_wrapped_value_changes_the_model(tower_with):
    model = tower_with("#200=IFCPROPERTYLISTVALUE('P',$,(IFCINTEGER(1),IFCINTEGER(2)),$);")
    stale = model[102].NominalValue
    model[102].NominalValue.wrappedValue = "EI 30"
    stale.wrappedValue = "too late"
    model[200].ListValues[1].wrappedValue = 5
    assert model[102].NominalValue.wrappedValue == "EI 30"
    assert model[200].ListValues == (1, 5)


def test_odd_records(tower_with):
    model = tower_with(
        """#200=IFCWALL('0jm6eOyNX9AQjkNLECaSis',$,'Short');
        #201=IFCRELAGGREGATES('2jm6eOyNX9AQjkNLECaSis',$,$,$,#998,(#200,#999));
        #202=IFCNOSUCHTHING(123456789012345678901234567890,IFCREAL(NaN));
        #203=IFCCARTESIANPOINT((1,2.));
        #204=(IFCNAMEDUNIT(*,.LENGTHUNIT.)IFCSIUNIT($,.METRE.));"""
    )
    assert (len(model[200]), model[200].Tag) == (9, None)
    assert (model[201].RelatingObject, model[201].RelatedObjects) == (None, (model[200],))
    assert repr(model[201]).endswith(",$,(#200))") and model[201].to_string().endswith(",#998,(#200,#999))")
    assert (model[202].is_a(), model[202][0]) == ("IFCNOSUCHTHING", 123456789012345678901234567890)
    assert math.isnan(model[202][1].wrappedValue) and repr(model[202][1]) == "IfcReal(nan)"
    assert repr(model[203].Coordinates) == "(1.0, 2.0)"
    assert model[204].is_a("IfcNamedUnit") and model[204].Name == "METRE"


def test_derived_attributes(tower):
    assert (tower[12].Precision, tower[12].WorldCoordinateSystem, tower[12][3]) == (1e-5, tower[10], None)
    assert (tower[7].Dim, tower[46].Dim, hasattr(tower[40], "Dim")) == (3, 2, False)


def test_derived_attributes_of_damaged_records(tower_with):
    model = tower_with(
        """#200=IFCCARTESIANPOINT($);#201=IFCAXIS2PLACEMENT3D(#201,$,$);#202=IFCAXIS2PLACEMENT3D(#999,$,$);
        #203=IFCGEOMETRICREPRESENTATIONSUBCONTEXT($,$,*,*,*,*,'parent',$,.MODEL_VIEW.,$);"""
    )
    assert [model[200].Dim, model[201].Dim, model[202].Dim, model[203].Precision] == [None] * 4


def test_values_are_converted_to_the_attributes_type(tower):
    tower[7].Coordinates = numpy.array([1, 2, 3])
    tower[29].Coordinates = (number for number in (numpy.float32(0.5), 1))
    tower[40].PredefinedType = "SHEAR"
    tower[40][2] = None
    assert tower[7].to_string() == "#7=IFCCARTESIANPOINT((1.,2.,3.))"
    assert tower[29].Coordinates == (0.5, 1.0)
    assert tower[40].to_string().endswith(",$,$,$,$,#41,#42,'W1',.SHEAR.)")


@pytest.mark.parametrize(
    ("attribute", "value", "error"),
    [
        ("Name", 1, ifcstep.RefusedError),
        ("Name", b"bytes", TypeError),
        ("Name", object(), TypeError),
        ("Name", "\ud800", UnicodeEncodeError),
        ("OverallHeight", math.nan, ifcstep.RefusedError),
        ("OverallHeight", 2**64, ifcstep.RefusedError),
        ("PredefinedType", "WINDOW", ifcstep.RefusedError),
        ("ObjectPlacement", ifcstep.create_entity("IfcLocalPlacement"), ifcstep.RefusedError),
        ("IsDefinedBy", (), AttributeError),
    ],
)
def test_a_wrong_value_changes_nothing(tower, tower_path, attribute, value, error):
    with pytest.raises(error):
        setattr(tower[80], attribute, value)
    assert tower.to_bytes() == tower_path.read_bytes()


def test_the_check_can_be_waived(tower):
    with pytest.raises(ifcstep.RefusedError, match="255"):
        tower[40].Name = "x" * 300
    tower[40].set("Name", "x" * 300, check=False)
    assert len(tower[40].Name) == 300
