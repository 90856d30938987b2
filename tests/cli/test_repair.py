"""`ifcstep repair`, and what `validate` says of it."""

import json
import re
import zipfile
from collections.abc import Callable
from pathlib import Path
from typing import Any

import pytest

Run = Callable[..., Any]


@pytest.fixture
def tower_with(fixtures: Path, tmp_path: Path) -> Callable[[bytes], Path]:
    def make(records: bytes) -> Path:
        head, end, tail = (fixtures / "tower.ifc").read_bytes().rpartition(b"ENDSEC;")
        path = tmp_path / "in.ifc"
        path.write_bytes(head + records + end + tail)
        return path

    return make


def test_a_damaged_file_is_repaired_without_asking_for_recovery(ifcstep: Run, tower_with: Any, tmp_path: Path) -> None:
    path, out = tower_with(b"#900=IFCDIRECTION((1.,0.);\n#901=IFCDIRECTION((1,0));\n"), tmp_path / "out.ifc"
    assert "ifcstep repair" in ifcstep("validate", path, status=2).err
    result = ifcstep("repair", path, "-o", out)
    assert "changed: #901 IfcDirection: DirectionRatios: (1,0) is now (1.,0.)\n2 changes; 0 errors left" in result.out
    assert not result.err
    assert "repair" not in ifcstep("validate", out).out.replace(str(out), "")


def test_what_is_left_gives_status_1_and_the_result_is_saved(ifcstep: Run, tower_with: Any) -> None:
    path = tower_with(b"#900=IFCORGANIZATION($,$,$,$,$);\nno record\n")
    report = json.loads(ifcstep("repair", path, "--in-place", "--json", status=1).out)
    assert [entry["rule"] for entry in report["changes"]] == ["damage"]
    assert [(entry["rule"], entry["id"]) for entry in report["unresolved"]] == [
        ("stray-text", None),
        ("missing-value", 900),
    ]
    assert (report["errors_left"], report["likely_schema"]) == (1, None)
    assert b"/* damaged: no record */" in path.read_bytes()


@pytest.mark.parametrize(
    ("record", "helps"), [(b"#900=IFCDIRECTION((1,0));\n", True), (b"#900=IFCDIRECTION($);\n", False)]
)
def test_validate_says_whether_repair_would_help(ifcstep: Run, tower_with: Any, record: bytes, helps: bool) -> None:
    path = tower_with(record)
    assert ("`ifcstep repair`" in ifcstep("validate", path, status=1).out) == helps
    assert json.loads(ifcstep("validate", path, "--json", status=1).out)["files"][0]["repairable"] is helps


def test_repairs_are_chosen_by_the_names_that_help_and_manual_give(
    ifcstep: Run, tower_with: Any, fixtures: Path
) -> None:
    path = tower_with(b"#900=IFCDIRECTION((1,0));\n")
    ifcstep("repair", path, "--dry-run", "--only", "orphans,reals")
    ifcstep("repair", path, "--dry-run", "--skip", "orphans", "--skip", "reals", status=1)
    assert "did you mean orphans?" in ifcstep("repair", path, "--dry-run", "--only", "orphan", status=2).err
    documented = re.findall(r"^\| `([a-z][a-z-]+)` \|", (fixtures.parent / "docs/repair.md").read_text(), re.M)
    assert f"repairs:{','.join(documented)}--skip" in "".join(ifcstep("repair", "--help").out.split()).replace(
        "...", ""
    )


def test_a_model_with_only_warnings_is_changed_only_on_request(ifcstep: Run, tower_with: Any, tmp_path: Path) -> None:
    path, out = tower_with(b"#900=IFCDIRECTION((1E0,0.));\n"), tmp_path / "out.ifc"
    assert "warning: #900" in ifcstep("repair", path, "-o", out).out
    assert out.read_bytes() == path.read_bytes()
    ifcstep("repair", path, "-o", out, "--with-warnings")
    ifcstep("validate", out, "--strict")


def test_an_archive_keeps_its_bytes_or_else_its_other_members(ifcstep: Run, tower_with: Any, tmp_path: Path) -> None:
    archive, out = tmp_path / "in.ifczip", tmp_path / "out.ifczip"
    for records in (b"", b"#900=IFCDIRECTION((1,0));\n"):
        with zipfile.ZipFile(archive, "w", zipfile.ZIP_DEFLATED) as writer:
            writer.write(tower_with(records), "model.ifc")
            writer.writestr("notes.txt", "kept")
        ifcstep("repair", archive, "-o", out)
        assert (out.read_bytes() == archive.read_bytes()) == (not records)
        with zipfile.ZipFile(out) as reader:
            assert reader.read("notes.txt") == b"kept"
            assert reader.read("model.ifc") == tower_with(records.replace(b"1,0", b"1.,0.")).read_bytes()


def test_express_rules_list_what_is_left(ifcstep: Run, fixtures: Path) -> None:
    library = fixtures / "library.stp"
    ifcstep("repair", library, "--dry-run")
    report = json.loads(ifcstep("repair", library, "--dry-run", "--json", "--express", fixtures, status=1).out)
    assert {entry["rule"] for entry in report["unresolved"]} == {"shelf.not_overfull", "tidy.all_shelved"}
