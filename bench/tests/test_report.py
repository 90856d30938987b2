"""Suites, tables, the chart and the page, from made-up timings."""

from pathlib import Path
from xml.etree import ElementTree

import pytest
from harness import ROOT, BenchError
from harness.chart import BARS_WIDTH, svg
from harness.command import main
from harness.contenders import Contender
from harness.figures import number
from harness.models import Size
from harness.publish import END, SECTIONS, update_page
from harness.results import Measurement, ModelResults, Results
from harness.suites import SUITES
from harness.table import markdown

SPEEDS = {"the bytes alone": 4000, "ifcstep": 1000, "ifcstep, mapped": 1250, "ifc-lite-core": 250, "openbim-step": 400}
STEPS = ("open", "decode", "properties", "save", "remove", "validate", "check", "query")
ARRAY_STEPS = {"read members": 2.0, "read arrays": 1.0, "write members": 6.0, "write arrays": 2.0}


def made_up(suites: str, failing: str = "web-ifc") -> Results:
    """Removing takes quadratic time here, and all else linear."""
    model = ModelResults("a<b.ifc")

    def measure(contender: Contender, job: str, size: Size) -> Measurement:
        megabytes = 200 * size.value or 10
        one = Measurement(contender.name, job, round(megabytes * 1e6))
        if job in contender.unable:
            return Measurement(contender.name, job, one.file_bytes, "cannot")
        if contender.name == failing:
            one.outcome, one.reason = "failed", "out of memory"
        else:
            one.seconds = megabytes / SPEEDS.get(contender.name, 10) * (megabytes / 20 if job == "remove" else 1)
            one.steps, one.peak_bytes = dict.fromkeys(STEPS, one.seconds), 2 * one.file_bytes
            one.instances = None if contender.name in ("ifcfast", "the bytes alone") else one.file_bytes // 100
            one.question, one.answer = "IfcWall", {"check": [9, 2, 5, 1], "query": [7]}.get(job, [])
            one.items = 100 if job == "many-walls" else 10
            one.steps = ARRAY_STEPS if job == "arrays" else {"call": one.items**2} if "walls" in job else one.steps
        model.measurements.append(one)
        return one

    for name in suites.split():
        SUITES[name](measure, model)
    return Results([f"bench/run --suites {suites}"], "2026-01-01", "a machine", "some versions", [model])


def rows(results: Results) -> list[list[str]]:
    lines = [line for line in markdown(results).splitlines() if line.startswith("|")]
    return [[cell.strip() for cell in line.split("|")[1:-1]] for line in lines]


def test_numbers_keep_three_digits() -> None:
    assert [number(value) for value in (0.123, 9.999, 12.34, 999.6, 12345)] == [
        "0.12",
        "10.0",
        "12.3",
        "1,000",
        "12,300",
    ]


def test_the_race_tells_slow_from_failed_and_names_the_fastest_rival() -> None:
    results = made_up("race")
    table = dict(rows(results))
    assert (table["Size"], table["Instances"], table["Size †"]) == ("200 MB", "2,000,000", "20.0 MB")
    assert table["ifcstep: checks every value"] == "1,000 (2.0)"
    assert table["openbim-ifc: checks the records"] == "10.0† (2.0)"
    assert table["web-ifc: splits it into tokens"] == "failed"
    assert table["Open, edit, save: the fastest rival"] == "openbim-step 400†"
    text = markdown(results)
    assert "- a<b.ifc: web-ifc, open, decode, properties, save: failed: out of memory\n" in text
    assert "- All found the same number of instances; ifcfast gives no count.\n" in text


def test_each_model_has_a_column_in_the_tables_that_it_has_figures_for() -> None:
    results, second = made_up("decode growth"), made_up("decode properties")
    second.models[0].name = "second.ifczip"
    results.join(second)
    assert [row[1:] for row in rows(results) if not row[1].startswith("--")] == [
        *(["a<b", "second"], ["2.50", "2.50"], ["", "100"]),
        *(["a<b"], ["1.00"], ["1.00"]),
    ]


def test_a_different_count_is_said_plainly() -> None:
    results = made_up("decode")
    results.models[0].measurements[1].instances = 7
    assert "COUNTS DIFFER: openbim-step (parse) found 7 instances where ifcstep found 2,000,000" in markdown(results)
    assert "same number" not in markdown(results)


def test_a_different_answer_is_said_plainly() -> None:
    results = made_up("check query")
    assert "gave the same answers" in markdown(results)
    assert "- a<b.ifc: the query is `IfcWall`\n" in markdown(results)
    results.models[0].measurements[1].answer = [9, 1, 5, 2]
    assert "DIFFER: ifctester (check) answered [9, 1, 5, 2] where ifcstep answered [9, 2, 5, 1]" in markdown(results)
    assert "same answers" not in markdown(results)


