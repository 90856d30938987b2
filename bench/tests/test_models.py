"""The generator, and the growing of models."""

import io
import json
import subprocess
import zipfile
from pathlib import Path
from typing import Any

import pytest
from harness import BenchError
from harness.enlarge import Enlarger
from harness.generator import generate
from harness.generator.step import spell
from harness.guids import global_id
from harness.measure import IDS
from harness.models import Model, Size

SIZE = 250_000


@pytest.fixture(scope="module")
def generated(tmp_path_factory: pytest.TempPathFactory) -> Path:
    path = tmp_path_factory.mktemp("generated") / "generated.ifc"
    generate(path, SIZE)
    return path


def ask(command: Path, subcommand: str, path: Path) -> Any:
    done = subprocess.run([command, subcommand, path, "--strict", "--json"], capture_output=True, check=False)
    assert (done.returncode, done.stderr) == (0, b""), done.stdout
    return json.loads(done.stdout)


def test_the_generated_model_is_valid_and_mixed(command: Path, generated: Path) -> None:
    assert ask(command, "validate", generated)["findings"] == []
    info = ask(command, "info", generated)
    assert info["schema"] == "IFC4"
    kinds = "FACETEDBREP TRIANGULATEDFACESET POLYGONALFACESET EXTRUDEDAREASOLID MAPPEDITEM PROPERTYSET WALLTYPE"
    assert {f"IFC{kind}" for kind in kinds.split()} <= set(info["types"])
    assert all(escape in generated.read_text() for escape in ("\\X2\\", "l''", "\\\\"))


def test_the_ids_suits_the_generated_model(command: Path, generated: Path) -> None:
    done = subprocess.run([command, "check", generated, "--ids", IDS, "--json"], capture_output=True, check=False)
    assert (done.returncode, done.stderr) == (1, b"")
    specifications = json.loads(done.stdout)["specifications"]
    assert [one["name"] for one in specifications if not one["applicable"]] == ["No proxies"]


def test_generating_is_repeatable(generated: Path, tmp_path: Path) -> None:
    generate(tmp_path / "again.ifc", SIZE)
    assert (tmp_path / "again.ifc").read_bytes() == generated.read_bytes()
    assert SIZE <= generated.stat().st_size < SIZE + 150_000


def test_values_are_spelled_as_part_21_wants() -> None:
    assert spell([1.0, 1e-5, -2.5e20, 3, True, None]) == "(1.,1.E-05,-2.5E+20,3,.T.,$)"
    assert spell("l'été \\") == r"'l''\X2\00E9\X0\t\X2\00E9\X0\ \\'"
    assert (global_id(bytes(16)), global_id(b"\xff" * 16)) == (b"0" * 22, b"3" + b"$" * 21)


def test_a_grown_model_is_valid_and_has_one_project(command: Path, generated: Path, tmp_path: Path) -> None:
    grown = Model(generated, tmp_path, megabytes=3 * generated.stat().st_size / 1e6).at(Size.LARGE)
    assert ask(command, "validate", grown)["findings"] == []
    before, after = (ask(command, "info", path)["types"] for path in (generated, grown))
    assert (after["IFCWALL"], after["IFCPROJECT"], after["IFCSIUNIT"]) == (3 * before["IFCWALL"], 1, 4)


def test_growing_leaves_text_and_comments_alone() -> None:
    head = b"HEADER;A('#7=B();');ENDSEC;DATA;\n#1=IfcProject(#2);\n#2=U();/* #8=B(); */"
    record, tail = b"\n#%d = A('5%% of #3;''',/* #3; */#2,#%d,#%d);", b"\nENDSEC;"
    source = head + record % (3, 3, 9) + tail
    out = io.BytesIO()
    Enlarger(source).write(out, len(source) + 50)
    # The dangling #9 must not come to mean an instance of the next copy.
    assert out.getvalue() == head + record % (3, 3, 9) + record % (12, 12, 18) + tail


def test_a_model_is_never_cut(generated: Path, tmp_path: Path) -> None:
    assert {Model(generated, tmp_path, megabytes=0.01).at(size) for size in Size} == {generated}


def test_a_model_without_instances_cannot_be_grown(tmp_path: Path) -> None:
    (tmp_path / "empty.ifc").write_text("DATA;ENDSEC;")
    with pytest.raises(BenchError, match="empty.ifc cannot be grown"):
        Model(tmp_path / "empty.ifc", tmp_path, megabytes=1).at(Size.LARGE)


def test_an_archive_is_unpacked_if_it_holds_one_model(tmp_path: Path) -> None:
    path = tmp_path / "model.ifczip"
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr("readme.txt", "not this")
        archive.writestr("a/Model.IFC", "this")
    assert Model(path, tmp_path, megabytes=0).at(Size.LARGE).read_text() == "this"
    with zipfile.ZipFile(path, "a") as archive:
        archive.writestr("other.ifc", "or this")
    with pytest.raises(BenchError, match="holds 2 .ifc files"):
        Model(path, tmp_path, megabytes=0)
