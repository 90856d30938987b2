"""Each `python` block of the manual is a whole program. It runs in a copy of the fixtures."""

import ast
import re
import runpy
import shutil
from pathlib import Path

import pytest

from ifcstep import _core

ROOT = Path(__file__).resolve().parents[2]
EXAMPLES = {
    f"{page.stem}-{number}": program
    for page in sorted([*ROOT.glob("README.md"), *ROOT.glob("docs/**/*.md")])
    for number, program in enumerate(re.findall(r"^```python\n(.*?)^```", page.read_text(), re.M | re.S), 1)
}


@pytest.mark.parametrize("name", EXAMPLES)
def test_example(name, tmp_path, monkeypatch):
    monkeypatch.chdir(shutil.copytree(ROOT / "fixtures", tmp_path / "fixtures"))
    (tmp_path / "example.py").write_text(EXAMPLES[name])
    runpy.run_path(str(tmp_path / "example.py"), run_name="__main__")


def public(names):
    return {name for name in names if not name.startswith("_")}


def name_of(statement):
    return statement.target.id if isinstance(statement, ast.AnnAssign) else getattr(statement, "name", "_")


def test_the_stubs_name_what_the_module_has():
    stubs = ast.parse((ROOT / "python/ifcstep/_core.pyi").read_text())
    declared = {node.name: node for node in stubs.body if hasattr(node, "name")}
    assert public(declared) == public(dir(_core)) - {"version"}
    for name in public(declared):
        if isinstance(node := declared[name], ast.ClassDef):
            members = [each for part in (node, *(declared[base.id] for base in node.bases)) for each in part.body]
            assert public(map(name_of, members)) == public(dir(getattr(_core, name)))
