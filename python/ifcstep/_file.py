"""A model in memory."""

from __future__ import annotations

import functools
import operator
import warnings
import weakref
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Literal, Self, Unpack, overload

from ifcstep import _core, _graph
from ifcstep._copying import CopyReport, GlobalIdPolicy
from ifcstep._entity import entity_instance, make_typed_value, set_by_path
from ifcstep._errors import Diagnostic, NotFoundError, RefusedError
from ifcstep._georeference import Georeference, SitePosition
from ifcstep._header import Header
from ifcstep._options import Progress, Reading, existing, read_options
from ifcstep._reclass import ReclassReport
from ifcstep._reports import Changes, Diff, Validation
from ifcstep._schemas import FilePath, family_of, release_name, rules_for, schema_by_name, version_of
from ifcstep._transaction import Transaction
from ifcstep._tree import Tree

Entities = entity_instance | Iterable[entity_instance]


@dataclass(eq=False)
class _Memory:
    """What a file remembers between calls. Its document keeps it, so it holds ids in place of entities."""

    begun: list[int] = field(default_factory=list)
    batch: set[int] | None = None
    copiers: weakref.WeakKeyDictionary[_Memory, _core.Copier] = field(default_factory=weakref.WeakKeyDictionary)


class file:
    """A Part 21 file in memory. Whatever is not edited is written back byte for byte."""

    # An entity holds only the native document, so that no cycle can keep a large model alive.
    _by_document: weakref.WeakValueDictionary[int, file] = weakref.WeakValueDictionary()

    def __init__(
        self,
        schema: str | None = None,
        schema_identifier: str | None = None,
        schema_version: Sequence[int] | None = None,
    ) -> None:
        """An empty model, by default of IFC4."""
        name = release_name(schema_identifier or schema, schema_version)
        self._adopt(_core.new_document(schema_by_name(name).name() if name.startswith("IFC") else name))

    def _adopt(self, document: _core.Document) -> Self:
        self._document = document
        self._memory: _Memory = document.memory or _Memory()
        document.memory = self._memory
        self._by_document[id(document)] = self
        return self

    @classmethod
    def _of(cls, document: _core.Document) -> file:
        known = cls._by_document.get(id(document))
        return cls.__new__(cls)._adopt(document) if known is None else known

    @classmethod
    def from_string(cls, s: str | bytes, *, progress: Progress | None = None, **options: Unpack[Reading]) -> file:
        """Reads the content of a file or of an archive, as `open` would."""
        content = s.encode(errors="surrogateescape") if isinstance(s, str) else bytes(s)
        return cls._of(_core.parse(content, read_options(**options), progress))

    # What the file is

    @property
    def schema(self) -> str:
        """The release without its addendum: IFC2X3, IFC4, IFC4X3."""
        return family_of(self.schema_identifier)

    @property
    def schema_identifier(self) -> str:
        return self._document.schema_name()

    @property
    def schema_version(self) -> tuple[int, ...]:
        return version_of(self.schema_identifier)

    @property
    def header(self) -> Header:
        return Header(self._document)

    @property
    def diagnostics(self) -> tuple[Diagnostic, ...]:
        """What the reader had to say, in file order: the first 100,000."""
        return self._document.diagnostics()

    @property
    def diagnostic_counts(self) -> dict[str, int]:
        """All that it had to say, by rule."""
        return self._document.diagnostic_counts()

    def types(self) -> tuple[str, ...]:
        return tuple(self._document.type_counts())

    def entity_names(self) -> tuple[int, ...]:
        """The ids."""
        return tuple(entity.id() for entity in self)

    def get_max_id(self) -> int:
        """The highest id of an entity. A new one may get a higher id than the next, for none is used twice."""
        return self._document.highest_id()

    # Finding entities

    def by_id(self, id: int | str) -> entity_instance:
        """By id or by GlobalId. Raises `NotFoundError` if there is none."""
        if isinstance(id, str):
            return self._document.by_guid(id)
        if not 0 <= (number := operator.index(id)) < 2**64:
            raise NotFoundError(f"there is no instance #{number}")
        return self._document.by_id(number)

    __getitem__ = by_id

    def by_guid(self, guid: str | int) -> entity_instance:
        return self.by_id(guid)

    def by_type(self, type: str, include_subtypes: bool = True) -> tuple[entity_instance, ...]:
        """The entity's own instances by id, then those of each subtype."""
        return self._document.by_type(type, bool(include_subtypes))

    def select(self, selector: str) -> tuple[entity_instance, ...]:
        """By an id, a GlobalId, an entity's name or a query. No match and any warning raise `NotFoundError`."""
        return self._document.select(selector)

    def query(self, query: str, among: Iterable[entity_instance] | None = None) -> tuple[entity_instance, ...]:
        """What a query such as `IfcWall, Pset_WallCommon.IsExternal=TRUE` selects, in file order; it may be nothing.

        With `among`, only those entities can be selected. A mistake raises `QueryError`, and what may be one, such as a
        property that the model lacks, gives a `UserWarning`.
        """
        found, doubts = _core.run_query(self._document, query, among)
        for doubt in doubts:
            warnings.warn(doubt.rendered.rstrip(), stacklevel=2)
        return found

    @overload
    def get_inverse(self, inst: entity_instance, allow_duplicate: Literal[False] = False) -> set[entity_instance]: ...
    @overload
    def get_inverse(
        self, inst: entity_instance, allow_duplicate: bool, with_attribute_indices: bool = False
    ) -> Any: ...
    def get_inverse(
        self, inst: entity_instance, allow_duplicate: bool = False, with_attribute_indices: bool = False
    ) -> Any:
        """The set of entities that refer to this one; or one for each reference, if wanted with its position."""
        if not inst.is_entity():
            raise TypeError("nothing refers to a typed value")
        if not allow_duplicate:
            if with_attribute_indices:
                raise ValueError("with_attribute_indices needs allow_duplicate")
            return set(_core.referrers(inst))
        references = _core.references_to(inst)
        return references if with_attribute_indices else tuple(referrer for referrer, _ in references)

    def get_total_inverses(self, inst: entity_instance) -> int:
        """How many references there are to this entity."""
        return _core.count_references_to(inst)

    def traverse(
        self, inst: entity_instance, max_levels: int | None = None, breadth_first: bool = False
    ) -> tuple[entity_instance, ...]:
        """The entity and all that it refers to, typed values included."""
        return _graph.traverse(inst, max_levels, breadth_first)

    # Editing

    def create_entity(self, type: str, *args: Any, id: int | None = None, **kwargs: Any) -> entity_instance:
        """A new entity, or a typed value. Attributes left out are unset, but a GlobalId is generated."""
        schema = self._document.schema()
        declared = schema.find_type(type) if schema else None
        if declared is None:
            return _core.create(self._document, type, args, kwargs, None if id == -1 else id)
        if len(args) + len(kwargs) > 1 or kwargs.keys() - {"wrappedValue"}:
            raise RefusedError(f"{declared.name()} takes one value")
        return make_typed_value(self._document, declared, args[0] if args else kwargs.get("wrappedValue"))

    def __getattr__(self, name: str) -> Callable[..., entity_instance]:
        """`createIfcWall(...)` is `create_entity("IfcWall", ...)`."""
        if name.startswith("create") and name[6:7].isupper():
            return functools.partial(self.create_entity, name[6:])
        raise AttributeError(f"'file' object has no attribute {name!r}")

    def add(self, inst: entity_instance, _id: int | None = None) -> entity_instance:
        """Copies an entity of another file and all that it refers to, each once, in this file's units.

        As in IfcOpenShell, what refers to the entity stays behind. `copy` brings that too.
        """
        if inst.file is self or not inst.is_entity():
            return inst
        return self._copier_from(inst.file).add(self._document, inst, _id)

    def copy(
        self,
        entities: Entities,
        *,
        with_children: bool = True,
        container: entity_instance | None = None,
        global_ids: GlobalIdPolicy = "renew_taken",
    ) -> CopyReport:
        """Copies objects of one file with all that belongs to them, in this file's units, so that it stays valid.

        They keep their place. They go into `container`, a storey or another place of this file, or bring their own.
        Nothing of another file is copied twice.
        """
        chosen = [entities] if isinstance(entities, entity_instance) else list(entities)
        source = chosen[0].file if chosen else self
        copier = _core.Copier(self._document, self._document) if source is self else self._copier_from(source)
        return CopyReport(**copier.copy(self._document, source._document, chosen, with_children, container, global_ids))

    def _copier_from(self, source: file) -> _core.Copier:
        copier = self._memory.copiers.get(source._memory)
        if copier is None:
            copier = self._memory.copiers[source._memory] = _core.Copier(self._document, source._document)
        return copier

    def remove(self, inst: Entities) -> tuple[entity_instance, ...]:
        """Removes just these entities and the references to them. Gives those left without a mandatory value."""
        if self._memory.batch is None:
            return _core.take_out(self._document, inst)
        entities = [inst] if isinstance(inst, entity_instance) else list(inst)
        if any(entity.file is not self for entity in entities):
            raise RefusedError("cannot remove an entity of another file")
        self._memory.batch.update(entity.id() for entity in entities)
        return ()

    def batch(self) -> None:
        """Holds `remove` back until `unbatch`."""
        self._memory.batch = self._memory.batch or set()

    def unbatch(self) -> None:
        batch, self._memory.batch = self._memory.batch or (), None
        self.remove(filter(None, map(self._document.find, batch)))

    def delete(self, entities: Entities, *, with_unused: bool = True, with_contents: bool = False) -> Changes:
        """Removes entities so that the model stays valid, or raises `RefusedError`.

        A relationship that loses a side goes too, and by default so does whatever only they used.
        What stays does not move, and goes up to the nearest parent that stays; `with_contents` removes it too.
        """
        return _core.remove(self._document, entities, with_unused, with_contents)

    def reclass(self, entities: Entities, entity: str, *, refuse_loss: bool = False, **values: Any) -> ReclassReport:
        """Changes the entity of objects, which keep their ids and relationships. Their types follow.

        Attributes go over by name, unless `values` has them. Raises `RefusedError` if the model would become invalid,
        and with `refuse_loss` also if a value has no place in the new entity.
        """
        return _core.reclass(self._document, entities, entity, values, refuse_loss)

    def set_by_path(self, entities: Entities, path: str, value: Any) -> int:
        """`entity.set_by_path` for many as one step, in linear time. It gives the number of values that differed."""
        return set_by_path(self._document, entities, path, value)

    def set_properties(self, edits: Iterable[tuple[entity_instance, str, str, Any]]) -> None:
        """`set_property` for many `(entity, pset, name, value)` as one step, in linear time."""
        _core.set_properties(self._document, edits)

    def transaction(self) -> Transaction:
        return Transaction(self._document)

    def begin_transaction(self) -> None:
        self._memory.begun.append(self._document.begin_transaction())

    def end_transaction(self) -> None:
        if self._memory.begun:
            self._document.commit(self._memory.begun.pop())

    def discard_transaction(self) -> None:
        if self._memory.begun:
            self._document.rollback(self._memory.begun.pop())

    def undo(self) -> bool:
        """Takes back the last transaction, or the last edit made outside one. False if there is none."""
        return self._document.undo()

    def redo(self) -> bool:
        return self._document.redo()

    # The model as a whole

    def validate(
        self,
        express: FilePath | bool | None = None,
        *,
        threads: int = 0,
        max_findings: int = 100_000,
        progress: Progress | None = None,
    ) -> Validation:
        """Checks the model against its schema; with an EXPRESS file, or a folder of them, against every rule.

        True takes the file from `validate.express_folder()`, if it is there.
        """
        return _core.validate(
            self._document, rules_for(express, self.schema_identifier), threads, max_findings, progress
        )

    def tree(
        self, selected: str | Entities | None = None, *, depth: int | None = None, progress: Progress | None = None
    ) -> Tree:
        """The spatial structure and the assemblies, down to `depth` levels below the project.

        A query or some entities keep only those, the way down to them, and `depth` levels under them.
        """
        return _core.tree(
            self._document, self.select(selected) if isinstance(selected, str) else selected, depth, progress
        )

    def extract(self, entities: Entities) -> file:
        """A valid model of these objects and what they need, with the same ids and bytes."""
        return self._of(self._document.extract(entities))

    def clone(self, *, progress: Progress | None = None) -> file:
        """An independent copy with the same ids and bytes, and nothing to undo."""
        return self._of(_core.clone(self._document, progress))

    def georeference(self) -> Georeference | None:
        return _core.georeference(self._document)

    def site_positions(self) -> tuple[SitePosition, ...]:
        """The latitude and longitude of each site that has them."""
        return tuple(SitePosition(*fields) for fields in _core.site_positions(self._document))

    def set_georeference(self, position: Georeference) -> entity_instance:
        """Places the project on the map, and gives the entity that says where."""
        return _core.set_georeference(self._document, position)

    # Saving

    def write(
        self,
        path: FilePath,
        format: str | None = None,
        zipped: bool = False,
        *,
        normalize: bool = False,
        progress: Progress | None = None,
    ) -> None:
        """Saves the model, all or nothing. A name that ends in .ifczip gives an archive. Missing folders are made."""
        extension = (format or Path(path).suffix).lower()
        if extension in (".ifcxml", ".ifcjson", ".ifcsqlite") or (format and extension not in (".ifc", ".ifczip")):
            raise NotImplementedError("only .ifc and .ifcZIP can be written")
        Path(path).parent.mkdir(parents=True, exist_ok=True)
        # With None the library decides, by the name and by what the file was.
        is_archive = True if zipped else extension == ".ifczip" if format else None
        _core.write(self._document, path, normalize, is_archive, progress)

    def to_bytes(self, *, normalize: bool = False, zipped: bool = False) -> bytes:
        """What `write` would save."""
        return _core.to_bytes(self._document, normalize, zipped)

    def to_string(self, *, normalize: bool = False) -> str:
        """The same as text. Bytes that are not UTF-8 become surrogates, which `from_string` takes back."""
        content = self.to_bytes(normalize=normalize)
        is_wide = b"\0" in content[:4]
        return self.to_string(normalize=True) if is_wide and not normalize else content.decode(errors="surrogateescape")

    def __iter__(self) -> Iterator[entity_instance]:
        return iter(self._document)

    def __len__(self) -> int:
        return len(self._document)

    def __bool__(self) -> bool:
        return True

    def __contains__(self, entity: object) -> bool:
        return isinstance(entity, entity_instance) and _core.exists(entity) and entity.file is self

    def __reduce__(self) -> tuple[Any, ...]:
        return functools.partial(file.from_string, recover=True, name=self._document.file_name()), (self.to_bytes(),)

    def __repr__(self) -> str:
        return f"<ifcstep.file {self._document.file_name()!r}, {self.schema_identifier}, {len(self)} entities>"


