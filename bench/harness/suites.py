"""What is measured, and the figures that are made of it."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass

from .contenders import (
    BYTES,
    CAP_SHARE,
    COMMANDS,
    FIELD,
    IFC_LITE,
    IFCOPENSHELL,
    IFCOPENSHELL_LAZY,
    IFCPATCH,
    IFCSTEP,
    IFCTESTER,
    MAPPED,
    MODULE,
    ONE_THREAD,
    OPENBIM_STEP,
    OPERATIONS,
    RACE_JOBS,
    Contender,
)
from .figures import duration, megabytes, number, speed_text, time_text
from .models import Size
from .results import Measurement, ModelResults, Row, Topic

Measure = Callable[[Contender, str, Size], Measurement]


@dataclass
class Side:
    """The time of one step of a job, or of all its steps."""

    measurement: Measurement
    step: str | None = None

    @property
    def cost(self) -> float:
        """In seconds for each byte of the file."""
        one = self.measurement
        return (one.steps[self.step] if self.step else one.seconds) / one.file_bytes


def ratio(above: Side, below: Side) -> str:
    for side in (above, below):
        if not side.measurement.done:
            return side.measurement.outcome
    return number(above.cost / below.cost)


def add_growth(
    results: ModelResults, step: str, before: Measurement, after: Measurement, *, topic: Topic = "growth"
) -> None:
    if before.file_bytes < after.file_bytes:
        name = f"{step.capitalize()}: a byte of {megabytes(after.file_bytes)} ÷ one of {megabytes(before.file_bytes)}"
        results.add(topic, name, ratio(Side(after, step), Side(before, step)))


def race(measure: Measure, results: ModelResults) -> None:
    """Everybody, on four jobs."""
    for contender in FIELD:
        sizes = {job: Size.SMALL if job in contender.slow else Size.LARGE for job in contender.jobs}
        results.race.append(Row(contender.name, {job: measure(contender, job, size) for job, size in sizes.items()}))
    full_size = measure(IFCSTEP, "open", Size.LARGE).file_bytes
    rows = dict(zip(FIELD, results.race, strict=True))
    for contender, row in rows.items():
        one = row.jobs["open"]
        memory = f" ({one.memory:.1f})" if one.done else ""
        results.add("open", f"{contender.name}: {contender.note}", speed_text(one, full_size) + memory)
    for job, title in list(RACE_JOBS.items())[1:]:
        taken = {contender: row.jobs[job] for contender, row in rows.items() if job in row.jobs}
        for contender in (IFCSTEP, ONE_THREAD, MODULE, IFCOPENSHELL):
            if contender in taken:
                results.add("jobs", f"{title}: {contender.name}", speed_text(taken[contender], full_size))
        rivals = [one for who, one in taken.items() if one.done and not who.is_ours and who is not BYTES]
        if best := max(rivals, key=lambda one: one.speed, default=None):
            results.add("jobs", f"{title}: the fastest rival", f"{best.contender} {speed_text(best, full_size)}")


def commands(measure: Measure, results: ModelResults) -> None:
    """Whole commands, on all threads and on one, with their peak memory."""
    for name in COMMANDS:
        many, single = (measure(contender, name, Size.LARGE) for contender in (IFCSTEP, ONE_THREAD))
        times = " / ".join(number(one.seconds) if one.done else one.outcome for one in (single, many))
        results.add("commands", name, times + (f" ({many.memory:.1f})" if many.done else ""))


def opening(measure: Measure, results: ModelResults) -> None:
    """Mapping the file beside reading it, with huge pages and without."""
    read, mapped = (Side(measure(contender, "open", Size.LARGE)) for contender in (IFCSTEP, MAPPED))
    small_read, small_mapped = (Side(measure(IFCSTEP, f"{job}-small-pages", Size.LARGE)) for job in ("open", "map"))
    results.add("ratios", "Open: mapped against read", ratio(read, mapped))
    results.add("ratios", "Open: the same without huge pages", ratio(small_read, small_mapped))
    results.add("ratios", "Open, read: with huge pages against without", ratio(small_read, read))
    results.add("ratios", "Open, mapped: with huge pages against without", ratio(small_mapped, mapped))


def arrays(measure: Measure, results: ModelResults) -> None:
    """The points and triangles of meshes as arrays, beside member by member."""
    for contender, language in ((IFCSTEP, "C++"), (MODULE, "Python")):
        one = measure(contender, "arrays", Size.SMALL)
        for verb in ("read", "write") if one.items or not one.done else ():
            name = f"{verb.capitalize()} meshes in {language}: arrays against single members"
            results.add("ratios", name, ratio(Side(one, f"{verb} members"), Side(one, f"{verb} arrays")))


def decode(measure: Measure, results: ModelResults) -> None:
    """Opening and decoding every value, against the two fastest parsers that keep what they decode."""
    parses = [measure(rival, "parse", Size.LARGE) for rival in (IFC_LITE, OPENBIM_STEP)]
    best = min(parses, key=lambda one: (not one.done, one.seconds))
    ours = measure(IFCSTEP, "decode", Size.LARGE)
    results.add("ratios", "Open and decode: against the fastest full parse", ratio(Side(best), Side(ours)))


def properties(measure: Measure, results: ModelResults) -> None:
    """Every product's properties in C++, indexing included, against IfcOpenShell."""
    theirs, ours = (Side(measure(one, "properties", Size.SMALL), "properties") for one in (IFCOPENSHELL, IFCSTEP))
    if ours.measurement.items or not ours.measurement.done:
        results.add("ratios", "All properties in C++: against IfcOpenShell", ratio(theirs, ours))


