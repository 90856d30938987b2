"""`ifcstep split`."""

import json
from pathlib import Path

import pytest


def test_a_file_for_each_storey(ifcstep, fixtures, tmp_path):
    folder = tmp_path / "new" / "storeys"
    done = ifcstep("split", fixtures / "tower.ifc", "--by", "storey", "-o", folder)
    assert done.out.splitlines()[1] == "First floor.ifc: 2 objects, 38 instances"
    assert sorted(path.name for path in folder.iterdir()) == ["First floor.ifc", "Ground floor.ifc"]
    for part in folder.iterdir():
        ifcstep("validate", part)


def test_a_dry_run_reports_the_same_and_makes_nothing(ifcstep, fixtures, tmp_path):
    words = ("split", fixtures / "tower.ifc", "--by", "class", "--json")
    report = json.loads(ifcstep(*words, "--dry-run", "-o", tmp_path / "parts").out)
    assert not list(tmp_path.iterdir())
    assert report == json.loads(ifcstep(*words, "--dry-run").out)
    assert report == json.loads(ifcstep(*words, "-o", tmp_path / "parts").out)
    assert [part["kind"] for part in report["parts"]] == ["value", "value", "links"]
    door = {"kind": "value", "name": "IfcDoor", "file_name": "IfcDoor.ifc", "object_count": 1, "instance_count": 42}
    assert report["parts"][1] == door


def test_names_stay_in_the_folder(ifcstep, fixtures, tmp_path):
    text = (fixtures / "tower.ifc").read_bytes().replace(b"Ground floor", b"../\\X\\C9").replace(b"First floor", b"CON")
    ifcstep("split", "-", "--by", "storey", "-o", tmp_path / "parts", stdin=text)
    assert sorted(path.name for path in tmp_path.rglob("*")) == ["_.._É.ifc", "_CON.ifc", "parts"]


def test_usage(ifcstep, fixtures, tmp_path):
    tower = fixtures / "tower.ifc"
    assert "--by" in ifcstep("split", tower, "-o", tmp_path, status=2).err
    assert "-o FOLDER" in ifcstep("split", tower, "--by", "storey", status=2).err
    assert "standard output" in ifcstep("split", tower, "--by", "storey", "-o", "-", status=2).err
    assert "Name?" in ifcstep("split", tower, "--by", "Nmae", "-o", tmp_path, "--strict", status=2).err
    assert not list(tmp_path.iterdir())


@pytest.mark.posix
def test_a_replaced_file_keeps_its_permissions_and_a_link_is_not_followed(ifcstep, fixtures, tmp_path):
    private, link, outside = tmp_path / "Ground floor.ifc", tmp_path / "First floor.ifc", tmp_path / "notes.txt"
    private.touch(0o600)
    outside.write_text("kept")
    link.symlink_to(outside)
    ifcstep("split", fixtures / "tower.ifc", "--by", "storey", "-o", tmp_path)
    assert (private.stat().st_mode & 0o777, link.is_symlink(), outside.read_text()) == (0o600, False, "kept")


@pytest.mark.posix
def test_a_full_disk_leaves_nothing(ifcstep, fixtures, tmp_path):
    resource = pytest.importorskip("resource")

    def limit_size():
        resource.setrlimit(resource.RLIMIT_FSIZE, (1000, 1000))

    words = ("split", fixtures / "tower.ifc", "--by", "storey", "-o", tmp_path / "parts")
    assert str(Path("parts", "Ground floor.ifc")) in ifcstep(*words, status=2, preexec_fn=limit_size).err
    assert not list(tmp_path.iterdir())
