import os
import subprocess
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import pytest

ROOT = Path(__file__).resolve().parents[2]


@dataclass
class Result:
    raw: bytes
    err: str

    @property
    def out(self) -> str:
        return self.raw.decode()


@dataclass
class Command:
    binary: Path

    def __call__(self, *args: object, status: int = 0, stdin: bytes = b"", **options: Any) -> Result:
        done = subprocess.run([self.binary, *map(str, args)], input=stdin, capture_output=True, timeout=120, **options)
        result = Result(done.stdout, done.stderr.decode())
        assert done.returncode == status, result.err
        return result


@pytest.fixture(scope="session")
def ifcstep() -> Command:
    """Runs the command and requires its exit status."""
    return Command(Path(os.environ.get("IFCSTEP_COMMAND", ROOT / "build/ifcstep")).resolve())


@pytest.fixture(scope="session")
def fixtures() -> Path:
    return ROOT / "fixtures"
