import re
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]


@pytest.fixture
def package():
    """Finds the one file in dist/ that a pattern matches."""

    def find(pattern):
        (path,) = (ROOT / "dist").glob(pattern)
        return path

    return find


@pytest.fixture
def python_for():
    """The folder of a Python that tools/package has built against."""
    return lambda version, platform: ROOT / f"build/package/python-{version}-{platform}"


@pytest.fixture
def run(tmp_path):
    """Runs a program in a folder that holds tower.ifc, and returns its output."""
    (tmp_path / "tower.ifc").write_bytes((ROOT / "fixtures/tower.ifc").read_bytes())
    return lambda *words, **options: subprocess.check_output(words, cwd=tmp_path, text=True, **options)


@pytest.fixture
def run_readme_example(run, tmp_path):
    def run_with(*python, **options):
        (example,) = re.findall(r"```python\n(.*?)```", (ROOT / "README.md").read_text("utf-8"), re.DOTALL)
        (tmp_path / "example.py").write_text(example, "utf-8")
        run(*python, "example.py", **options)
        assert (tmp_path / "tower.ifc").read_text("utf-8").count("'checked'") == 3

    return run_with
