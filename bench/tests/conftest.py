import os
import sys
from pathlib import Path

import pytest

BENCH = Path(__file__).resolve().parents[1]
sys.path.insert(0, str(BENCH))


@pytest.fixture(scope="session")
def command() -> Path:
    return Path(os.environ.get("IFCSTEP_COMMAND", BENCH.parent / "build/ifcstep"))