def python(measure: Measure, results: ModelResults) -> None:
    """One Python script, with IfcOpenShell and with our module."""
    for job, what in (("open", "`open`"), ("properties", "`get_psets`"), ("save", "`write`")):
        theirs, ours = (Side(measure(one, job, Size.SMALL), job) for one in (IFCOPENSHELL, MODULE))
        if job != "properties" or ours.measurement.items or not ours.measurement.done:
            results.add("ratios", f"{what} in Python: against IfcOpenShell", ratio(theirs, ours))


def compare_answers(
    measure: Measure, results: ModelResults, job: Topic, rivals: tuple[Contender, ...], counts: tuple[str, ...]
) -> None:
    """For a job that is slow for the rivals, so they get one file. `counts` names the numbers of the answer."""
    ours, *theirs = (measure(one, job, Size.HALF) for one in (IFCSTEP, *rivals))
    results.add(job, "File", megabytes(ours.file_bytes))
    for position, name in enumerate(counts if ours.done else ()):
        results.add(job, name, f"{sum(ours.answer[position :: len(counts)]):,}")
    for one in (ours, *theirs):
        times = f"{duration(one.steps[job])} / {duration(one.seconds)}" if one.done else one.outcome
        results.add(job, f"{one.contender}: without / with opening", times)
    for step, name in ((job, "without"), (None, "with")):
        sides = [Side(one, step) for one in theirs]
        best = min((side for side in sides if side.measurement.done), key=lambda side: side.cost, default=sides[0])
        results.add(job, f"Times as fast, {name} opening", ratio(best, Side(ours, step)))
    add_growth(results, job, measure(IFCSTEP, job, Size.SMALL), measure(IFCSTEP, job, Size.LARGE), topic=job)


def check(measure: Measure, results: ModelResults) -> None:
    """Checking against bench/delivery.ids, beside ifctester, at half of --megabytes."""
    compare_answers(measure, results, "check", (IFCTESTER,), ("Applicable objects", "Failed objects"))


def query(measure: Measure, results: ModelResults) -> None:
    """Selecting elements by a property's value, beside IfcOpenShell's selector, at half of --megabytes."""
    compare_answers(measure, results, "query", (IFCOPENSHELL, IFCOPENSHELL_LAZY), ("Elements found",))


