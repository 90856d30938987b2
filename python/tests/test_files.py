"""Opening, finding and saving."""

import gc
import os
import pickle
import tomllib
import weakref
import zipfile
from pathlib import Path

import pytest

import ifcstep


def ids(entities):
    return [entity.id() for entity in entities]


def test_the_version_is_the_projects():
    project = tomllib.loads((Path(__file__).resolve().parents[2] / "pyproject.toml").read_text())["project"]
    assert ifcstep.version == project["version"]


def test_an_edit_changes_one_line(tower, tower_path, tmp_path):
    assert tower.to_bytes() == tower_path.read_bytes()
    tower[40].Name = "Südwand"
    tower.write(tmp_path / "new" / "tower.ifc")
    expected = tower_path.read_text().replace("South wall", "S\\X2\\00FC\\X0\\dwand")
    assert (tmp_path / "new" / "tower.ifc").read_text() == expected


@pytest.mark.parametrize(
    ("name", "options"), [("a.ifcZIP", {}), ("a.ifc", {"zipped": True}), ("a.x", {"format": ".ifcZIP"})]
)
def test_archives(tower, tmp_path, name, options):
    tower.write(tmp_path / name, **options)
    assert zipfile.is_zipfile(tmp_path / name)
    assert ifcstep.open(tmp_path / name).to_bytes() == tower.to_bytes()


def test_other_formats_are_not_written(tower, tmp_path):
    with pytest.raises(NotImplementedError):
        tower.write(tmp_path / "tower.ifcXML")
    assert not list(tmp_path.iterdir())


def test_finding(tower):
    wall = tower.by_id(40)
    assert wall == tower[40] == tower[wall.GlobalId] == tower.by_guid(wall.GlobalId) == tower.select("#40")[0]
    assert wall in tower
    assert wall not in ifcstep.file.from_string(tower.to_string())
    assert ids(tower)[:3] == [1, 2, 3]
    assert len(tower) == len(tower.entity_names())
    assert tower.get_max_id() == 151
    assert "IfcWallType" in tower.types()


def test_by_type_gives_entity_after_entity_and_by_id(tower, tower_with):
    assert ids(tower_with("#13=IFCMATERIAL('Tin',$,$);").by_type("IfcMaterial")) == [13, 130, 131, 132]
    assert ids(tower.by_type("IfcProduct")) == [80, 40, 50, 60, 70, 22, 24, 26, 20]
    assert tower.by_type("ifcelement", include_subtypes=False) == ()


@pytest.mark.parametrize("key", [9999, -1, 2**70, "nothing"])
def test_a_missing_entity(tower, key):
    with pytest.raises(ifcstep.NotFoundError) as caught:
        tower[key]
    assert isinstance(caught.value, RuntimeError)


def test_a_misspelt_entity(tower):
    with pytest.raises(ifcstep.NotFoundError, match="did you mean IfcWall"):
        tower.by_type("IfcWal")


def test_references(tower_with):
    model = tower_with("#200=IFCPOLYLINE((#29,#7,#29));")
    assert model.get_inverse(model[29]) == {model[28], model[200]}
    assert ids(model.get_inverse(model[29], allow_duplicate=True)) == [28, 200, 200]
    assert model.get_inverse(model[46], True, with_attribute_indices=True) == [(model[45], 2)]
    assert model.get_total_inverses(model[29]) == 3


def test_traverse(tower):
    assert ids(tower.traverse(tower[40])) == [40, 41, 25, 23, 21, 10, 7, 42, 43, 12, 11, 44, 45, 46, 47, 8]
    assert ids(tower.traverse(tower[40], max_levels=2)) == [40, 41, 25, 10, 42, 43]
    assert ids(tower.traverse(tower[41], max_levels=2)) == [41, 25, 23, 10, 7]
    assert ids(tower.traverse(tower[40], breadth_first=True))[:5] == [40, 41, 42, 25, 43]
    assert [each.is_a() for each in tower.traverse(tower[102])] == ["IfcPropertySingleValue", "IfcLabel"]


@pytest.mark.parametrize(
    ("arguments", "expected"),
    [
        ({}, ("IFC4", "IFC4", (4, 0, 0, 0))),
        ({"schema": "IFC2X3"}, ("IFC2X3", "IFC2X3", (2, 3, 0, 0))),
        ({"schema": "IFC4X3"}, ("IFC4X3", "IFC4X3_ADD2", (4, 3, 2, 0))),
        ({"schema_version": (4, 3, 1, 0)}, ("IFC4X3", "IFC4X3_ADD1", (4, 3, 1, 0))),
    ],
)
def test_a_new_file(arguments, expected):
    model = ifcstep.file.from_string(ifcstep.file(**arguments).to_string())
    assert (model.schema, model.schema_identifier, model.schema_version) == expected
    assert model and len(model) == 0


def test_an_unknown_release():
    with pytest.raises(ifcstep.SchemaError):
        ifcstep.file("IFC9")


def test_the_header(tower):
    assert tower.header.file_schema.schema_identifiers == ("IFC4",)
    tower.header.file_name.author = ["A", "B"]
    tower.header.file_name.name = "new.ifc"
    assert "FILE_NAME('new.ifc','2026-01-01T12:00:00',('A','B'),('')," in tower.to_string()
    with pytest.raises(ifcstep.RefusedError):
        tower.header.file_name.author = "A"


