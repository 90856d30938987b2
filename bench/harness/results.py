"""What a run found, as plain data that goes to JSON and back."""

import json
from dataclasses import asdict, dataclass, field
from typing import Literal, Self

from . import BenchError

Outcome = Literal["done", "cannot", "not measured", "failed"]
Topic = Literal[
    "files", "open", "jobs", "commands", "ratios", "growth", "cap", "check", "query", "operations", "ifcpatch"
]


@dataclass
class Measurement:
    """One contender's job on one file. Each time is the best of its runs, and the peak is the highest."""

    contender: str
    job: str
    file_bytes: int
    """Of all inputs, for a job that has several."""
    outcome: Outcome = "done"
    reason: str = ""
    runs: int = 0
    seconds: float = 0.0
    steps: dict[str, float] = field(default_factory=dict)
    peak_bytes: int = 0
    instances: int | None = None
    items: int = 0
    question: str = ""
    """The query, or the name of the IDS."""
    answer: list[int] = field(default_factory=list)
    """The counts that whoever is asked the same of the same file must give."""

    @property
    def done(self) -> bool:
        return self.outcome == "done"

    @property
    def speed(self) -> float:
        """In MB/s."""
        return self.file_bytes / 1e6 / self.seconds

    @property
    def memory(self) -> float:
        """The peak over the file's size."""
        return self.peak_bytes / self.file_bytes


@dataclass
class Row:
    """One contender's jobs in the race, by name."""

    contender: str
    jobs: dict[str, Measurement]


@dataclass
class ModelResults:
    name: str
    race: list[Row] = field(default_factory=list)
    figures: dict[Topic, dict[str, str]] = field(default_factory=dict)
    """This model's column of each table, by the rows' names."""
    measurements: list[Measurement] = field(default_factory=list)
    """All that were taken, for whichever suite."""

    def add(self, topic: Topic, name: str, figure: str) -> None:
        self.figures.setdefault(topic, {})[name] = figure

    def race_sizes(self) -> list[int]:
        """Of the files in the race, the largest first."""
        return sorted({one.file_bytes for row in self.race for one in row.jobs.values()}, reverse=True)

    def disagreements(self) -> list[str]:
        return self.other_instances() + self.other_answers()

    def other_answers(self) -> list[str]:
        answered = [one for one in self.measurements if one.answer]
        expected = {(one.job, one.file_bytes): one.answer for one in answered if one.contender == "ifcstep"}
        return [
            f"{one.contender} ({one.job}) answered {one.answer} where ifcstep answered {answer}"
            for one in answered
            if (answer := expected.get((one.job, one.file_bytes))) not in (None, one.answer)
        ]

    def other_instances(self) -> list[str]:
        """Who found another number of instances in a file than ifcstep did."""
        counted = [one for one in self.measurements if one.instances is not None]
        expected = {one.file_bytes: one.instances for one in counted if one.contender == "ifcstep"}
        return [
            f"{one.contender} ({one.job}) found {one.instances:,} instances where ifcstep found {count:,}"
            for one in counted
            if (count := expected.get(one.file_bytes)) not in (None, one.instances)
        ]


@dataclass
class Results:
    commands: list[str]
    date: str
    machine: str
    versions: str
    models: list[ModelResults] = field(default_factory=list)

    def join(self, other: Self) -> None:
        """Adds a later run, which may have had other models or other suites."""
        if (other.machine, other.versions) != (self.machine, self.versions):
            raise BenchError("these results come from different machines or versions")
        self.commands += other.commands
        self.date = max(self.date, other.date)
        for later in other.models:
            earlier = next((model for model in self.models if model.name == later.name), None)
            if earlier is None:
                self.models.append(later)
                continue
            earlier.race = later.race or earlier.race
            for topic, figures in later.figures.items():
                earlier.figures.setdefault(topic, {}).update(figures)
            # A failure that a later run has overcome must not be reported beside that run's figures.
            again = {(one.contender, one.job, one.file_bytes) for one in later.measurements}
            kept = [one for one in earlier.measurements if (one.contender, one.job, one.file_bytes) not in again]
            earlier.measurements = kept + later.measurements

    def to_json(self) -> str:
        return json.dumps(asdict(self), indent=1) + "\n"

    @classmethod
    def from_json(cls, text: str) -> Self:
        data = json.loads(text)
        for model in data["models"]:
            for row in model["race"]:
                row["jobs"] = {name: Measurement(**one) for name, one in row["jobs"].items()}
            for key, kind in (("race", Row), ("measurements", Measurement)):
                model[key] = [kind(**one) for one in model[key]]
        return cls(**data | {"models": [ModelResults(**model) for model in data["models"]]})
