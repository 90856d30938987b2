"""`ifcstep edit` and `ifcstep table`."""

import csv
import io
import json
import os
import shutil
import subprocess
from collections.abc import Callable
from pathlib import Path
from typing import Any

import pytest

Run = Callable[..., Any]


@pytest.fixture
def tower(fixtures: Path, tmp_path: Path) -> Path:
    """A copy, alone in its folder."""
    return Path(shutil.copy(fixtures / "tower.ifc", tmp_path))


def test_a_rename_changes_one_value_and_is_reported(ifcstep: Run, tower: Path) -> None:
    before = tower.read_text()
    report = ifcstep("edit", str(tower), "--set", "40.Name=North wall", "--in-place").out
    assert tower.read_text() == before.replace("'South wall'", "'North wall'")
    assert report.splitlines() == [
        'changed #40 IfcWall "North wall"',
        '    Name: "South wall" -> "North wall"',
        "1 changed, 0 added, 0 removed",
    ]


def test_edits_run_in_order_from_pipe_to_pipe(ifcstep: Run, tower: Path) -> None:
    steps = ["--set", "IfcWall.Tag=a, b", "--remove", "50", "--set", "#60.Tag=$"]
    result = ifcstep("edit", "-", *steps, "-o", "-", stdin=tower.read_bytes())
    assert result.out.count("'a, b'") == 1
    assert result.out.endswith("END-ISO-10303-21;\n")
    assert 'removed #50 IfcWall "East wall"' in result.err


def test_removal_takes_what_is_unused_unless_told_otherwise(ifcstep: Run, tower: Path) -> None:
    def removed(*flags: str) -> list[int]:
        report = ifcstep("edit", str(tower), "--remove", "60", "--dry-run", "--json", *flags).out
        return [change["id"] for change in json.loads(report)["removed"]]

    assert removed() == [60, 61, 62, 63, 64, 96, 137]
    assert removed("--keep-unused") == [60, 96, 137]


def test_the_report_names_a_member_that_left_a_list(ifcstep: Run, tower: Path) -> None:
    report = ifcstep("edit", str(tower), "--remove", "80", "--dry-run").out
    wall, door = '#40 IfcWall "South wall"', '#80 IfcDoor "Front door"'
    assert f"    RelatedObjects: ({wall}, {door}) -> ({wall})" in report.splitlines()


def test_many_changes_are_counted_by_entity(ifcstep: Run, tower: Path) -> None:
    assert "removed 3 IfcWall" in ifcstep("edit", str(tower), "--remove", "IfcElement", "--dry-run").out.splitlines()


@pytest.mark.parametrize(
    ("step", "cause"),
    [
        (["--set", "IfcBeam.Name=x"], "IfcBeam"),
        (["--remove", "9999"], "9999"),
        (["--set", "80.OverallHeight=tall"], "OverallHeight of #80=IFCDOOR"),
        (["--remove", "45"], "SweptArea"),
        (["--from-csv", "missing.csv"], "missing.csv"),
        (["-o", "other.ifc"], "exclude each other"),
    ],
)
def test_one_bad_step_saves_nothing(ifcstep: Run, tower: Path, step: list[str], cause: str) -> None:
    before = tower.read_bytes()
    assert cause in ifcstep("edit", str(tower), "--set", "40.Name=x", *step, "--in-place", status=2).err
    assert tower.read_bytes() == before


def test_an_edit_needs_a_step_and_a_place_to_save(ifcstep: Run, tower: Path) -> None:
    assert "--set" in ifcstep("edit", str(tower), "--in-place", status=2).err
    assert "--in-place" in ifcstep("edit", str(tower), "--set", "40.Name=x", status=2).err


@pytest.mark.posix
def test_in_place_keeps_permissions_and_links(ifcstep: Run, tower: Path) -> None:
    link = tower.with_name("link.ifc")
    link.symlink_to(tower.name)
    tower.chmod(0o640)
    ifcstep("edit", str(link), "--set", "40.Name=Linked", "--in-place")
    assert link.is_symlink()
    assert "'Linked'" in tower.read_text()
    assert tower.stat().st_mode & 0o777 == 0o640


def is_writing(process: subprocess.Popen[bytes], original: Path) -> bool:
    """Whether it has another file open in the folder, with a name or without."""
    try:
        targets = [Path(os.readlink(entry)) for entry in Path(f"/proc/{process.pid}/fd").iterdir()]
    except OSError:
        return False
    return any(target.parent == original.parent and target != original for target in targets)


@pytest.mark.skipif(not Path("/proc/self/fd").exists(), reason="needs /proc")
def test_a_kill_while_saving_leaves_a_whole_file(ifcstep: Run, tower: Path) -> None:
    old = tower.read_bytes().replace(b"DATA;\n", b"DATA;\n/*" + b" " * 30_000_000 + b"*/\n")
    new = old.replace(b"'South wall'", b"'x'")
    for _ in range(20):
        tower.write_bytes(old)
        process = subprocess.Popen([ifcstep.binary, "edit", tower, "-q", "--set", "40.Name=x", "--in-place"])
        while process.poll() is None and not is_writing(process, tower.resolve()):
            pass
        process.kill()
        process.wait()
        left = tower.read_bytes()
        is_whole = left in (old, new)
        assert is_whole
        if left == old:
            return
    pytest.fail("the save was never caught midway")


