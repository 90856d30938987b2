import io
import json
import shutil
import zipfile
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

import pytest

HOSTILE = '<script>alert("&")</script>'
CUT = "cases/frame-cut-in-instance.ifc"


def ids_for(entity: str, name: str = "Surveyed", uri: str = "") -> str:
    """Each instance of the entity must have the property Survey.Year."""
    return f"""<ids xmlns="http://standards.buildingsmart.org/IDS"><info><title>Rules</title></info><specifications>
    <specification name="{name}" ifcVersion="IFC4">
      <applicability maxOccurs="unbounded"><entity><name><simpleValue>{entity}</simpleValue></name></entity>
      </applicability>
      <requirements><property uri="{uri}"><propertySet><simpleValue>Survey</simpleValue></propertySet>
        <baseName><simpleValue>Year</simpleValue></baseName></property></requirements>
    </specification></specifications></ids>"""


@pytest.fixture
def folder(fixtures: Path, tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> Path:
    for name in ("tower.ifc", "handover.ids", CUT):
        shutil.copy(fixtures / name, tmp_path / Path(name).name.replace("frame-cut-in-instance", "cut"))
    (tmp_path / "walls.ids").write_text(ids_for("IFCWALL"))
    monkeypatch.chdir(tmp_path)
    return tmp_path


def add_walls(folder: Path, global_ids: list[str], name: str = "New") -> None:
    head, end, tail = (folder / "tower.ifc").read_text().rpartition("ENDSEC;")
    walls = "".join(f"#{id}=IFCWALL('{one}',$,'{name}',$,$,$,$,$,$);\n" for id, one in enumerate(global_ids, 1000))
    (folder / "tower.ifc").write_text(head + walls + end + tail)


def numbered(count: int) -> list[str]:
    return [f"{number:022}" for number in range(count)]


def topics_in(archive: bytes) -> dict[str, dict[str, Any]]:
    """By GUID."""
    topics = {}
    with zipfile.ZipFile(io.BytesIO(archive)) as files:
        assert len(set(files.namelist())) == len(files.namelist())
        assert ElementTree.fromstring(files.read("bcf.version")).get("VersionId") == "2.1"
        for guid in (name.split("/")[0] for name in files.namelist() if name.endswith("/markup.bcf")):
            markup = ElementTree.fromstring(files.read(f"{guid}/markup.bcf"))
            assert [topic.get("Guid") for topic in markup.findall("Topic")] == [guid]
            selections = {}
            for entry in markup.findall("Viewpoints"):
                view = ElementTree.fromstring(files.read(f"{guid}/{entry.findtext('Viewpoint')}"))
                assert view.get("Guid") == entry.get("Guid")
                selections[view.get("Guid")] = [component.get("IfcGuid") for component in view.iter("Component")]
            texts = {name: markup.findtext(f".//{name}") for name in ("Title", "Description", "Filename")}
            topics[guid] = texts | {"selections": selections}
    return topics


def test_the_terminal_shows_verdicts_and_failures(ifcstep: Any, folder: Path) -> None:
    lines = ifcstep("check", "tower.ifc", "--ids", "handover.ids", status=1).out.splitlines()
    assert lines[0] == "tower.ifc against Handover of the tower"
    assert [line for line in lines if line.startswith(("pass", "FAIL"))][:2] == [
        "FAIL  Fire safety of walls (F1): 2 of 3 objects fail",
        "pass  Doors are wide enough: 1 of 1 object passes",
    ]
    assert any("line 41: #50 IfcWall 'East wall' (06sI9D7lD1a8gCGmflv4TM)" in one and "REI 60" in one for one in lines)
    assert any(one.startswith("FAIL  Rooms are named: no such object") and "IFCSPACE" in one.upper() for one in lines)
    assert "        Instructions: Write it as in EN 13501-2." in lines
    assert lines[-2:] == ["pass  No proxies: none found, as required", "tower.ifc: 2 of 4 specifications fail"]


@pytest.mark.parametrize(("flags", "listed"), [((), 5), (("--max-failures", 7), 7), (("--max-failures", 0), 12)])
def test_the_terminal_lists_a_few(ifcstep: Any, folder: Path, flags: tuple[object, ...], listed: int) -> None:
    add_walls(folder, numbered(12), r"\X\1B[2J")
    result = ifcstep("check", "tower.ifc", "--ids", "walls.ids", *flags, status=1)
    assert result.out.count(r"IfcWall '\x1B[2J'") == listed
    assert (f"and {12 - listed} more" in result.out) == (listed < 12)
    assert ("--max-failures" in result.err) == (not flags)


def test_passes_are_listed_on_request(ifcstep: Any, folder: Path) -> None:
    assert "South wall" not in ifcstep("check", "tower.ifc", "--ids", "walls.ids").out
    for flags in ((), ("--json",), ("--html", "-")):
        assert "South wall" in ifcstep("check", "tower.ifc", "--ids", "walls.ids", "--passes", *flags).out


def test_json_has_one_shape_for_any_number_of_files(ifcstep: Any, folder: Path) -> None:
    words = ("tower.ifc", "cut.ifc", "missing.ifc", "-", "--ids", "handover.ids", "--ids", "walls.ids", "--json")
    result = ifcstep("check", *words, stdin=(folder / "tower.ifc").read_bytes(), status=2)
    report = json.loads(result.out)
    assert report["ok"] is False
    assert [(one["file"], one["error"] is None) for one in report["files"]] == [
        *(("tower.ifc", True), ("cut.ifc", False), ("missing.ifc", False), ("<stdin>", True))
    ]
    assert "cut.ifc:" in result.err and "missing.ifc" in result.err
    assert [(one["file"], one["version"]) for one in report["ids"]] == [("handover.ids", "2"), ("walls.ids", None)]
    assert [(one["file"], one["ids"]) for one in report["specifications"]] == [
        (file, ids) for file in ("tower.ifc", "<stdin>") for ids in ["handover.ids"] * 4 + ["walls.ids"]
    ]
    walls = report["specifications"][0]
    assert [walls[key] for key in ("ok", "applicable", "passed", "failed")] == [False, 3, 1, 2]
    east, parapet = walls["requirements"][0]["failures"]
    assert [east[key] for key in ("id", "entity", "name", "line", "found")] == [
        50,
        "IfcWall",
        "East wall",
        41,
        "REI 60",
    ]
    assert (parapet["global_id"], parapet["found"]) == ("3XdZOhvpv0kwidXgwWs6F4", None)


def test_json_lists_every_failure(ifcstep: Any, folder: Path) -> None:
    add_walls(folder, numbered(1200))
    for flags, listed in (((), 1200), (("--max-failures", 3, "--html", "out.html"), 3)):
        report = json.loads(ifcstep("check", "tower.ifc", "--ids", "walls.ids", "--json", *flags, status=1).out)
        requirement = report["specifications"][0]["requirements"][0]
        assert (requirement["failed"], len(requirement["failures"])) == (1200, listed)


def test_recovered_damage_is_no_pass(ifcstep: Any, folder: Path) -> None:
    add_walls(folder, ["broken'("])
    words = ("check", "tower.ifc", "--ids", "walls.ids", "--recover")
    assert "the file is damaged in 1 place" in ifcstep(*words, status=1).out
    assert [one["Title"] for one in topics_in(ifcstep(*words, "--bcf", "-", status=1).raw).values()] == [
        "tower.ifc is damaged"
    ]


def test_a_faulty_ids_stops_everything(ifcstep: Any, folder: Path) -> None:
    (folder / "walls.ids").write_text(ids_for("IFCWALL").replace("</entity>", ""))
    result = ifcstep("check", "tower.ifc", "--ids", "walls.ids", "--html", "out.html", status=2)
    assert result.err.startswith("walls.ids:4:")
    assert not result.out and not (folder / "out.html").exists()


def test_the_warnings_of_an_ids_are_printed_and_then_counted(ifcstep: Any, folder: Path) -> None:
    head, mark, rest = ids_for("IFCWALL").partition("<property ")
    restriction = (
        '<restriction xmlns="http://www.w3.org/2001/XMLSchema" base="string"><pattern value="^x"/></restriction>'
    )
    doubtful = f'<material cardinality="prohibited"><value>{restriction}</value></material>\n'
    (folder / "walls.ids").write_text(head + doubtful * 103 + mark + rest)
    messages = ifcstep("check", "tower.ifc", "--ids", "walls.ids").err
    assert messages.count(": warning: ") == 100 and "3 more warnings" in messages
    assert not ifcstep("check", "tower.ifc", "--ids", "walls.ids", "--strict", status=2).out


def test_an_ids_from_standard_input(ifcstep: Any, folder: Path) -> None:
    assert "3 of 3 objects pass" in ifcstep("check", "tower.ifc", "--ids", "-", stdin=ids_for("IFCWALL").encode()).out


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("tower.ifc", "--ids is required"),
        ("tower.ifc --ids walls.ids handover.ids", "handover.ids needs an --ids of its own"),
        ("- --ids -", "only once"),
        ("tower.ifc --ids walls.ids --json --html -", "only one report"),
        ("tower.ifc --ids walls.ids --html out --bcf ./out", "different files"),
        ("model --ids rules --html ./model", "it is a model of this check"),
        ("model --ids rules --bcf rules", "is an IDS of this check"),
        ("cut.ifc --ids rules --html rules", "is an IDS of this check"),
        ("--ids walls.ids --html cut.ifc tower.ifc", "the name of a model"),
        ("tower.ifc --ids walls.ids --html absent/out.html", "cannot write"),
    ],
)
def test_wrong_usage_changes_no_file(ifcstep: Any, folder: Path, words: str, message: str) -> None:
    shutil.copy("tower.ifc", "model")
    shutil.copy("walls.ids", "rules")
    before = {path: path.read_bytes() for path in folder.iterdir()}
    assert message in ifcstep("check", *words.split(), status=2).err
    assert {path: path.read_bytes() for path in folder.iterdir()} == before