def test_files_that_cannot_be_read(tmp_path):
    with pytest.raises(FileNotFoundError):
        ifcstep.open(tmp_path / "missing.ifc")
    with pytest.raises(OSError, match="directory"):
        ifcstep.open(tmp_path)


def test_damage_raises_unless_it_is_recovered(tower_text):
    text = tower_text("#200=IFCWALL('a',,;\n#201=IFCMATERIAL('Tin',$,$);")
    with pytest.raises(ifcstep.ReadError, match=r"^cut.ifc:\d+:\d+: error: ") as caught:
        ifcstep.file.from_string(text, name="cut.ifc")
    error = pickle.loads(pickle.dumps(caught.value))
    assert error.recoverable
    assert text.splitlines()[error.diagnostic.line - 1].startswith("#200")

    model = ifcstep.file.from_string(text, recover=True)
    assert model[201].Name == "Tin"
    assert [each.severity for each in model.diagnostics] == ["error"]
    assert model.to_string() == text


def test_a_warning_and_its_bytes_are_kept(tower_text):
    content = tower_text("#200=IFCMATERIAL('caf\xe9',$,$);").encode("latin-1")
    model = ifcstep.file.from_string(content)
    assert model[200].Name == "café"
    (warning,) = model.diagnostics
    assert (warning.severity, warning.id, model.diagnostic_counts) == ("warning", 200, {warning.rule: 1})
    assert ifcstep.file.from_string(model.to_string()).to_bytes() == content
    with pytest.raises(ifcstep.ReadError):
        ifcstep.file.from_string(content, strict=True)


def test_a_file_in_utf16(tower_text):
    content = tower_text("").encode("utf-16")
    model = ifcstep.file.from_string(content)
    assert model.to_bytes() == content
    assert model.to_string().startswith("ISO-10303-21;")


def test_a_name_that_is_not_utf8(tower, tmp_path):
    path = tmp_path / os.fsdecode(b"caf\xe9.ifc")
    tower.write(path)
    assert len(ifcstep.open(path)) == len(tower)


def test_another_schema(tower_path):
    library = tower_path.with_name("library.stp")
    bare = next(iter(ifcstep.open(library)))
    assert list(bare.get_info())[:3] == ["id", "type", "0"]
    known = ifcstep.open(library, express=library.with_suffix(".exp"))[bare.id()]
    assert getattr(known, known.attribute_name(0)) == bare[0]
    assert known.attribute_name(0) != "0"


def test_pickling(tower):
    tower[40].Name = "Edited"
    assert pickle.loads(pickle.dumps(tower)).to_bytes() == tower.to_bytes()


def test_an_entity_keeps_its_model_alive_and_no_longer(tower_path):
    model = ifcstep.open(tower_path)
    wall = model[40]
    assert wall.file is model
    document = weakref.ref(model._document)
    del model
    gc.collect()
    assert wall.ObjectPlacement.id() == 41
    assert wall.file[50].Name == "East wall"
    del wall
    assert document() is None


def test_guids():
    uuid = "6dc06a18-f178-4929-ab6e-5d538c91cb36"
    assert ifcstep.guid.compress(uuid) == "1jm6eOyNX9AQjkNLECaSis"
    assert ifcstep.guid.expand("1jm6eOyNX9AQjkNLECaSis") == uuid.replace("-", "")
    assert ifcstep.guid.split(uuid.replace("-", "")) == uuid
    assert len({ifcstep.guid.new(), ifcstep.guid.new()}) == 2


def test_declarations():
    schema = ifcstep.schema_by_name("IFC4")
    wall = schema.declaration_by_name("IfcWall")
    assert wall.as_entity().supertype().name() == "IfcBuildingElement"
    assert [each.name() for each in wall.attributes()] == ["PredefinedType"]
    assert wall.attribute_by_index(wall.attribute_index("Name")).optional()
    assert "SHEAR" in wall.all_attributes()[-1].type_of_attribute().enumeration_items()
    coordinates = schema.declaration_by_name("IfcCartesianPoint").attributes()[0].type_of_attribute()
    assert (coordinates.bound1(), coordinates.bound2(), coordinates.type_of_aggregation_string()) == (1, 3, "list")
    assert coordinates.type_of_element().name() == "IfcLengthMeasure"
    assert coordinates.type_of_element().type_of_aggregation_string() == ""
    assert wall in schema.declarations()


@pytest.mark.skipif(os.name == "nt", reason="Windows lets nobody change a mapped file")
def test_only_a_mapped_model_depends_on_its_file(tower_path, tmp_path):
    path = tmp_path / "tower.ifc"
    path.write_bytes(tower_path.read_bytes())
    copied, mapped = ifcstep.open(path, mmap=True), ifcstep.open(path, map_file=True)
    assert mapped.to_string() == copied.to_string()
    with path.open("ab") as file:
        file.write(b"\n")
    copied.write(tmp_path / "copied.ifc")
    with pytest.raises(ifcstep.Error, match="was changed"):
        mapped.write(tmp_path / "mapped.ifc")


def test_an_archive_that_is_saved_over_itself_keeps_its_other_files(tower_path, tmp_path):
    path = tmp_path / "pack.ifc"
    with zipfile.ZipFile(path, "w") as archive:
        archive.write(tower_path, "tower.ifc")
        archive.writestr("texture.png", b"pixels")
    model = ifcstep.open(path)
    model[40].Name = "Changed"
    model.write(path)
    with zipfile.ZipFile(path) as archive:
        assert archive.read("texture.png") == b"pixels"
        assert b"'Changed'" in archive.read("tower.ifc")
