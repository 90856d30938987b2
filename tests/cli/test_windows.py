"""What the command does on Windows alone: wildcards, paths, cmd.exe and the console."""

import contextlib
import json
import os
import shutil
import signal
import subprocess
import time
from pathlib import Path

import pytest

pytestmark = pytest.mark.windows

NAME = "tårn 塔 🏗"


def with_drive(path):
    return str(path) if os.name == "nt" else "Z:" + str(path).replace("/", "\\")


@pytest.fixture
def tower(fixtures):
    return (fixtures / "tower.ifc").read_bytes()


@pytest.fixture
def folder(tower, tmp_path, monkeypatch):
    """The current folder, with models."""
    (tmp_path / "old.ifc").mkdir()
    for name in ("a.ifc", "B.IFC", "c.ifczip", f"old.ifc/{NAME}.ifc"):
        (tmp_path / name).write_bytes(tower)
    monkeypatch.chdir(tmp_path)
    return tmp_path


def files_read(ifcstep, *words):
    return [file["file"] for file in json.loads(ifcstep("bench", *words, "--runs", 1, "--json").out)["files"]]


def test_wildcards_give_files_in_order(ifcstep, folder):
    assert files_read(ifcstep, "*.ifc", "?.ifc*p") == ["a.ifc", "B.IFC", "c.ifczip"]
    assert files_read(ifcstep, "o*\\TÅRN ? ?.*") == [f"old.ifc\\{NAME}.ifc"]
    for start in (with_drive(folder), "\\\\?\\" + with_drive(folder)):
        assert files_read(ifcstep, start + "\\a.*") == [start + "\\a.ifc"]


def test_where_one_file_is_wanted_one_must_match(ifcstep, folder, tower):
    assert ifcstep("convert", "a*", "-").raw == tower
    assert "one file is wanted, and *.ifc matches 2: a.ifc, B.IFC" in ifcstep("convert", "*.ifc", "-", status=2).err
    assert "one file is wanted" in ifcstep("edit", "a.ifc", "--from-csv", "*", "--dry-run", status=2).err
    assert "no file matches *.stp" in ifcstep("validate", "*.stp", status=2).err


def test_other_arguments_keep_their_wildcards(ifcstep, folder, tower):
    for name in ("Pset_DoorCommon.txt", "40.Name=x"):
        (folder / name).touch()
    assert "Pset_DoorCommon.IsExternal" in ifcstep("table", "a.ifc", "IfcDoor", "--columns", "Pset_DoorCommon.*").out
    assert "'*'" in ifcstep("edit", "a.ifc", "--set", "40.Name=*", "-o", "-").out
    assert "cannot write B.*" in ifcstep("convert", "a.ifc", "B.*", "--normalize", status=2).err
    assert (folder / "B.IFC").read_bytes() == tower


def test_arguments_and_names_are_unicode(ifcstep, folder):
    ifcstep("edit", f"old.ifc/{NAME}.ifc", "--set", f"40.Name={NAME}", "-o", f"{NAME}.ifc")
    assert (folder / f"{NAME}.ifc").exists()
    assert NAME in ifcstep("show", f"{NAME}.ifc", 40).out
    assert f"cannot open {NAME}.stp" in ifcstep("info", f"{NAME}.stp", status=2).err


def test_drive_letters_and_colons(ifcstep, folder):
    full = with_drive(folder)
    ifcstep("edit", full[:2] + "a.ifc", "--set", "40.Name=/C:\\x", f"--output={full}\\d.ifc")
    assert b"'/C:\\\\x'" in (folder / "d.ifc").read_bytes()
    assert "one of the characters" in ifcstep("convert", "a.ifc", "at 12:30.ifc", status=2).err
    ifcstep("convert", "a.ifc", "NUL")


def test_long_paths(ifcstep, folder, tower):
    relative = Path("a" * 200, "b" * 200)
    deep = Path(("\\\\?\\" if os.name == "nt" else "") + str(folder / relative))
    deep.mkdir(parents=True)
    (deep / "toy.exp").write_text("SCHEMA toy; ENTITY a; END_ENTITY; END_SCHEMA;")
    header = tower[: tower.index(b"FILE_SCHEMA")]
    model = header + b"FILE_SCHEMA(('TOY'));ENDSEC;DATA;#1=A();ENDSEC;END-ISO-10303-21;"
    ifcstep("convert", "-", relative / "toy.ifc", stdin=model)
    assert (deep / "toy.ifc").read_bytes() == model
    ifcstep("validate", relative / "*.ifc", "--express", relative, "--strict")


@pytest.mark.wine
def test_a_share(ifcstep, folder):
    # Wine takes a server's shares from this folder.
    server = Path(os.environ.get("WINEPREFIX", Path.home() / ".wine"), "dosdevices/unc", f"server-{os.getpid()}")
    server.mkdir(parents=True)
    (server / "share").symlink_to(folder)
    try:
        ifcstep("edit", f"\\\\{server.name}\\share\\a.*", "--set", "40.Name=Shared", "--in-place")
    finally:
        shutil.rmtree(server)
    assert b"'Shared'" in (folder / "a.ifc").read_bytes()


