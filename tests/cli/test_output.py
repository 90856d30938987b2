"""Saving to what is no ordinary file: descriptors, pipes and devices."""

import os
import signal
import socket
import subprocess
import tempfile

import pytest

NAMES = ["-", "/dev/stdout", "/dev/fd/1"] + (["/proc/self/fd/1"] if os.path.isdir("/proc/self/fd") else [])
EDIT = ["--set", "40.Name=Changed"]

pytestmark = pytest.mark.posix


@pytest.fixture
def tower(fixtures):
    return fixtures / "tower.ifc"


@pytest.fixture
def large(tower, tmp_path):
    """More than a pipe holds."""
    path = tmp_path / "large.ifc"
    path.write_bytes(tower.read_bytes() + b"/*" + b"x" * 2_000_000 + b"*/\n")
    return path


def run(ifcstep, *args, **streams):
    subprocess.run([ifcstep.binary, *args], check=True, timeout=120, **streams)


@pytest.mark.parametrize("name", NAMES)
@pytest.mark.parametrize("mode", ["wb", "ab"])
def test_the_model_goes_between_what_others_write(ifcstep, tower, tmp_path, name, mode):
    with open(tmp_path / "log", mode, buffering=0) as log:
        log.write(b"before\n")
        run(ifcstep, "convert", tower, name, stdout=log)
        log.write(b"after\n")
    assert (tmp_path / "log").read_bytes() == b"before\n" + tower.read_bytes() + b"after\n"


@pytest.mark.parametrize("name", NAMES)
def test_reports_stay_out_of_the_model(ifcstep, tower, tmp_path, name):
    for command in (["edit", tower, *EDIT], ["extract", tower, "40"]):
        to_file = ifcstep(*command, "-o", tmp_path / "out.ifc")
        piped = ifcstep(*command, "-o", name)
        assert piped.raw == (tmp_path / "out.ifc").read_bytes()
        assert piped.err == to_file.out + to_file.err
    refused = ifcstep("edit", tower, *EDIT, "--json", "-o", name, status=2)
    assert not refused.raw and "cannot share standard output" in refused.err


def test_standard_output_is_known_under_other_names(ifcstep, tower, tmp_path):
    edited = ifcstep("edit", tower, *EDIT, "-o", "-").raw
    (tmp_path / "link.ifc").symlink_to("/dev/stdout")
    assert ifcstep("edit", tower, *EDIT, "-o", tmp_path / "link.ifc").raw == edited
    with tempfile.TemporaryFile(dir=tmp_path) as unnamed:
        number = unnamed.fileno()
        run(ifcstep, "edit", tower, *EDIT, "-o", f"/dev/fd/{number}", stdout=unnamed, pass_fds=[number])
        unnamed.seek(0)
        assert unnamed.read() == edited
    assert os.listdir(tmp_path) == ["link.ifc"]
    run(ifcstep, "edit", tower, *EDIT, "--json", "-o", os.devnull, stdout=subprocess.DEVNULL)


def test_an_open_file_keeps_nothing_of_a_longer_content(ifcstep, tower, large):
    with open(large, "r+b") as file:
        run(ifcstep, "convert", tower, "/dev/stdout", stdout=file)
    assert large.read_bytes() == tower.read_bytes()


@pytest.mark.skipif(not os.path.isdir("/proc/self/fd"), reason="needs /proc")
def test_descriptors_that_only_proc_can_reach(ifcstep, tower, large, tmp_path):
    with tempfile.TemporaryFile(dir=tmp_path) as unnamed:
        ifcstep("convert", tower, f"/proc/{os.getpid()}/fd/{unnamed.fileno()}")
        assert unnamed.read() == tower.read_bytes()
    with open(large, "rb") as read_only:
        run(ifcstep, "edit", "/dev/stdin", *EDIT, "--in-place", "-q", stdin=read_only)
    assert b"'Changed'" in large.read_bytes()
    assert os.listdir(tmp_path) == ["large.ifc"]


def test_a_descriptor_that_cannot_be_written_is_an_error(ifcstep, tower):
    for name in ("/dev/fd/99", "/dev/stdin"):
        assert f"cannot write {name}" in ifcstep("convert", tower, name, status=2).err


def test_a_fifo_gets_the_model(ifcstep, large, tmp_path):
    os.mkfifo(tmp_path / "fifo")
    with subprocess.Popen([ifcstep.binary, "convert", large, tmp_path / "fifo"]) as process:
        assert (tmp_path / "fifo").read_bytes() == large.read_bytes()
    assert process.returncode == 0 and (tmp_path / "fifo").is_fifo()


def test_a_socket_that_does_not_block_gets_the_model(ifcstep, large):
    ours, theirs = socket.socketpair()
    theirs.setblocking(False)
    with ours, subprocess.Popen([ifcstep.binary, "convert", large, "/dev/stdout"], stdout=theirs) as process:
        theirs.close()
        assert b"".join(iter(lambda: ours.recv(4096), b"")) == large.read_bytes()
    assert process.returncode == 0


@pytest.mark.parametrize("name", ["-", "/dev/stdout"])
@pytest.mark.parametrize("inherits_ignored_signal", [False, True])
def test_a_closed_pipe_ends_quietly(ifcstep, large, name, inherits_ignored_signal):
    command = [ifcstep.binary, "convert", large, name]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen(command, restore_signals=not inherits_ignored_signal, **pipes) as process:
        process.stdout.close()
        assert process.stderr.read() == b""
    assert process.returncode == -signal.SIGPIPE
