"""The HEADER section."""

from collections.abc import Sequence
from typing import Any, Generic, TypeVar

from ifcstep import _core

Source = _core.Document | dict[str, Any]
"""A model, or a copy of a stream's fields."""
Content = TypeVar("Content", str, Sequence[str])


class _Field(Generic[Content]):
    def __set_name__(self, owner: type, name: str) -> None:
        self._name = name

    def __get__(self, record: "_Record", owner: type) -> Content:
        source = record._source
        content: Content = (_core.header(source) if isinstance(source, _core.Document) else source)[self._name]
        return content

    def __set__(self, record: "_Record", content: Content) -> None:
        if not isinstance(record._source, _core.Document):
            raise AttributeError("a stream's header cannot be changed")
        _core.set_header(record._source, self._name, content)


class _Record:
    __slots__ = ("_source",)
    _type: str

    def __init__(self, source: Source) -> None:
        self._source = source

    def get_info(self) -> dict[str, Any]:
        names = [name for name, member in vars(type(self)).items() if isinstance(member, _Field)]
        return {"id": 0, "type": self._type} | {name: getattr(self, name) for name in names}

    def __repr__(self) -> str:
        return f"{self._type}{tuple(self.get_info().values())[2:]}"


class FileDescription(_Record):
    __slots__ = ()
    _type = "file_description"
    description = _Field[Sequence[str]]()
    implementation_level = _Field[str]()


class FileName(_Record):
    __slots__ = ()
    _type = "file_name"
    name = _Field[str]()
    time_stamp = _Field[str]()
    author = _Field[Sequence[str]]()
    organization = _Field[Sequence[str]]()
    preprocessor_version = _Field[str]()
    originating_system = _Field[str]()
    authorization = _Field[str]()


class FileSchema(_Record):
    __slots__ = ()
    _type = "file_schema"
    schema_identifiers = _Field[Sequence[str]]()


class Header:
    """Setting a field changes that field alone, and can be undone like any edit."""

    __slots__ = ("file_description", "file_name", "file_schema")

    def __init__(self, source: Source) -> None:
        self.file_description = FileDescription(source)
        self.file_name = FileName(source)
        self.file_schema = FileSchema(source)
