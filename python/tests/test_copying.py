"""Copying objects between files, and units."""

import gc

import pytest

import ifcstep
from ifcstep.util import element, unit


@pytest.fixture
def in_metres(tower_path):
    model = ifcstep.open(tower_path)
    model[3].Prefix = None
    return model


def test_copy_brings_what_belongs_to_an_object(tower, in_metres):
    report = in_metres.copy(tower[40], container=in_metres[26])
    (wall,) = report.copies
    assert element.get_container(wall) == in_metres[26]
    assert element.get_psets(wall)["Qto_WallBaseQuantities"]["Length"] == 5
    assert (report.created[40], report.renewed[40], report.reused[100]) == (wall.id(), wall.id(), 100)
    assert report.conversions == {"LENGTHUNIT": ("mm", "m")}
    assert in_metres.validate()
    assert in_metres.copy([tower[40]]).copies == (wall,)
    assert in_metres.copy(tower[50], global_ids="reuse_taken").copies == (in_metres[50],)


def test_copy_within_a_file_duplicates_each_time(tower):
    assert len({tower.copy(tower[60]).copies[0] for _ in range(2)} - {tower[60]}) == 2
    assert tower.validate()
    assert tower.copy([]).copies == ()


def test_copy_refuses_what_makes_no_sense(tower, in_metres):
    with pytest.raises(ValueError, match="global_ids"):
        in_metres.copy(tower[40], global_ids="new")
    with pytest.raises(ifcstep.Error):
        in_metres.copy([tower[40], in_metres[40]])
    with pytest.raises(ifcstep.Error):
        in_metres.copy(tower[40], container=tower[24])


def test_a_file_outlives_those_that_it_copied_from(tower_path):
    model = ifcstep.file()
    for id in (40, 50):
        model.copy(ifcstep.open(tower_path)[id])
        gc.collect()
    assert len(model.by_type("IfcWallType")) == 1
    assert model.validate()


def test_add_warns_of_money_that_it_cannot_convert(tower, in_metres):
    for model, currency in ((tower, "EUR"), (in_metres, "USD")):
        model[2].Units += (model.createIfcMonetaryUnit(currency),)
    with pytest.warns(UserWarning, match="EUR"):
        in_metres.add(tower.createIfcCostValue(AppliedValue=tower.createIfcMonetaryMeasure(5.0)))


def test_convert_unit(tower, in_metres):
    assert unit.convert_unit(1100, tower[3], in_metres[3]) == 1.1
    with pytest.raises(ValueError, match="cannot convert"):
        unit.convert_unit(1, tower[3], tower[4])


def test_a_position_and_a_site_keep_their_place(tower, in_metres):
    in_metres.set_georeference(ifcstep.Georeference(ifcstep.ReferenceSystem("EPSG:25832"), (500000, 6000000, 20)))
    tower.set_georeference(in_metres.georeference())
    assert tower.georeference().to_map(10000, 0) == (500010, 6000000, 20)
    tower[20].RefLatitude, tower[20].RefLongitude = (52, 30, 0), (13, 24, 0)
    assert [(each.site, each.latitude, each.longitude) for each in tower.site_positions()] == [(tower[20], 52.5, 13.4)]
