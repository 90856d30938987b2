import gc

import duckdb
import pandas
import polars
import pyarrow
import pytest

import ifcstep
from ifcstep import tables


def rows(table, *columns):
    arrow = pyarrow.table(table)
    arrow.validate(full=True)
    return [tuple(row.values()) for row in arrow.select(columns).to_pylist()]


def test_products(tower):
    columns = ["Name", "OverallHeight", "ObjectPlacement", "type", "container", "material", "Survey.Year"]
    table = tables.products(tower, columns, objects="IfcBuildingElement")
    assert table.column_names == ("id", "GlobalId", "entity", *columns)
    assert rows(table, "id", "entity", *columns)[2:] == [
        (60, "IfcWall", "Parapet", None, 61, None, "First floor", "Brick", "2024"),
        (80, "IfcDoor", "Front door", 2100.0, 81, None, "Ground floor", "Oak", None),
    ]
    assert rows(table, "GlobalId", "type", "material")[0] == (tower[40].GlobalId, "Brick 300", "Plastered brick")


def test_columns_of_chosen_types(tower):
    columns = {"Survey.Year": int, "Pset_WallCommon.IsExternal": bool, "Survey.Condition": float, "Tag": None}
    table = tables.products(tower, columns, objects=[tower[40], tower[80]])
    assert rows(table, *columns) == [(2024, True, None, "W1"), (None, None, None, "D1")]


def test_wrong_columns(tower):
    with pytest.raises(ifcstep.NotFoundError, match="Nmae"):
        tables.products(tower, ["Nmae"])
    with pytest.raises(TypeError):
        tables.products(tower, {"Name": bytes})


def test_a_model_that_is_not_ifc(tower_path):
    library = ifcstep.open(tower_path.with_name("library.stp"))
    with pytest.raises(ifcstep.SchemaError, match="not built in"):
        tables.products(library)
    assert rows(tables.products(library, [], objects="book"), "entity")[0] == ("BOOK",)


def test_properties(tower):
    table = tables.properties(tower, objects=[tower[40]])
    assert rows(table, "property", "value_type", "text", "number", "boolean", "unit", "inherited") == [
        ("FireRating", "IfcLabel", "REI 90", None, None, None, False),
        ("LoadBearing", "IfcBoolean", "true", None, True, None, True),
        ("IsExternal", "IfcBoolean", "true", None, True, None, False),
        ("Condition", "IfcLabel", "Good", None, None, None, False),
        ("Year", "IfcInteger", "2024", 2024.0, None, None, False),
        ("Length", "IfcLengthMeasure", "5000", 5000.0, None, "mm", False),
        ("NetSideArea", "IfcAreaMeasure", "12.9", 12.9, None, "m²", False),
        ("NetVolume", "IfcVolumeMeasure", "3.87", 3.87, None, "m³", False),
    ]
    assert (len(tables.properties(tower)), len(tables.properties(tower, inherit=False))) == (17, 14)


def test_properties_of_several_values(tower):
    metre = tower.createIfcSIUnit(None, "LENGTHUNIT", None, "METRE")
    length = tower.createIfcLengthMeasure
    inner = tower.createIfcComplexProperty("Inner", None, "use", [tower[115]])
    tower[118].HasProperties = [
        tower.createIfcPropertyBoundedValue("Range", None, length(2), length(1), metre),
        tower.createIfcPropertyListValue("List", None, [length(1), length(2)]),
        tower.createIfcComplexProperty("Outer", None, "use", [inner, tower[116]]),
    ]
    assert rows(tables.properties(tower, objects="IfcDoor"), "property", "kind", "text", "unit") == [
        ("Range.LowerBoundValue", "bounded", "1", "m"),
        ("Range.UpperBoundValue", "bounded", "2", "m"),
        ("List", "list", "1, 2", "mm"),
        ("Outer.Year", "single", "2024", None),
        ("Outer.Inner.Condition", "single", "Good", None),
    ]


def test_data_frames_take_a_table_as_it_is(tower):
    walls = tables.products(tower, objects="IfcWall")
    names = ["South wall", "East wall", "Parapet"]
    assert pandas.DataFrame.from_arrow(walls)["Name"].tolist() == walls.to_pandas()["Name"].tolist() == names
    assert polars.DataFrame(walls)["Name"].to_list() == names
    assert duckdb.sql("select Name from walls order by id").fetchall() == [(name,) for name in names]


def test_an_empty_table():
    assert rows(tables.properties(ifcstep.file()), "id", "text", "boolean") == []


def test_a_column_outlives_its_table_and_model(tower_path):
    column = polars.DataFrame(tables.products(ifcstep.open(tower_path)))["entity"]
    gc.collect()
    assert column[0] == "IfcSite"


def test_columns_are_paths(tower):
    table = tables.products(tower, ["name", "type.Name", "pset_wallcommon.fire_rating", "Survey.*"], objects="IfcWall")
    assert table.column_names[-2:] == ("Survey.Condition", "Survey.Year")
    assert rows(table, *table.column_names[3:])[0] == ("South wall", "Brick 300", "REI 90", "Good", "2024")
    with pytest.warns(UserWarning, match="did you mean Year"):
        assert rows(tables.products(tower, ["Survey.Yaer"], objects="IfcDoor"), "Survey.Yaer") == [(None,)]


def test_products_have_the_units_of_the_project(tower):
    tower[121].Unit = tower.createIfcSIUnit(None, "LENGTHUNIT", None, "METRE")
    tower[121].LengthValue = 2.5
    length = "Qto_WallBaseQuantities.Length"
    assert rows(tables.products(tower, {length: float}, objects=[tower[40]]), length) == [(2500.0,)]


def test_each_column_of_a_table_property_has_its_unit(tower):
    hertz = tower.createIfcSIUnit(None, "FREQUENCYUNIT", None, "HERTZ")
    columns = [tower.createIfcFrequencyMeasure(63)], [tower.createIfcLengthMeasure(2)]
    tower[118].HasProperties = [tower.createIfcPropertyTableValue("Rise", None, *columns, None, hertz)]
    assert rows(tables.properties(tower, objects="IfcDoor"), "unit") == [("Hz",), ("mm",)]


def test_properties_of_one_name_have_a_row_each(tower):
    tower[118].HasProperties = [tower[102], tower[111]]
    assert rows(tables.properties(tower, objects="IfcDoor"), "property", "text") == [
        ("FireRating[1]", "REI 60"),
        ("FireRating", "REI 90"),
    ]
