from collections.abc import Callable
from pathlib import Path

import pytest

import ifcstep

FIXTURES = Path(__file__).resolve().parents[2] / "fixtures"


@pytest.fixture(autouse=True)
def express_folder(tmp_path_factory: pytest.TempPathFactory, monkeypatch: pytest.MonkeyPatch) -> Path:
    """An empty folder in place of the user's own EXPRESS files."""
    folder = tmp_path_factory.mktemp("express")
    monkeypatch.setenv("IFCSTEP_EXPRESS", str(folder))
    return folder


@pytest.fixture(scope="session")
def tower_path() -> Path:
    return FIXTURES / "tower.ifc"


@pytest.fixture
def tower(tower_path: Path) -> ifcstep.file:
    return ifcstep.open(tower_path)


@pytest.fixture(scope="session")
def tower_text(tower_path: Path) -> Callable[[str], str]:
    """The tower's text with more records at its end."""
    head, end, tail = tower_path.read_text().rpartition("ENDSEC;")
    return lambda records: f"{head}{records}\n{end}{tail}"


@pytest.fixture
def tower_with(tower_text: Callable[[str], str]) -> Callable[[str], ifcstep.file]:
    return lambda records: ifcstep.file.from_string(tower_text(records))


@pytest.fixture(scope="session")
def large_path(tmp_path_factory: pytest.TempPathFactory, tower_text: Callable[[str], str]) -> Path:
    """Large enough that every job reports progress on its way."""
    path = tmp_path_factory.mktemp("large") / "large.ifc"
    path.write_text(tower_text("".join(f"#{id}=IFCCARTESIANPOINT(({id}.,0.,0.));\n" for id in range(1000, 301_000))))
    return path
