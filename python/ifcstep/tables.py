"""Objects and their properties as tables: in Arrow for pandas, Polars and DuckDB, and as files for spreadsheets."""

from __future__ import annotations

import functools
import os
import warnings
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from ifcstep import _core
from ifcstep._entity import entity_instance
from ifcstep._errors import Diagnostic, NotFoundError, SchemaError
from ifcstep._file import file
from ifcstep._options import Progress
from ifcstep._schemas import FilePath

Columns = Iterable[str] | Mapping[str, type | None]
"""Paths such as "Name", "Set.Property" or "type.Tag"; or these with `str`, `int`, `float` or `bool`."""

DEFAULT_COLUMNS = ("Name", "ObjectType", "PredefinedType", "type", "container")

_ALWAYS_THERE = ("id", "GlobalId", "entity")
_TYPES = {"integer": int, "entity": int, "real": float, "number": float, "boolean": bool}


class Table:
    """Columns in Arrow's format, through its PyCapsule interface. It is a copy, which does not follow later edits."""

    def __init__(self, columns: _core.Table) -> None:
        self._columns = columns

    @property
    def column_names(self) -> tuple[str, ...]:
        return self._columns.names()

    def to_pandas(self) -> Any:
        """With Arrow's types, so that integers and booleans may be missing. It needs pyarrow."""
        import pandas
        import pyarrow

        return pyarrow.table(self).to_pandas(types_mapper=pandas.ArrowDtype)

    def __arrow_c_schema__(self) -> object:
        return self._columns.schema()

    def __arrow_c_stream__(self, requested_schema: object = None) -> object:
        return self._columns.stream()

    def __len__(self) -> int:
        return len(self._columns)

    def __repr__(self) -> str:
        return f"<ifcstep table of {len(self)} rows: {', '.join(self.column_names)}>"


def products(
    model: file, attributes: Columns = DEFAULT_COLUMNS, *, objects: str | Iterable[entity_instance] = "IfcProduct"
) -> Table:
    """A row for each object: id, GlobalId, entity and the chosen columns. `objects` is a query or some entities.

    A path that matches nothing gives a column of nulls, and a `UserWarning`.
    """
    columns = _product_columns(model, attributes, objects)
    doubts_paths = attributes is not DEFAULT_COLUMNS and len(columns) > 0
    _warn(warning for warning in columns.warnings() if doubts_paths or warning.rule == "query")
    return Table(columns)


def _product_columns(model: file, attributes: Columns, objects: str | Iterable[entity_instance]) -> _core.Table:
    document = _document_for(model, objects)
    return _core.object_table(document, objects, column_types(attributes, document.schema()))


def properties(model: file, *, objects: str | Iterable[entity_instance] = "IfcRoot", inherit: bool = True) -> Table:
    """A row for each property and quantity of each object and type."""
    columns = _core.property_table(_document_for(model, objects), objects, bool(inherit))
    _warn(columns.warnings())
    return Table(columns)


def write(
    model: file,
    path: FilePath,
    columns: Iterable[str] = (),
    *,
    objects: str | Iterable[entity_instance] = "IfcProduct",
    separator: str = ",",
    decimal_comma: bool = False,
    bom: bool = False,
    progress: Progress | None = None,
) -> None:
    """Saves a row for each object, all or nothing: as a workbook if the name ends in .xlsx, and otherwise as CSV.

    Without `columns` it has every value. `separator`, `decimal_comma` and `bom` are for CSV. A column that no row
    has, or a text that is too long for a cell, gives a `UserWarning`.
    """
    document = _document_for(model, objects)
    paths = [columns] if isinstance(columns, str) else list(columns)
    _warn(_core.write_table(document, path, objects, paths, separator, bool(decimal_comma), bool(bom), progress))


@dataclass(frozen=True, slots=True)
class ImportReport:
    rows: int
    """Those below the header that are not empty."""
    changed_cells: int
    warnings: tuple[Diagnostic, ...]
    """Columns and sheets that were skipped, and cells that a spreadsheet seems to have damaged."""


def apply(model: file, table: FilePath | bytes, *, sheet: str = "", refuse_invalid: bool = True) -> ImportReport:
    """Sets the cells of a workbook or a CSV table that differ from the model. `table` is a path, or the content.

    It is one step: a fault raises a `ReadError` that names the cell, and nothing changes. Without `refuse_invalid`,
    a value outside its type's range is set, with a warning.
    """
    content, name = (table, b"table") if isinstance(table, bytes) else (Path(table).read_bytes(), os.fsencode(table))
    return ImportReport(*_core.apply_table(model._document, content, name, sheet, bool(refuse_invalid)))


def _warn(diagnostics: Iterable[Diagnostic]) -> None:
    for diagnostic in diagnostics:
        warnings.warn(diagnostic.message, stacklevel=3)


def _document_for(model: file, objects: object) -> _core.Document:
    name = objects.upper() if isinstance(objects, str) and objects.isidentifier() else None
    if model._document.schema() is None and name is not None and name not in model.types():
        raise SchemaError(f"the schema {model.schema_identifier!r} is not built in, so nothing is known as {objects}")
    return model._document


def column_types(attributes: Columns, schema: _core.Schema | None = None) -> dict[str, type]:
    """An attribute gets one type for all releases of IFC, so that the tables of several models can be joined.

    `schema` is asked only about names that those lack.
    """
    names = [attributes] if isinstance(attributes, str) else attributes
    wanted = attributes if isinstance(attributes, Mapping) else dict.fromkeys(names)
    return {name: given or _type_of(name, schema) for name, given in wanted.items() if name not in _ALWAYS_THERE}


def _type_of(name: str, schema: _core.Schema | None) -> type:
    if of_keyword := _core.keyword_type(name):
        return of_keyword
    if name.endswith(".count") and _core.keyword_type(name.partition(".")[0]):
        return int
    if "." in name or name in DEFAULT_COLUMNS:
        return str
    releases = [_core.Schema.builtin(release) for release in ("IFC2X3", "IFC4", "IFC4X3_ADD2")]
    types: set[type] = set().union(*(_attribute_types(release).get(name.lower(), ()) for release in releases))
    if not types and schema is not None:
        types = set(_attribute_types(schema).get(name.lower(), ()))
    if not types:
        raise NotFoundError(f"no entity has an attribute {name!r}; a property is named as in 'Pset_WallCommon.Status'")
    return types.pop() if len(types) == 1 else float if types == {int, float} else str


@functools.cache
def _attribute_types(schema: _core.Schema) -> dict[str, frozenset[type]]:
    types: dict[str, frozenset[type]] = {}
    for entity in schema.entities():
        for attribute in entity.attributes():
            kind = attribute.type_of_attribute().resolved().kind()
            name = attribute.name().lower()
            types[name] = types.get(name, frozenset()) | {_TYPES.get(kind, str)}
    inverses = {inverse.name().lower() for entity in schema.entities() for inverse in entity.all_inverse_attributes()}
    return {name: frozenset([str]) for name in inverses} | types
