"""Tables and IDS checks of thousands of models as Dask DataFrames, one task for each file. It needs `ifcstep[dask]`."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple, TypeVar

try:
    import dask
    import dask.dataframe
    import fsspec
    import pandas
    import pyarrow
except ImportError as error:
    raise ImportError("ifcstep.portfolio needs Dask: pip install 'ifcstep[dask]'") from error

import ifcstep
from ifcstep import tables
from ifcstep._schemas import FilePath
from ifcstep.ids import CheckedModel, Ids, Report, _all_of

_TEXT, _INTEGER, _BOOLEAN = pyarrow.large_string(), pyarrow.int64(), pyarrow.bool_()
_ERRORS = pyarrow.schema({"rule": _TEXT, "message": _TEXT, "line": _INTEGER, "column": _INTEGER, "skipped": _BOOLEAN})
_SPECIFICATIONS = pyarrow.schema(
    {"ids": _TEXT, "specification": _TEXT, "identifier": _TEXT, "ok": _BOOLEAN}
    | {"applicable": _INTEGER, "passed": _INTEGER, "failed": _INTEGER, "reason": _TEXT}
)
# The object's columns are named as in `products`, so that the two can be joined.
_FAILURES = pyarrow.schema(
    {"ids": _TEXT, "specification": _TEXT, "requirement": _TEXT}
    | {"id": _INTEGER, "GlobalId": _TEXT, "entity": _TEXT, "Name": _TEXT}
    | {"line": _INTEGER, "found": _TEXT, "reason": _TEXT}
)

_Found = TypeVar("_Found")
_ErrorRows = list[dict[str, Any]]


class Frames(NamedTuple):
    """Three data frames, each with the column `file` first."""

    products: Any
    properties: Any
    errors: Any
    """A file that was `skipped` has one row here and none in the others. With `recover`, each damaged place has one."""


class Portfolio(Frames):
    """The same as Dask DataFrames. What is computed in one call reads each file once."""

    def compute(self, **options: Any) -> Frames:
        """All three in pandas. The options are those of `dask.compute`."""
        return Frames(*(frame.reset_index(drop=True) for frame in dask.compute(*self, **options)))

    def to_parquet(self, folder: FilePath, **options: Any) -> None:
        """Saves the three as folders of Parquet files. The options are those of Dask's `to_parquet`."""
        _save(self._asdict(), folder, options)


class CheckFrames(NamedTuple):
    """Three data frames, each with the column `file` first, and the report on all models."""

    specifications: Any
    failures: Any
    errors: Any
    report: Report


@dataclass(frozen=True, eq=False)
class Checks:
    """Three Dask DataFrames, each with the column `file` first. What is computed in one call reads each file once."""

    specifications: Any
    """A row for each model and specification, with its verdict and counts."""
    failures: Any
    """A row for each object and requirement that it fails."""
    errors: Any
    """As in `Frames`."""
    _tasks: Sequence[Any] = field(repr=False)

    def compute(self, **options: Any) -> CheckFrames:
        """All three in pandas, and the report. The options are those of `dask.compute`."""
        *frames, models = zip(*dask.compute(*self._tasks, **options), strict=True)
        specifications, failures, errors = (pandas.concat(parts, ignore_index=True) for parts in frames)
        return CheckFrames(specifications, failures, errors, Report(models))

    def to_parquet(self, folder: FilePath, **options: Any) -> None:
        """Saves the three as folders of Parquet files. The options are those of Dask's `to_parquet`."""
        _save({name: getattr(self, name) for name in ("specifications", "failures", "errors")}, folder, options)


@dataclass(frozen=True)
class _Reading:
    recover: bool
    storage_options: dict[str, Any]


@dataclass(frozen=True)
class _Request:
    columns: dict[str, type]
    objects: str
    inherit: bool


def read(
    files: FilePath | Iterable[FilePath],
    attributes: tables.Columns = tables.DEFAULT_COLUMNS,
    *,
    objects: str = "IfcProduct",
    inherit: bool = True,
    recover: bool = False,
    storage_options: dict[str, Any] | None = None,
) -> Portfolio:
    """`files` are paths or URLs that the workers can reach, or one pattern such as "models/**/*.ifc".

    `attributes` and `objects` choose the columns and rows of `products`, as in `ifcstep.tables`.
    """
    request = _Request(tables.column_types(attributes), objects, inherit)
    if any(name.endswith(".*") for name in request.columns):
        raise ValueError("all models need the same columns, so name each property in place of 'Set.*'")
    tasks = _tasks_for(files, _Reading(recover, storage_options or {}), _read_one, request)
    return Portfolio(*_gather(tasks, _frames("", _empty_tables(request), [])))


def check(
    files: FilePath | Iterable[FilePath],
    ids: Ids | FilePath | Iterable[Ids | FilePath],
    *,
    max_failures: int | None = None,
    recover: bool = False,
    storage_options: dict[str, Any] | None = None,
) -> Checks:
    """Checks each of `files`, which are as in `read`, against one IDS or several.

    An IDS is read here and now, and sent to the workers. `max_failures` is as in `ifcstep.ids.check`.
    """
    shared = dask.delayed(_all_of(ids), traverse=False)
    tasks = _tasks_for(files, _Reading(recover, storage_options or {}), _check_one, shared, max_failures)
    specifications, failures, errors = _gather(tasks, _frames("", _check_tables(CheckedModel("")), []))
    return Checks(specifications, failures, errors, tasks)