def test_standard_streams_are_binary(ifcstep, tower):
    model = tower.replace(b"DATA;\n", b"DATA;\r\n/* \x1a \r \n */")
    assert ifcstep("convert", "-", "-", stdin=model).raw == model
    assert "\r" not in ifcstep("info", "-", "-v", stdin=tower).err


def test_a_reader_that_leaves_ends_the_command_quietly(ifcstep, folder, tower):
    (folder / "a.ifc").write_bytes(tower + b" " * 2_000_000)
    command = [ifcstep.binary, "convert", "a.ifc", "-"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        process.stdout.read(10)
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", 2)


def run_in_cmd(ifcstep, arguments):
    Path("run.bat").write_text(f'@"{with_drive(ifcstep.program)}" {arguments}\n')
    cmd = ["cmd"] if os.name == "nt" else ["wine", "cmd"]
    return subprocess.run([*cmd, "/c", "run.bat"], stdin=subprocess.DEVNULL, capture_output=True, timeout=120)


def test_cmd_quotes_and_redirects(ifcstep, folder, tower):
    run_in_cmd(ifcstep, 'edit - --set "#40.Name=The \\"old\\" wall" -o - < a.ifc > d.ifc')
    assert (folder / "d.ifc").read_bytes() == tower.replace(b"South wall", b'The "old" wall')


def test_a_file_that_another_program_holds(ifcstep, folder, tower):
    done = run_in_cmd(ifcstep, "edit a.ifc --set 40.Name=x -o B.IFC < B.IFC")
    assert b"cannot write B.IFC: another program has it open" in done.stderr
    assert (folder / "B.IFC").read_bytes() == tower


@pytest.mark.parametrize("kills", [False, True])
def test_an_interrupted_save_leaves_the_old_file_and_no_other(ifcstep, tmp_path, tower, kills):
    old = tower + b" " * 30_000_000
    path = tmp_path / "a.ifc"
    own_group = getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0)
    for _ in range(20):
        path.write_bytes(old)
        command = [ifcstep.binary, "edit", path, "-q", "--set", "40.Name=x", "--in-place"]
        process = subprocess.Popen(command, stdin=subprocess.DEVNULL, creationflags=own_group)
        while process.poll() is None and len(os.listdir(tmp_path)) == 1:
            pass
        time.sleep(0.005)
        process.kill() if kills else process.send_signal(getattr(signal, "CTRL_BREAK_EVENT", signal.SIGINT))
        process.wait()
        # By the time another program has run, the system has closed the files of the last one.
        ifcstep("--version")
        if path.read_bytes() == old and os.listdir(tmp_path) == ["a.ifc"]:
            return
        # Only a kill, and only in the moment of the swap, may leave anything.
        assert kills or os.listdir(tmp_path) == ["a.ifc"]
        for left in tmp_path.iterdir():
            left.unlink()
    pytest.fail("no save was stopped midway without a trace")


@contextlib.contextmanager
def in_console(ifcstep, shown, *words, **options):
    """Wine makes a console of a terminal. What that showed is added to `shown` at the end."""
    import termios

    screen, terminal = os.openpty()
    termios.tcsetwinsize(terminal, (50, 200))
    environment = {name: value for name, value in os.environ.items() if name not in ("NO_COLOR", "TERM")}
    command = [ifcstep.binary, *words]
    with subprocess.Popen(command, stdout=terminal, stderr=terminal, env=environment, **options) as process:
        os.close(terminal)
        yield process
        with contextlib.suppress(OSError):
            while piece := os.read(screen, 100_000):
                shown += piece
    os.close(screen)


@pytest.mark.wine
def test_the_console_shows_unicode_and_no_control_characters(ifcstep, folder):
    ifcstep("edit", "a.ifc", "--set", "80.Name=tårn→\x1b[9Z", "--in-place")
    shown = bytearray()
    with in_console(ifcstep, shown, "table", "a.ifc", "IfcDoor", "--columns", "Name", stdin=subprocess.DEVNULL):
        pass
    assert "tårn→".encode() in shown
    assert b"[9Z" in shown
    assert b"\x1b[9Z" not in shown


@pytest.mark.wine
def test_the_console_gets_colour_and_progress(ifcstep, tower):
    model = tower.replace(b"DATA;\n", b"DATA;\n#9999=A(1E5);" + b" " * 1_000_000)
    shown = bytearray()
    with in_console(ifcstep, shown, "info", "-", stdin=subprocess.PIPE) as process:
        process.stdin.write(model[:300_000])
        time.sleep(0.6)
        process.stdin.write(model[300_000:])
        process.stdin.close()
    assert b"reading [" in shown
    assert b"[1;35mwarning" in shown
