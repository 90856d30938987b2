import io
import json
import pickle
import signal
import zipfile
from dataclasses import replace

import pytest

import ifcstep
from ifcstep import ids


@pytest.fixture(scope="module")
def handover(tower_path):
    return ids.open(tower_path.with_name("handover.ids"))


def test_an_ids_tells_what_it_requires(handover):
    assert (handover.info.title, handover.info.version, handover.info.milestone) == (
        *("Handover of the tower", "2", "As built"),
    )
    walls, *_, proxies = handover.specifications
    assert (walls.name, walls.identifier, walls.ifc_versions, walls.line) == (
        "Fire safety of walls",
        "F1",
        ("IFC4",),
        10,
    )
    assert [(each.facet, each.uri) for each in walls.requirements] == [
        *(("property", "https://example.org/fire-rating"), ("material", "")),
    ]
    assert (walls.cardinality, proxies.cardinality, handover.warnings) == ("required", "prohibited", ())


def test_results_name_the_failures(tower, handover):
    report = ids.check(tower, handover)
    assert not report and [each.ok for each in report.specifications] == [False, True, False, True]
    walls = report.specifications[0]
    assert (walls.applicable, walls.passed, walls.failed) == (3, 1, 2)
    east = walls.requirements[0].failures[0]
    assert east[:6] == (50, "06sI9D7lD1a8gCGmflv4TM", "IfcWall", "East wall", 41, "REI 60")
    assert [(row.specification, row.name, row.found) for row in report.failures()] == [
        *(("Fire safety of walls", "East wall", "REI 60"), ("Fire safety of walls", "Parapet", None)),
    ]
    for failure in report.failures():
        tower[failure.id].set_property("Pset_WallCommon", "FireRating", "REI 90")
    assert ids.check(tower, handover).specifications[0].ok


def test_paths_several_ids_and_limits(tower_path, handover):
    report = ids.check(tower_path, [handover, handover.file], max_failures=1, max_passes=None)
    assert report.models[0].results[0] == report.models[0].results[1]
    rating = report.specifications[0].requirements[0]
    assert (rating.failed, len(rating.failures), [each.name for each in rating.passes]) == (2, 1, ["South wall"])
    with pytest.raises(ValueError, match="at least one"):
        ids.check(tower_path, [])


def test_everything_survives_pickling(tower, handover):
    report = ids.check(tower, handover)
    assert pickle.loads(pickle.dumps(report)) == report
    first, second = (pickle.loads(pickle.dumps(handover)) for _ in range(2))
    assert first is second
    assert ids.check(tower, first) == report


def test_every_field_reaches_the_reports(tower, handover):
    report = ids.check(tower, handover, max_passes=None) + ids.Report((ids.CheckedModel("b\udcff.ifc", error="gone"),))
    data = json.loads(report.to_json())
    for result, written in zip(report.specifications, data["specifications"], strict=True):
        pairs = [(result, written), (result.specification, written)]
        for *both, entry in zip(
            result.specification.requirements, result.requirements, written["requirements"], strict=True
        ):
            pairs += [(one, entry) for one in both]
            pairs += zip(both[1].failures + both[1].passes, entry["failures"] + entry["passes"], strict=True)
        for value, entry in [*pairs, (report.models[0], data["files"][0]), (handover.info, data["ids"][0])]:
            for name in type(value).__annotations__:
                if isinstance(field := getattr(value, name), str | int):
                    assert entry[name] == (None if field == "" else field), name
    assert (data["files"][1]["file"], data["files"][1]["error"]) == ("b\ufffd.ifc", "gone")


def test_the_extension_chooses_the_format(tower, tower_path, handover, tmp_path):
    report = ids.check(tower, handover)
    for name in ("a.txt", "a.json", "a.HTML", "a.bcfzip"):
        report.write(tmp_path / name)
    assert (tmp_path / "a.txt").read_text() == f"{report}\n"
    assert (tmp_path / "a.json").read_text() == report.to_json()
    assert "East wall" in (tmp_path / "a.HTML").read_text() and "East wall" in report.to_html()
    assert zipfile.ZipFile(tmp_path / "a.bcfzip").namelist() == zipfile.ZipFile(io.BytesIO(report.to_bcf())).namelist()
    with pytest.raises(ValueError, match="must be text, json, html or bcf"):
        report.write(tmp_path / "a.pdf")
    with pytest.raises(ifcstep.RefusedError):
        report.write(tmp_path / "a.ifc", "html")
    with pytest.raises(TypeError):
        ids.Report((replace(report.models[0], read_errors=-1),)).to_json()


def test_text_is_taken_as_decoded(handover):
    with open(handover.file, encoding="utf-8") as file:
        text = file.read().replace("utf-8", "ISO-8859-1").replace("Handover", "Übergabe")
    titles = {ids.from_string(source).info.title for source in (text, text.encode("latin-1"))}
    assert titles == {"Übergabe of the tower"}


def test_the_warnings_of_an_ids_that_is_given_by_path_are_shown(tower, handover, tmp_path):
    anchored = '<xs:restriction base="xs:string"><xs:pattern value="^REI"/></xs:restriction>'
    with open(handover.file, encoding="utf-8") as file:
        (tmp_path / "a.ids").write_text(file.read().replace("<simpleValue>REI 90</simpleValue>", anchored))
    with pytest.warns(UserWarning, match="a.ids:18:") as caught:
        ids.check(tower, tmp_path / "a.ids")
    assert [each.filename for each in caught] == [__file__]


def test_a_faulty_ids_has_a_line(tmp_path):
    with pytest.raises(ifcstep.ReadError) as raised:
        ids.from_string("<ids>\n</specification>", name="mail.ids")
    assert (raised.value.diagnostic.file, raised.value.diagnostic.line) == ("mail.ids", 2)
    with pytest.raises(FileNotFoundError):
        ids.open(tmp_path / "missing.ids")


def test_a_check_can_be_stopped(tower, handover):
    with pytest.raises(KeyboardInterrupt):
        ids.check(tower, handover, progress=lambda done, total: signal.raise_signal(signal.SIGINT))
    with pytest.raises(ifcstep.CancelledError):
        ids.check(tower, handover, progress=lambda done, total: False)
