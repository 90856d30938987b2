import os
import shlex
import subprocess
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import pytest

ROOT = Path(__file__).resolve().parents[2]
BUILT = ROOT / "build" / ("ifcstep.exe" if os.name == "nt" else "ifcstep")
COMMAND = Path(os.environ.get("IFCSTEP_COMMAND", BUILT)).resolve()
IS_FOR_WINDOWS = COMMAND.suffix == ".exe"
IS_UNDER_WINE = IS_FOR_WINDOWS and os.name != "nt"

# Marks for tests that need a system, with whether it is this one.
SYSTEMS = {"posix": not IS_FOR_WINDOWS, "windows": IS_FOR_WINDOWS, "wine": IS_UNDER_WINE}


def pytest_configure(config: pytest.Config) -> None:
    for system in SYSTEMS:
        config.addinivalue_line("markers", f"{system}: runs only where the command runs on {system}")


def pytest_runtest_setup(item: pytest.Item) -> None:
    for system, is_this in SYSTEMS.items():
        if item.get_closest_marker(system) and not is_this:
            pytest.skip(f"needs {system}")


@pytest.fixture(autouse=True)
def express_folder(tmp_path_factory: pytest.TempPathFactory, monkeypatch: pytest.MonkeyPatch) -> Path:
    """An empty folder in place of the user's own EXPRESS files."""
    folder = tmp_path_factory.mktemp("express")
    monkeypatch.setenv("IFCSTEP_EXPRESS", str(folder))
    return folder


@dataclass
class Result:
    raw: bytes
    err: str

    @property
    def out(self) -> str:
        return self.raw.decode()


@dataclass
class Command:
    # What this system can start, and the program itself. They differ under wine.
    binary: Path
    program: Path

    def __call__(self, *args: object, status: int = 0, stdin: bytes = b"", **options: Any) -> Result:
        done = subprocess.run([self.binary, *map(str, args)], input=stdin, capture_output=True, timeout=120, **options)
        result = Result(done.stdout, done.stderr.decode())
        assert done.returncode == status, result.err
        return result


@pytest.fixture(scope="session")
def ifcstep(tmp_path_factory: pytest.TempPathFactory) -> Command:
    """Runs the command and requires its exit status."""
    if not IS_UNDER_WINE:
        return Command(COMMAND, COMMAND)
    wrapper = tmp_path_factory.mktemp("wine") / COMMAND.name
    wrapper.write_text(f'#!/bin/sh\nexec wine {shlex.quote(str(COMMAND))} "$@"\n')
    wrapper.chmod(0o755)
    return Command(wrapper, COMMAND)


@pytest.fixture(scope="session")
def fixtures() -> Path:
    return ROOT / "fixtures"