@pytest.mark.parametrize(
    ("suite", "failing", "expected"),
    [
        ("decode", "", ["2.50"]),
        ("decode", "openbim-step", ["4.00"]),
        ("properties", "IfcOpenShell", ["failed"]),
        ("edit", "", ["0.25", "10.0"]),
        ("validate", "", ["100", "1.00"]),
        ("python", "", ["1.00"] * 3),
        ("opening", "", ["1.25", "1.00", "1.00", "1.25"]),
        ("arrays", "", ["2.00", "3.00"] * 2),
        ("loops", "", ["10.0"]),
        ("commands", "", ["20.0 / 0.20 (2.0)"] * 8),
        ("check", "", ["100 MB", "14", "3", "100 ms / 100 ms", "10.0 s / 10.0 s", "100", "100", "1.00"]),
        (
            "query",
            "IfcOpenShell",
            ["100 MB", "7", "100 ms / 100 ms", "failed", "10.0 s / 10.0 s", "100", "100", "1.00"],
        ),
        ("cap", "ifcstep", ["1,000 MB", "800 MB", "failed"]),
    ],
)
def test_a_suite_makes_its_figures_of_the_timings(suite: str, failing: str, expected: list[str]) -> None:
    assert [figure for name, figure in rows(made_up(suite, failing)) if name.strip("-")] == expected


def test_the_chart_has_bars_in_proportion() -> None:
    chart = ElementTree.fromstring(svg(made_up("race").models[0]))
    widths = [float(bar.attrib["width"]) for bar in chart.findall("{*}rect[@x]")]
    assert widths[:3] == pytest.approx([BARS_WIDTH, BARS_WIDTH / 3.2, BARS_WIDTH / 4], abs=0.1)
    words = [text.text for text in chart.findall("{*}text")]
    assert words[:6] == ["Open", "MB/s", "the bytes alone", "4,000", "ifcstep, mapped", "1,250"]
    assert {"failed", "cannot", "a<b.ifc at 200 MB; † at 20.0 MB"} <= set(words)


def test_only_the_figures_of_the_page_are_replaced(tmp_path: Path) -> None:
    page, results = tmp_path / "performance.md", made_up("race")
    page.write_text((ROOT / "docs/performance.md").read_text())
    begin = SECTIONS[0].begin
    before, after = page.read_text().split(begin)[0], page.read_text().split(END, 1)[1]
    update_page(made_up("growth"), page)
    update_page(results, page)
    assert page.read_text().startswith(before + begin + "\n\n![")
    assert page.read_text().endswith(f"(performance.svg)\n\n{markdown(results)}\n{END}{after}")
    assert (tmp_path / "performance.svg").read_text() == svg(results.models[0])
    page.write_text("no marks")
    with pytest.raises(BenchError, match="lacks the lines"):
        update_page(results, page)


def test_checks_and_queries_have_a_section_of_their_own(tmp_path: Path) -> None:
    page = tmp_path / "performance.md"
    page.write_text((ROOT / "docs/performance.md").read_text())
    before = page.read_text().split(SECTIONS[1].begin)[0]
    update_page(made_up("check query"), page)
    assert page.read_text().startswith(f"{before}{SECTIONS[1].begin}\n\n{markdown(made_up('check query'))}\n{END}")
    update_page(made_up("decode check", "ifctester"), page)
    first, second = page.read_text().split(SECTIONS[1].begin)
    assert "fastest full parse" in first and "ifctester, check: failed" not in first
    assert "fastest full parse" not in second and "ifctester, check: failed" in second


def test_operations_are_held_to_opening_in_a_section_of_their_own(tmp_path: Path) -> None:
    results = made_up("operations ifcpatch")
    assert ["merge ÷ opening its inputs", "1.00 / 1.00"] in rows(results)
    assert ["repair: a byte of the large ÷ one of the small", "1.00"] in rows(results)
    page = tmp_path / "performance.md"
    page.write_text((ROOT / "docs/performance.md").read_text())
    before = page.read_text().split(SECTIONS[2].begin)[0]
    update_page(made_up("operations ifcpatch", "ifcpatch"), page)
    first, last = page.read_text().split(SECTIONS[2].begin)
    assert first == before and "ifcpatch, combine, compact: failed" in last


def test_a_later_run_replaces_an_earlier_failure() -> None:
    results = made_up("check", "ifctester")
    results.join(made_up("check"))
    assert "failed" not in markdown(results)


@pytest.mark.parametrize(("failing", "status"), [("web-ifc", 0), ("ifcstep", 1)])
def test_results_survive_json(tmp_path: Path, capsys: pytest.CaptureFixture[str], failing: str, status: int) -> None:
    results = made_up(" ".join(SUITES), failing)
    (tmp_path / "earlier.json").write_text(results.to_json())
    assert main(["--replay", str(tmp_path / "earlier.json"), "--out", str(tmp_path)]) == status
    assert capsys.readouterr().out == markdown(results) == (tmp_path / "results.md").read_text()
    assert Results.from_json((tmp_path / "results.json").read_text()) == results


def test_runs_are_joined_by_model_but_not_across_machines() -> None:
    results, elsewhere = made_up("race properties"), made_up("edit")
    results.join(made_up("validate"))
    assert rows(results) == rows(made_up("race properties validate"))
    assert "with `bench/run --suites race properties` and `bench/run --suites validate`." in markdown(results)
    elsewhere.machine = "another"
    with pytest.raises(BenchError, match="different machines"):
        results.join(elsewhere)
