"""Results as Markdown that also lines up in a terminal."""

from collections.abc import Sequence

from .contenders import BYTES, RACE_JOBS
from .figures import duration, megabytes, number
from .results import Measurement, ModelResults, Ratio, Results, Row

SMALLER_FILE = "†"


def grid(heads: Sequence[str], rows: Sequence[Sequence[str]], numeric: range) -> str:
    cells = [[cell.replace("|", "\\|") for cell in row] for row in (heads, *rows)]
    widths = [max(3, *map(len, column)) for column in zip(*cells, strict=True)]
    rule = ["-" * (width - 1) + (":" if n in numeric else "-") for n, width in enumerate(widths)]
    lines = [
        [cell.rjust(widths[n]) if n in numeric else cell.ljust(widths[n]) for n, cell in enumerate(row)]
        for row in (cells[0], rule, *cells[1:])
    ]
    return "\n".join(f"| {' | '.join(line)} |" for line in lines)


def race_sizes(race: list[Row]) -> list[int]:
    """Of the files in the race, the largest first."""
    return sorted({one.file_bytes for row in race for one in row.jobs.values()}, reverse=True)


def speed_text(one: Measurement, full_size: int) -> str:
    if not one.done:
        return "cannot" if one.outcome == "unable" else "failed"
    return number(one.speed) + (SMALLER_FILE if one.file_bytes < full_size else "")


def race_table(race: list[Row]) -> list[str]:
    full_size, *smaller = race_sizes(race)
    rows = []
    for row in race:
        speeds = [speed_text(row.jobs[job], full_size) if job in row.jobs else "" for job in RACE_JOBS]
        memory = number(row.jobs["open"].memory) if row.jobs["open"].done else ""
        rows.append([row.contender, *speeds, memory, row.note])
    caption = f"Speeds in MB/s, at {megabytes(full_size)}."
    caption += "".join(f" {SMALLER_FILE} At {megabytes(size)}, to save time." for size in smaller)
    heads = ["", *RACE_JOBS.values(), "Memory ÷ file", "On opening it has"]
    return [caption, grid(heads, rows, numeric=range(1, len(heads) - 1))]


def growth_table(growth: list[Measurement]) -> str:
    rows = []
    for one in growth:
        cells = ["failed", "", "", "", "", ""]
        if one.done:
            opening, decoding = one.steps["open"], one.steps["decode"]
            times = [duration(opening), number(one.file_bytes / 1e6 / opening), duration(decoding)]
            cells = [f"{one.instances:,}", *times, megabytes(one.peak_bytes), number(one.memory)]
        rows.append([megabytes(one.file_bytes), *cells])
    heads = ["File", "Instances", "Open", "MB/s", "Then decode", "Peak memory", "÷ file"]
    return grid(heads, rows, numeric=range(len(heads)))


def ratio_row(ratio: Ratio) -> list[str]:
    target = "".join(f"{sign} {bound:g}" for sign, bound in (("≥", ratio.at_least), ("≤", ratio.at_most)) if bound)
    if ratio.value is None:
        return [ratio.claim, "", target, "not measured", ratio.detail]
    verdict = "MISSED" if ratio.missed else "met" if target else ""
    return [ratio.claim, number(ratio.value), target, verdict, ratio.detail]


def remarks(model: ModelResults) -> list[str]:
    raced = [one for row in model.race for one in row.jobs.values()]
    lines = [f"{one.contender} {one.reason}." for one in raced if one.outcome == "unable"]
    failures: dict[tuple[str, str], list[str]] = {}
    for one in model.measurements:
        if not one.done:
            failures.setdefault((one.contender, one.reason), []).append(one.job)
    lines += [f"{who} failed ({', '.join(dict.fromkeys(jobs))}): {why}" for (who, why), jobs in failures.items()]
    lines += [f"COUNTS DIFFER: {line}." for line in model.disagreements()]
    done = [one for one in model.measurements if one.done]
    counting = {one.contender for one in done if one.instances is not None}
    if "ifcstep" in counting and len(counting) > 1 and not model.disagreements():
        silent = sorted({one.contender for one in done} - counting - {BYTES.name})
        but = f"; {' and '.join(silent)} gives no count" if silent else ""
        lines.append(f"All found the same number of instances{but}.")
    return lines


def model_section(model: ModelResults) -> list[str]:
    parts = [f"### {model.name}"]
    if model.race:
        parts += race_table(model.race)
    if model.growth:
        parts.append(growth_table(model.growth))
    if model.ratios:
        heads = ["Ratio", "Measured", "Target", "", "From"]
        parts.append(grid(heads, [ratio_row(ratio) for ratio in model.ratios], numeric=range(1, 3)))
    if lines := remarks(model):
        parts.append("\n".join(f"- {line}" for line in lines))
    return parts


def markdown(results: Results) -> str:
    commands = " and ".join(f"`{command}`" for command in results.commands)
    parts = [f"Measured on {results.date} with {commands}.\n{results.machine}.\n{results.versions}."]
    for model in results.models:
        parts += model_section(model)
    return "\n\n".join(parts) + "\n"
