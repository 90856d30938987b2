"""`ifcstep compact`."""

import json
import zipfile
from collections.abc import Callable
from pathlib import Path
from typing import Any

import pytest

Run = Callable[..., Any]


@pytest.fixture
def bloated(fixtures: Path, tmp_path: Path) -> Path:
    """The tower, which has two equal solids, with an orphan."""
    head, end, tail = (fixtures / "tower.ifc").read_bytes().rpartition(b"ENDSEC;")
    path = tmp_path / "bloated.ifc"
    path.write_bytes(head + b"#900=IFCDIRECTION((3.,4.));\n" + end + tail)
    return path


def test_compact_saves_what_it_says_and_keeps_the_meaning(ifcstep: Run, bloated: Path, tmp_path: Path) -> None:
    out = tmp_path / "out.ifc"
    printed = ifcstep("compact", bloated, "-o", out).out
    assert f"saved {bloated.stat().st_size - out.stat().st_size} of {bloated.stat().st_size} bytes" in printed
    assert "     0       1  IfcDirection\n     1       0  IfcExtrudedAreaSolid\n" in printed
    ifcstep("validate", out)
    ifcstep("diff", bloated, out, "--by-global-id")
    assert "nothing to compact" in ifcstep("compact", out, "--dry-run").out


@pytest.mark.parametrize(
    ("flag", "count"),
    [
        ("--keep-equal", {"entity": "IfcDirection", "united": 0, "unused": 1}),
        ("--keep-unused", {"entity": "IfcExtrudedAreaSolid", "united": 1, "unused": 0}),
    ],
)
def test_compact_does_one_step_on_request(ifcstep: Run, bloated: Path, flag: str, count: dict[str, Any]) -> None:
    size = bloated.stat().st_size
    report = json.loads(ifcstep("compact", bloated, flag, "--in-place", "--json").out)
    assert report["entities"] == [count]
    assert (report["bytes_before"], report["bytes_after"]) == (size, bloated.stat().st_size)


def test_compact_needs_a_step_and_an_output(ifcstep: Run, bloated: Path) -> None:
    assert "nothing to do" in ifcstep("compact", bloated, "--keep-equal", "--keep-unused", "--dry-run", status=2).err
    assert "-o" in ifcstep("compact", bloated, status=2).err


def test_compact_works_in_a_pipe(ifcstep: Run, bloated: Path) -> None:
    done = ifcstep("compact", "-", "-o", "-", stdin=bloated.read_bytes())
    assert done.out.startswith("ISO-10303-21;") and "#900" not in done.out
    assert "saved" in done.err and "saved" not in done.out


def test_compact_keeps_an_archives_other_members(ifcstep: Run, bloated: Path, tmp_path: Path) -> None:
    path = tmp_path / "model.ifczip"
    with zipfile.ZipFile(path, "w") as archive:
        archive.write(bloated, "model.ifc")
        archive.writestr("notes.txt", "hello")
    ifcstep("compact", path, "--in-place")
    with zipfile.ZipFile(path) as archive:
        assert archive.read("notes.txt") == b"hello"
        assert b"#900" not in archive.read("model.ifc")


def test_compact_warns_if_an_archive_would_grow(ifcstep: Run, bloated: Path, tmp_path: Path) -> None:
    rows = ",".join(f"({row * 7 % 1000}.,{row * row % 97}.,{row % 13}.)" for row in range(20_000))
    text = bloated.read_text().replace("#900=", f"#901=IFCNOVELTY(({rows}));\n#900=")
    path, out = tmp_path / "tight.ifczip", tmp_path / "out.ifczip"
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=9) as archive:
        archive.writestr("model.ifc", text)
    printed = ifcstep("compact", path, "-o", out).out
    assert f"larger by {out.stat().st_size - path.stat().st_size} bytes" in printed