def document_of(model: file) -> _core.Document:
    if not isinstance(model, file):
        raise TypeError(f"a model is needed, not {type(model).__name__}")
    return model._document


def open(
    path: FilePath,
    format: str | None = None,
    *,
    readonly: bool = False,
    mmap: bool = False,
    progress: Progress | None = None,
    **options: Unpack[Reading],
) -> file:
    """Reads a Part 21 file or an ifcZIP archive, and checks every value. Damage raises `ReadError`.

    The content tells the format. `format`, `readonly` and `mmap` are IfcOpenShell's, and have no effect.
    """
    return file._of(_core.read(existing(path), read_options(**options), progress))


def create_entity(type: str, schema: str = "IFC4", *args: Any, **kwargs: Any) -> entity_instance:
    """A typed value, or an entity in a file of its own."""
    return file(schema).create_entity(type, *args, **kwargs)


def diff(
    before: file, after: file, *, matching: Literal["id", "GlobalId"] | None = None, progress: Progress | None = None
) -> Diff:
    """What differs in meaning. Entities are paired by id, unless the GlobalIds show that they were numbered anew."""
    if matching not in ("id", "GlobalId", None):
        raise ValueError('matching is "id", "GlobalId" or None')
    return _core.diff(before._document, after._document, None if matching is None else matching == "GlobalId", progress)
