"""Times one contender's job, in a new process for each run.

A worker is called as `WORKER [LIBRARY] JOB MODEL THREADS [ARGUMENT...]`. It loads its library, does the job, and
prints as its last line a JSON object:

    steps        the seconds of each step, by name; starting up and freeing memory are in none
    instances    how many it found in the model, or null if its library cannot tell
    items        how many values, properties, edits, removed instances or findings it dealt with
    peak_bytes   how far the job raised the process's peak memory
    answer       for `check`, each specification's applicable and failed objects; for `query`, those found

`save` and `capped` take a file of lines `ID GLOBALID`, the objects to rename, and the path to save to.
`validate` takes a folder of EXPRESS schemas. `command` takes a command line, and reports on that whole process.
`check` takes an IDS, and `query` a selector. A rival's `combine` and `compact` take the path to save to, and then any
further input.
"""

import json
import shutil
import subprocess
import sys
import time
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import NotRequired, Protocol, TypedDict

from . import ROOT, BenchError, NotMeasurableError
from .cap import drop_from_page_cache, memory_cap
from .contenders import BYTES, CAP_SHARE, COMMANDS, IFCSTEP, OPERATIONS, Contender, Worker
from .figures import duration, megabytes
from .models import Model, Size
from .results import Measurement

EDITS = 1000
"""A file a tenth the size gets a tenth as many, so that speeds can be compared."""
IDS = ROOT / "bench/delivery.ids"


class Report(TypedDict):
    steps: dict[str, float]
    instances: int | None
    items: int
    peak_bytes: int
    answer: NotRequired[list[int]]


class Workers(Protocol):
    def command(self, worker: Worker) -> list[str]:
        """Raises a `BenchError` if it cannot be had."""


@dataclass(frozen=True)
class Settings:
    threads: int = 2
    runs: int = 5
    patience: float = 0.6
    """A job is not run again once its runs have taken this many seconds, starting up included."""
    timeout: float = 300.0
    schemas: Path | None = None


def last_line(output: str) -> str:
    line = output.strip().rpartition("\n")[2]
    return "".join(letter if letter.isprintable() else " " for letter in line)


def run_worker(command: list[str], timeout: float) -> Report:
    try:
        done = subprocess.run(command, capture_output=True, text=True, errors="replace", timeout=timeout, check=False)
    except subprocess.TimeoutExpired as error:
        raise BenchError(f"not done after {timeout:g} s") from error
    if done.returncode < 0:
        raise BenchError(f"killed by signal {-done.returncode}")
    if done.returncode > 0:
        raise BenchError(last_line(done.stderr) or f"exit status {done.returncode}")
    try:
        report: Report = json.loads(last_line(done.stdout))
    except ValueError as error:
        raise BenchError("it ended without a result") from error
    if not isinstance(report, dict) or "steps" not in report:
        raise BenchError("it ended without a result")
    return report


def remove(path: Path) -> None:
    if path.is_dir():
        shutil.rmtree(path)
    path.unlink(missing_ok=True)


def best_of(measurement: Measurement, reports: list[Report]) -> None:
    measurement.runs = len(reports)
    measurement.seconds = min(sum(report["steps"].values()) for report in reports)
    measurement.steps = {name: min(report["steps"][name] for report in reports) for name in reports[0]["steps"]}
    measurement.peak_bytes = max(report["peak_bytes"] for report in reports)
    measurement.instances, measurement.items = reports[-1]["instances"], reports[-1]["items"]
    measurement.answer = reports[-1].get("answer", [])


