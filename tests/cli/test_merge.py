"""`ifcstep merge`."""

import json
from collections.abc import Callable
from pathlib import Path
from typing import Any

import pytest

Run = Callable[..., Any]


@pytest.fixture
def versions(ifcstep: Run, fixtures: Path, tmp_path: Path) -> Callable[..., list[Path]]:
    """The tower and two versions of it, in each of which #40 has some other values."""

    def make(our_values: list[str], their_values: list[str]) -> list[Path]:
        paths = [fixtures / "tower.ifc", tmp_path / "ours.ifc", tmp_path / "theirs.ifc"]
        for path, values in zip(paths[1:], (our_values, their_values), strict=True):
            ifcstep("edit", paths[0], "--select", "#40", *(f"--set={value}" for value in values), "-o", path)
        return paths

    return make


@pytest.mark.parametrize("flags", [(), ("--map",)])
def test_the_result_may_replace_ours(ifcstep: Run, versions: Run, tmp_path: Path, flags: tuple[str, ...]) -> None:
    base, ours, theirs = versions(["Name=Rear"], ["Tag=W7"])
    ifcstep("edit", ours, "--select", "#40", "--set", "Tag=W7", "-o", tmp_path / "both.ifc")
    printed = ifcstep("merge", base, ours, theirs, "-o", ours, *flags).out
    assert printed.endswith("0 instances added, 0 removed, 1 changed, 0 renumbered; no conflicts\n")
    assert ours.read_bytes() == (tmp_path / "both.ifc").read_bytes()


@pytest.mark.parametrize("side", ["ours", "theirs"])
def test_a_conflict_is_reported_and_the_preferred_side_kept(
    ifcstep: Run, versions: Run, tmp_path: Path, side: str
) -> None:
    paths, out = versions(["Name=Rear"], ["Name=Back"]), tmp_path / "out.ifc"
    printed = ifcstep("merge", *paths, "-o", out, "--prefer", side, status=1).out
    assert 'conflict: #40 IfcWall "Rear"' in printed
    assert 'theirs: "Back"' in printed
    assert out.read_bytes() == (tmp_path / f"{side}.ifc").read_bytes()

    (conflict,) = json.loads(ifcstep("merge", *paths, "--dry-run", "--json", "--prefer", side, status=1).out)[
        "conflicts"
    ]
    assert (conflict["id"], conflict["attribute"], conflict["ours"], conflict["kept"]) == (40, "Name", '"Rear"', side)


def test_conflicts_are_resolved_by_object_or_attribute(ifcstep: Run, versions: Run, tmp_path: Path) -> None:
    paths, out = versions(["Name=A", "Tag=B"], ["Name=X", "Tag=Y"]), tmp_path / "out.ifc"
    report = json.loads(ifcstep("merge", *paths, "--dry-run", "--json", "--take-theirs", "#40:Tag", status=1).out)
    assert [conflict["resolved"] for conflict in report["conflicts"]] == [False, True]
    ifcstep("merge", *paths, "-o", out, "--take-theirs", report["conflicts"][0]["global_id"], "--take-ours", "40:Tag")
    ifcstep("edit", paths[2], "--select", "#40", "--set", "Tag=B", "--in-place")
    assert out.read_bytes() == paths[2].read_bytes()


@pytest.mark.parametrize(
    ("flags", "complaint"),
    [
        (("--take-ours", "#41"), "no conflict is about 41"),
        (("--take-ours", "#40", "--take-theirs", "40"), "from both sides"),
        (("--prefer", "mine"), "--prefer takes ours or theirs"),
    ],
)
def test_a_wrong_choice_saves_nothing(
    ifcstep: Run, versions: Run, tmp_path: Path, flags: tuple[str, ...], complaint: str
) -> None:
    out = tmp_path / "out.ifc"
    assert complaint in ifcstep("merge", *versions(["Name=A"], ["Name=X"]), "-o", out, *flags, status=2).err
    assert not out.exists()


def test_an_empty_base_pairs_objects_by_global_id(ifcstep: Run, versions: Run, tmp_path: Path) -> None:
    _, ours, theirs = versions(["Name=Rear"], ["Name=Back"])
    (tmp_path / "empty").touch()
    out = tmp_path / "out.ifc"
    assert "Name: added on both sides" in ifcstep("merge", tmp_path / "empty", ours, theirs, "-o", out, status=1).out
    assert out.read_bytes() == ours.read_bytes()
