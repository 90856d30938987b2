import os
import subprocess
from pathlib import Path

import pytest


@pytest.fixture(scope="session")
def build():
    return Path(os.environ.get("IFCSTEP_BUILD", Path(__file__).resolve().parents[2] / "build"))


@pytest.fixture(scope="session")
def prefix(build, tmp_path_factory):
    """An installed copy, which was then moved."""
    folder = tmp_path_factory.mktemp("install")
    subprocess.run(["cmake", "--install", build, "--prefix", folder / "first"], check=True)
    return (folder / "first").rename(folder / "moved")
