"""`ifcstep validate`."""

import json
import shutil
import sys
from pathlib import Path
from typing import Any

import pytest


def changed_library(fixtures: Path, folder: Path, old: str, new: str) -> Path:
    path = folder / "changed.stp"
    path.write_text((fixtures / "library.stp").read_text().replace(old, new))
    return path


def test_a_valid_model_says_how_many_rules_were_not_checked(ifcstep: Any, fixtures: Path) -> None:
    result = ifcstep("validate", fixtures / "tower.ifc")
    assert "0 errors and 0 warnings" in result.out
    assert "not checked; for those, give its EXPRESS file with --express" in result.out
    assert ifcstep("validate", fixtures / "tower.ifc", "-q").out == ""


def test_findings_and_their_counts_go_to_standard_output(ifcstep: Any, fixtures: Path) -> None:
    for express in (fixtures / "library.exp", fixtures):
        result = ifcstep("validate", fixtures / "library.stp", "--express", express, status=1)
        assert "library.stp:11:1: error: shelf #4: load is 730" in result.out
        assert "[shelf.not_overfull]\n  #4=SHELF(600,(#1,#2));\n  ^\n" in result.out
        assert "2 errors and 0 warnings\n" in result.out
        assert " 1  tidy.all_shelved\n" in result.out
        assert "not checked" not in result.out
        assert result.err == ""


def test_json_has_the_findings_and_a_summary_of_each_file(ifcstep: Any, fixtures: Path, tmp_path: Path) -> None:
    other = changed_library(fixtures, tmp_path, "'Towers'", r"'C:\Towers'")
    result = ifcstep("validate", fixtures / "library.stp", other, "--express", fixtures, "--json", status=1)
    report = json.loads(result.out)
    assert [(f["line"], f["id"], f["rule"]) for f in report["findings"][:2]] == [
        (10, 3, "tidy.all_shelved"),
        (11, 4, "shelf.not_overfull"),
    ]
    assert [f["severity"] for f in report["findings"] if f["file"] == str(other)] == ["error", "warning", "error"]
    assert report["files"][0]["counts"] == {"shelf.not_overfull": 1, "tidy.all_shelved": 1}
    assert report["files"][1]["warnings"] == 1


def test_findings_beyond_the_limit_are_counted(ifcstep: Any, fixtures: Path) -> None:
    result = ifcstep("validate", fixtures / "library.stp", "--express", fixtures, "--max-findings", "1", status=1)
    assert result.out.count(": error: ") == 1
    assert "1 finding not listed" in result.out


def test_a_damaged_file_does_not_stop_the_others(ifcstep: Any, fixtures: Path, tmp_path: Path) -> None:
    damaged = changed_library(fixtures, tmp_path, "150)", "150")
    result = ifcstep("validate", damaged, tmp_path / "absent.ifc", fixtures / "tower.ifc", "--json", status=2)
    assert [summary["valid"] for summary in json.loads(result.out)["files"]] == [False, False, True]
    assert "--recover" in result.err
    assert "shelf.not_overfull" in ifcstep("validate", damaged, "--recover", "--express", fixtures, status=1).out


def test_bad_express_is_an_error_with_its_place(ifcstep: Any, fixtures: Path, tmp_path: Path) -> None:
    (tmp_path / "bad.exp").write_text("SCHEMA bad;\nENTITY a\nEND_ENTITY;")
    result = ifcstep("validate", fixtures / "tower.ifc", "--express", tmp_path / "bad.exp", status=2)
    assert "bad.exp:3:1: error: expected ';'" in result.err


def test_a_folder_without_the_schema_is_an_error(ifcstep: Any, fixtures: Path, tmp_path: Path) -> None:
    result = ifcstep("validate", fixtures / "library.stp", "--express", tmp_path, status=2)
    assert "declares the schema LENDING_LIBRARY" in result.err


def test_a_schema_from_the_folder_is_no_fault_under_strict(ifcstep: Any, fixtures: Path, tmp_path: Path) -> None:
    strictly = ("--express", fixtures, "--strict")
    assert "2 errors and 0 warnings" in ifcstep("validate", fixtures / "library.stp", *strictly, status=1).out
    odd = changed_library(fixtures, tmp_path, "'Towers'", r"'C:\Towers'")
    assert "backslash" in ifcstep("validate", odd, *strictly, status=2).err


def test_a_model_that_names_no_schema_is_told_so(ifcstep: Any, fixtures: Path, tmp_path: Path) -> None:
    nameless = changed_library(fixtures, tmp_path, "LENDING_LIBRARY", "")
    assert "error: the model names no schema" in ifcstep("validate", nameless, status=1).out
    assert "--express needs a file" in ifcstep("validate", nameless, "--express", fixtures, status=2).err


def test_the_folder_that_the_environment_names_is_searched(ifcstep: Any, fixtures: Path, express_folder: Path) -> None:
    library = fixtures / "library.stp"
    assert "no rule of LENDING_LIBRARY checked; for those, give" in ifcstep("validate", library, status=1).out
    shutil.copy(fixtures / "library.exp", express_folder)
    assert "[shelf.not_overfull]" in ifcstep("validate", library, "--strict", status=1).out
    assert "[no-schema]" in ifcstep("validate", library, "--no-express", status=1).out
    assert "0 errors" in ifcstep("validate", library, "--schema", fixtures / "library.exp").out
    assert f"or put it in {express_folder}" in ifcstep("validate", fixtures / "tower.ifc").out


def test_a_variable_that_names_no_folder_is_an_error(ifcstep: Any, fixtures: Path, express_folder: Path) -> None:
    express_folder.rmdir()
    assert "IFCSTEP_EXPRESS must name a folder" in ifcstep("validate", fixtures / "tower.ifc", status=2).err
    ifcstep("validate", fixtures / "library.stp", "--express", fixtures, status=1)


@pytest.mark.posix
def test_the_data_folder_is_searched(ifcstep: Any, fixtures: Path, tmp_path: Path) -> None:
    def finds_rules(**variables: str) -> bool:
        return "[shelf.not_overfull]" in ifcstep("validate", fixtures / "library.stp", status=1, env=variables).out

    data = tmp_path / ("Library/Application Support" if sys.platform == "darwin" else ".local/share")
    assert not finds_rules(HOME=str(tmp_path))
    (data / "ifcstep/express").mkdir(parents=True)
    shutil.copy(fixtures / "library.exp", data / "ifcstep/express")
    assert finds_rules(HOME=str(tmp_path), IFCSTEP_EXPRESS="")
    assert not finds_rules(HOME=str(tmp_path), IFCSTEP_EXPRESS=str(tmp_path))
    assert finds_rules(XDG_DATA_HOME=str(data)) == (sys.platform != "darwin")
    assert not finds_rules()
