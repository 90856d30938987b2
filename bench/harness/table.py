"""Results as Markdown that also lines up in a terminal. Each table has a column for each model."""

from collections.abc import Sequence
from pathlib import Path

from .contenders import BYTES, IFCPATCH
from .figures import SMALLER_FILE, megabytes
from .results import ModelResults, Results, Topic

CAPTIONS: dict[Topic, str] = {
    "files": f"**Files.** Slow rivals get the smaller one to save time, and their figures are marked {SMALLER_FILE}.",
    "open": "**Opening**, in MB/s. In parentheses is the peak memory as a multiple of the file's size.",
    "jobs": "**Whole jobs**, in MB/s.",
    "commands": "**Commands**, in seconds on one thread / on all, and in parentheses the peak memory as above.",
    "ratios": "**How many times as fast** ifcstep is, or one of its ways against another.",
    "growth": "**Growth.** About 1 means linear time. Quadratic time would give 10 or more.",
    "cap": "**Under a memory cap**, with the file mapped and none of it cached beforehand.",
    "check": "**Checking against an IDS.** Objects are counted once for each specification.",
    "query": "**A property query.** Each ratio is against the faster of IfcOpenShell's two ways of opening.",
    "operations": "**Whole commands.** In the last rows, about 1 means linear time, and quadratic time would give 10.",
    "ifcpatch": "**Beside ifcpatch**, from the files to a file, on the model as it is.",
}


def grid(heads: Sequence[str], rows: Sequence[Sequence[str]]) -> str:
    cells = [[cell.replace("|", "\\|") for cell in row] for row in (heads, *rows)]
    widths = [max(3, *map(len, column)) for column in zip(*cells, strict=True)]
    rule = ["-" * (width - 1) + (":" if n else "-") for n, width in enumerate(widths)]
    lines = [
        [cell.rjust(widths[n]) if n else cell.ljust(widths[n]) for n, cell in enumerate(row)]
        for row in (cells[0], rule, *cells[1:])
    ]
    return "\n".join(f"| {' | '.join(line)} |" for line in lines)


def file_figures(model: ModelResults) -> dict[str, str]:
    raced = [one for row in model.race if row.contender == "ifcstep" and (one := row.jobs["open"]).done]
    if not raced:
        return {}
    sizes = {"Size": megabytes(raced[0].file_bytes), "Instances": f"{raced[0].instances:,}"}
    return sizes | {f"Size {SMALLER_FILE}": megabytes(size) for size in model.race_sizes()[1:]}


def topic_table(topic: Topic, models: list[ModelResults]) -> list[str]:
    found = [(model, file_figures(model) if topic == "files" else model.figures.get(topic)) for model in models]
    columns = [(Path(model.name).stem, figures) for model, figures in found if figures]
    names = dict.fromkeys(name for _, figures in columns for name in figures)
    rows = [[name, *(figures.get(name, "") for _, figures in columns)] for name in names]
    return [CAPTIONS[topic], grid(["", *(title for title, _ in columns)], rows)] if rows else []


def remarks(model: ModelResults) -> list[str]:
    troubles: dict[tuple[str, str, str], list[str]] = {}
    for one in model.measurements:
        if not one.done:
            troubles.setdefault((one.contender, one.outcome, one.reason), []).append(one.job)
    lines = [f"{who}, {', '.join(dict.fromkeys(jobs))}: {how}: {why}" for (who, how, why), jobs in troubles.items()]
    lines += [f"COUNTS DIFFER: {line}." for line in model.disagreements()]
    queries = dict.fromkeys(one.question for one in model.measurements if one.job == "query" and one.done)
    lines += [f"the query is `{query}`" for query in queries]
    return [f"{model.name}: {line}" for line in lines]


def agreement(models: list[ModelResults]) -> list[str]:
    done = [one for model in models for one in model.measurements if one.done]
    counting = {one.contender for one in done if one.instances is not None}
    if all(name.startswith("ifcstep") for name in counting) or any(model.disagreements() for model in models):
        return []
    silent = sorted({one.contender for one in done} - counting - {BYTES.name, IFCPATCH.name})
    answers = " and gave the same answers" if any(one.answer and one.contender != "ifcstep" for one in done) else ""
    end = f"; {' and '.join(silent)} gives no count." if silent else "."
    return [f"All found the same number of instances{answers}{end}"]


def markdown(results: Results) -> str:
    commands = " and ".join(f"`{command}`" for command in results.commands)
    parts = [f"Measured on {results.date} with {commands}.\n{results.machine}.\n{results.versions}."]
    for topic in CAPTIONS:
        parts += topic_table(topic, results.models)
    if lines := [line for model in results.models for line in remarks(model)] + agreement(results.models):
        parts.append("\n".join(f"- {line}" for line in lines))
    return "\n\n".join(parts) + "\n"