def operations(measure: Measure, results: ModelResults) -> None:
    """Merge, combine, split, compact, repair and anonymize: against opening their inputs, and their growth."""
    sizes = {"small": Size.SMALL, "large": Size.LARGE}
    opened = {name: measure(IFCSTEP, "open", size) for name, size in sizes.items()}
    taken = {job: {name: measure(IFCSTEP, job, size) for name, size in sizes.items()} for job in OPERATIONS}

    def add(row: str, figures: Iterable[str]) -> None:
        results.add("operations", row, " / ".join(figures))

    add("The model, small / large", (megabytes(one.file_bytes) for one in opened.values()))
    add("open: time", map(time_text, opened.values()))
    for job, both in taken.items():
        add(f"{job}: time", map(time_text, both.values()))
    for job, both in taken.items():
        add(f"{job} ÷ opening its inputs", (ratio(Side(both[name]), Side(opened[name])) for name in sizes))
    for job, both in taken.items() if opened["small"].file_bytes < opened["large"].file_bytes else ():
        add(f"{job}: a byte of the large ÷ one of the small", [ratio(Side(both["large"]), Side(both["small"]))])


def ifcpatch(measure: Measure, results: ModelResults) -> None:
    """Combine and compact, beside ifcpatch's MergeProjects and Optimise, which get a minute each."""
    results.add("ifcpatch", "The model", megabytes(measure(IFCSTEP, "open", Size.ORIGINAL).file_bytes))
    for job, recipe in (("combine", "MergeProjects"), ("compact", "Optimise")):
        ours, theirs = (measure(one, job, Size.ORIGINAL) for one in (IFCSTEP, IFCPATCH))
        results.add("ifcpatch", f"ifcstep {job}", time_text(ours))
        results.add("ifcpatch", f"ifcpatch {recipe}", time_text(theirs))
        results.add("ifcpatch", f"{job}: times as fast", ratio(Side(theirs), Side(ours)))


def validate(measure: Measure, results: ModelResults) -> None:
    """Opening and validating with every EXPRESS rule, against IfcOpenShell; needs --express."""
    theirs, ours = (Side(measure(one, "validate", Size.ORIGINAL)) for one in (IFCOPENSHELL, IFCSTEP))
    results.add("ratios", "Validate with all rules: against IfcOpenShell", ratio(theirs, ours))
    add_growth(results, "validate", *(measure(IFCSTEP, "validate", size) for size in (Size.SMALL, Size.LARGE)))


def edit(measure: Measure, results: ModelResults) -> None:
    """Saving after 1,000 edits, and removing half of all elements with what only they used."""
    ours, limit = (Side(measure(one, "save", Size.LARGE), "save") for one in (IFCSTEP, BYTES))
    results.add("ratios", "Save after edits: against writing and syncing the bytes", ratio(limit, ours))
    add_growth(results, "remove", *(measure(IFCSTEP, "remove", size) for size in (Size.SMALL, Size.LARGE)))


def growth(measure: Measure, results: ModelResults) -> None:
    """Opening and decoding, from a tenth of --megabytes to five times it."""
    smallest, largest = (measure(IFCSTEP, "decode", size) for size in (Size.SMALL, Size.HUGE))
    for step in ("open", "decode"):
        add_growth(results, step, smallest, largest)


def loops(measure: Measure, results: ModelResults) -> None:
    """Python loops of one call for each wall, in a storey with few walls and in one with ten times as many."""
    few, many = (measure(MODULE, job, Size.ORIGINAL) for job in ("few-walls", "many-walls"))
    for step in many.steps if few.done else ():
        cost = (many.steps[step] / many.items) / (few.steps[step] / few.items)
        results.add("growth", f"`{step}`: a call among {many.items:,} walls ÷ one among {few.items:,}", number(cost))


def cap(measure: Measure, results: ModelResults) -> None:
    """Mapping a file that is larger than a memory cap, getting all properties, editing and saving."""
    one = measure(IFCSTEP, "capped", Size.HUGE)
    results.add("cap", "File", megabytes(one.file_bytes))
    results.add("cap", "Cap", megabytes(round(one.file_bytes * CAP_SHARE)))
    results.add("cap", "Peak memory", megabytes(one.peak_bytes) if one.done else one.outcome)
    for step, seconds in one.steps.items():
        results.add("cap", step.capitalize(), duration(seconds))


FOR_EACH_MODEL = (race, commands, opening, arrays, decode, properties, python, check, query, operations)
FOR_THE_FIRST_MODEL = (ifcpatch, validate, edit, growth, loops, cap)
"""These take long, or say the same of every model."""
SUITES = {suite.__name__: suite for suite in FOR_EACH_MODEL + FOR_THE_FIRST_MODEL}