@pytest.mark.parametrize(
    ("uri", "is_link"),
    [("https://example.org/?a=&quot;1", True), ("javascript:alert(1)", False), (" data:text/html,x", False)],
)
def test_the_page_keeps_text_as_text(ifcstep: Any, folder: Path, uri: str, is_link: bool) -> None:
    add_walls(folder, numbered(1), HOSTILE + r"\X\00")
    escaped = HOSTILE.replace("&", "&amp;").replace("<", "&lt;").replace('"', "&quot;")
    (folder / "walls.ids").write_text(ids_for("IFCWALL", escaped, uri))
    ifcstep("check", "tower.ifc", "cut.ifc", "--ids", "walls.ids", "--html", "out.html", status=2)
    # The page is well-formed XML too.
    page = ElementTree.parse("out.html").getroot()
    assert not {one.tag for one in page.iter()} & {"script", "img", "link", "iframe"}
    assert "default-src 'none'" in "".join(one.get("content", "") for one in page.iter("meta"))
    texts = list(page.itertext())
    assert HOSTILE in texts and HOSTILE + "\ufffd" in texts
    assert "2 of 2 models fail" in texts and any(one.startswith("cut.ifc: not checked") for one in texts)
    targets = {one.get("href", "") for one in page.iter("a")} - {f"#{one.get('id')}" for one in page.iter()}
    assert targets == ({uri.replace("&quot;", '"')} if is_link else set())


