"""`ifcstep anonymize`."""

import json
import zipfile
from collections.abc import Callable
from pathlib import Path
from typing import Any

import pytest

Run = Callable[..., Any]


def tower_with(fixtures: Path, path: Path, records: str) -> Path:
    head, end, tail = (fixtures / "tower.ifc").read_bytes().rpartition(b"ENDSEC;")
    path.write_bytes(head + records.encode() + b"\n" + end + tail)
    return path


@pytest.fixture
def personal(fixtures: Path, tmp_path: Path) -> Path:
    records = "/* Quill */\n#900=IFCPERSON($,'Quill',$,$,$,$,$,$);\n#901=IFCMATERIAL('Oak of QUILL',$,$);"
    return tower_with(fixtures, tmp_path / "Quill.ifc", records)


def test_neither_the_result_nor_the_report_has_the_name(ifcstep: Run, personal: Path, tmp_path: Path) -> None:
    out = tmp_path / "out.ifc"
    printed = ifcstep("anonymize", personal, "-o", out).out
    assert "changed: names of people: 1\n" in printed
    assert "caveat: GlobalIds stay." in printed
    as_json = ifcstep("anonymize", personal, "--dry-run", "--json").out
    assert json.loads(as_json)["replaced"]["repeat"] == 1
    assert "quill" not in (printed + as_json + out.read_text()).lower()
    assert "'Oak of PERSON" in out.read_text()
    ifcstep("validate", out)


def test_an_archive_is_written_anew(ifcstep: Run, personal: Path, tmp_path: Path) -> None:
    packed, out = tmp_path / "in.ifczip", tmp_path / "out.ifczip"
    with zipfile.ZipFile(packed, "w") as archive:
        archive.write(personal, "Quill.ifc")
        archive.writestr("Quill.txt", "Quill")
        archive.comment = b"Quill"
    assert "the archive is dropped" in ifcstep("anonymize", packed, "-o", out).out
    assert b"Quill" not in out.read_bytes()
    with zipfile.ZipFile(out) as archive:
        assert archive.namelist() == ["out.ifc"]


def test_two_files_match_only_with_one_key(ifcstep: Run, personal: Path, tmp_path: Path) -> None:
    def anonymized(*key: str) -> str:
        ifcstep("anonymize", personal, "-o", tmp_path / "out.ifc", "--all-text", "--global-ids", *key)
        return (tmp_path / "out.ifc").read_text()

    assert anonymized("--key", "one") == anonymized("--key", "one") != anonymized("--key", "two")
    assert anonymized() != anonymized()
    assert "Oak" not in anonymized()
    assert "--key is empty" in ifcstep("anonymize", personal, "--dry-run", "--key", "", status=2).err


def test_a_position_that_still_shows_is_a_finding(ifcstep: Run, fixtures: Path, tmp_path: Path) -> None:
    terrain = "#900=IFCCARTESIANPOINTLIST3D(((458657000.,5438232000.,0.)));"
    path = tower_with(fixtures, tmp_path / "terrain.ifc", terrain)
    printed = ifcstep("anonymize", path, "-o", tmp_path / "out.ifc", "-q", status=1).out
    assert printed.startswith("unresolved: #900 IfcCartesianPointList3D: the position on Earth may still show")
