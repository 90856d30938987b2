"""Running workers, with a script in their place that reports what it is told to."""

import json
import sys
from dataclasses import dataclass, field
from pathlib import Path

import pytest
from harness import BenchError, cap
from harness.contenders import IFC_LITE, IFCOPENSHELL, IFCSTEP, WEB_IFC, Worker
from harness.measure import Settings, Timer, run_worker
from harness.models import Model, Size
from harness.results import ModelResults

SOUND = {"steps": {"open": 0.5, "more": 1.5}, "instances": 10, "items": 4, "peak_bytes": 300}
SCRIPT = """
import json, sys
sound, changes = map(json.loads, sys.argv[1:3])
print("a library's own chatter")
print(json.dumps(sound | next((changes[word] for word in sys.argv[3:] if word in changes), {})))
"""


@dataclass
class StandIns:
    changes: dict[str, dict[str, int]] = field(default_factory=dict)
    """What to report differently, by job or library."""

    def command(self, worker: Worker) -> list[str]:
        if worker == "node":
            raise BenchError("npm is not installed")
        return [sys.executable, "-ISc", SCRIPT, json.dumps(SOUND), json.dumps(self.changes)]


def make_timer(folder: Path, patience: float = 0, **changes: dict[str, int]) -> Timer:
    (folder / "model.ifc").write_bytes(bytes(100))
    return Timer(Model(folder / "model.ifc", folder, 0), StandIns(changes), Settings(runs=3, patience=patience), folder)


@pytest.mark.parametrize(("patience", "runs"), [(0, 1), (1000, 3)])
def test_slow_jobs_are_run_less_often(tmp_path: Path, patience: float, runs: int) -> None:
    one = make_timer(tmp_path, patience).measure(IFCSTEP, "open", Size.LARGE)
    assert (one.runs, one.seconds, one.memory, one.instances) == (runs, 2, 3, 10)


def test_a_rival_is_held_to_our_count(tmp_path: Path) -> None:
    timer = make_timer(tmp_path, ifcopenshell={"instances": 9})
    timer.measure(IFC_LITE, "open", Size.LARGE)
    timer.measure(IFCOPENSHELL, "open", Size.LARGE)
    results = ModelResults("model.ifc", measurements=list(timer.taken.values()))
    assert results.disagreements() == ["IfcOpenShell (open) found 9 instances where ifcstep found 10"]


@pytest.mark.parametrize(
    ("saved", "reason"),
    [
        ({}, ""),
        ({"instances": 8}, "the saved file has 8 of 10 instances"),
        ({"items": 3}, "the saved file has 3 of 4 edits"),
    ],
)
def test_a_save_that_loses_something_fails(tmp_path: Path, saved: dict[str, int], reason: str) -> None:
    one = make_timer(tmp_path, renamed=saved).measure(IFCOPENSHELL, "save", Size.LARGE)
    assert (one.done, one.reason) == (not reason, reason)


def test_an_operation_counts_all_its_inputs_and_must_save_something(tmp_path: Path) -> None:
    timer = make_timer(tmp_path)
    (tmp_path / "other-project-model.ifc").write_bytes(bytes(50))
    one = timer.measure(IFCSTEP, "combine", Size.LARGE)
    assert (one.file_bytes, one.reason) == (150, "it saved nothing")


def test_cannot_differs_from_failed(tmp_path: Path) -> None:
    timer = make_timer(tmp_path)
    unable, failed = timer.measure(IFC_LITE, "save", Size.LARGE), timer.measure(WEB_IFC, "open", Size.LARGE)
    assert unable.outcome == "cannot"
    assert (failed.outcome, failed.reason) == ("failed", "npm is not installed")


@pytest.mark.parametrize(
    ("script", "timeout", "reason"),
    [
        ("raise ValueError('no such\\x1b schema')", 60, "ValueError: no such  schema"),
        ("import os; os.kill(os.getpid(), 9)", 60, "killed by signal 9"),
        ("print('done')", 60, "it ended without a result"),
        ("print(5)", 60, "it ended without a result"),
        ("import signal; signal.pause()", 0.1, "not done after 0.1 s"),
    ],
)
def test_a_failure_says_why(script: str, timeout: float, reason: str) -> None:
    with pytest.raises(BenchError) as raised:
        run_worker([sys.executable, "-ISc", script], timeout)
    assert str(raised.value) == reason


def test_the_cap_goes_into_the_cgroup_version_that_has_the_memory_controller() -> None:
    first, second = cap.plan_group("4:cpu,memory:/a/b\n0::/c\n", "new"), cap.plan_group("0::/a/b\n", "new")
    assert first.folder / first.limit_file == cap.CGROUPS / "memory/a/b/new/memory.limit_in_bytes"
    assert second.folder / second.limit_file == cap.CGROUPS / "a/new/memory.max"


def test_without_a_cgroup_the_cap_is_not_measured(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setattr(cap, "CGROUPS", tmp_path / "absent")
    one = make_timer(tmp_path).measure(IFCSTEP, "capped", Size.LARGE)
    assert one.outcome == "not measured"
    assert "cgroup" in one.reason
