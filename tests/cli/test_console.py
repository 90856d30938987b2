"""What all subcommands share, and info, convert and bench."""

import contextlib
import json
import os
import shlex
import shutil
import subprocess
import time
import zipfile
from pathlib import Path
from typing import Any

import pytest


def framed(data: str) -> bytes:
    header = "FILE_DESCRIPTION((''),'2;1');FILE_NAME('\\X\\1B[2J','',(''),(''),'','','');FILE_SCHEMA(('IFC4'));"
    return f"ISO-10303-21;HEADER;{header}ENDSEC;DATA;\n{data}\nENDSEC;END-ISO-10303-21;".encode()


def test_info(ifcstep: Any) -> None:
    model = framed("#1=IFCWALL();#2=IFCDOOR();#3=IFCWALL(1E5);")
    info = json.loads(ifcstep("info", "-", "--json", stdin=model).out)
    assert (info["schema"], info["instances"], info["warnings"]) == ("IFC4", 3, 1)
    assert info["types"] == {"IFCDOOR": 1, "IFCWALL": 2}
    assert info["header"]["name"] == "\x1b[2J"
    text = ifcstep("info", "-", stdin=model).out
    assert text.endswith("  2  IFCWALL\n  1  IFCDOOR\n")
    assert "\x1b" not in text


def test_messages_after_the_first_hundred_are_counted(ifcstep: Any) -> None:
    model = framed("".join(f"#{number}=A(1E5);" for number in range(1, 151)))
    messages = ifcstep("info", "-", stdin=model).err
    assert messages.count("<stdin>:2:") == 100
    assert messages.endswith("ifcstep: 50 more warnings of the kind odd-real\n")
    assert ifcstep("info", "-", "-q", stdin=model).err == ""
    assert "error" in ifcstep("info", "-", "--strict", stdin=model, status=2).err


def test_damage_hints_at_recover_and_writes_nothing(ifcstep: Any, tmp_path: Path) -> None:
    assert "--recover" in ifcstep("convert", "-", tmp_path / "out.ifc", stdin=framed("#1=A(;"), status=2).err
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize(
    "words",
    [[], ["nonsense"], ["info"], ["info", "missing.ifc"], ["info", "-", "--threads", "-1"], ["--", "info", "-"]],
)
def test_wrong_usage(ifcstep: Any, words: list[str]) -> None:
    assert ifcstep(*words, status=2).err.startswith("ifcstep: error: ")


def test_unexpected_words_are_named_as_typed(ifcstep: Any) -> None:
    assert "did not expect --colour red;" in ifcstep("info", "a.ifc", "--colour", "red", status=2).err


def test_help_version_and_log(ifcstep: Any) -> None:
    assert "--recover" in ifcstep("dump", "--help").out
    assert ifcstep("--version").out.startswith("ifcstep ")
    assert "read 0 instances" in ifcstep("info", "-", "-v", stdin=framed("")).err


def test_other_programs_read_our_archives(ifcstep: Any, fixtures: Path, tmp_path: Path) -> None:
    ifcstep("convert", fixtures / "tower.ifc", tmp_path / "tårn.ifczip")
    with zipfile.ZipFile(tmp_path / "tårn.ifczip") as archive:
        assert archive.read("tårn.ifc") == (fixtures / "tower.ifc").read_bytes()


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs /dev/full")
def test_full_output_is_an_error(ifcstep: Any, fixtures: Path) -> None:
    with open("/dev/full", "wb") as full:
        done = subprocess.run([ifcstep.binary, "dump", fixtures / "tower.ifc"], stdout=full, stderr=subprocess.PIPE)
    assert (done.returncode, done.stderr) == (2, b"ifcstep: error: cannot write to standard output\n")


@pytest.mark.posix
def test_lack_of_memory_is_an_error(ifcstep: Any, tmp_path: Path) -> None:
    import resource

    with open(tmp_path / "huge.ifc", "wb") as sparse:
        sparse.truncate(1 << 30)

    def limit_memory() -> None:
        resource.setrlimit(resource.RLIMIT_AS, (1 << 29, 1 << 29))

    assert "out of memory" in ifcstep("info", tmp_path / "huge.ifc", status=2, preexec_fn=limit_memory).err


@pytest.mark.posix
def test_a_terminal_gets_colour_and_progress(ifcstep: Any) -> None:
    screen, terminal = os.openpty()
    model = framed("#1=A(1E5);" + " " * 1_000_000)
    command = [ifcstep.binary, "info", "-"]
    with subprocess.Popen(
        command, stdin=subprocess.PIPE, stdout=subprocess.DEVNULL, stderr=terminal, env={"TERM": "xterm"}
    ) as process:
        process.stdin.write(model[:200_000])
        time.sleep(0.6)
        process.communicate(model[200_000:])
    os.close(terminal)
    shown = b""
    # A terminal hands its output over in pieces, and ends with an error.
    with contextlib.suppress(OSError):
        while piece := os.read(screen, 100_000):
            shown += piece
    os.close(screen)
    assert b"reading [" in shown
    assert b"\x1b[1;35mwarning" in shown


def test_bench(ifcstep: Any) -> None:
    model = framed("#1=A((1.,2),'a',B(#1));")
    report = json.loads(ifcstep("bench", "-", "--runs", 3, "--json", stdin=model).out)["files"][0]
    assert (report["bytes"], report["instances"], report["values"]) == (len(model), 1, 4)
    assert report["load"]["min_seconds"] <= report["load"]["median_seconds"] <= report["load"]["max_seconds"]
    assert report["peak_bytes"] > 1_000_000
    assert "MB/s" in ifcstep("bench", "-", stdin=model).out


@pytest.mark.skipif(os.name == "nt", reason="needs a POSIX shell")
def test_the_commands_of_the_manual_run(ifcstep: Any, fixtures: Path, tmp_path: Path) -> None:
    ran = 0
    for number, page in enumerate([fixtures.parent / "README.md", *sorted(fixtures.parent.glob("docs/**/*.md"))]):
        folder = shutil.copytree(fixtures, tmp_path / str(number), ignore=shutil.ignore_patterns("cases"))
        for block in page.read_text("utf-8").split("```sh\n")[1:]:
            for line in block.split("```")[0].replace("\\\n", "").splitlines():
                if line.startswith("ifcstep "):
                    command = shlex.quote(str(ifcstep.binary)) + line.removeprefix("ifcstep")
                    done = subprocess.run(command, shell=True, cwd=folder, capture_output=True, text=True)
                    assert done.returncode in (0, 1), f"{page.name}: {line}: {done.stderr}"
                    ran += 1
    assert ran > 10