def _tasks_for(
    files: FilePath | Iterable[FilePath], reading: _Reading, job: Callable[..., tuple[Any, ...]], *arguments: Any
) -> list[Any]:
    if isinstance(files, str | os.PathLike):
        paths = _matching(os.fspath(files), reading)
    else:
        paths = [os.fspath(path) for path in files]
    if not paths:
        raise FileNotFoundError(f"no file matches {files!r}")
    # A worker may have another working directory.
    locations = [path if _is_url(path) else os.path.abspath(path) for path in paths]
    return [dask.delayed(job)(*place, reading, *arguments) for place in zip(paths, locations, strict=True)]


def _gather(tasks: list[Any], empty: tuple[Any, ...]) -> list[Any]:
    """A data frame of the tasks' first results, one of their second, and so on."""
    with dask.config.set({"dataframe.convert-string": False}):
        return [dask.dataframe.from_delayed([task[n] for task in tasks], meta=meta) for n, meta in enumerate(empty)]


def _save(frames: Mapping[str, Any], folder: FilePath, options: dict[str, Any]) -> None:
    jobs = [
        frame.to_parquet(f"{os.fspath(folder)}/{name}", write_index=False, compute=False, **options)
        for name, frame in frames.items()
    ]
    dask.compute(*jobs)


def _is_url(path: str) -> bool:
    return "://" in path


def _matching(pattern: str, reading: _Reading) -> list[str]:
    system, inner = fsspec.core.url_to_fs(pattern, **reading.storage_options)
    found = sorted(system.glob(inner))
    return [system.unstrip_protocol(path) for path in found] if _is_url(pattern) else found


def _open(location: str, reading: _Reading) -> ifcstep.file:
    # One thread, since the cluster already runs a task on each core.
    if not _is_url(location):
        return ifcstep.open(location, recover=reading.recover, threads=1)
    with fsspec.open(location, **reading.storage_options) as remote:
        return ifcstep.file.from_string(remote.read(), recover=reading.recover, threads=1, name=location)


def _attempt(
    location: str, reading: _Reading, work: Callable[[ifcstep.file], _Found]
) -> tuple[_Found | None, _ErrorRows]:
    """What `work` makes of a model, or None if the file is skipped."""
    try:
        model = _open(location, reading)
        return work(model), [_error_row(each, skipped=False) for each in model.diagnostics if each.severity == "error"]
    except ifcstep.ReadError as error:
        return None, [_error_row(error.diagnostic, skipped=True)]
    except (ifcstep.Error, OSError, MemoryError) as error:
        return None, [{"rule": type(error).__name__, "message": _as_utf8(str(error)), "skipped": True}]


def _read_one(path: str, location: str, reading: _Reading, request: _Request) -> tuple[Any, ...]:
    found, errors = _attempt(location, reading, lambda model: _tables_of(model, request, request.objects))
    return _frames(path, found or _empty_tables(request), errors)


def _check_one(
    path: str, location: str, reading: _Reading, ids: tuple[Ids, ...], max_failures: int | None
) -> tuple[Any, ...]:
    report, errors = _attempt(location, reading, lambda model: ifcstep.ids.check(model, ids, max_failures=max_failures))
    if report is None:
        place = f"line {line}: " if (line := errors[0].get("line")) else ""
        checked = CheckedModel(path, error=place + (errors[0]["message"] or errors[0]["rule"]))
    else:
        checked = replace(report.models[0], file=path)
    return *_frames(path, _check_tables(checked), errors), checked


def _check_tables(checked: CheckedModel) -> list[Any]:
    specifications = [
        (_as_utf8(result.ids_file), each.specification.name, each.specification.identifier)
        + (each.ok, each.applicable, each.passed, each.failed, each.reason)
        for result in checked.results
        for each in result.specifications
    ]
    failures = [(_as_utf8(row.ids), *row[2:]) for row in Report((checked,)).failures()]
    return [_table_of_rows(specifications, _SPECIFICATIONS), _table_of_rows(failures, _FAILURES)]


def _table_of_rows(rows: Sequence[tuple[Any, ...]], schema: Any) -> Any:
    """An empty text becomes a null."""
    columns = [[None if row[n] == "" else row[n] for row in rows] for n in range(len(schema))]
    return pyarrow.table(columns, schema=schema)


def _tables_of(model: ifcstep.file, request: _Request, objects: str | tuple[()]) -> list[tables.Table]:
    # Among many models it is no mistake that one lacks a property, so nothing is warned of.
    products = tables.Table(tables._product_columns(model, request.columns, objects))
    return [products, tables.properties(model, inherit=request.inherit)]


def _empty_tables(request: _Request) -> list[tables.Table]:
    return _tables_of(ifcstep.file(), request, ())


def _error_row(fault: ifcstep.Diagnostic, skipped: bool) -> dict[str, Any]:
    message = _as_utf8(fault.message)
    return {"rule": fault.rule, "message": message, "line": fault.line, "column": fault.column, "skipped": skipped}


def _as_utf8(text: str) -> str:
    """A file's name may hold bytes that Arrow cannot."""
    return text.encode(errors="backslashreplace").decode()


def _frames(path: str, found: Sequence[Any], errors: _ErrorRows) -> tuple[Any, ...]:
    name = pyarrow.scalar(_as_utf8(path), _TEXT)
    return tuple(
        table.add_column(0, "file", pyarrow.repeat(name, len(table))).to_pandas(types_mapper=pandas.ArrowDtype)
        for table in [*map(pyarrow.table, found), pyarrow.Table.from_pylist(errors, _ERRORS)]
    )
