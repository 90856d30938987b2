import os
import random
import subprocess

import pytest

MESSAGE = "was changed or cut while it was in use"


@pytest.fixture
def large(fixtures, tmp_path):
    """Large enough to be mapped by default."""
    head, _, tail = (fixtures / "tower.ifc").read_bytes().rpartition(b"ENDSEC;")
    points = b"".join(b"#%d=IFCCARTESIANPOINT((%d.,2.,3.));\n" % (id, id) for id in range(100_000, 400_000))
    path = tmp_path / "large.ifc"
    path.write_bytes(head + points + b"ENDSEC;" + tail)
    return path


def test_the_flags_choose_between_mapping_and_reading(ifcstep, fixtures, large):
    small = fixtures / "tower.ifc"
    assert "] read " in ifcstep("info", small, "-v").err
    assert "] mapped " in ifcstep("info", small, "-v", "--map").err
    assert "] read " in ifcstep("info", large, "-v", "--no-map").err
    assert ifcstep("convert", large, "-", "--map").raw == large.read_bytes()


@pytest.mark.posix
def test_a_large_file_is_mapped_and_can_be_edited_in_place(ifcstep, large):
    assert "] mapped " in ifcstep("edit", large, "--set", "40.Name=New", "--in-place", "-v").err
    assert 'IfcWall "New"' in ifcstep("show", large, "40").out


def cut(path):
    os.truncate(path, 1000)


def overwrite(path):
    before = path.stat()
    with path.open("r+b") as file:
        file.write(random.Random(1).randbytes(before.st_size))
    os.utime(path, ns=(before.st_atime_ns, before.st_mtime_ns))


def blank(path):
    with path.open("r+b") as file:
        file.write(bytes(path.stat().st_size))


def run_while_changing(ifcstep, change, path, *words):
    """The command waits at a full pipe while its input is changed."""
    with subprocess.Popen(
        [ifcstep.binary, *words], stdout=subprocess.PIPE, stderr=subprocess.PIPE, bufsize=0
    ) as process:
        first = process.stdout.read(1)
        change(path)
        rest, errors = process.communicate(timeout=120)
    return process.returncode, first + rest, errors.decode()


@pytest.mark.posix
@pytest.mark.parametrize("change", [cut, overwrite, blank])
@pytest.mark.parametrize("words", [["dump"], ["convert", "-"], ["convert", "-", "--normalize"]], ids=" ".join)
def test_a_change_to_the_input_ends_the_command_with_a_message(ifcstep, large, change, words):
    status, _, errors = run_while_changing(ifcstep, change, large, words[0], large, *words[1:])
    assert status == 2
    assert errors == f"ifcstep: error: {large} {MESSAGE}\n"


@pytest.mark.posix
def test_replacing_the_input_or_changing_one_that_was_copied_is_harmless(ifcstep, large, tmp_path):
    text = large.read_bytes()
    (tmp_path / "new.ifc").write_bytes(text)
    assert run_while_changing(ifcstep, (tmp_path / "new.ifc").replace, large, "convert", large, "-") == (0, text, "")
    assert run_while_changing(ifcstep, cut, large, "convert", large, "-", "--no-map") == (0, text, "")


@pytest.mark.parametrize("command", ["anonymize", "compact", "repair"])
def test_a_mapped_model_can_be_replaced_by_what_is_made_of_it(ifcstep, fixtures, tmp_path, command):
    head, _, tail = (fixtures / "tower.ifc").read_bytes().rpartition(b"ENDSEC;")
    path, other = tmp_path / "model.ifc", tmp_path / "other.ifc"
    path.write_bytes(before := head + b"#900=IFCDIRECTION((1,0));\n" + b"ENDSEC;" + tail)
    ifcstep(command, path, "-o", other)
    ifcstep(command, path, "--in-place", "--map")
    assert before != path.read_bytes() == other.read_bytes()
