"""Reading a file of any size, one instance at a time."""

from collections.abc import Iterable, Iterator
from typing import Any, Self, Unpack, overload

from ifcstep import _core
from ifcstep._errors import Diagnostic
from ifcstep._header import Header
from ifcstep._options import Progress, Reading, existing, read_options
from ifcstep._schemas import FilePath


class streamed_entity:
    """A copy of one instance, which stays valid when the stream moves on.

    A reference is `{"ref": 12}`, and a typed value `{"type": "IfcLabel", "value": "North"}`.
    """

    __slots__ = ("_info", "_schema")

    def __init__(self, info: dict[str, Any], schema: _core.Schema | None) -> None:
        self._info = info
        self._schema = schema

    def id(self) -> int:
        return int(self._info["id"])

    @overload
    def is_a(self) -> str: ...
    @overload
    def is_a(self, name: str) -> bool: ...
    def is_a(self, name: str | None = None) -> str | bool:
        own: str = self._info["type"]
        if name is None:
            return own
        # The parts of a complex instance are joined by a plus.
        for part in own.split("+"):
            entity = self._schema and self._schema.find_entity(part)
            if entity.is_a(name) if entity else part.upper() == name.upper():
                return True
        return False

    def get_info(self) -> dict[str, Any]:
        return dict(self._info)

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_") or name not in self._info:
            raise AttributeError(f"a streamed entity of this type has no attribute {name!r}")
        return self._info[name]

    def __getitem__(self, position: int) -> Any:
        return list(self._info.values())[2:][position]

    def __len__(self) -> int:
        return len(self._info) - 2

    def __bool__(self) -> bool:
        return True

    def __repr__(self) -> str:
        return f"streamed_entity({self._info})"


class stream:
    """Iterates over a file's instances with the checks of `open`, in little memory. `with` closes the file early."""

    def __init__(
        self,
        path: FilePath,
        types: str | Iterable[str] = (),
        *,
        progress: Progress | None = None,
        **options: Unpack[Reading],
    ) -> None:
        """`types` chooses entities, subtypes included. The others are checked, but cost no Python object."""
        names = [types] if isinstance(types, str) else list(types)
        self._open: _core.Stream | None = _core.Stream(existing(path), read_options(**options), names, progress)
        self._schema = self._open.schema()
        self._diagnostics: tuple[Diagnostic, ...] = ()
        self.header = Header(self._open.header())

    @property
    def diagnostics(self) -> tuple[Diagnostic, ...]:
        """For the part that has been read so far."""
        reader = self._open
        return self._diagnostics if reader is None else reader.diagnostics()

    def close(self) -> None:
        self._diagnostics, self._open = self.diagnostics, None

    def __iter__(self) -> Self:
        return self

    def __next__(self) -> streamed_entity:
        reader = self._open
        info = None if reader is None else reader.next()
        if info is None:
            self.close()
            raise StopIteration
        return streamed_entity(info, self._schema)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()


def stream2(path: FilePath, mmap: bool = False, page_size: int = 0) -> Iterator[dict[str, Any]]:
    """IfcOpenShell's form of a stream: a dictionary for each of the header's records and for each instance."""
    with stream(path) as entities:
        header = entities.header
        for record in (header.file_description, header.file_name, header.file_schema):
            yield record.get_info()
        for entity in entities:
            yield entity.get_info()