def test_bcf_has_a_topic_for_each_failed_requirement(ifcstep: Any, folder: Path) -> None:
    ifcstep("check", "tower.ifc", "--ids", "handover.ids", "--bcf", "out.bcf", status=1)
    fire, rooms = topics_in((folder / "out.bcf").read_bytes()).values()
    assert fire["Title"].startswith("Fire safety of walls (F1): ") and fire["Filename"] == "tower.ifc"
    assert all(part in fire["Description"] for part in ("2 of 3 objects fail", "EN 13501-2", "fire report", "REI 60"))
    assert list(fire["selections"].values()) == [["06sI9D7lD1a8gCGmflv4TM", "3XdZOhvpv0kwidXgwWs6F4"]]
    assert (rooms["Title"], rooms["selections"]) == ("Rooms are named: no such object", {})
    assert topics_in(ifcstep("check", "tower.ifc", "--ids", "walls.ids", "--bcf", "-").raw) == {}


def test_bcf_loses_no_failure(ifcstep: Any, folder: Path) -> None:
    add_walls(folder, [*numbered(2001), "short", numbered(1)[0]])
    archive = ifcstep("check", "tower.ifc", "--ids", "walls.ids", "--bcf", "-", "--max-failures", 1, status=1).raw
    (topic,) = topics_in(archive).values()
    assert list(topic["selections"].values()) == [numbered(2001)[start : start + 1000] for start in (0, 1000, 2000)]
    assert "#3001 IfcWall 'New'" in topic["Description"].partition("GlobalId")[2]


def test_a_topic_keeps_its_guid_and_a_changed_viewpoint_does_not(ifcstep: Any, folder: Path) -> None:
    def topics(*words: str) -> dict[str, dict[str, Any]]:
        return topics_in(ifcstep("check", *words, "--ids", "handover.ids", "--bcf", "-", status=1).raw)

    first = topics("tower.ifc")
    assert topics("tower.ifc") == first
    add_walls(folder, numbered(1))
    later = topics(str(folder / "tower.ifc"), "--ids", "walls.ids")
    assert len(later) == 4 and set(first) < set(later)
    fire = next(iter(first))
    assert not first[fire]["selections"].keys() & later[fire]["selections"].keys()
    assert len(topics("tower.ifc", "tower.ifc", "--ids", "handover.ids")) == 4 * 3
