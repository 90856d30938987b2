"""Writes results to a folder, and into the manual."""

from dataclasses import dataclass, replace
from pathlib import Path

from . import BenchError
from .chart import svg
from .contenders import OPERATIONS
from .results import ModelResults, Results
from .table import markdown

END = "<!-- to here -->"


@dataclass(frozen=True)
class Section:
    """A part of the manual's page. A run that measured nothing for it leaves it as it is."""

    begin: str
    jobs: tuple[str, ...] = ()
    """The names of its jobs and of its tables. The first section has all that no other has."""


SECTIONS = (
    Section("<!-- bench/run --update-docs writes from here -->"),
    Section("<!-- bench/run --suites check,query --update-docs writes from here -->", ("check", "query")),
    Section(
        "<!-- bench/run --suites operations,ifcpatch --update-docs writes from here -->",
        ("operations", "ifcpatch", *OPERATIONS),
    ),
)


def write_results(results: Results, folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "results.json").write_text(results.to_json(), encoding="utf-8")
    (folder / "results.md").write_text(markdown(results), encoding="utf-8")
    for position, model in enumerate(results.models, 1):
        if model.race:
            (folder / f"{position}-{Path(model.name).stem}.svg").write_text(svg(model), encoding="utf-8")


def share_of(section: Section, model: ModelResults) -> ModelResults:
    def belongs(name: str) -> bool:
        return next((each for each in SECTIONS if name in each.jobs), SECTIONS[0]) is section

    return ModelResults(
        model.name,
        model.race if belongs("race") else [],
        {topic: figures for topic, figures in model.figures.items() if belongs(topic)},
        [one for one in model.measurements if belongs(one.job)],
    )


def update_page(results: Results, page: Path) -> None:
    """Replaces the page's figures. The chart, of the first model that was raced, goes beside it."""
    text = page.read_text(encoding="utf-8")
    for section in SECTIONS:
        shown = replace(results, models=[share_of(section, model) for model in results.models])
        if not any(model.figures for model in shown.models):
            continue
        before, begin, rest = text.partition(section.begin)
        _, end, after = rest.partition(END)
        if not begin or not end:
            raise BenchError(f"{page} lacks the lines {section.begin} and {END}")
        figures = markdown(shown)
        if raced := next((model for model in shown.models if model.race), None):
            chart = page.with_suffix(".svg")
            chart.write_text(svg(raced), encoding="utf-8")
            figures = f"![Speed and memory of ifcstep and its rivals on {raced.name}]({chart.name})\n\n{figures}"
        text = f"{before}{begin}\n\n{figures}\n{END}{after}"
    page.write_text(text, encoding="utf-8")
