"""Writes results to a folder, and into the manual."""

from pathlib import Path

from . import BenchError
from .chart import svg
from .results import Results
from .table import markdown

BEGIN, END = "<!-- bench/run --update-docs writes from here -->", "<!-- to here -->"


def write_results(results: Results, folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "results.json").write_text(results.to_json(), encoding="utf-8")
    (folder / "results.md").write_text(markdown(results), encoding="utf-8")
    for position, model in enumerate(results.models, 1):
        if model.race:
            (folder / f"{position}-{Path(model.name).stem}.svg").write_text(svg(model), encoding="utf-8")


def update_page(results: Results, page: Path) -> None:
    """Replaces the page's figures. The chart, of the first model that was raced, goes beside it."""
    before, begin, rest = page.read_text(encoding="utf-8").partition(BEGIN)
    _, end, after = rest.partition(END)
    if not begin or not end:
        raise BenchError(f"{page} lacks the lines {BEGIN} and {END}")
    figures = markdown(results)
    if raced := next((model for model in results.models if model.race), None):
        chart = page.with_suffix(".svg")
        chart.write_text(svg(raced), encoding="utf-8")
        figures = f"![Speed and memory of ifcstep and its rivals on {raced.name}]({chart.name})\n\n{figures}"
    page.write_text(f"{before}{BEGIN}\n\n{figures}\n{END}{after}", encoding="utf-8")
