"""Each file of fixtures/cases has one oddity, and beside it what must be made of it."""

import json
import re
import zipfile
from pathlib import Path
from typing import Any

import pytest

CASES = sorted(path for path in (Path(__file__).parents[2] / "fixtures/cases").iterdir() if path.suffix != ".json")


def model_text(path: Path) -> bytes:
    if not zipfile.is_zipfile(path):
        return path.read_bytes()
    with zipfile.ZipFile(path) as archive:
        return archive.read(next(name for name in archive.namelist() if re.fullmatch(r"(?i)[^_].*\.ifc", name)))


@pytest.mark.parametrize("path", CASES, ids=lambda path: path.stem)
def test_case(ifcstep: Any, path: Path) -> None:
    case = json.loads(path.with_suffix(".json").read_bytes())
    outcome = case["outcome"]
    messages = ifcstep("dump", path, status=2 if outcome == "error" else 0).err.replace(str(path), "")
    if outcome == "clean":
        assert messages == ""
    if outcome in ("warning", "error"):
        assert re.search((rf":{case['line']}:\d+: " if "line" in case else "") + outcome, messages)
    assert case.get("mentions", "") in messages.lower()
    if "instances" not in case:
        return

    flags, status = (["--recover"], 1) if outcome == "error" else ([], 0)
    dump = ifcstep("dump", path, *flags, status=status)
    assert ifcstep("dump", path, "--stream", *flags, status=status) == dump
    instances = {str(instance["id"]): instance for instance in map(json.loads, dump.raw.splitlines())}
    assert len(instances) == case["instances"]
    for key in ("args", "parts"):
        for number, wanted in case.get(key, {}).items():
            assert json.dumps(instances[number][key], sort_keys=True) == json.dumps(wanted, sort_keys=True)
    assert ifcstep("convert", path, "-", *flags, status=status).raw == model_text(path)
