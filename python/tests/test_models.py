"""Streams, validation, extract, diff and georeferencing."""

import logging
import math
from dataclasses import replace

import pytest

import ifcstep


def test_streamed_entities_outlive_their_stream(large_path):
    with ifcstep.stream(large_path, ["IfcElement", "IfcPropertySingleValue"]) as entities:
        assert entities.header.file_name.name == "tower.ifc"
        kept = {entity.id(): entity for entity in entities}
    wall = kept[40]
    assert (wall.is_a(), wall.Name, wall[2], wall.ObjectPlacement) == ("IfcWall", "South wall", wall.Name, {"ref": 41})
    assert wall.is_a("IfcProduct") and not wall.is_a("IfcDoor")
    assert kept[102].NominalValue == {"type": "IfcLabel", "value": "REI 60"}
    assert len(kept) == 11
    assert list(entities) == []


def test_stream2(tower, tower_path):
    records = list(ifcstep.stream2(tower_path))
    assert [record["type"] for record in records[:4]] == ["file_description", "file_name", "file_schema", "IfcProject"]
    assert tuple(record["id"] for record in records[3:]) == tower.entity_names()


def test_a_stream_meets_damage(tower_text, tmp_path):
    path = tmp_path / "damaged.ifc"
    path.write_text(tower_text("#200=IFCWALL(,;\n#201=IFCMATERIAL('Tin',$,$);"))
    with pytest.raises(ifcstep.ReadError):
        list(ifcstep.stream(path))
    entities = ifcstep.stream(path, "IfcMaterial", recover=True)
    assert [material.Name for material in entities] == ["Brick", "Plaster", "Oak", "Tin"]
    assert [each.severity for each in entities.diagnostics] == ["error"]
    with pytest.raises(ifcstep.NotFoundError, match="IfcWall"):
        ifcstep.stream(path, "IfcWal", recover=True)


def test_validate(tower):
    assert tower.validate()
    tower[130].Name = None
    result = tower.validate()
    (finding,) = result.findings
    assert (bool(result), result.errors, result.counts, finding.id) == (False, 1, {finding.rule: 1}, 130)
    assert f"tower.ifc:{finding.line}:" in str(finding)


def test_validate_with_every_rule(tower_path):
    express = tower_path.with_name("library.exp")
    model = ifcstep.open(tower_path.with_name("library.stp"), express=express)
    result = model.validate(express.parent)
    assert result.checked_rules > 0
    assert result.unchecked_rules == 0


def test_validate_into_a_logger(tower, caplog):
    tower[130].Name = None
    collector = ifcstep.validate.json_logger()
    ifcstep.validate.validate(tower, collector, express_rules=True)
    assert [(each["level"], each["instance"]) for each in collector.statements] == [
        ("error", tower[130]),
        ("warning", None),
    ]
    ifcstep.validate.validate(tower, logging.getLogger())
    assert "#130" in caplog.text


def test_extract(tower):
    part = tower.extract(tower[60])
    assert [wall.to_string() for wall in part.by_type("IfcWall")] == [tower[60].to_string()]
    assert part.validate()
    with pytest.raises(ifcstep.RefusedError, match="another file"):
        part.extract(tower[60])


def test_diff(tower, tower_path):
    before = ifcstep.open(tower_path)
    assert not ifcstep.diff(before, tower)
    tower[40].Name = "Renamed"
    tower.remove(tower[91])
    material = tower.createIfcMaterial("Tin")
    assert ifcstep.diff(before, tower) == ifcstep.Diff(
        "id",
        added=(material,),
        removed=(before[91],),
        changed=(ifcstep.ChangedEntity(before[40], tower[40], (ifcstep.Difference("Name", "South wall", "Renamed"),)),),
    )
    assert ifcstep.diff(before, tower, matching="GlobalId").added == (material,)


def test_georeference(tower):
    assert tower.georeference() is None
    system = ifcstep.ReferenceSystem("EPSG:25832", metres_per_unit=1)
    wanted = ifcstep.Georeference(system, origin=(500_000, 5_600_000, 100), x_axis=(0, 1))
    source = tower.set_georeference(wanted)
    position = tower.georeference()
    assert position == replace(wanted, scale=0.001)
    assert (position.source, position.rotation) == (source, math.pi / 2)
    assert position.to_map(1000, 0) == pytest.approx((500_000, 5_600_001, 100), abs=1e-6)
    assert position.to_local(500_000, 5_600_001, 100) == pytest.approx((1000, 0, 0), abs=1e-3)
