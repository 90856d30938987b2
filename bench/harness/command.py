"""Races ifcstep against other IFC readers, and times its commands and its ways of reading.

It builds ifcstep, installs the rivals (with cargo, pip and npm), prints tables, and writes them with JSON and
charts to a folder. docs/performance.md gives the method.

Exit status: 0 done; 1 done, but counts differ or ifcstep failed; 2 not done.
"""

import argparse
import datetime
import os
import shutil
import sys
import tempfile
from pathlib import Path

from . import ROOT, BenchError
from .contenders import FIELD, IFCSTEP
from .generator import generate
from .install import Installer, rival_versions
from .machine import describe_build, describe_machine, keep_to_cores
from .measure import Settings, Timer
from .models import Model, Size
from .publish import update_page, write_results
from .results import ModelResults, Results
from .suites import FOR_THE_FIRST_MODEL, SUITES
from .table import markdown

DEFAULTS = Settings()
MEGABYTES = 200.0
GENERATED_SHARE = 0.05
"""The generated model's size before it is grown like any other, as a share of --megabytes."""


def full_path(text: str) -> Path:
    return Path(text).absolute()


def make_parser() -> argparse.ArgumentParser:
    suites = "\n".join(f"  {name:12}{suite.__doc__}" for name, suite in SUITES.items())
    parser = argparse.ArgumentParser(
        "bench/run",
        description=__doc__,
        epilog=f"suites, of which the last {len(FOR_THE_FIRST_MODEL)} take only the first model:\n{suites}",
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    cache = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache", "ifcstep-bench").absolute()
    add = parser.add_argument
    add("models", nargs="*", type=full_path, metavar="MODEL", help=".ifc or .ifczip; by default one is generated")
    add("--suites", type=lambda text: text.split(","), metavar="A,B", help="which to run; by default all that can")
    add("--megabytes", type=float, default=MEGABYTES, metavar="N", help="grow smaller models to this size (200)")
    add("--express", type=full_path, metavar="FOLDER", help="the EXPRESS schemas for the validate suite")
    add("--threads", type=int, default=DEFAULTS.threads, metavar="N", help="the cores that everybody may use (2)")
    add("--runs", type=int, default=DEFAULTS.runs, metavar="N", help="the most runs of a job (5)")
    add(
        "--patience", type=float, default=DEFAULTS.patience, metavar="S", help="seconds after which no run starts (0.6)"
    )
    add("--timeout", type=float, default=DEFAULTS.timeout, metavar="S", help="seconds after which a run fails (300)")
    add(
        "--build",
        type=full_path,
        metavar="FOLDER",
        help="a CMake build to use, and keep up to date, in place of build/",
    )
    add("--cache", type=full_path, default=cache, metavar="FOLDER", help="for rivals and grown models (%(default)s)")
    add("--out", type=full_path, default=ROOT / "build/results", metavar="FOLDER", help="for results (build/results)")
    add("--replay", type=full_path, nargs="+", metavar="JSON", help="measure nothing, and join these earlier results")
    add("--update-docs", action="store_true", help="also write the figures and the chart of docs/performance.md")
    return parser


def parse_arguments(words: list[str] | None) -> argparse.Namespace:
    parser = make_parser()
    options = parser.parse_args(words)
    for name in options.suites or []:
        if name not in SUITES:
            parser.error(f"no suite is named {name!r}; there are {', '.join(SUITES)}")
        if name == "validate" and not options.express:
            parser.error("the validate suite needs --express")
    for path in options.models:
        if not path.is_file():
            parser.error(f"{path} is not a file")
    if options.express and not options.express.is_dir():
        parser.error(f"{options.express} is not a folder")
    if min(options.threads, options.runs, options.timeout) <= 0:
        parser.error("--threads, --runs and --timeout must be above 0")
    if not 0 <= options.megabytes < 1e6 or (options.megabytes == 0 and not options.models):
        parser.error("--megabytes must be a size, or 0 to take given models as they are")
    return options


def command_line(options: argparse.Namespace) -> str:
    """What bears on the figures, without this machine's paths."""
    words = ["bench/run", *(path.name for path in options.models)]
    words += ["--suites", ",".join(options.suites)] if options.suites else []
    for name in ("megabytes", "threads", "runs", "patience"):
        if getattr(options, name) != make_parser().get_default(name):
            words += [f"--{name}", f"{getattr(options, name):g}"]
    return " ".join(words + (["--express", "SCHEMAS"] if options.express else []))


def folder_for_outputs(options: argparse.Namespace, path: Path | None) -> Path:
    """In memory if there is room, so that the disk plays no part in the time of a command."""
    memory, size = Path("/dev/shm"), max(options.megabytes * 1e6, path.stat().st_size if path else 0)
    return memory if os.access(memory, os.W_OK) and shutil.disk_usage(memory).free > 4 * size else Path(options.cache)


def measure_model(path: Path | None, is_first: bool, options: argparse.Namespace, installer: Installer) -> ModelResults:
    settings = Settings(options.threads, options.runs, options.patience, options.timeout, options.express)
    with (
        tempfile.TemporaryDirectory(prefix="models-", dir=options.cache) as folder,
        tempfile.TemporaryDirectory(prefix="ifcstep-bench-", dir=folder_for_outputs(options, path)) as outputs,
    ):
        if path is None:
            path = Path(folder, "generated.ifc")
            generate(path, round(options.megabytes * GENERATED_SHARE * 1e6))
        timer = Timer(Model(path, Path(folder), options.megabytes), installer, settings, Path(outputs))
        results = ModelResults(path.name)
        # Without our own count and targets there is nothing to hold the others to.
        if timer.measure(IFCSTEP, "open", Size.ORIGINAL).done:
            for name in options.suites or [name for name in SUITES if name != "validate" or options.express]:
                if is_first or SUITES[name] not in FOR_THE_FIRST_MODEL:
                    SUITES[name](timer.measure, results)
        results.measurements = list(timer.taken.values())
        return results


def measure(options: argparse.Namespace) -> Results:
    options.cache.mkdir(parents=True, exist_ok=True)
    installer = Installer(options.build, options.cache)
    installer.command("cpp")
    options.threads = keep_to_cores(options.threads)
    build = describe_build(installer.build)
    if "-O2" not in build and "-O3" not in build:
        print(f"bench/run: warning: {build} is not fully optimised; --build takes another folder", file=sys.stderr)
    versions = f"{build}, {rival_versions()}"
    results = Results([command_line(options)], str(datetime.date.today()), describe_machine(options.threads), versions)
    for path in options.models or [None]:
        results.models.append(measure_model(path, not results.models, options, installer))
        # A later model may fail, or the user may tire.
        write_results(results, options.out)
    return results


def replay(paths: list[Path]) -> Results:
    try:
        first, *others = (Results.from_json(path.read_text(encoding="utf-8")) for path in paths)
    except (ValueError, KeyError, TypeError) as error:
        raise BenchError("--replay takes the results.json files that bench/run writes") from error
    for other in others:
        first.join(other)
    return first


def has_findings(model: ModelResults) -> bool:
    ours = {contender.name for contender in FIELD if contender.is_ours}
    we_failed = any(one.contender in ours and one.outcome == "failed" for one in model.measurements)
    return we_failed or bool(model.disagreements())


def main(words: list[str] | None = None) -> int:
    options = parse_arguments(words)
    try:
        results = replay(options.replay) if options.replay else measure(options)
        print(markdown(results), end="")
        write_results(results, options.out)
        print(f"The results are in {options.out}", file=sys.stderr)
        if options.update_docs:
            update_page(results, ROOT / "docs/performance.md")
    except (BenchError, OSError) as error:
        print(f"bench/run: {error}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130
    return int(any(map(has_findings, results.models)))