def test_a_table_goes_out_and_comes_back(ifcstep: Run, tower: Path) -> None:
    table = ifcstep("table", str(tower), "IfcElement", "--separator", ";", "--decimal-comma", "--bom").raw
    assert table.startswith(b"\xef\xbb\xbfid;GlobalId;entity;Name;")
    assert b";12,9;" in table
    result = ifcstep("edit", str(tower), "--from-csv", "-", "-o", "-", stdin=table)
    assert result.raw == tower.read_bytes()
    assert "nothing changed" in result.err

    result = ifcstep("edit", str(tower), "--from-csv", "-", "-o", "-", stdin=table.replace(b"12,9", b"13,25"))
    assert result.out == tower.read_text().replace("12.9", "13.25")


def test_columns_are_chosen_by_name(ifcstep: Run, tower: Path) -> None:
    table = ifcstep("table", str(tower), "IfcDoor", "--columns", 'Name, Pset_DoorCommon.IsExternal,"A.b, c"').out
    assert list(csv.reader(io.StringIO(table))) == [
        ["id", "GlobalId", "Name", "Pset_DoorCommon.IsExternal", "A.b, c"],
        ["80", "1VgKAlGuD4wAZu2gN8FXaA", "Front door", "true", ""],
    ]
    assert "did you mean Name?" in ifcstep("table", str(tower), "IfcDoor", "--columns", "Nmae", status=2).err


def test_a_tables_messages_name_file_row_and_column(ifcstep: Run, tower: Path) -> None:
    table = tower.with_name("doors.csv")
    command = ["edit", str(tower), "--from-csv", str(table), "--dry-run"]
    table.write_text("id;OverallHeight\n80;2.125\n")
    assert f"{table}:2:2: error: row 2, column 2 (OverallHeight)" in ifcstep(*command, status=2).err
    table.write_text("id,Name,Remarks\n80,a,b\n")
    assert f"{table}:1:3: warning: " in ifcstep(*command).err
    assert f"{table}:1:3: error: " in ifcstep(*command, "--strict", status=2).err


def test_control_characters_reach_a_file(ifcstep: Run, tower: Path) -> None:
    assert "\x1b" not in ifcstep("edit", str(tower), "--set", "80.Name=\x1b[2J", "--in-place").out
    assert "\x1b[2J" in ifcstep("table", str(tower), "IfcDoor", "--columns", "Name").out


@pytest.mark.posix
def test_control_characters_reach_no_terminal(ifcstep: Run, tower: Path) -> None:
    ifcstep("edit", str(tower), "--set", "80.Name=\x1b[2J", "--in-place")
    command = ["table", str(tower), "IfcDoor", "--columns", "Name"]
    terminal, device = os.openpty()
    subprocess.run([ifcstep.binary, *command], stdout=device, check=True)
    shown = os.read(terminal, 1000)
    os.close(terminal)
    os.close(device)
    assert b"[2J" in shown
    assert b"\x1b" not in shown


def test_a_removed_storeys_contents_move_up_or_go_with_it(ifcstep: Run, tower: Path) -> None:
    command = ["edit", str(tower), "--remove", "24", "--dry-run"]
    assert 'moved #40 IfcWall "South wall" up to #22 IfcBuilding' in ifcstep(*command).out
    assert {"id": 40, "parent": 22} in json.loads(ifcstep(*command, "--json").out)["reparented"]
    report = json.loads(ifcstep(*command, "--with-contents", "--json").out)
    assert report["reparented"] == []
    assert 40 in [change["id"] for change in report["removed"]]


def test_a_doubtful_path_is_a_warning_and_under_strict_an_error(ifcstep: Run, tower: Path) -> None:
    before = tower.read_bytes()
    edit = ["edit", str(tower), "--set", "40.Pset_WallCommon.FireRatng=REI 30"]
    table = ["table", str(tower), "IfcWall", "--columns", "Pset_WallCommon.FireRatng"]
    for command in (edit + ["--dry-run"], table):
        warning = ifcstep(*command).err
        assert warning.startswith("warning: ")
        assert "did you mean FireRating?" in warning
    assert ifcstep(*table, "--strict", status=2).out == ""
    ifcstep(*edit, "--in-place", "--strict", status=2)
    assert tower.read_bytes() == before


def test_a_value_out_of_range_is_refused_from_either_source(ifcstep: Run, tower: Path) -> None:
    command = ["edit", str(tower), "--dry-run"]
    assert "must be above 0" in ifcstep(*command, "--set", "80.OverallWidth=0", status=2).err
    assert "must be above 0" in ifcstep(*command, "--from-csv", "-", stdin=b"id,OverallWidth\n80,0\n", status=2).err