class Timer:
    """Measures jobs on one model. A measurement that several suites need is taken once."""

    def __init__(self, model: Model, workers: Workers, settings: Settings, outputs: Path) -> None:
        """Commands write their files to the folder `outputs`."""
        self.model = model
        self.workers = workers
        self.settings = settings
        self.outputs = outputs
        self.taken: dict[tuple[Contender, str, Path], Measurement] = {}
        self.targets = model.folder / "targets.txt"
        self.saved = model.folder / "saved.ifc"

    @cached_property
    def query(self) -> str:
        """Asks for the value of a property that this model has, since exporters name their sets as they like."""
        path = self.model.folder / "query.txt"
        self.call(IFCSTEP, "choose-query", self.model.original, path)
        if not (selector := path.read_text(encoding="utf-8")):
            raise NotMeasurableError("no element has a property with a text to ask for")
        return selector

    def measure(self, contender: Contender, job: str, size: Size) -> Measurement:
        path = self.model.at(size)
        if job in contender.unable:
            return Measurement(contender.name, job, path.stat().st_size, "cannot")
        key = (contender, contender.same_as.get(job, job), path)
        if key not in self.taken:
            if contender is not IFCSTEP:
                # For the count that the others are held to.
                self.measure(IFCSTEP, "open", size)
            is_smaller = size is Size.SMALL and path != self.model.at(Size.LARGE)
            self.taken[key] = self.take(*key, edits=round(EDITS * size.value) if is_smaller else EDITS)
        return self.taken[key]

    def take(self, contender: Contender, job: str, path: Path, edits: int) -> Measurement:
        measurement = Measurement(contender.name, job, path.stat().st_size)
        try:
            if job in OPERATIONS:
                inputs = [self.input_for(name, path) for name in OPERATIONS[job].inputs]
                measurement.file_bytes = sum(each.stat().st_size for each in inputs)
                best_of(measurement, self.operate(contender, job, inputs))
            else:
                best_of(measurement, self.repeat(contender, job, path, edits))
            measurement.question = self.query if job == "query" else IDS.name if job == "check" else ""
            outcome = f"{duration(measurement.seconds)}, best of {measurement.runs}"
        except BenchError as error:
            reason = str(error).replace(str(path), self.model.name)[:200]
            measurement.outcome = "not measured" if isinstance(error, NotMeasurableError) else "failed"
            measurement.reason = reason
            outcome = f"{measurement.outcome}: {reason}"
        file = f"{self.model.name}, {megabytes(measurement.file_bytes)}"
        print(f"{file}: {contender.name}, {job}: {outcome}", file=sys.stderr)
        return measurement

    def repeat(self, contender: Contender, job: str, path: Path, edits: int) -> list[Report]:
        saves = job in ("save", "copy", "capped")
        # Setting a worker up must not use up the patience.
        self.workers.command(contender.worker)
        original = self.call(IFCSTEP, "targets", path, self.targets, edits) if saves else None
        arguments: list[object] = [self.targets, self.saved] if saves else []
        if job == "validate":
            arguments = [self.settings.schemas]
        if job in ("check", "query"):
            arguments = [IDS if job == "check" else self.query]
        if job in COMMANDS:
            words = [word.format(model=path, folder=self.outputs) for word in COMMANDS[job].split()]
            job, arguments = "command", [*self.workers.command("command"), *words]
        reports = self.runs(self.saved, contender, job, path, *arguments)
        if original and contender is not BYTES:
            self.check_saved(original)
        return reports

    def runs(self, output: Path, contender: Contender, job: str, path: Path, *arguments: object) -> list[Report]:
        """They follow each other, because a virtual machine is slow to hand out memory that lay idle."""
        reports: list[Report] = []
        deadline = time.monotonic() + self.settings.patience
        while not reports or (len(reports) < self.settings.runs and time.monotonic() < deadline):
            remove(output)
            reports.append(self.call(contender, job, path, *arguments))
        return reports

    def input_for(self, name: str, path: Path) -> Path:
        made = path if name == "model" else self.model.folder / f"{name}-{path.stem}.ifc"
        if not made.exists():
            self.call(IFCSTEP, f"make-{name}", path, made)
        return made

    def operate(self, contender: Contender, job: str, inputs: list[Path]) -> list[Report]:
        output = self.outputs / "result.ifc"
        self.workers.command(contender.worker)
        arguments: list[object] = [output, *inputs[1:]]
        if contender.is_ours:
            arguments = [*self.workers.command("command"), *OPERATIONS[job].words.split(), *inputs, "-o", output]
        reports = self.runs(output, contender, "command" if contender.is_ours else job, inputs[0], *arguments)
        if not output.exists():
            raise BenchError("it saved nothing")
        remove(output)
        return reports

    def check_saved(self, original: Report) -> None:
        try:
            saved = self.call(IFCSTEP, "renamed", self.saved)
        except BenchError as error:
            raise BenchError(
                f"ifcstep cannot read the saved file: {str(error).replace(str(self.saved), '')}"
            ) from error
        if saved["instances"] != original["instances"]:
            raise BenchError(f"the saved file has {saved['instances']} of {original['instances']} instances")
        if saved["items"] != original["items"]:
            raise BenchError(f"the saved file has {saved['items']} of {original['items']} edits")

    def call(self, contender: Contender, job: str, path: Path, *arguments: object) -> Report:
        library = [contender.library] if contender.library else []
        words = [*library, job, path, contender.threads or self.settings.threads, *arguments]
        command = [*self.workers.command(contender.worker), *map(str, words)]
        if job != "capped":
            return run_worker(command, min(contender.timeout, self.settings.timeout))
        with memory_cap(round(path.stat().st_size * CAP_SHARE)) as group:
            drop_from_page_cache(path)
            report = run_worker(group.enclose(command), self.settings.timeout)
            report["peak_bytes"] = group.peak_bytes()
            return report
