"""The tables of thousands of models as Dask DataFrames, one task for each file. It needs `ifcstep[dask]`."""

from __future__ import annotations

import os
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, NamedTuple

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

_TEXT = pyarrow.large_string()
_ERRORS = pyarrow.schema(
    {"rule": _TEXT, "message": _TEXT, "line": pyarrow.int64(), "column": pyarrow.int64(), "skipped": pyarrow.bool_()}
)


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
        jobs = [
            frame.to_parquet(f"{os.fspath(folder)}/{name}", write_index=False, compute=False, **options)
            for name, frame in self._asdict().items()
        ]
        dask.compute(*jobs)


@dataclass(frozen=True)
class _Request:
    columns: dict[str, type]
    objects: str
    inherit: bool
    recover: bool
    storage_options: dict[str, Any]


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
    request = _Request(tables.column_types(attributes), objects, inherit, recover, storage_options or {})
    if any(name.endswith(".*") for name in request.columns):
        raise ValueError("all models need the same columns, so name each property in place of 'Set.*'")
    if isinstance(files, str | os.PathLike):
        paths = _matching(os.fspath(files), request)
    else:
        paths = [os.fspath(path) for path in files]
    if not paths:
        raise FileNotFoundError(f"no file matches {files!r}")
    # A worker may have another working directory.
    tasks = [dask.delayed(_read_one)(path, path if _is_url(path) else os.path.abspath(path), request) for path in paths]
    empty = _frames("", _empty_tables(request), [])
    with dask.config.set({"dataframe.convert-string": False}):
        frames = [dask.dataframe.from_delayed([task[n] for task in tasks], meta=meta) for n, meta in enumerate(empty)]
    return Portfolio(*frames)


def _is_url(path: str) -> bool:
    return "://" in path


def _matching(pattern: str, request: _Request) -> list[str]:
    system, inner = fsspec.core.url_to_fs(pattern, **request.storage_options)
    found = sorted(system.glob(inner))
    return [system.unstrip_protocol(path) for path in found] if _is_url(pattern) else found


def _open(location: str, request: _Request) -> ifcstep.file:
    # One thread, since the cluster already runs a task on each core.
    if not _is_url(location):
        return ifcstep.open(location, recover=request.recover, threads=1)
    with fsspec.open(location, **request.storage_options) as remote:
        return ifcstep.file.from_string(remote.read(), recover=request.recover, threads=1, name=location)


def _read_one(path: str, location: str, request: _Request) -> tuple[Any, ...]:
    try:
        model = _open(location, request)
        found = _tables_of(model, request, request.objects)
        errors = [_error_row(each, skipped=False) for each in model.diagnostics if each.severity == "error"]
    except ifcstep.ReadError as error:
        found, errors = _empty_tables(request), [_error_row(error.diagnostic, skipped=True)]
    except (ifcstep.Error, OSError, MemoryError) as error:
        row = {"rule": type(error).__name__, "message": _as_utf8(str(error)), "skipped": True}
        found, errors = _empty_tables(request), [row]
    return _frames(path, found, errors)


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


def _frames(path: str, found: list[tables.Table], errors: list[dict[str, Any]]) -> tuple[Any, ...]:
    name = pyarrow.scalar(_as_utf8(path), _TEXT)
    return tuple(
        table.add_column(0, "file", pyarrow.repeat(name, len(table))).to_pandas(types_mapper=pandas.ArrowDtype)
        for table in [*map(pyarrow.table, found), pyarrow.Table.from_pylist(errors, _ERRORS)]
    )
