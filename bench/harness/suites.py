"""The race, and the ratios that ifcstep is held to."""

from collections.abc import Callable
from dataclasses import dataclass

from .contenders import BYTES, FIELD, IFC_LITE, IFCOPENSHELL, IFCSTEP, MODULE, OPENBIM_STEP, Contender
from .figures import duration, megabytes
from .models import Size
from .results import Measurement, ModelResults, Ratio, Row

Measure = Callable[[Contender, str, Size], Measurement]

TENFOLD = (Size.SMALL, Size.LARGE)
LINEAR = 2.0
"""How much dearer a byte may get in a file ten times the size. With quadratic time it would be ten times."""


@dataclass
class Side:
    """The time of one step of a job, or of all its steps."""

    measurement: Measurement
    step: str | None = None

    @property
    def seconds(self) -> float:
        return self.measurement.steps[self.step] if self.step else self.measurement.seconds

    @property
    def cost(self) -> float:
        return self.seconds / self.measurement.file_bytes


def compare(claim: str, above: Side, below: Side, **target: float) -> Ratio:
    """The time that a byte takes `above`, over the time that it takes `below`."""
    first, second = above.measurement, below.measurement
    for one in (first, second):
        if not one.done:
            return Ratio(claim, None, f"{one.contender}: {one.reason}", **target)
    if first.file_bytes == second.file_bytes:
        detail = f"{duration(above.seconds)} ÷ {duration(below.seconds)}, at {megabytes(first.file_bytes)}"
        if first.job == second.job == "properties":
            detail += f"; {first.items:,} and {second.items:,} properties"
    else:
        detail = ", ".join(f"{duration(s.seconds)} at {megabytes(s.measurement.file_bytes)}" for s in (above, below))
    return Ratio(claim, above.cost / below.cost, detail, **target)


def growth_of(step: str, before: Measurement, after: Measurement) -> Ratio:
    claim = f"{step.capitalize()}: time per byte, larger file ÷ smaller"
    if before.file_bytes == after.file_bytes:
        return Ratio(claim, None, "needs a larger --megabytes", at_most=LINEAR)
    return compare(claim, Side(after, step), Side(before, step), at_most=LINEAR)


def race(measure: Measure, results: ModelResults) -> None:
    """Everybody, on four jobs."""
    for contender in FIELD:
        sizes = {job: Size.SMALL if job in contender.slow else Size.LARGE for job in contender.jobs}
        jobs = {job: measure(contender, job, size) for job, size in sizes.items()}
        results.race.append(Row(contender.name, contender.note, jobs))


def decode(measure: Measure, results: ModelResults) -> None:
    """Opening and decoding every value, against the two fastest parsers."""
    ours = Side(measure(IFCSTEP, "decode", Size.LARGE))
    for job, work, target in (("parse", "full parse", {"at_least": 3.0}), ("decode", "same job", {})):
        rivals = [measure(rival, job, Size.LARGE) for rival in (IFC_LITE, OPENBIM_STEP)]
        best = min(rivals, key=lambda one: (not one.done, one.seconds))
        results.ratios.append(compare(f"Open and decode: {best.contender}'s {work} ÷ ours", Side(best), ours, **target))


def growth(measure: Measure, results: ModelResults) -> None:
    """Our time and memory, from a tenth of --megabytes to ten times it."""
    taken = [measure(IFCSTEP, "decode", size) for size in (Size.SMALL, Size.LARGE, Size.HUGE)]
    results.growth = list({one.file_bytes: one for one in taken}.values())
    results.ratios.append(growth_of("open", taken[0], taken[-1]))


def properties(measure: Measure, results: ModelResults) -> None:
    """Every product's properties in C++, indexing included, against IfcOpenShell."""
    theirs, ours = (Side(measure(one, "properties", Size.ORIGINAL), "properties") for one in (IFCOPENSHELL, IFCSTEP))
    results.ratios.append(compare("All properties: IfcOpenShell's `get_psets` ÷ ours", theirs, ours, at_least=15))


def edit(measure: Measure, results: ModelResults) -> None:
    """Saving after 1,000 edits, and removing half of all products with what only they used."""
    ours, limit = (Side(measure(one, "save", Size.LARGE), "save") for one in (IFCSTEP, BYTES))
    results.ratios.append(compare("Save after edits ÷ write and sync the bytes", ours, limit, at_most=1.5))
    for size in TENFOLD:
        removal, opening = Side(measure(IFCSTEP, "remove", size), "remove"), Side(measure(IFCSTEP, "open", size))
        ratio = compare("Remove half of the products ÷ open", removal, opening, at_most=20)
        if ratio not in results.ratios:
            results.ratios.append(ratio)
    results.ratios.append(growth_of("remove", *(measure(IFCSTEP, "remove", size) for size in TENFOLD)))


def validate(measure: Measure, results: ModelResults) -> None:
    """Opening and validating with every EXPRESS rule, against IfcOpenShell; needs --express."""
    theirs, ours = (Side(measure(one, "validate", Size.ORIGINAL)) for one in (IFCOPENSHELL, IFCSTEP))
    results.ratios.append(compare("Open and validate with all rules: IfcOpenShell ÷ ours", theirs, ours, at_least=50))
    results.ratios.append(growth_of("validate", *(measure(IFCSTEP, "validate", size) for size in TENFOLD)))


def python(measure: Measure, results: ModelResults) -> None:
    """One Python script, with IfcOpenShell and with our module."""
    for job, what, target in (("open", "open", 20), ("properties", "`get_psets`", 5), ("save", "save", 30)):
        theirs, ours = (Side(measure(one, job, Size.ORIGINAL), job) for one in (IFCOPENSHELL, MODULE))
        results.ratios.append(compare(f"Python, {what}: IfcOpenShell ÷ ours", theirs, ours, at_least=target))


SUITES = {suite.__name__: suite for suite in (race, decode, growth, properties, edit, validate, python)}
